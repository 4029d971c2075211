// Lines, words, numbers and names in model files, whatever the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/file.hpp"

namespace halation::io {

inline bool is_blank(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

std::string_view without_blanks(std::string_view text);

/// Each removes what it returns from the front of `text`.
std::string_view take_line(std::string_view& text);
std::string_view take_word(std::string_view& text);

/// Appends one statement with single spaces and no comment, which is all that assimp reads reliably.
/// Returns the number of words after the keyword.
std::size_t append_clean(std::string& text, std::string_view keyword, std::string_view rest);

/// Nothing unless the whole of `word` is a finite number.
std::optional<double> to_number(std::string_view word);

/// A name as UTF-8. One that is not UTF-8 already is taken for Shift-JIS if it looks it, else Windows-1252.
std::string name_as_utf8(std::string_view name);
std::optional<std::string> from_shift_jis(std::string_view name);

std::string percent_decoded(std::string_view uri);

/// The bytes of a `data:` URI, or nothing if it is malformed.
std::optional<Bytes> decode_data_uri(std::string_view uri);

}  // namespace halation::io
