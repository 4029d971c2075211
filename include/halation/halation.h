/* The post chain from C99, and for bindings to other languages. It is part of halation::post.
 *
 * Errors: a function whose result is halation_error returns NULL on success. On failure it changes nothing
 * and returns a UTF-8 message, which lasts until the next call with the same first argument.
 * Lifetime: destroy each handle once, in any order; destroying NULL does nothing. Strings and arrays are
 * copied unless a comment says otherwise.
 * Threads: use a device and its chains from one thread, and any other handle from one thread at a time.
 * Growth: no struct crosses this interface. Later versions only add functions, constants and keys. */
#ifndef HALATION_H
#define HALATION_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef const char* halation_error;

typedef struct halation_device halation_device; /* Where pictures are made. */
typedef struct halation_look halation_look;     /* Every setting. */
typedef struct halation_frame halation_frame;   /* What goes in, and where the picture goes. */
typedef struct halation_chain halation_chain;   /* The targets, shaders and history of one view. */

/* Such as "1.2.3". */
const char* halation_version(void);

/* Pixels. The integer sample types stand for 0..1. */

enum { HALATION_U8, HALATION_U16, HALATION_F16, HALATION_F32 };
enum { HALATION_TRANSFER_SRGB, HALATION_TRANSFER_GAMMA22, HALATION_TRANSFER_LINEAR, HALATION_TRANSFER_PQ };
enum { HALATION_ALPHA_OPAQUE, HALATION_ALPHA_PREMULTIPLIED, HALATION_ALPHA_STRAIGHT };
enum { HALATION_ORIGIN_TOP, HALATION_ORIGIN_BOTTOM }; /* Which row of the picture comes first. */

/* Devices. Creation always gives a handle. If it failed, halation_device_error() says why, and so does
 * each run of a chain on it. */

typedef void* (*halation_get_proc_address)(const char* name);
enum { HALATION_GL_NO_RESTORE = 1 }; /* Do not save and restore the host's GL state. */

/* On the current OpenGL 3.3, OpenGL ES 3.0 or WebGL 2 context, which must be current whenever the device
 * or one of its chains is used or destroyed. `flags` is 0 or a sum of HALATION_GL_ constants. */
halation_device* halation_device_create_gl(halation_get_proc_address get_proc_address, int flags);
/* For frames in memory, with no GPU. `threads` is the most to use; 0 is one for each core. */
halation_device* halation_device_create_cpu(int threads);
void halation_device_destroy(halation_device* device);

halation_error halation_device_error(const halation_device* device);
/* Such as "OpenGL ES 3.2 on llvmpipe". It lasts as long as the handle. */
const char* halation_device_name(const halation_device* device);
/* Says that the GL context is lost or destroyed. No GL call is made for the device again. */
void halation_device_abandon_gl(halation_device* device);

/* Called during a run for what was skipped or replaced. `key` is the setting to blame, or "". */
typedef void (*halation_warning_handler)(const char* message, const char* key, void* user);
/* With no handler, warnings are printed to standard error. */
void halation_device_on_warning(halation_device* device, halation_warning_handler handler, void* user);

/* The table of settings, by index from 0. Its strings last as long as the program. Past the end of a list
 * a string is NULL, a type -1 and a number 0. */

enum {
  HALATION_SETTING_BOOLEAN,
  HALATION_SETTING_INTEGER,
  HALATION_SETTING_NUMBER,
  HALATION_SETTING_POINT, /* Two numbers. */
  HALATION_SETTING_COLOR, /* Three numbers. */
  HALATION_SETTING_CHOICE,
  HALATION_SETTING_LUT,
  HALATION_SETTING_IMAGE
};

const char* halation_setting_key(int index);
int halation_setting_type(int index);
const char* halation_setting_help(int index);
const char* halation_setting_unit(int index);
double halation_setting_min(int index);
double halation_setting_max(int index);
/* A choice's names, or the only integers allowed. */
const char* halation_setting_choice(int index, int choice);
/* The names of the built-in looks. */
const char* halation_look_name(int index);

/* Looks. Keys are those of look files, such as "bloom.intensity". */

/* The look "default". */
halation_look* halation_look_create(void);
halation_look* halation_look_copy(const halation_look* look);
void halation_look_destroy(halation_look* look);

/* Replaces all of `look` with a built-in one, such as "cinematic". */
halation_error halation_look_reset(halation_look* look, const char* name);

/* `value` is text such as "0.5", "true", "agx" or "1, 0.9, 0.8". Setting a LUT's or image's key drops its
 * data; no file is read. */
halation_error halation_look_set(halation_look* look, const char* key, const char* value);
/* A boolean is 0 or 1. */
halation_error halation_look_set_number(halation_look* look, const char* key, double value);
/* Gives text that halation_look_set() takes back. It lasts until the next call with `look`. */
halation_error halation_look_get(halation_look* look, const char* key, const char** value);
/* A boolean or number with `component` 0, or one number of a point, colour or parameter. */
halation_error halation_look_get_number(halation_look* look, const char* key, int component, double* value);

/* Sets one part of the LUT under `key`, such as "grade.lut". With `axes` 3 it is a cube: `size` cubed RGB
 * entries, red running fastest. With `axes` 1 it is `size` RGB entries of curves, which come before any cube.
 * `domain` is the RGB input of the first entry and then of the last, or NULL for 0 to 1. */
