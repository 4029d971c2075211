// The one place that turns a name inside a model into a file that may be read.
#pragma once

#include <halation/result.hpp>

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace halation::io {

/// Finds buffers, material libraries and textures. For one thread at a time.
class ModelFiles {
 public:
  ModelFiles(const std::string& model_path, bool confined);

  /// The real path of a regular local file. Names written on another machine are forgiven their slashes,
  /// case, encoding and leading folders. `base` is the folder of the file that holds the name, if that is not
  /// the model itself.
  Result<std::string> find(std::string_view name, const std::string& base = {});

  /// The model's file name without its extension.
  const std::string& stem() const { return stem_; }

 private:
  std::optional<std::string> search(std::string name, const std::string& base);
  std::optional<std::string> follow(std::string folder, std::span<const std::string_view> parts);
  std::optional<std::string> permitted(const std::string& path) const;
  const std::map<std::string, std::string>& names_in(const std::string& folder);

  std::string folder_;  ///< Real, and ending in a slash.
  std::string stem_;
  bool confined_;
  std::map<std::string, std::map<std::string, std::string>> listings_;  ///< Each by its names in lower case.
};

}  // namespace halation::io
