// The C API's frames and chains.
#include <halation/gl.hpp>

#include <algorithm>

#include "c/handles.hpp"

using namespace halation;
using c::checked;

namespace {

Result<Surface*> surface_in(halation_frame& handle, int slot) {
  Frame& frame = handle.frame;
  Surface* const slots[] = {&handle.target.surface, &frame.color,   &frame.depth,
                            &frame.motion,          &frame.normals, &frame.bloom_mask};
  if (slot < 0 || slot >= int(std::size(slots))) return fail("{} is not one of halation.h's slots", slot);
  return slots[slot];
}

halation_error put(halation_frame* frame, int slot, const Result<Surface>& surface) {
  return checked(frame, [&]() -> Result<> {
    const auto place = surface_in(*frame, slot);
    HALATION_TRY(place);
    HALATION_TRY(surface);
    **place = *surface;
    if (slot == HALATION_TARGET) frame->target = *surface;
    return {};
  });
}

Matrix matrix_at(const float* numbers) {
  Matrix matrix;
  std::copy_n(numbers, matrix.size(), matrix.begin());
  return matrix;
}

}  // namespace

halation_frame* halation_frame_create(void) {
  return new halation_frame;
}

void halation_frame_destroy(halation_frame* frame) {
  delete frame;
}

halation_error halation_frame_set_gl_texture(halation_frame* frame, int slot, unsigned name, int width,
                                             int height) {
  return put(frame, slot, gl::texture(name, width, height));
}

halation_error halation_frame_set_gl_framebuffer(halation_frame* frame, int slot, unsigned name, int width,
                                                 int height) {
  return put(frame, slot, gl::framebuffer(name, width, height));
}

halation_error halation_frame_set_memory(halation_frame* frame, int slot, void* pixels, int width, int height,
                                         int channels, int sample_type, size_t row_bytes) {
  const auto format = c::pixel_format(channels, sample_type);
  if (!format) return put(frame, slot, format.error());
  return put(frame, slot, memory(pixels, width, height, *format, row_bytes));
}

halation_error halation_frame_describe(halation_frame* frame, int slot, int origin, int transfer, int alpha) {
  return checked(frame, [&]() -> Result<> {
    const auto place = surface_in(*frame, slot);
    HALATION_TRY(place);
    Surface surface = **place;
    if (!surface) return fail("slot {} is empty; set its surface before describing it", slot);
    HALATION_TRY(c::convert(origin, Origin::bottom, "origins", surface.origin));
    HALATION_TRY(c::convert(transfer, Transfer::pq, "transfers", surface.format.transfer));
    HALATION_TRY(c::convert(alpha, Alpha::straight, "kinds of alpha", surface.format.alpha));
    **place = surface;
    return {};
  });
}

halation_error halation_frame_clear(halation_frame* frame, int slot) {
  return put(frame, slot, Surface{});
}

void halation_frame_set_viewport(halation_frame* frame, int x, int y, int width, int height) {
  if (frame) frame->target.viewport = {x, y, width, height};
}

halation_error halation_frame_set_depth_convention(halation_frame* frame, int convention) {
  return checked(frame, [&] {
    return c::convert(convention, DepthConvention::linear, "depth conventions",
                      frame->frame.depth_convention);
  });
}

void halation_frame_set_camera(halation_frame* frame, const float* view, const float* projection) {
  if (!frame) return;
  if (!projection) return frame->frame.camera.reset();
  frame->frame.camera = FrameCamera{view ? matrix_at(view) : FrameCamera{}.view, matrix_at(projection)};
}

void halation_frame_set_jitter(halation_frame* frame, float x, float y) {
  if (frame) frame->frame.jitter = {x, y};
}

void halation_frame_set_time(halation_frame* frame, float dt, int cut) {
  if (!frame) return;
  frame->frame.dt = dt;
  frame->frame.cut = cut != 0;
}

void halation_frame_set_index(halation_frame* frame, int index) {
  if (frame) frame->frame.index = index < 0 ? std::nullopt : std::optional(index);
}

void halation_frame_show(halation_frame* frame, const char* picture) {
  if (frame) frame->debug.show = picture ? picture : "";
}

void halation_taa_jitter(int index, float* jitter) {
  if (jitter) std::copy_n(taa_jitter(index).begin(), 2, jitter);
}

void halation_jitter_projection(float* projection, const float* jitter, int width, int height) {
  if (!projection || !jitter) return;
  const Matrix shifted = jittered(matrix_at(projection), {jitter[0], jitter[1]}, width, height);
  std::copy(shifted.begin(), shifted.end(), projection);
}

halation_chain* halation_chain_create(const halation_device* device) {
  if (const halation_error error = halation_device_error(device)) return new halation_chain{.text = error};
  return new halation_chain{PostChain(*device->device)};
}

void halation_chain_destroy(halation_chain* chain) {
  delete chain;
}

halation_error halation_chain_run(halation_chain* chain, const halation_look* look,
                                  const halation_frame* frame) {
  return checked(chain, [&]() -> Result<> {
    if (!chain->chain) return Error{chain->text};
    HALATION_TRY(c::require(look, "the look"));
    HALATION_TRY(c::require(frame, "the frame"));
    return chain->chain->run(look->look, frame->frame, frame->target, frame->debug);
  });
}

const char* halation_chain_picture(const halation_chain* chain, int index) {
  if (!chain || !chain->chain) return nullptr;
  const std::vector<std::string>& pictures = chain->chain->stats().pictures;
  return index >= 0 && index < int(pictures.size()) ? pictures[index].c_str() : nullptr;
}
