// Playing clips with cross-fades.
#include <halation/animation.hpp>

#include "core/error.hpp"

namespace halation {

Animator::Animator(std::shared_ptr<const Model> model)
    : model_(model ? std::move(model) : std::make_shared<const Model>()), pose_(rest_pose(*model_)) {}

Result<> Animator::play(int clip, const PlayOptions& options) {
  if (clip < 0 || std::size_t(clip) >= model_->clips.size())
    return fail("cannot play clip {}: the model has {}", clip, model_->clips.size());
  if (clip == current_.clip && !options.restart) {
    current_.options = options;
    return {};
  }
  // Two clips are showing during a fade. Freezing their mix avoids a jump without keeping a list of clips.
  const bool fading = fade_elapsed_ < fade_seconds_;
  previous_ = fading ? Track{} : current_;
  if (fading) frozen_ = pose_;
  fade_seconds_ = current_.clip == no_index ? 0 : options.fade_seconds;
  fade_elapsed_ = 0;
  current_ = {clip, options.speed < 0 ? model_->clips[clip].duration() : 0, options};
  advance(0);
  return {};
}

Result<> Animator::play(std::string_view clip, const PlayOptions& options) {
  const Result<int> index = find_clip(*model_, clip);
  HALATION_TRY(index);
  return play(*index, options);
}

void Animator::advance(float seconds) {
  if (current_.clip == no_index) return;
  for (Track* track : {&current_, &previous_}) track->time += double(seconds) * track->options.speed;
  if (seconds > 0) fade_elapsed_ += seconds;
  pose_ = sample(current_);
  if (fade_elapsed_ < fade_seconds_) pose_ = blend(sample(previous_), pose_, fade_elapsed_ / fade_seconds_);
}

bool Animator::finished() const {
  if (current_.clip == no_index || current_.options.playback == Playback::loop) return false;
  return current_.options.speed < 0 ? current_.time <= 0
                                    : current_.time >= model_->clips[current_.clip].duration();
}

Pose Animator::sample(const Track& track) const {
  if (track.clip == no_index) return frozen_;
  return sample_clip(*model_, model_->clips[track.clip], track.time, track.options.playback);
}

}  // namespace halation
