// OBJ, STL, PLY and COLLADA: each is cleaned, and checked against the limits, before assimp sees it.
#include <cstring>

#include "io/model/classic/assimp_scene.hpp"
#include "io/model/text.hpp"

namespace halation::io {
namespace {

Result<Model> read_with_assimp(Import& import, ByteView bytes, const std::string& extension) {
  const Result<AssimpScene> scene = load_with_assimp(bytes, extension);
  HALATION_TRY(scene);
  Textures textures(import);
  return read_assimp_model(import, textures, **scene, read_assimp_materials(import, textures, **scene));
}

// Appends one statement with single spaces and no comment, which is all that assimp reads reliably.
// Returns the number of words after the keyword.
std::size_t append_clean(std::string& text, std::string_view keyword, std::string_view rest) {
  text += keyword;
  std::size_t words = 0;
  for (std::string_view word = take_word(rest); !word.empty() && word[0] != '#';
       word = take_word(rest), ++words)
    text.append(1, ' ').append(word);
  text += '\n';
  return words;
}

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

constexpr std::size_t stl_header_size = 84;
constexpr std::size_t stl_triangle_size = 50;

std::uint64_t stl_triangle_count(ByteView start) {
  std::uint32_t count = 0;
  if (start.size() >= stl_header_size) std::memcpy(&count, &start[stl_header_size - 4], 4);
  return count;
}

// What a PLY header promises of the data after it.
struct PlyHeader {
  std::size_t size = 0;
  bool ascii = false;
  double faces = 0;
  double elements = 0;
  double least_bytes = 0;  // In binary, if every list is as short as a triangle.
};

int ply_type_size(std::string_view type) {
  if (type.ends_with("char") || type.ends_with('8')) return 1;
  if (type.ends_with("short") || type.ends_with("16")) return 2;
  return type == "double" || type.ends_with("64") ? 8 : 4;
}

Result<PlyHeader> read_ply_header(std::string_view file) {
  PlyHeader header;
  double count = 0;
  bool in_faces = false;
  for (std::string_view rest = file; !rest.empty();) {
    std::string_view line = take_line(rest);
    const std::string_view keyword = take_word(line);
    const std::string_view first = take_word(line);
    if (keyword == "format") header.ascii = first == "ascii";
    if (keyword == "element") {
      count = to_number(take_word(line)).value_or(-1);
      if (count < 0) return fail("its element \"{}\" has no count", name_as_utf8(first));
      header.elements += count;
      in_faces = first == "face";
      if (in_faces || first == "tristrips") header.faces += count;
    }
    if (keyword == "property") {
      header.least_bytes += count * ply_type_size(first == "list" ? take_word(line) : first);
      if (first == "list" && in_faces)
        header.least_bytes += std::exchange(in_faces, false) * count * 3 * ply_type_size(take_word(line));
    }
    if (keyword != "end_header") continue;
    header.size = file.size() - rest.size();
    return header;
  }
  return fail("it is cut off: its header has no end");
}

// Drops the declaration, since the encoding that it names has been undone, and blanks after tags, at which
// assimp stops reading numbers.
std::string clean_collada(std::string_view text) {
  if (text.starts_with("<?xml")) text.remove_prefix(text.find('>') + 1);
  std::string clean;
  clean.reserve(text.size());
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, std::min(text.find('>'), text.size()) + 1);
    clean += piece;
    text = without_blanks(text.substr(piece.size()));
  }
  return clean;
}

// A tag's attribute, in either kind of quotes.
std::string_view attribute_of(std::string_view tag, std::string_view name) {
  for (std::size_t at = tag.find(name); at != std::string_view::npos; at = tag.find(name, at + 1)) {
    std::string_view rest = without_blanks(tag.substr(at + name.size()));
    if (at == 0 || !is_blank(tag[at - 1]) || !rest.starts_with('=')) continue;
    rest = without_blanks(rest.substr(1));
    if (!rest.empty()) return rest.substr(1, rest.find(rest[0], 1) - 1);
  }
  return {};
}

// assimp follows COLLADA's nesting and its <instance_node> links by recursion, with no bound of its own.
class ColladaNodes {
 public:
  Result<> check(Import& import, std::string_view text) {
    HALATION_TRY(scan(text));
    for (const auto& [from, name] : links_)
      for (auto [target, end] = named_.equal_range(name); target != end; ++target) {
        HALATION_TRY(import.budget.spend(1, sizeof(Node)));
        children_[from].push_back(target->second);
      }
    return expand(import, 0, 0);
  }

