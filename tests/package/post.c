/* A C host: light of 0.25, raised one stop on the CPU, is code 188 in sRGB. */
#include <halation/halation.h>
#include <stdio.h>

int main(void) {
  float light[] = {0.25f, 0.25f, 0.25f};
  unsigned char codes[3] = {0};
  halation_device* device = halation_device_create_cpu(0);
  halation_chain* chain = halation_chain_create(device);
  halation_look* look = halation_look_create();
  halation_frame* frame = halation_frame_create();
  halation_look_reset(look, "none");
  halation_look_set_number(look, "exposure.ev", 1);
  halation_frame_set_memory(frame, HALATION_COLOR, light, 1, 1, 3, HALATION_F32, 0);
  halation_frame_set_memory(frame, HALATION_TARGET, codes, 1, 1, 3, HALATION_U8, 0);
  const halation_error error = halation_chain_run(chain, look, frame);
  if (error) fprintf(stderr, "%s\n", error);
  return codes[0] == 188 ? 0 : 1;
}
