// Where finished frames go. Files are encoded in the background while later frames are made.
#pragma once

#include <halation/io/image.hpp>
#include <halation/io/sequence.hpp>
#include <halation/look.hpp>

#include <deque>
#include <future>

#include "console.hpp"

namespace halation::cli {

// How many frames are decoded, or encoded, at once. It bounds memory.
std::size_t frames_in_flight();

class PictureOutput {
 public:
  // Stops the command if OUT cannot be written. Sets the look's encoding to what the format holds.
  PictureOutput(const Arguments& arguments, Look& look);

  bool is_sequence() const { return is_stream_ || pattern_.is_sequence(); }
  // Whether --skip-existing leaves this frame alone.
  bool can_skip(int frame) const;
  // Stops the command if this frame would replace `input`.
  void protect(int frame, const std::string& input) const;

  Image blank(int width, int height, bool with_alpha) const;
  // A failure stops the command, from this call or a later one.
  void write(int frame, Image picture);
  void finish();

 private:
  void wait_for_oldest();

  bool is_stream_;
  bool skip_existing_;
  io::FramePattern pattern_;
  PixelFormat format_;
  std::deque<std::future<Result<>>> writing_;
};

}  // namespace halation::cli
