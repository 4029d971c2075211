/* The post chain from C99, and for bindings to other languages. docs/c-api.md is the guide.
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

/* The shared library (libhalation.so, halation.dll) exports every function of the parts that were built. In a
 * static link, a function's macro names the library that holds it; HALATION_API is halation::post. */
#if defined(_WIN32) && defined(HALATION_SHARED)
#define HALATION_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define HALATION_API __attribute__((visibility("default")))
#else
#define HALATION_API
#endif
#define HALATION_LOOK_API HALATION_API
#define HALATION_HEADLESS_API HALATION_API
#define HALATION_VULKAN_API HALATION_API
#define HALATION_D3D11_API HALATION_API

#ifdef __cplusplus
extern "C" {
#endif

typedef const char* halation_error;

typedef struct halation_device halation_device; /* A graphics context, or the CPU. */
typedef struct halation_look halation_look;     /* Every setting. */
typedef struct halation_frame halation_frame;   /* The inputs and the render target. */
typedef struct halation_chain halation_chain;   /* The targets and history of one view. */

/* Such as "1.2.3". */
HALATION_API const char* halation_version(void);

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
HALATION_API halation_device* halation_device_create_gl(halation_get_proc_address get_proc_address,
                                                        int flags);
/* For frames in memory, with no GPU. `threads` is the most to use; 0 is one for each core. */
HALATION_API halation_device* halation_device_create_cpu(int threads);
#ifdef _WIN32
struct ID3D11Device;
struct ID3D11Texture2D;
struct ID3D11View;
enum { HALATION_D3D11_DEBUG = 1 }; /* Pass the HLSL compiler's warnings on. */

/* On the host's Direct3D 11 device, of feature level 11_0 or more, and its immediate context, whose state is
 * left as it was. `flags` is 0 or a sum of HALATION_D3D11_ constants. */
HALATION_D3D11_API halation_device* halation_device_create_d3d11(struct ID3D11Device* device, int flags);
#endif

enum { HALATION_BACKEND_GL, HALATION_BACKEND_GLES, HALATION_BACKEND_VULKAN };
enum { HALATION_HEADLESS_DEBUG = 1 }; /* Pass the driver's diagnostics on as warnings. */

/* For frames in memory, on a GPU context of its own that needs no window; else on a software driver. It
 * loads EGL or Vulkan at run time. `gpu` is an index such as "1", a part of a name such as "radeon", or NULL
 * for the first that works; with no match, the error lists them. `flags` is 0 or a sum of HALATION_HEADLESS_
 * constants. Not on Windows. */
HALATION_HEADLESS_API halation_device* halation_device_create_headless(int backend, const char* gpu,
                                                                       int flags);
HALATION_API void halation_device_destroy(halation_device* device);

HALATION_API halation_error halation_device_error(const halation_device* device);
/* Such as "OpenGL ES 3.2 on llvmpipe". It lasts as long as the handle. */
HALATION_API const char* halation_device_name(const halation_device* device);
/* Whether the driver is a software rasteriser. These three give 0 for a device that failed. */
HALATION_API int halation_device_is_software(const halation_device* device);
/* 0 for the CPU device, which cannot run custom GLSL. */
HALATION_API int halation_device_runs_shaders(const halation_device* device);
/* In pixels along one side. */
HALATION_API int halation_device_max_image_size(const halation_device* device);
/* Says that the GL context is lost or destroyed. No GL call is made for the device again. */
HALATION_API void halation_device_abandon_gl(halation_device* device);

/* Called during a run for what was skipped or replaced. `key` is the setting to blame, or "". */
typedef void (*halation_warning_handler)(const char* message, const char* key, void* user);
/* With no handler, warnings are printed to standard error. */
HALATION_API void halation_device_on_warning(halation_device* device, halation_warning_handler handler,
                                             void* user);

/* The host's store for compiled shaders, which makes a later run start sooner. A key is letters and digits,
 * so it can be a file name. `load` returns NULL for an unknown key; else bytes that last until the next call
 * of either function, and their number in `size`. Entries may be dropped at any time, and a damaged one is
 * compiled again. */
typedef const void* (*halation_shader_cache_load)(const char* key, size_t* size, void* user);
typedef void (*halation_shader_cache_store)(const char* key, const void* bytes, size_t size, void* user);
/* Call it before the first run. Either function may be NULL. A driver that gives out no binaries uses
 * neither. */
HALATION_API void halation_device_use_shader_cache(halation_device* device, halation_shader_cache_load load,
                                                   halation_shader_cache_store store, void* user);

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
  HALATION_SETTING_IMAGE,
  HALATION_SETTING_TEXT,
  HALATION_SETTING_FILE /* A path, with no data of its own. */
};

