// Unwrapping a glTF file and loading its buffers.
//
// tinygltf is never shown the buffers or images: it would copy and decode all of them, used or not,
// and refuse meshopt's buffers that have no data. It also refuses an index accessor with no buffer view, as
// Draco has, so each primitive's `indices` is moved among its attributes.
#include "io/model/gltf/document.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstring>
#include <limits>

#include "io/model/text.hpp"

namespace halation::io::gltf {
namespace {

using nlohmann::json;

constexpr std::array<std::string_view, 16> supported_extensions{"EXT_mesh_gpu_instancing",
                                                                "EXT_meshopt_compression",
                                                                "EXT_texture_webp",
                                                                "KHR_draco_mesh_compression",
                                                                "KHR_lights_punctual",
                                                                "KHR_materials_clearcoat",
                                                                "KHR_materials_emissive_strength",
                                                                "KHR_materials_ior",
                                                                "KHR_materials_pbrSpecularGlossiness",
                                                                "KHR_materials_sheen",
                                                                "KHR_materials_transmission",
                                                                "KHR_materials_unlit",
                                                                "KHR_mesh_quantization",
                                                                "KHR_texture_transform",
                                                                "KHR_xmp_json_ld",
                                                                "MSFT_texture_dds"};

// json's own conversion is undefined for a number that does not fit. Clamped, it fails a later check.
int whole_number(const json& number) {
  return int(std::clamp(number.get<double>(), -1.0, double(std::numeric_limits<int>::max())));
}

struct Chunks {
  ByteView json;
  ByteView binary;
};

Result<Chunks> split_glb(ByteView file) {
  const auto word = [&](std::size_t at) {
    std::uint32_t value = 0;
    if (at + 4 <= file.size()) std::memcpy(&value, file.data() + at, 4);
    return std::size_t{value};
  };
  if (word(4) == 1) return fail("glTF 1 is not supported; convert it to glTF 2");
  if (file.size() < 20 || word(8) > file.size())
    return fail("it is cut off: it has {} of its {} bytes", file.size(), std::max(word(8), std::size_t{20}));
  Chunks chunks;
  for (std::size_t at = 12; at + 8 <= word(8); at += 8 + word(at)) {
    if (word(at) > file.size() - at - 8) return fail("a chunk runs past the end of the file");
    const std::string_view type = as_text(file.subspan(at + 4, 4));
    if (type == "JSON" && chunks.json.empty()) chunks.json = file.subspan(at + 8, word(at));
    if (type.starts_with("BIN") && chunks.binary.empty()) chunks.binary = file.subspan(at + 8, word(at));
  }
  return chunks;
}

// The place of the quote that closes the string opened at `open`, or npos.
std::size_t end_of_string(std::string_view text, std::size_t open) {
  for (std::size_t at = text.find('"', open + 1); at != std::string_view::npos; at = text.find('"', at + 1))
    if ((at - text.find_last_not_of('\\', at - 1)) % 2 == 1) return at;
  return std::string_view::npos;
}

// Cuts the root object into its `"key": value` members without parsing them, and bounds the nesting.
Result<std::vector<std::string_view>> split_members(std::string_view text) {
  std::vector<std::string_view> members;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') at = std::min(end_of_string(text, at), text.size());
    if (c == '{' || c == '[') ++depth;
    if (depth > max_nesting) return fail("its JSON nests deeper than the limit of {}", max_nesting);
    if (depth == 1 && (c == '{' || c == ',' || c == '}')) {
      if (c != '{') members.push_back(without_blanks(text.substr(start, at - start)));
      if (c == '}') return members;
      start = at + 1;
    }
    if ((c == '}' || c == ']') && --depth < 0) break;
  }
  return fail("its JSON is cut off or has unmatched brackets");
}

Error json_error(std::string_view text) {
  try {
    [[maybe_unused]] const json parsed = json::parse(text);
  } catch (const json::exception& exception) {
    const std::string_view message = exception.what();
    return fail("its JSON is malformed: {}", name_as_utf8(message.substr(message.find(' ') + 1, 200)));
  }
  return fail("its JSON is malformed");
}

Result<> check_support(const json& root) {
  const json version = root.value(json::json_pointer("/asset/version"), json());
  const std::string text = version.is_string() ? version.get<std::string>() : version.dump();
  if (text.starts_with('1') || root.value("buffers", json()).is_object())
    return fail("glTF 1 is not supported; convert it to glTF 2");
  if (version.is_null()) return fail("it is JSON, but not glTF: it has no asset.version");
  if (!text.starts_with('2')) return fail("glTF {} is not supported; convert it to glTF 2", text);
  for (const json& required : root.value("extensionsRequired", json::array())) {
    const auto name = required.get<std::string>();
    if (std::find(supported_extensions.begin(), supported_extensions.end(), name) ==
        supported_extensions.end())
      return fail("it requires the extension {}, which is not supported; export it without", name);
  }
  return {};
}

void move_indices_among_attributes(json& meshes) {
  for (json& mesh : meshes) {
    for (json& primitive : mesh["primitives"]) {
      if (!primitive.contains("indices")) continue;
      primitive["attributes"][indices_attribute] = whole_number(primitive["indices"]);
      primitive.erase("indices");
    }
  }
}

// Gives tinygltf its share of the text, and returns the rest.
Result<json> parse(std::string_view text, tinygltf::Model& model) {
  const Result<std::vector<std::string_view>> members = split_members(text);
  HALATION_TRY(members);
  std::string ours;
  std::string theirs;
  for (const std::string_view member : *members) {
    const std::string_view key = member.substr(0, member.find('"', 1) + 1);
    const bool kept = key == "\"asset\"" || key == "\"buffers\"" || key == "\"images\"" ||
                      key == "\"meshes\"" || key == "\"extensionsRequired\"" ||
                      key.find('\\') != std::string_view::npos;
    if (kept)
      ours.append(ours.empty() ? "" : ",").append(member);
    else
      theirs.append(",").append(member);
  }
  json root = json::parse("{" + ours + "}", nullptr, false);
  if (root.is_discarded()) return json_error(text);
  HALATION_TRY(check_support(root));
  move_indices_among_attributes(root["meshes"]);
  theirs = "{\"meshes\":" + root["meshes"].dump() + theirs + "}";

  tinygltf::TinyGLTF loader;
  std::string error;
  std::string warning;
  if (loader.LoadASCIIFromString(&model, &error, &warning, theirs.data(), unsigned(theirs.size()), "",
                                 tinygltf::NO_REQUIRE))
    return root;
  if (!json::accept(text)) return json_error(text);
  std::replace(error.begin(), error.end(), '\n', ' ');
  return fail("it is not valid glTF: {}", without_blanks(error));
}

class BufferLoader {
 public:
  BufferLoader(Import& import, Document& document) : import_(import), document_(document) {}

