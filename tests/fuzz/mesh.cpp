// Any STL, PLY or 3MF file is an error, or a model whose triangles can be read.
#include <halation/animation.hpp>

#include "fuzz.hpp"
#include "io/model/import.hpp"

void halation::io::fuzz(ByteView input) {
  // Confined to a folder that cannot exist, so that no file is read.
  Import import("/dev/null/model", true);
  import.budget.add_input(input.size());
  const std::string_view text = as_text(input);
  const auto read = text.starts_with("ply") ? read_ply : text.starts_with("PK") ? read_3mf : read_stl;
  const Result<Model> model = read(import, input);
  if (!model || !validate(*model)) return;
  const PosedTriangles posed = posed_triangles(*model, rest_pose(*model));
  for (const std::uint32_t index : posed.indices)
    require(index < posed.positions.size(), "indices name vertices");
}
