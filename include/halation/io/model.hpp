// Reading model files. docs/formats.md says what is taken from each format.
#pragma once

#include <halation/model.hpp>
#include <halation/result.hpp>

#include <string>

namespace halation::io {

struct ReadModelOptions {
  /// Told of each missing texture and each feature that is left out.
  WarningHandler on_warning;
  /// Reads no file outside the model's own folder, even through a link. For services that render uploads.
  bool confine_to_folder = false;
};

/// Reads glTF 2 (.gltf or .glb), FBX, OBJ, COLLADA, STL or PLY, whichever the content is, with the textures
/// that it uses. The model passes validate(), and has tangents wherever it has a normal map.
/// Works on several threads, and may be called from several at once.
Result<Model> read_model(const std::string& path, const ReadModelOptions& options = {});

/// Whether the file starts like one of those formats.
bool is_model_file(const std::string& path);

}  // namespace halation::io
