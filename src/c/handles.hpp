// What the C API's handles hold, and how its calls report errors.
#pragma once

#include <halation/halation.h>
#include <halation/post.hpp>

#include "core/error.hpp"

struct halation_device {
  explicit halation_device(halation::Result<halation::Device> opened);

  halation::Result<halation::Device> device;
  std::string name;
};

struct halation_look {
  halation::Look look;
  std::string text;  // The last error, or the last value read.
};

struct halation_frame {
  halation::Frame frame;
  halation::Target target{halation::Surface{}};
  halation::DebugOptions debug;
  std::string text;
};

struct halation_chain {
  std::optional<halation::PostChain> chain;  // None if the device failed; `text` then says why.
  std::string text;
};

namespace halation::c {

// Runs `body`, which returns a Result<>, and keeps its error in `handle`.
template <class Handle, class Body>
halation_error checked(Handle* handle, Body body) {
  if (!handle) return "the handle is NULL";
  const Result<> result = body();
  if (result) return nullptr;
  handle->text = result.error().message;
  return handle->text.c_str();
}

inline Result<> require(const void* argument, std::string_view name) {
  return argument ? Result<>() : fail("{} is NULL", name);
}

// The C constants run from 0 to `last`, in the order of the enumerators.
template <class Enum>
Result<> convert(int constant, Enum last, std::string_view name, Enum& value) {
  if (constant < 0 || constant > int(last)) return fail("{} is not one of halation.h's {}", constant, name);
  value = Enum(constant);
  return {};
}

inline Result<PixelFormat> pixel_format(int channels, int sample_type) {
  if (channels < 1 || channels > 4) return fail("a pixel has 1 to 4 channels, not {}", channels);
  PixelFormat format{.channels = channels};
  HALATION_TRY(convert(sample_type, SampleType::f32, "sample types", format.type));
  return format;
}

static_assert(HALATION_F32 == int(SampleType::f32) && HALATION_TRANSFER_PQ == int(Transfer::pq) &&
              HALATION_ALPHA_STRAIGHT == int(Alpha::straight) &&
              HALATION_ORIGIN_BOTTOM == int(Origin::bottom) &&
              HALATION_DEPTH_LINEAR == int(DepthConvention::linear));

}  // namespace halation::c
