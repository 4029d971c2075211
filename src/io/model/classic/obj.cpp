// OBJ, cleaned and checked against the limits before assimp sees it.
#include "io/model/classic/assimp_scene.hpp"
#include "io/model/text.hpp"

namespace halation::io {
namespace {

struct CleanObj {
  std::string text;
  std::set<std::string> libraries;
};

Result<CleanObj> clean_obj(Import& import, std::string_view text) {
  CleanObj clean;
  clean.text.reserve(text.size() + 1);
  std::uint64_t triangles = 0;
  std::string joined;
  while (!text.empty()) {
    std::string_view line = without_blanks(take_line(text));
    if (line.starts_with('#')) continue;
    if (line.ends_with('\\')) {
      for (joined = line; joined.ends_with('\\'); joined += without_blanks(take_line(text)))
        joined.back() = ' ';
      line = joined;
    }
    const std::string_view keyword = take_word(line);
    if (keyword == "v" || keyword == "vt" || keyword == "vn") {
      append_clean(clean.text, keyword, line);
    } else if (keyword == "f") {
      HALATION_TRY(check_triangle_count(
          triangles += std::max<std::size_t>(append_clean(clean.text, keyword, line), 2) - 2));
    } else if (keyword == "o" || keyword == "g" || keyword == "usemtl") {
      clean.text.append(keyword).append(" ").append(without_blanks(line)).append("\n");
    } else if (keyword == "mtllib") {
      clean.libraries.emplace(without_blanks(line));
    } else if (keyword == "p" || keyword == "l") {
      import.skipped_points_or_lines = true;
    } else if (keyword == "surf" || keyword == "curv") {
      import.warn("its free-form curves and surfaces are left out; export them as polygons");
    }
  }
  if (triangles == 0)
    return fail("it has no faces, and points, lines and curves are not supported; export a triangle mesh");
  return clean;
}

}  // namespace

Result<Model> read_obj(Import& import, ByteView bytes) {
  const Result<CleanObj> clean = clean_obj(import, decode_text(bytes));
  HALATION_TRY(clean);
  const Result<AssimpScene> loaded = load_with_assimp(as_bytes(clean->text), "obj");
  HALATION_TRY(loaded);
  const aiScene& scene = **loaded;
  std::vector<std::string> names(scene.mNumMaterials);
  for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes))
    if (const std::string name = name_of(scene.mMaterials[mesh->mMaterialIndex]->GetName());
        name != AI_DEFAULT_MATERIAL_NAME)
      names[mesh->mMaterialIndex] = name;
  Textures textures(import);
  return read_assimp_model(import, textures, scene, read_mtl(import, textures, clean->libraries, names));
}

}  // namespace halation::io
