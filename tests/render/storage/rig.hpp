// A renderer on a masked device, for one storage mode.
#pragma once

#include "render/storage/masked_device.hpp"
#include "render/studio.hpp"

namespace halation::test {

struct Rig {
  explicit Rig(HdrStorage chosen) : Rig(chosen, all_but(chosen)) {}
  Rig(HdrStorage chosen, Faults faults)
      : mode(chosen), masked(std::make_shared<MaskedDevice>(std::move(faults))), renderer(Device(masked)) {}

  Image draw(const Scene& scene, Look look = linear_look(), Size size = {32, 32},
             PixelFormat format = premultiplied, const RenderOptions& options = {.cut = true, .index = 0}) {
    look.hdr.storage = mode;
    Image image(size.width, size.height, format);
    EXPECT_OK(renderer.render(scene, look, memory(image), options));
    return image;
  }

  HdrStorage mode;
  std::shared_ptr<MaskedDevice> masked;
  Renderer renderer;
};

/// A case's name, for a test's.
inline constexpr auto name_of = [](const auto& info) { return std::string(info.param.name); };

}  // namespace halation::test
