// The tree of records that an FBX file is, binary or text.
#pragma once

#include "io/model/import.hpp"

namespace halation::io::fbx {

/// A number, a string or an array. Strings and arrays point into the file.
struct Field {
  enum class Kind : std::uint8_t { number, string, text_array, raw_array, deflated_array };

  Kind kind = Kind::number;
  char element_type = 0;  ///< Of a binary array, as the file spells it.
  std::uint32_t count = 0;
  double number = 0;
  std::int64_t integer = 0;  ///< Exact for ids and times, which a double is not.
  std::string_view bytes;
};

struct Record {
  std::string_view name;
  std::vector<Field> fields;
  std::vector<Record> children;

  /// Each gives an empty one if there is none.
  const Record& operator[](std::string_view child_name) const;
  const Field& field(std::size_t index) const;
};

/// `file` must outlive the result. Arrays stay packed, but their size is charged to the budget.
Result<Record> parse_records(Import& import, std::string_view file);

/// The array that is a record's first field; empty if it has none.
Result<std::vector<double>> read_array(const Record& record);

}  // namespace halation::io::fbx