  Result<> load(const json& buffer, ByteView binary_chunk) {
    const std::string uri = buffer.value("uri", "");
    const bool unused =
        buffer.value(json::json_pointer("/extensions/EXT_meshopt_compression/fallback"), false);
    if (unused || (uri.empty() && !buffers_.empty())) {
      buffers_.emplace_back();
      return {};
    }
    const Result<ByteView> bytes = uri.empty() ? binary_chunk : fetch(uri);
    if (!bytes) return fail("buffer {}: {}", buffers_.size(), bytes.error().message);
    const auto length = std::size_t(whole_number(buffer.value("byteLength", json(0))));
    if (bytes->size() < length)
      return fail("buffer {}{} is cut off: it has {} of its {} bytes", buffers_.size(),
                  uri.empty() || uri.starts_with("data:") ? "" : " (" + uri + ")", bytes->size(), length);
    buffers_.push_back(*bytes);
    return {};
  }

  Result<ByteView> view(const tinygltf::BufferView& view) {
    const Json meshopt(view.extensions, "EXT_meshopt_compression");
    if (!meshopt) return slice(view.buffer, view.byteOffset, view.byteLength);
    const Result<ByteView> packed =
        slice(meshopt["buffer"].integer(), meshopt["byteOffset"].integer(0), meshopt["byteLength"].integer());
    HALATION_TRY(packed);
    Result<Bytes> bytes = decode_meshopt(import_.budget, meshopt, *packed);
    HALATION_TRY(bytes);
    return ByteView(document_.storage.emplace_back(*std::move(bytes)));
  }

