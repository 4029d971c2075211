// Turning recorded frames into the export's files.
#pragma once

#include "export/recorder.hpp"

namespace halation::exporting {

// The frame after a cut, then the two that take turns, each drawing the histories that the other reads.
using Cycle = std::array<RecordedFrame, 3>;

// The same frames with one of the host's values changed. The constants that differ depend on that value.
struct Variation {
  const char* name;
  Cycle before;
  Cycle after;
};

Result<std::vector<ExportedFile>> write_files(const Cycle& cycle, std::span<const Variation> variations,
                                              const ExportOptions& options, ShaderLanguage language);

}  // namespace halation::exporting
