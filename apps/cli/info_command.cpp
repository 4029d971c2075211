// `halation info`: what a file holds, or which devices there are.
#include <halation/cpu.hpp>
#include <halation/headless.hpp>
#include <halation/io/image.hpp>

#include "commands.hpp"
#include "console.hpp"
#include "report.hpp"

namespace halation::cli {
namespace {

using Numbers = std::vector<double>;

Report describe_part(const io::ImageInfo::Part& part) {
  const auto window = [](const io::ImageInfo::Window& w) {
    return Numbers{double(w.x), double(w.y), double(w.width), double(w.height)};
  };
  Report report;
  if (!part.name.empty()) report.add("name", part.name);
  if (!part.view.empty()) report.add("view", part.view);
  if (!part.compression.empty()) report.add("compression", part.compression);
  return report.add("data_window", window(part.data_window))
      .add("display_window", window(part.display_window))
      .add("tiled", part.tiled)
      .add("deep", part.deep)
      .add_list("channels", part.channels, [](const auto& channel) {
        return Report().add("name", channel.name).add("type", channel.type);
      });
}

Report describe_image(const io::ImageInfo& image) {
  Report report;
  report.add("kind", SettingValue("image"))
      .add("format", image.format)
      .add("width", double(image.width))
      .add("height", double(image.height))
      .add("linear", image.linear)
      .add("alpha", image.alpha)
      .add("color_space", image.color_space)
      .add_list("layers", image.layers, [](const std::string& name) { return name; });
  if (image.orientation != 1) report.add("orientation", double(image.orientation));
  if (!image.depth.empty()) report.add("depth", image.depth);
  if (!image.motion.empty()) report.add("motion", image.motion);
  return image.format == "EXR" ? report.add_list("parts", image.parts, describe_part) : report;
}

Report describe_device(const char* name, const Result<Device>& device) {
  Report report;
  report.add("name", SettingValue(name)).add("available", bool(device));
  if (!device) return report.add("reason", device.error().message);
  const DeviceInfo& info = device->info();
  return report.add("api", info.api)
      .add("driver", info.name)
      .add("software", info.software)
      .add("max_image_size", double(info.max_image_size));
}

Report describe_devices() {
  Report devices = Report::list();
  devices.append(describe_device("gl", open_device({Backend::gl})));
  devices.append(describe_device("gles", open_device({Backend::gles})));
  devices.append(describe_device("vulkan", open_device({Backend::vulkan})));
  devices.append(describe_device("cpu", cpu::device()));
  return Report().add("devices", devices);
}

}  // namespace

ExitStatus info_command(const Arguments& arguments) {
  print_report(arguments.inputs.empty() ? describe_devices()
                                        : describe_image(or_stop(io::inspect_image(arguments.inputs[0]))),
               arguments.json);
  return exit_done;
}

}  // namespace halation::cli
