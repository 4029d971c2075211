/* A program against the first release's C API. It names every function and constant, and since bindings copy
 * the constants, it holds their values too. */
#include <halation/halation.h>

#include <string.h>

#define REQUIRE(condition) \
  if (!(condition)) return __LINE__
#define REQUIRE_COUNT_FROM_0(...) REQUIRE(counts_from_0((int[]){__VA_ARGS__, -1}))

static int counts_from_0(const int* values) {
  int i = 0;
  while (values[i] == i) ++i;
  return values[i] == -1;
}

static int check_constants(void) {
  REQUIRE_COUNT_FROM_0(HALATION_U8, HALATION_U16, HALATION_F16, HALATION_F32);
  REQUIRE_COUNT_FROM_0(HALATION_TRANSFER_SRGB, HALATION_TRANSFER_GAMMA22, HALATION_TRANSFER_LINEAR,
                       HALATION_TRANSFER_PQ);
  REQUIRE_COUNT_FROM_0(HALATION_ALPHA_OPAQUE, HALATION_ALPHA_PREMULTIPLIED, HALATION_ALPHA_STRAIGHT);
  REQUIRE_COUNT_FROM_0(HALATION_ORIGIN_TOP, HALATION_ORIGIN_BOTTOM);
  REQUIRE_COUNT_FROM_0(0, HALATION_GL_NO_RESTORE);
  REQUIRE_COUNT_FROM_0(HALATION_SETTING_BOOLEAN, HALATION_SETTING_INTEGER, HALATION_SETTING_NUMBER,
                       HALATION_SETTING_POINT, HALATION_SETTING_COLOR, HALATION_SETTING_CHOICE,
                       HALATION_SETTING_LUT, HALATION_SETTING_IMAGE);
  REQUIRE_COUNT_FROM_0(0, HALATION_EFFECT_DISPLAY_SPACE, HALATION_EFFECT_READS_NEIGHBOURS);
  REQUIRE_COUNT_FROM_0(HALATION_TARGET, HALATION_COLOR, HALATION_DEPTH, HALATION_MOTION, HALATION_NORMALS,
                       HALATION_BLOOM_MASK);
  REQUIRE_COUNT_FROM_0(HALATION_DEPTH_MINUS_ONE_TO_ONE, HALATION_DEPTH_ZERO_TO_ONE, HALATION_DEPTH_LINEAR);
  return 0;
}

static int check_table(void) {
  int row = 0;
  while (halation_setting_key(row) && strcmp(halation_setting_key(row), "ssao.radius") != 0) ++row;
  REQUIRE(halation_setting_type(row) == HALATION_SETTING_NUMBER && !halation_setting_choice(row, 0));
  REQUIRE(strcmp(halation_setting_unit(row), "m") == 0 && halation_setting_help(row)[0]);
  REQUIRE(halation_setting_min(row) < halation_setting_max(row));
  REQUIRE(halation_look_name(0) && strchr(halation_version(), '.'));
  return 0;
}

static int tune(halation_look* look) {
  const float curves[] = {0, 0, 0, 1, 1, 1}, domain[] = {0, 0, 0, 1, 1, 1};
  const char* text = NULL;
  double number = 0;
  REQUIRE(!halation_look_reset(look, "none"));
  REQUIRE(!halation_look_set(look, "dof.enabled", "true") &&
          !halation_look_set_number(look, "exposure.ev", 1));
  REQUIRE(!halation_look_get(look, "dof.enabled", &text) && strcmp(text, "true") == 0);
  REQUIRE(!halation_look_get_number(look, "exposure.ev", 0, &number) && number == 1);
  REQUIRE(!halation_look_set_lut(look, "grade.lut", 1, 2, curves, domain));
  REQUIRE(
      !halation_look_set_image(look, "bloom.dirt", curves, 2, 1, 3, HALATION_F32, HALATION_TRANSFER_LINEAR));
  REQUIRE(!halation_look_add_effect(look, "same", "vec4 effect(vec4 c, vec2 uv) { return c; }", "input", 0));
  REQUIRE(!halation_look_add_parameter(look, "same", "unused", curves, 4));
  REQUIRE(!halation_look_remove_effect(look, "same"));
  return 0;
}

static void count_warning(const char* message, const char* key, void* count) {
  *(int*)count += message[0] && strcmp(key, "dof.enabled") == 0;
}

static int draw(halation_chain* chain, const halation_look* look, halation_frame* frame) {
  float light[] = {0.09f, 0.09f, 0.09f}, jitter[2],
        projection[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, -1, 0, 0, -1, 0};
  unsigned char codes[3] = {0};
  REQUIRE(!halation_frame_set_gl_texture(frame, HALATION_DEPTH, 1, 1, 1) &&
          !halation_frame_clear(frame, HALATION_DEPTH));
  REQUIRE(!halation_frame_set_gl_framebuffer(frame, HALATION_TARGET, 0, 1, 1));
  REQUIRE(!halation_frame_set_memory(frame, HALATION_TARGET, codes, 1, 1, 3, HALATION_U8, 0));
  REQUIRE(!halation_frame_set_memory(frame, HALATION_COLOR, light, 1, 1, 3, HALATION_F32, sizeof light));
  REQUIRE(!halation_frame_describe(frame, HALATION_COLOR, HALATION_ORIGIN_TOP, HALATION_TRANSFER_LINEAR,
                                   HALATION_ALPHA_OPAQUE));
  REQUIRE(!halation_frame_set_depth_convention(frame, HALATION_DEPTH_LINEAR));
  halation_frame_set_viewport(frame, 0, 0, 1, 1);
  halation_frame_set_camera(frame, NULL, projection);
  halation_taa_jitter(1, jitter);
  halation_jitter_projection(projection, jitter, 1, 1);
  halation_frame_set_jitter(frame, jitter[0], jitter[1]);
  halation_frame_set_time(frame, 0.1f, 1);
  halation_frame_set_index(frame, 3);
  halation_frame_show(frame, NULL);
  const halation_error error = halation_chain_run(chain, look, frame);
  REQUIRE(!error && codes[0] == 118 && halation_chain_picture(chain, 0));
  return 0;
}

static void* find_nothing(const char* name) {
  (void)name;
  return NULL;
}

static int check_devices(halation_device* cpu, halation_device* gl) {
  REQUIRE(!halation_device_error(cpu) && halation_device_name(cpu)[0] && halation_device_error(gl));
  halation_device_abandon_gl(gl);
  return 0;
}

/* 0, or the line that failed. */
int halation_c_program_v1(void) {
  const halation_get_proc_address finder = find_nothing;
  const halation_warning_handler handler = count_warning;
  halation_device *cpu = halation_device_create_cpu(1), *gl = halation_device_create_gl(finder, 0);
  halation_chain* chain = halation_chain_create(cpu);
  halation_frame* frame = halation_frame_create();
  halation_look* look = halation_look_create();
  int warnings = 0, failed = tune(look);
  halation_look* copy = halation_look_copy(look);
  halation_device_on_warning(cpu, handler, &warnings);
  if (!failed) failed = check_constants();
  if (!failed) failed = check_table();
  if (!failed) failed = check_devices(cpu, gl);
  if (!failed) failed = draw(chain, copy, frame);
  halation_look_destroy(copy);
  halation_look_destroy(look);
  halation_frame_destroy(frame);
  halation_chain_destroy(chain);
  halation_device_destroy(gl);
  halation_device_destroy(cpu);
  REQUIRE(failed || warnings == 1);
  return failed;
}