HALATION_API const char* halation_setting_key(int index);
HALATION_API int halation_setting_type(int index);
HALATION_API const char* halation_setting_help(int index);
HALATION_API const char* halation_setting_unit(int index);
HALATION_API double halation_setting_min(int index);
HALATION_API double halation_setting_max(int index);
/* The values that it takes, for a person: "0 to 10 m". */
HALATION_API const char* halation_setting_range(int index);
/* A choice's names, or the only integers allowed. */
HALATION_API const char* halation_setting_choice(int index, int choice);
/* The names of the built-in looks. */
HALATION_API const char* halation_look_name(int index);

/* Looks. Keys are those of look files, such as "bloom.intensity". */

/* The look "default". */
HALATION_API halation_look* halation_look_create(void);
HALATION_API halation_look* halation_look_copy(const halation_look* look);
HALATION_API void halation_look_destroy(halation_look* look);

/* Replaces all of `look` with a built-in one, such as "cinematic". */
HALATION_API halation_error halation_look_reset(halation_look* look, const char* name);

/* `value` is text such as "0.5", "true", "agx" or "1, 0.9, 0.8". Setting a LUT's or image's key drops its
 * data; no file is read. */
HALATION_API halation_error halation_look_set(halation_look* look, const char* key, const char* value);
/* A boolean is 0 or 1. */
HALATION_API halation_error halation_look_set_number(halation_look* look, const char* key, double value);
/* Gives text that halation_look_set() takes back. It lasts until the next call with `look`. */
HALATION_API halation_error halation_look_get(halation_look* look, const char* key, const char** value);
/* A boolean or number with `component` 0, or one number of a point, colour or parameter. */
HALATION_API halation_error halation_look_get_number(halation_look* look, const char* key, int component,
                                                     double* value);

/* Sets one part of the LUT under `key`, such as "grade.lut". With `axes` 3 it is a cube: `size` cubed RGB
 * entries, red running fastest. With `axes` 1 it is `size` RGB entries of curves, which come before any cube.
 * `domain` is the RGB input of the first entry and then of the last, or NULL for 0 to 1. */
HALATION_API halation_error halation_look_set_lut(halation_look* look, const char* key, int axes, int size,
                                                  const float* entries, const float* domain);
/* Gives one part of a LUT as halation_look_set_lut() takes it, with a `size` of 0 if there is none. `entries`
 * lasts until the look next changes. `domain` takes six numbers, or is NULL. */
HALATION_API halation_error halation_look_get_lut(halation_look* look, const char* key, int axes, int* size,
                                                  const float** entries, float* domain);
/* Sets the LUT under `key` to the manual exposure, tone mapping, grade and LUT of `source`, which may be
 * `look`. `size` is 2 to 129. It works in the source's grade.lut_space, and has a shaper if there is a tone
 * curve. */
HALATION_API halation_error halation_look_bake_lut(halation_look* look, const char* key,
                                                   const halation_look* source, const halation_device* device,
                                                   int size);
/* Writes the 3 * `size` cubed numbers of a 3D LUT that changes nothing. `size` is 2 to 256. */
HALATION_API halation_error halation_identity_lut(int size, float* entries);
/* Sets the image under `key`, such as "bloom.dirt": top row first, with no padding between rows. */
HALATION_API halation_error halation_look_set_image(halation_look* look, const char* key, const void* pixels,
                                                    int width, int height, int channels, int sample_type,
                                                    int transfer);

enum {
  HALATION_EFFECT_DISPLAY_SPACE = 1,   /* Colour is sRGB-encoded, not linear. */
  HALATION_EFFECT_READS_NEIGHBOURS = 2 /* Allows source(uv), at the cost of a pass. */
};