halation_error halation_look_set_lut(halation_look* look, const char* key, int axes, int size,
                                     const float* entries, const float* domain);
/* Sets the image under `key`, such as "bloom.dirt": top row first, with no padding between rows. */
halation_error halation_look_set_image(halation_look* look, const char* key, const void* pixels, int width,
                                       int height, int channels, int sample_type, int transfer);

enum {
  HALATION_EFFECT_DISPLAY_SPACE = 1,   /* Colour is sRGB-encoded, not linear. */
  HALATION_EFFECT_READS_NEIGHBOURS = 2 /* Allows source(uv), at the cost of a pass. */
};

/* Adds one GLSL ES 3.00 function, vec4 effect(vec4 color, vec2 uv), which is compiled in the next run.
 * `after` is a built-in effect or "input"; NULL is "tonemap". `flags` is 0 or a sum of HALATION_EFFECT_
 * constants. The effect's switch is the key "effect.NAME.enabled". */
halation_error halation_look_add_effect(halation_look* look, const char* name, const char* glsl,
                                        const char* after, int flags);
/* One to four numbers, read in GLSL as params.NAME and changed by the key "effect.EFFECT.NAME". */
halation_error halation_look_add_parameter(halation_look* look, const char* effect, const char* name,
                                           const float* values, int count);
halation_error halation_look_remove_effect(halation_look* look, const char* name);

/* Frames. All that is set stays set from run to run. Surfaces are borrowed, and touched only in a run.
 * A run needs HALATION_COLOR and HALATION_TARGET; all inputs have the same size. */

enum {
  HALATION_TARGET,
  HALATION_COLOR,
  HALATION_DEPTH,
  HALATION_MOTION,    /* This frame's position less the last one's, without jitter, in the surface's UV. */
  HALATION_NORMALS,   /* The view-space normal times 0.5 plus 0.5, with roughness in alpha. */
  HALATION_BLOOM_MASK /* How much of each pixel's light may glow, from 0 to 1 in red. */
};

enum {
  HALATION_DEPTH_MINUS_ONE_TO_ONE, /* From a projection whose clip-space z spans -1..1: the default. */
  HALATION_DEPTH_ZERO_TO_ONE,
  HALATION_DEPTH_LINEAR /* Metres along the view axis. It needs no camera. */
};

halation_frame* halation_frame_create(void);
void halation_frame_destroy(halation_frame* frame);

/* These three put a surface in a slot, with linear values and no meaning in alpha. GL surfaces have their
 * bottom row first, and memory its top row. Framebuffer 0 is the window's; a `row_bytes` of 0 means no
 * padding. */
halation_error halation_frame_set_gl_texture(halation_frame* frame, int slot, unsigned name, int width,
                                             int height);
halation_error halation_frame_set_gl_framebuffer(halation_frame* frame, int slot, unsigned name, int width,
                                                 int height);
halation_error halation_frame_set_memory(halation_frame* frame, int slot, void* pixels, int width, int height,
                                         int channels, int sample_type, size_t row_bytes);
/* Says otherwise of the surface now in `slot`. A target's transfer is ignored: the look decides it. */
halation_error halation_frame_describe(halation_frame* frame, int slot, int origin, int transfer, int alpha);
halation_error halation_frame_clear(halation_frame* frame, int slot);

/* Draws into only these pixels, counted from the target's first row, until the target is next set. */
void halation_frame_set_viewport(halation_frame* frame, int x, int y, int width, int height);
halation_error halation_frame_set_depth_convention(halation_frame* frame, int convention);
/* Column-major 4x4 matrices: world to view space in metres, and the projection without jitter.
 * A NULL `view` is the identity, and a NULL `projection` removes the camera. */
void halation_frame_set_camera(halation_frame* frame, const float* view, const float* projection);
/* How far the picture was shifted for TAA, in pixels right and down. */
void halation_frame_set_jitter(halation_frame* frame, float x, float y);
/* Seconds since the last frame (1/60 until set), and whether to forget earlier frames. */
void halation_frame_set_time(halation_frame* frame, float dt, int cut);
/* Seeds grain and sample patterns. With a negative index, as at first, the chain counts its own frames. */
void halation_frame_set_index(halation_frame* frame, int index);
/* Writes one of halation_chain_picture()'s names in place of the result; NULL for the result. */
void halation_frame_show(halation_frame* frame, const char* picture);

/* Writes the two numbers of frame `index`'s jitter. */
void halation_taa_jitter(int index, float* jitter);
/* Shifts, in place, the `projection` of a picture of `width` by `height` pixels by `jitter`. */
void halation_jitter_projection(float* projection, const float* jitter, int width, int height);

/* Chains. Use one for each view. A chain keeps its device's resources alive. */

halation_chain* halation_chain_create(const halation_device* device);
void halation_chain_destroy(halation_chain* chain);

/* The look and sizes may differ in every call. An empty frame or viewport draws nothing. A failure leaves
 * the target untouched and the chain usable. */
halation_error halation_chain_run(halation_chain* chain, const halation_look* look,
                                  const halation_frame* frame);
/* The names of the last run's intermediate pictures, then NULL. They last until the next run. */
const char* halation_chain_picture(const halation_chain* chain, int index);

#ifdef __cplusplus
}
#endif

#endif
