#include "app/speaker.hpp"

#include <cstdio>

namespace arena {

Speaker::Speaker(bool mute) {
  if (mute) return;
  SDL_AudioSpec wanted{
      .freq = art::sample_rate, .format = AUDIO_F32SYS, .channels = 1, .samples = 512, .userdata = this};
  wanted.callback = [](void* self, Uint8* out, int bytes) {
    static_cast<Speaker*>(self)->mix(reinterpret_cast<float*>(out), bytes / sizeof(float));
  };
  if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0) device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
  if (device_ == 0) {
    std::fprintf(stderr, "warning: playing without sound: %s\n", SDL_GetError());
    return;
  }
  for (int i = 0; i < int(EventKind::count); ++i) sounds_[EventKind(i)] = art::sound(EventKind(i));
  calm_ = art::music(false);
  battle_ = art::music(true);
  SDL_PauseAudioDevice(device_, 0);
}

Speaker::~Speaker() {
  if (device_ != 0) SDL_CloseAudioDevice(device_);
}

void Speaker::step(const Game& game) {
  if (device_ == 0) return;
  const bool calm = game.stage == Stage::title || game.stage == Stage::result || game.paused;
  const art::Samples* tune = calm ? &calm_ : game.stage == Stage::battle ? &battle_ : nullptr;
  SDL_LockAudioDevice(device_);
  if (tune != music_.samples) music_ = {tune};
  for (const Event& event : game.events) voices_[event.kind] = {&sounds_[event.kind]};
  SDL_UnlockAudioDevice(device_);
}

void Speaker::mix(float* out, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    float sum = music_.samples ? (*music_.samples)[music_.position++ % music_.samples->size()] : 0;
    for (Voice& voice : voices_.values)
      if (voice.samples && voice.position < voice.samples->size()) sum += (*voice.samples)[voice.position++];
    out[i] = std::tanh(0.8f * sum);  // Rounds off a loud moment, which would otherwise crackle.
  }
}

}  // namespace arena
