#include <halation/shot.hpp>

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <set>

#include "core/error.hpp"

namespace halation {
namespace {

// Null if the track names nothing.
const Clip* clip_of(const Scene& scene, const ClipTrack& track) {
  if (std::size_t(track.instance) >= scene.instances.size()) return nullptr;
  const Model* model = scene.instances[track.instance].model.get();
  return model && std::size_t(track.clip) < model->clips.size() ? &model->clips[track.clip] : nullptr;
}

// Three numbers of each key, through the same smooth curve as a node's position.
template <class Pick>
glm::vec3 along_keys(const std::vector<CameraKey>& keys, double seconds, Pick pick) {
  std::vector<Keyframe<glm::vec3>> frames;
  frames.reserve(keys.size());
  for (const CameraKey& key : keys) frames.push_back({key.time - keys.front().time, pick(key.camera)});
  Pose pose{{Transform{}}, {{}}};
  const Clip path{.channels = {translation_channel(0, frames, Interpolation::cubic)}};
  apply_clip(path, seconds - keys.front().time, Playback::clamp, pose);
  return pose.transforms[0].translation;
}

Camera camera_at(const std::vector<CameraKey>& keys, double seconds) {
  Camera camera = keys.front().camera;
  camera.position = along_keys(keys, seconds, [](const Camera& key) { return key.position; });
  camera.target = along_keys(keys, seconds, [](const Camera& key) { return key.target; });
  camera.up = along_keys(keys, seconds, [](const Camera& key) { return key.up; });
  const glm::vec3 first_lens{camera.vertical_fov.value_or(0), camera.focus_distance.value_or(0), 0};
  const glm::vec3 lens = along_keys(keys, seconds, [&](const Camera& key) {
    return glm::vec3(key.vertical_fov.value_or(first_lens.x), key.focus_distance.value_or(first_lens.y),
                     key.height);
  });
  if (camera.vertical_fov) camera.vertical_fov = lens.x;
  if (camera.focus_distance) camera.focus_distance = lens.y;
  camera.height = lens.z;
  return camera;
}

// The first clip, and each later one that leaves the earlier ones' nodes alone.
void play_independent_clips(Shot& shot, int instance) {
  const Model& model = *shot.scene.instances[instance].model;
  std::set<int> moved;
  for (int clip = 0; clip < int(model.clips.size()); ++clip) {
    const std::vector<Channel>& channels = model.clips[clip].channels;
    const auto clashes = [&](const Channel& channel) { return moved.contains(channel.node); };
    if (std::any_of(channels.begin(), channels.end(), clashes)) continue;
    for (const Channel& channel : channels) moved.insert(channel.node);
    shot.tracks.push_back({instance, clip});
    // A skeleton's clips are alternatives, even where they share no bone.
    if (!model.skins.empty()) break;
  }
}

}  // namespace

Result<Scene> Shot::at(double seconds) const {
  if (!std::isfinite(seconds)) return fail("{} is not a time", seconds);
  HALATION_TRY(validate(scene));
  Scene posed = scene;
  for (const ClipTrack& track : tracks) {
    const Clip* clip = clip_of(scene, track);
    if (!clip) return fail("instance {} has no clip {} to play", track.instance, track.clip);
    Instance& instance = posed.instances[track.instance];
    if (instance.pose.transforms.empty()) instance.pose = rest_pose(*instance.model);
    apply_clip(*clip, track.offset + track.speed * seconds, track.playback, instance.pose);
  }
  if (camera_node) {
    const auto camera = model_camera(posed, camera_node->instance, camera_node->node);
    if (!camera) return camera.error();
    posed.camera = *camera;
  } else if (!camera_keys.empty()) {
    posed.camera = camera_at(camera_keys, seconds);
  }
  return posed;
}

double Shot::duration() const {
  double seconds = camera_keys.empty() ? 0 : camera_keys.back().time;
  for (const ClipTrack& track : tracks)
    if (const Clip* clip = clip_of(scene, track); clip && track.speed != 0)
      seconds = std::max(seconds, clip->duration() / std::abs(track.speed));
  return seconds;
}

Bounds Shot::bounds() const {
  constexpr int moments = 24;
  Bounds all;
  for (int i = 0; i < (tracks.empty() ? 1 : moments); ++i)
    if (const auto posed = at(duration() * i / moments)) all.add(scene_bounds(*posed));
  return all;
}

Result<> Shot::play(std::string_view clip) {
  std::vector<ClipTrack> found;
  std::optional<Error> refusal;
  for (int i = 0; i < int(scene.instances.size()); ++i) {
    const Model* model = scene.instances[i].model.get();
    if (!model || model->clips.empty()) continue;
    if (const auto index = find_clip(*model, clip))
      found.push_back({i, *index});
    else if (!refusal)
      refusal = index.error();
  }
  if (found.empty()) return refusal.value_or(fail("there is no clip \"{}\": nothing here is animated", clip));
  for (const ClipTrack& track : found)
    std::erase_if(tracks, [&](const ClipTrack& old) { return old.instance == track.instance; });
  tracks.insert(tracks.end(), found.begin(), found.end());
  return {};
}

Result<> Shot::look_through(std::string_view camera) {
  Error refusal = fail("there is no camera \"{}\": no model here has one", camera);
  for (int i = 0; i < int(scene.instances.size()); ++i) {
    const Model* model = scene.instances[i].model.get();
    if (!model || model->cameras.empty()) continue;
    const auto node = find_camera_node(*model, camera);
    if (node) {
      camera_node = {i, *node};
      return {};
    }
    refusal = node.error();
  }
  return refusal;
}

Shot line_up(const std::vector<std::shared_ptr<const Model>>& models) {
  constexpr float gap = 0.15f;  // Of the next model's width.
  Shot shot;
  Bounds last;
  for (const auto& model : models) {
    if (!model) continue;
    const Bounds own = posed_bounds(*model, rest_pose(*model));
    Instance& instance = shot.scene.instances.emplace_back(Instance{.model = model});
    play_independent_clips(shot, int(shot.scene.instances.size()) - 1);
    if (own.empty()) continue;
    if (!last.empty())
      instance.transform.translation = {last.max.x + gap * own.size().x - own.min.x, last.min.y - own.min.y,
                                        last.center().z - own.center().z};
    last = own.transformed(instance.transform.matrix());
  }
  return shot;
}

}  // namespace halation