 private:
  Result<> scan(std::string_view text) {
    std::vector<int> open{0};  // For each open element, the innermost node.
    for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at + 1)) {
      const std::string_view rest = text.substr(at + 1);
      const std::string_view tag = rest.substr(0, rest.find(rest.starts_with("!--")  ? "-->"
                                                            : rest.starts_with("![") ? "]]>"
                                                                                     : ">"));
      at += tag.size();
      if (tag.starts_with('/') && open.size() > 1) open.pop_back();
      if (tag.find_first_of("/?!") == 0) continue;
      const std::string_view kind = tag.substr(0, tag.find_first_of(" \t\n/"));
      const int node = kind == "node" || kind == "visual_scene" ? add_node(tag, open.back()) : open.back();
      if (kind == "instance_node" && attribute_of(tag, "url").starts_with('#'))
        links_.emplace_back(node, attribute_of(tag, "url").substr(1));
      if (!tag.ends_with('/')) open.push_back(node);
      HALATION_TRY(check_node_depth(int(open.size()) - max_nesting));
    }
    return {};
  }

  int add_node(std::string_view tag, int parent) {
    const int node = int(children_.size());
    children_.emplace_back();
    children_[parent].push_back(node);
    const std::string_view id = attribute_of(tag, "id");
    named_.emplace(id.empty() ? attribute_of(tag, "name") : id, node);
    return node;
  }

  Result<> expand(Import& import, int node, int depth) const {
    HALATION_TRY(check_node_depth(depth));
    HALATION_TRY(import.budget.spend(1, sizeof(aiNode)));
    for (const int child : children_[node]) HALATION_TRY(expand(import, child, depth + 1));
    return {};
  }

  std::vector<std::vector<int>> children_{1};
  std::multimap<std::string_view, int> named_;
  std::vector<std::pair<int, std::string_view>> links_;
};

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

bool is_binary_stl(ByteView start, std::size_t size) {
  return size == stl_header_size + stl_triangle_count(start) * stl_triangle_size;
}

Result<Model> read_stl(Import& import, ByteView bytes) {
  if (!is_binary_stl(bytes, bytes.size())) {
    const std::string decoded = decode_text(bytes);
    const std::string_view text = without_blanks(decoded);
    if (text.starts_with("solid") && text.find('\0') == std::string_view::npos) {
      if (text.rfind("endsolid") == std::string_view::npos)
        return fail("it is cut off: it has no \"endsolid\"");
      return read_with_assimp(import, as_bytes(std::string(text) + '\n'), "stl");
    }
  }
  const std::uint64_t size = stl_header_size + stl_triangle_count(bytes) * stl_triangle_size;
  if (size > bytes.size())
    return fail("it is cut off, or is not STL: it has {} of the {} bytes that its header promises",
                bytes.size(), size);
  HALATION_TRY(check_triangle_count(stl_triangle_count(bytes)));
  return read_with_assimp(import, bytes.first(size), "stl");
}

Result<Model> read_ply(Import& import, ByteView bytes) {
  constexpr std::size_t format_line_end = 256;
  const bool binary =
      as_text(bytes).substr(0, format_line_end).find("format binary") != std::string_view::npos;
  std::string text;
  if (!binary) {
    const std::string decoded = decode_text(bytes);
    for (std::string_view rest = decoded; !rest.empty();) {
      std::string_view line = take_line(rest);
      if (const std::string_view first = take_word(line); !first.empty()) append_clean(text, first, line);
    }
  }
  const std::string_view file = binary ? as_text(bytes) : text;
  const Result<PlyHeader> header = read_ply_header(file);
  HALATION_TRY(header);
  if (header->faces == 0)
    return fail("it has only points or lines, which are not supported; convert them to a triangle mesh");
  HALATION_TRY(check_triangle_count(std::uint64_t(std::min(header->faces, 1e18))));
  const std::string_view data = file.substr(header->size);
  if (header->ascii ? header->elements > std::count(data.begin(), data.end(), '\n')
                    : std::max(header->least_bytes, header->elements) > data.size())
    return fail("it is cut off: its header promises {} elements", header->elements);
  return read_with_assimp(import, as_bytes(file), "ply");
}

Result<Model> read_collada(Import& import, ByteView bytes) {
  const std::string text = clean_collada(decode_text(bytes));
  HALATION_TRY(ColladaNodes().check(import, text));
  Result<Model> model = read_with_assimp(import, as_bytes(text), "dae");
  // assimp would pass off an orthographic camera's width as an angle, and does not say which camera it was.
  if (model && !model->cameras.empty() && text.find("<orthographic") != std::string::npos) {
    import.warn("its cameras are left out, since one is orthographic; export it as glTF to keep them");
    model->cameras.clear();
    for (Node& node : model->nodes) node.camera = no_index;
  }
  return model;
}

}  // namespace halation::io
