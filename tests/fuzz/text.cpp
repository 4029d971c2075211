// Any bytes decode to text with plain line ends, which needs no second repair.
#include "fuzz.hpp"

void halation::io::fuzz(ByteView input) {
  const std::string text = decode_text(input);
  require(text.find('\r') == std::string::npos, "no carriage return is left");
  if (text.find('\0') == std::string::npos && !text.ends_with('\x1a'))
    require(decode_text(as_bytes(text)) == text, "the result is valid UTF-8");
}
