// Any glTF file is an error, or a model that can be posed without reading out of bounds.
#include <halation/animation.hpp>

#include "fuzz.hpp"
#include "io/model/import.hpp"

void halation::io::fuzz(ByteView input) {
  // Confined to a folder that cannot exist, so that no file is read.
  Import import("/dev/null/model.gltf", true);
  import.budget.add_input(input.size());
  const Result<Model> model = read_gltf(import, input);
  if (!model || !validate(*model)) return;
  Pose pose = rest_pose(*model);
  for (const Clip& clip : model->clips) apply_clip(clip, 0.3, Playback::loop, pose);
  const PosedTriangles posed = posed_triangles(*model, pose);
  for (const std::uint32_t index : posed.indices)
    require(index < posed.positions.size(), "indices name vertices");
}
