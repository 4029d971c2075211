// Handing bytes to the OpenEXR library, and taking its errors back.
#pragma once

#include <IexBaseExc.h>
#include <ImfIO.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "io/image/codec.hpp"

namespace halation::io {

class MemoryStream : public Imf::IStream {
 public:
  explicit MemoryStream(ByteView file) : Imf::IStream("EXR"), file_(file) {}

  bool isMemoryMapped() const override { return true; }
  char* readMemoryMapped(int count) override {
    if (count < 0 || at_ > file_.size() || file_.size() - at_ < std::size_t(count))
      throw std::runtime_error(cut_off().message);
    return const_cast<char*>(as_text(file_).data()) + std::exchange(at_, at_ + count);
  }
  bool read(char* to, int count) override {
    std::copy_n(readMemoryMapped(count), count, to);
    return at_ < file_.size();
  }
  std::uint64_t tellg() override { return at_; }
  void seekg(std::uint64_t position) override { at_ = position; }

 private:
  ByteView file_;
  std::uint64_t at_ = 0;
};

/// Runs `work`, keeping only the cause from an error of OpenEXR's, which wraps it in the name of each caller.
template <class Work>
auto in_plain_words(Work work) -> decltype(work()) {
  try {
    return work();
  } catch (const Iex::BaseExc& exception) {
    std::string_view cause = exception.what();
    if (cause.find(cut_off().message) != std::string_view::npos) return cut_off();
    if (const std::size_t last = cause.rfind("\". "); last != std::string_view::npos)
      cause.remove_prefix(last + 3);
    return fail("the EXR data is cut off or damaged: {}", cause);
  }
}

}  // namespace halation::io
