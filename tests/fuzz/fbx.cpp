// Any FBX file's records, curves and transforms give an error or a rig that can be posed. assimp is not run.
#include "fuzz.hpp"
#include "io/model/fbx/rig.hpp"

void halation::io::fuzz(ByteView input) {
  Import import("/dev/null/model.fbx", true);
  const auto file = fbx::parse_records(import, as_text(input));
  if (!file) return;
  const fbx::Objects objects(*file);
  const auto takes = fbx::read_takes(import, objects);
  if (!takes) return;
  std::vector<fbx::Limb> chain;
  for (const fbx::Object* object : objects.all("Model")) chain.push_back({object, int(chain.size()) - 1});
  Model model;
  if (!fbx::build_rig(import, (*file)["GlobalSettings"], chain, *takes, model) || !validate(model)) return;
  for (const Clip& clip : model.clips)
    require(sample_clip(model, clip, 0.3).transforms.size() > chain.size(), "each limb has a node");
}