 private:
  Result<ByteView> fetch(const std::string& uri) {
    if (uri.starts_with("data:")) {
      std::optional<Bytes> bytes = decode_data_uri(uri);
      if (!bytes) return fail("its data URI is malformed");
      return ByteView(document_.storage.emplace_back(*std::move(bytes)));
    }
    const Result<std::string> path = import_.files.find(uri);
    HALATION_TRY(path);
    if (const auto known = files_.find(*path); known != files_.end()) return known->second;
    Result<Bytes> bytes = read_file(*path, max_model_file_bytes);
    HALATION_TRY(bytes);
    import_.budget.add_input(bytes->size());
    return files_[*path] = document_.storage.emplace_back(*std::move(bytes));
  }

  Result<ByteView> slice(int index, std::size_t offset, std::size_t length) const {
    const Result<const ByteView*> found = lookup(buffers_, index, "buffer");
    HALATION_TRY(found);
    const ByteView buffer = **found;
    if (offset > buffer.size() || length > buffer.size() - offset)
      return fail("it runs past the end of buffer {}", index);
    return buffer.subspan(offset, length);
  }

  Import& import_;
  Document& document_;
  std::vector<ByteView> buffers_;
  std::map<std::string, ByteView> files_;
};

Result<> load_resources(Import& import, const Chunks& chunks, Document& document) {
  Result<json> root = parse(decode_text(chunks.json), document.json);
  HALATION_TRY(root);
  BufferLoader loader(import, document);
  for (const json& buffer : (*root)["buffers"]) HALATION_TRY(loader.load(buffer, chunks.binary));
  for (const tinygltf::BufferView& view : document.json.bufferViews) {
    const Result<ByteView> bytes = loader.view(view);
    if (!bytes) return fail("buffer view {}: {}", document.views.size(), bytes.error().message);
    document.views.push_back(*bytes);
  }
  for (const json& image : (*root)["images"])
    document.images.push_back(
        {image.value("uri", ""), whole_number(image.value("bufferView", json(no_index)))});
  return {};
}

}  // namespace

Result<> load_document(Import& import, ByteView file, Document& document) {
  const Result<Chunks> chunks = as_text(file).starts_with("glTF") ? split_glb(file) : Chunks{file};
  HALATION_TRY(chunks);
  try {
    return load_resources(import, *chunks, document);
  } catch (const json::exception& exception) {
    const std::string_view message = exception.what();
    return fail("a mesh, buffer or image is not valid glTF: {}", message.substr(message.find(' ') + 1));
  }
}

Result<ByteView> Document::view(int index) const {
  const Result<const ByteView*> found = lookup(views, index, "buffer view");
  HALATION_TRY(found);
  return **found;
}

Json::Json(const tinygltf::ExtensionMap& extensions, const char* name) {
  if (const auto found = extensions.find(name); found != extensions.end()) value_ = &found->second;
}

Json Json::operator[](const std::string& key) const {
  return value_ && value_->Has(key) ? Json(value_->Get(key)) : Json();
}

Json Json::at(std::size_t index) const {
  return value_ && index < value_->ArrayLen() ? Json(value_->Get(int(index))) : Json();
}

float Json::number(float fallback) const {
  return value_ && value_->IsNumber() ? float(value_->GetNumberAsDouble()) : fallback;
}

int Json::integer(int fallback) const {
  return value_ && value_->IsNumber() ? int(std::clamp(value_->GetNumberAsDouble(), -1.0, 2147483647.0))
                                      : fallback;
}

std::string Json::text() const {
  return value_ && value_->IsString() ? value_->Get<std::string>() : "";
}

}  // namespace halation::io::gltf