/* Adds one GLSL ES 3.00 function, vec4 effect(vec4 color, vec2 uv), which is compiled in the next run.
 * `after` is a built-in effect or "input"; NULL is "tonemap". `flags` is 0 or a sum of HALATION_EFFECT_
 * constants. The effect's switch is the key "effect.NAME.enabled". */
HALATION_API halation_error halation_look_add_effect(halation_look* look, const char* name, const char* glsl,
                                                     const char* after, int flags);
/* One to four numbers, read in GLSL as params.NAME and changed by the key "effect.EFFECT.NAME". */
HALATION_API halation_error halation_look_add_parameter(halation_look* look, const char* effect,
                                                        const char* name, const float* values, int count);
/* A picture that GLSL reads as NAME(uv). Give it under the key "effect.EFFECT.NAME", with
 * halation_look_set_image() or as a path, or in each frame through halation_frame_texture_slot(). */
HALATION_API halation_error halation_look_add_texture(halation_look* look, const char* effect,
                                                      const char* name);
/* Whether a custom effect that is on reads this slot of the frame: HALATION_DEPTH or HALATION_NORMALS. */
HALATION_API int halation_look_effects_read(const halation_look* look, int slot);
HALATION_API halation_error halation_look_remove_effect(halation_look* look, const char* name);
/* The names of the look's custom effects, and of one effect's parameters, then NULL. They last until the look
 * next changes. */
HALATION_API const char* halation_look_effect_name(const halation_look* look, int index);
HALATION_API const char* halation_look_parameter_name(const halation_look* look, int effect, int index);

/* The check that each run makes first. The error names a setting that is out of range. */
HALATION_API halation_error halation_look_validate(halation_look* look);
/* How many earlier frames, `dt` seconds apart, a new chain must run for its auto-exposure to be within 1/256
 * stop of a chain that ran them all. It is 0 with manual exposure. */
HALATION_API int halation_look_preroll_frames(const halation_look* look, float dt);

/* Look files: TOML, with .cube, PNG and GLSL files beside it. Paths are UTF-8 on every system. */

/* Gives the whole of a file, such as one in an archive, and returns NULL; or returns why it cannot. The bytes
 * or the message need last only until the next call of it, or until the halation_ function returns. */
typedef halation_error (*halation_read_callback)(const char* path, const void** bytes, size_t* size,
                                                 void* user);

/* Replaces all of `look` with a look file and the files that it names, or with the built-in look of that
 * name. The look then watches those files until it is reset or another is read. A copy of it does not. */
HALATION_LOOK_API halation_error halation_look_read_file(halation_look* look, const char* path);
/* The same, with each file from `read`, which is kept for the next two functions. */
HALATION_LOOK_API halation_error halation_look_read_callback(halation_look* look, const char* path,
                                                             halation_read_callback read, void* user);
/* Whether any file's contents differ from what the last read or reload found, even a reload that failed. On
 * disk it mostly reads only sizes and times, so it can be called in each frame. With a callback it reads each
 * file again. */
HALATION_LOOK_API int halation_look_files_changed(halation_look* look);
/* Reads all the files again, in place of any setting made since. On failure the last good look stays. */
HALATION_LOOK_API halation_error halation_look_reload(halation_look* look);
/* Goes back to what the files held before the last successful reload. Custom GLSL is compiled only in a run,
 * so call this if that run fails. */
HALATION_LOOK_API halation_error halation_look_revert(halation_look* look);
/* Loads the files whose paths were given to halation_look_set(): from `read`, or from the disk if that is
 * NULL. */
HALATION_LOOK_API halation_error halation_look_load_assets(halation_look* look, halation_read_callback read,
                                                           void* user);
/* Writes every setting, atomically. A LUT or image whose key is "" but that has data is written beside the
 * file: for "a.toml", as "a.grade.lut.cube" or, in 8-bit sRGB, "a.bloom.dirt.png". */
HALATION_LOOK_API halation_error halation_look_write_file(halation_look* look, const char* path);
/* Gives the text of a look file, with paths relative to `folder`, or absolute if that is NULL. It lasts until
 * the next call with `look`. */
HALATION_LOOK_API halation_error halation_look_write_text(halation_look* look, const char* folder,
                                                          const char** text);
