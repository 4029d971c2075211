// A scene file's [camera] table and its keys.
#include "core/error.hpp"
#include "io/scene/scene_parts.hpp"

namespace halation::io {
namespace {

// Returns whether it gives a position.
bool read_view(TableReader& reader, Camera& camera) {
  const bool is_placed = reader.read("position", camera.position);
  reader.read("target", camera.target);
  reader.read("up", camera.up);
  if (float fov = 0; reader.read_angle("fov", fov, {0.1, 170})) camera.vertical_fov = fov;
  if (reader.read("orthographic_height", camera.height, TableReader::positive))
    camera.projection = Projection::orthographic;
  reader.read("focus_distance", camera.focus_distance, TableReader::positive);
  return is_placed;
}

// A key starts from the one before, so it need give only what changes.
Result<> read_key(SceneFile& file, const TomlNode& table, const Camera& start) {
  std::vector<CameraKey>& keys = file.shot.camera_keys;
  TableReader reader(file.toml, table, "camera.key");
  CameraKey key{.camera = keys.empty() ? start : keys.back().camera};
  if (!reader.read("time", key.time) || (!keys.empty() && key.time <= keys.back().time))
    reader.fail_at("time", "each camera key needs a time, later than the one before");
  read_view(reader, key.camera);
  const Camera& first = keys.empty() ? key.camera : keys.front().camera;
  if (first.vertical_fov.has_value() != key.camera.vertical_fov.has_value() ||
      first.projection != key.camera.projection ||
      first.focus_distance.has_value() != key.camera.focus_distance.has_value())
    reader.fail_at("time",
                   "fov, orthographic_height and focus_distance can change only if the first key has them");
  keys.push_back(key);
  return reader.finish();
}

}  // namespace

Result<> read_camera(SceneFile& file, const TomlNode& table) {
  TableReader reader(file.toml, table, "camera");
  Shot& shot = file.shot;
  Camera camera;
  const bool is_placed = read_view(reader, camera);
  reader.read("near", camera.z_near, TableReader::positive);
  reader.read("far", camera.z_far, TableReader::positive);
  reader.read_angle("azimuth", shot.framing.azimuth);
  reader.read_angle("elevation", shot.framing.elevation, {-89, 89});
  reader.read("margin", shot.framing.margin, {-1, 0.45});
  if (std::string name; reader.read("name", name))
    if (const auto found = shot.look_through(name); !found) reader.fail_at("name", found.error().message);
  const auto keys = reader.take_tables("key");

  if (is_placed) shot.scene.camera = camera;
  if (!is_placed && keys.empty())
    for (const std::string_view key :
         {"target", "up", "fov", "orthographic_height", "focus_distance", "near", "far"})
      if (table.find(key)) reader.fail_at(key, fmt::format("camera.{} needs camera.position", key));
  HALATION_TRY(reader.finish());
  for (const TomlNode& key : keys) HALATION_TRY(read_key(file, key, camera));
  return {};
}

}  // namespace halation::io
