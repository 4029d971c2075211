// Decoding a model's textures on other threads, each once, while its geometry is read.
#include "io/model/textures.hpp"

#ifndef __EMSCRIPTEN__
#include <oneapi/tbb/task_group.h>
#endif

#include <functional>
#include <map>

#include "io/model/text.hpp"
#include "io/texture_file.hpp"

namespace halation::io {
namespace {

#ifdef __EMSCRIPTEN__
// A page has one thread.
struct TaskGroup {
  void run(const std::function<void()>& task) { task(); }
  void cancel() {}
  void wait() {}
};
#else
using TaskGroup = tbb::task_group;
#endif

void warn_of_texture(Import& import, const Error& error) {
  import.warn("a texture is left out: " + error.message);
}

}  // namespace

struct Textures::Work {
  // Exporters often embed one picture once for each of its uses. Places are looked up first, so that
  // no bytes are compared twice.
  std::shared_ptr<Image>& embedded(std::string_view bytes) {
    std::shared_ptr<Image>*& image = by_place[{bytes.data(), bytes.size()}];
    if (!image) image = &by_content[bytes];
    return *image;
  }

  std::shared_ptr<const Image> start(Import& import, std::shared_ptr<Image>& image,
                                     std::function<Result<Image>()> decode) {
    if (image) return image;
    image = std::make_shared<Image>();
    tasks.run([&import, image, decode = std::move(decode)] {
      Result<Image> decoded = decode();
      if (decoded)
        *image = *std::move(decoded);
      else
        warn_of_texture(import, decoded.error());
    });
    return image;
  }

  std::map<std::string, std::shared_ptr<Image>> by_path;
  std::map<std::string_view, std::shared_ptr<Image>> by_content;
  std::map<std::pair<const char*, std::size_t>, std::shared_ptr<Image>*> by_place;
  TaskGroup tasks;
};

Textures::Textures(Import& import) : import_(import), work_(std::make_unique<Work>()) {}

Textures::~Textures() {
  work_->tasks.cancel();
  try {
    work_->tasks.wait();
  } catch (const std::exception& exception) {
    warn_of_texture(import_, {exception.what()});
  }
}

std::shared_ptr<const Image> Textures::from_file(std::string_view name, const std::string& base) {
  const Result<std::string> path = import_.files.find(name, base);
  if (!path) {
    warn_of_texture(import_, path.error());
    return nullptr;
  }
  return work_->start(import_, work_->by_path[*path],
                      [path = *path, name = name_as_utf8(name)]() -> Result<Image> {
                        const Result<Bytes> bytes = read_file(path, max_model_file_bytes);
                        HALATION_TRY(bytes);
                        return decode_texture(*bytes, name);
                      });
}

std::shared_ptr<const Image> Textures::from_memory(ByteView bytes, std::string name) {
  return work_->start(import_, work_->embedded(as_text(bytes)),
                      [bytes, name = std::move(name)] { return decode_texture(bytes, name); });
}

std::shared_ptr<const Image> Textures::from_data_uri(std::string_view uri, std::string name) {
  return work_->start(import_, work_->embedded(uri), [uri, name = std::move(name)]() -> Result<Image> {
    const std::optional<Bytes> bytes = decode_data_uri(uri);
    if (!bytes) return fail("{}: its data URI is malformed", name);
    return decode_texture(*bytes, name);
  });
}

void Textures::wait() {
  work_->tasks.wait();
}

void drop_if_unread(TextureMap& map) {
  if (map.image && map.image->empty()) map = {};
}

}  // namespace halation::io
