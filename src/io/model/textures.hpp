// Decoding a model's textures on other threads, each once, while its geometry is read.
#pragma once

#include <memory>
#include <string>

#include "io/model/import.hpp"

namespace halation::io {

/// Each request returns at once. Its image has pixels after wait(), or stays empty if it could not be read.
class Textures {
 public:
  explicit Textures(Import& import);
  ~Textures();

  /// Null, with a warning, if there is no such file. `base` is as for ModelFiles::find.
  std::shared_ptr<const Image> from_file(std::string_view name, const std::string& base = {});
  /// `bytes` and `uri` must outlive this object.
  std::shared_ptr<const Image> from_memory(ByteView bytes, std::string name);
  std::shared_ptr<const Image> from_data_uri(std::string_view uri, std::string name);

  /// Turns each failure into a warning.
  void wait();

 private:
  struct Work;
  Import& import_;
  std::unique_ptr<Work> work_;
};

/// After Textures::wait(), leaves a map that could not be read with no image.
void drop_if_unread(TextureMap& map);

}  // namespace halation::io
