// A C++ host of halation::post alone, which has no context to attach to.
#include <halation/gl.hpp>
#include <halation/post.hpp>
#include <halation/settings.hpp>

int main() {
  halation::Look look = halation::looks::cinematic();
  if (!halation::set(look, "exposure.ev", "1.5") || look.exposure.ev != 1.5f) return 1;
  const auto device = halation::gl::attach(nullptr);
  if (device) return halation::PostChain(*device).run(look, {}, halation::gl::framebuffer(0, 1, 1)) ? 2 : 3;
  return device.error().message.empty() ? 4 : 0;
}
