// Writing a look's exported shaders.
#pragma once

#include <halation/shaders.hpp>

namespace halation::io {

/// Writes the files in order into `folder`, which is made if it is missing. Each appears whole or not at
/// all, and other files there are left alone.
Result<> write_export(const std::string& folder, std::span<const ExportedFile> files);

}  // namespace halation::io