/* For warnings about the look's files. With no handler they are printed to standard error. */
HALATION_LOOK_API void halation_look_on_warning(halation_look* look, halation_warning_handler handler,
                                                void* user);

/* Frames. All that is set stays set from run to run. Surfaces are borrowed, and touched only in a run.
 * A run needs HALATION_COLOR and HALATION_TARGET; all inputs have the same size. */

enum {
  HALATION_TARGET,
  HALATION_COLOR,
  HALATION_DEPTH,
  HALATION_MOTION,       /* Motion vectors: this frame's UV minus the last one's, without jitter. */
  HALATION_NORMALS,      /* The view-space normal times 0.5 plus 0.5, with roughness in alpha. */
  HALATION_BLOOM_MASK,   /* How much each pixel contributes to bloom, from 0 to 1 in red. */
  HALATION_REACTIVE_MASK /* How much TAA takes from this frame alone, from 0 to 1 in red. */
};

enum {
  HALATION_DEPTH_MINUS_ONE_TO_ONE, /* From a projection whose clip-space z spans -1..1: the default. */
  HALATION_DEPTH_ZERO_TO_ONE,
  HALATION_DEPTH_LINEAR /* Metres along the view axis. It needs no camera. */
};

HALATION_API halation_frame* halation_frame_create(void);
HALATION_API void halation_frame_destroy(halation_frame* frame);

/* The slot of this frame for the custom effects' texture `name`, which may have any size; -1 for NULL. */
HALATION_API int halation_frame_texture_slot(halation_frame* frame, const char* name);

/* These three put a surface in a slot, with linear values and alpha ignored. GL surfaces have their
 * bottom row first, and memory its top row. Framebuffer 0 is the window's; a `row_bytes` of 0 means no
 * padding. */
HALATION_API halation_error halation_frame_set_gl_texture(halation_frame* frame, int slot, unsigned name,
                                                          int width, int height);
HALATION_API halation_error halation_frame_set_gl_framebuffer(halation_frame* frame, int slot, unsigned name,
                                                              int width, int height);
HALATION_API halation_error halation_frame_set_memory(halation_frame* frame, int slot, void* pixels,
                                                      int width, int height, int channels, int sample_type,
                                                      size_t row_bytes);
#ifdef _WIN32
/* Level 0 of a texture, top row first, which each run copies in or out on the GPU. The frame holds no
 * reference to it. */
HALATION_D3D11_API halation_error halation_frame_set_d3d11_texture(halation_frame* frame, int slot,
                                                                   struct ID3D11Texture2D* texture);
/* The same with no copy: a shader resource view for an input, or a render target view for the target. */
HALATION_D3D11_API halation_error halation_frame_set_d3d11_view(halation_frame* frame, int slot,
                                                                struct ID3D11View* view);
#endif
/* Overrides the row order, transfer function and alpha mode of the surface now in `slot`. A target's transfer
 * is ignored: the look's output.transfer decides it. */
HALATION_API halation_error halation_frame_describe(halation_frame* frame, int slot, int origin, int transfer,
                                                    int alpha);
HALATION_API halation_error halation_frame_clear(halation_frame* frame, int slot);

/* Draws into only these pixels, counted from the target's first row, until the target is next set. */
HALATION_API void halation_frame_set_viewport(halation_frame* frame, int x, int y, int width, int height);
/* Reads only these pixels of each input, counted from its first row, for dynamic resolution. They may change
 * in every frame, and TAA keeps its history. A negative `width`, as at first, reads the inputs whole. */
HALATION_API void halation_frame_set_input_viewport(halation_frame* frame, int x, int y, int width,
                                                    int height);
HALATION_API halation_error halation_frame_set_depth_convention(halation_frame* frame, int convention);
/* Column-major 4x4 matrices: world to view space in metres, and the projection without jitter.
 * A NULL `view` is the identity, and a NULL `projection` removes the camera. */
HALATION_API void halation_frame_set_camera(halation_frame* frame, const float* view,
                                            const float* projection);
