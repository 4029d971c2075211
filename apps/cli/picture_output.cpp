#include "picture_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <thread>

#include "platform.hpp"

namespace halation::cli {
namespace {

PixelFormat stream_format(const OutputSettings& settings) {
  const bool deep = settings.bits > 8 || settings.transfer == Transfer::pq;
  return {.channels = 3, .type = deep ? SampleType::u16 : SampleType::u8, .transfer = settings.transfer};
}

PixelFormat file_format(const std::string& path, OutputSettings& settings) {
  const io::FileFormat file = or_stop(io::output_format(path), exit_usage);
  const auto holds = [&](SampleType type) {
    return std::count(file.types.begin(), file.types.end(), type) > 0;
  };
  if (file.linear) settings.transfer = Transfer::linear;
  if (settings.transfer == Transfer::pq && !holds(SampleType::u16))
    throw Stop{{fmt::format("{}: {} cannot hold output.transfer = pq; write a .png", path, file.name)},
               exit_usage};

  const SampleType deep = file.linear ? SampleType::f32 : SampleType::u16;
  const bool wants_deep =
      file.linear ? settings.bits == 32 : settings.bits > 8 || settings.transfer == Transfer::pq;
  const PixelFormat format{.type = wants_deep && holds(deep) ? deep : file.types.front(),
                           .transfer = settings.transfer,
                           .alpha = file.alpha};
  // A file that cannot be tagged with the curve would have it converted away.
  if (const Transfer held = file.nearest(format).transfer; held != format.transfer)
    return {format.channels, format.type, held, format.alpha};
  return format;
}

// Binary PPM, which carries its own size and depth, so that ffmpeg needs to be told neither.
void stream_frame(Image& picture) {
  const bool deep = picture.format().type == SampleType::u16;
  if (deep) {
    auto* samples = picture.row<std::uint16_t>(0);
    for (std::size_t i = 0; i < picture.size_bytes() / 2; ++i) {
      const std::uint16_t sample = samples[i];
      picture.data()[2 * i] = std::byte(sample >> 8);
      picture.data()[2 * i + 1] = std::byte(sample & 0xff);
    }
  }
  print_result(fmt::format("P6\n{} {}\n{}\n", picture.width(), picture.height(), deep ? 65535 : 255));
  print_result({reinterpret_cast<const char*>(picture.data()), picture.size_bytes()});
}

}  // namespace

std::size_t frames_in_flight() {
  return std::clamp(std::thread::hardware_concurrency(), 2u, 16u);
}

PictureOutput::PictureOutput(const Arguments& arguments, Look& look)
    : is_stream_(arguments.output == "-"),
      skip_existing_(arguments.skip_existing),
      pattern_(arguments.output) {
  if (is_stream_) {
    if (is_terminal(stdout))
      throw Stop{{"-o - writes pictures to standard output; pipe it to a program"}, exit_usage};
    format_ = stream_format(look.output);
    return;
  }
  format_ = file_format(pattern_.path(0), look.output);
  or_stop(io::check_writable(pattern_.path(arguments.frames ? arguments.frames->first : 0)));
}

bool PictureOutput::can_skip(int frame) const {
  std::error_code ignored;
  return skip_existing_ && !is_stream_ && std::filesystem::exists(pattern_.path(frame), ignored);
}

void PictureOutput::protect(int frame, const std::string& input) const {
  std::error_code ignored;
  if (!is_stream_ && std::filesystem::equivalent(pattern_.path(frame), input, ignored))
    throw Stop{{fmt::format("{} is both an input and the output; choose another output, to keep the original",
                            input)},
               exit_usage};
}

Image PictureOutput::blank(int width, int height, bool with_alpha) const {
  PixelFormat format = format_;
  if (!with_alpha) format.alpha = Alpha::opaque;
  return {width, height, format};
}

void PictureOutput::write(int frame, Image picture) {
  if (is_stream_) return stream_frame(picture);
  if (writing_.size() >= frames_in_flight()) wait_for_oldest();
  writing_.push_back(
      std::async(std::launch::async, [path = pattern_.path(frame), owned = std::move(picture)]() mutable {
        const Image freed_when_written = std::move(owned);
        return io::write_image(path, freed_when_written);
      }));
}

void PictureOutput::finish() {
  while (!writing_.empty()) wait_for_oldest();
}

void PictureOutput::wait_for_oldest() {
  Result<> written = writing_.front().get();
  writing_.pop_front();
  or_stop(std::move(written));
}

}  // namespace halation::cli