/* The sub-pixel offset that the frame was drawn with for TAA, in pixels right and down. */
HALATION_API void halation_frame_set_jitter(halation_frame* frame, float x, float y);
/* Seconds since the last frame (1/60 until set), and whether this is a camera cut, which resets history. */
HALATION_API void halation_frame_set_time(halation_frame* frame, float dt, int cut);
/* Seeds grain and sample patterns. With a negative index, as at first, the chain counts its own frames. */
HALATION_API void halation_frame_set_index(halation_frame* frame, int index);
/* Writes one of halation_chain_picture()'s names in place of the result; NULL for the result. */
HALATION_API void halation_frame_show(halation_frame* frame, const char* picture);
/* Whether to measure halation_chain_pass_milliseconds(). The run then waits for the GPU. */
HALATION_API void halation_frame_time_passes(halation_frame* frame, int enabled);

/* Writes the two numbers of frame `index`'s jitter: the Halton (2, 3) sequence, repeating every 16 frames. */
HALATION_API void halation_taa_jitter(int index, float* jitter);
HALATION_API void halation_taa_jitter_with_period(int index, int period, float* jitter);
/* The jitter's period, and the bias in mip levels to sample materials with, for a frame of `scale` times its
 * target's height. A NULL `look` is the look "default". */
HALATION_API int halation_jitter_period(const halation_look* look, float scale);
HALATION_API float halation_mip_bias(const halation_look* look, float scale);
/* Shifts, in place, the `projection` of a picture of `width` by `height` pixels by `jitter`. */
HALATION_API void halation_jitter_projection(float* projection, const float* jitter, int width, int height);

/* Chains. Use one for each view. A chain keeps its device's resources alive. */

HALATION_API halation_chain* halation_chain_create(const halation_device* device);
HALATION_API void halation_chain_destroy(halation_chain* chain);

/* The look and sizes may differ in every call. An empty frame or viewport draws nothing. A failure leaves
 * the target untouched and the chain usable. */
HALATION_API halation_error halation_chain_run(halation_chain* chain, const halation_look* look,
                                               const halation_frame* frame);
/* Compiles every shader that runs with these arguments will need, so that none of them hitches. Call it while
 * loading, once for each look. The surfaces must be valid, but their pixels do not matter. It changes neither
 * the target nor the history. */
HALATION_API halation_error halation_chain_prepare(halation_chain* chain, const halation_look* look,
                                                   const halation_frame* frame);
/* The same for a host that must not block. It sets `ready` to 0 while the driver's own threads are compiling:
 * call it again in a later frame. Without KHR_parallel_shader_compile, the first call waits and gives 1. */
HALATION_API halation_error halation_chain_poll_prepare(halation_chain* chain, const halation_look* look,
                                                        const halation_frame* frame, int* ready);
/* Gives the key, such as "ssao.enabled", of effect `index` among those that this chain's device would skip
 * and a GPU would not; NULL past the last. It lasts until the next call with `chain`. No pixel is read. */
HALATION_API halation_error halation_chain_unsupported(halation_chain* chain, const halation_look* look,
                                                       const halation_frame* frame, int index,
                                                       const char** key);
/* The names of the last run's intermediate pictures, then NULL. They last until the next run. */
HALATION_API const char* halation_chain_picture(const halation_chain* chain, int index);

/* The last run's passes, by index from 0. Past the end a name is NULL and a number 0. */

/* Fused stages are joined by "+". It lasts until the next run. */
HALATION_API const char* halation_chain_pass_name(const halation_chain* chain, int index);
HALATION_API int halation_chain_pass_width(const halation_chain* chain, int index);
HALATION_API int halation_chain_pass_height(const halation_chain* chain, int index);
/* The size of the targets that it draws into. */
HALATION_API size_t halation_chain_pass_bytes(const halation_chain* chain, int index);
/* An estimate of the memory that it reads and writes. */
HALATION_API size_t halation_chain_pass_bytes_moved(const halation_chain* chain, int index);
HALATION_API double halation_chain_pass_milliseconds(const halation_chain* chain, int index);
enum { HALATION_TIMING_NONE, HALATION_TIMING_GPU_TIMER, HALATION_TIMING_WALL_CLOCK };
/* How those times were measured. With HALATION_TIMING_NONE they are 0. */
HALATION_API int halation_chain_timing(const halation_chain* chain);
/* The memory of all intermediate targets and history. Passes share targets, so it is less than their sum. */
HALATION_API size_t halation_chain_target_bytes(const halation_chain* chain);

#ifdef __cplusplus
}
#endif

#endif
