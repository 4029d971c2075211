// Mixes the game's sounds and music into SDL's audio device.
#pragma once

#include <SDL.h>

#include "art/sounds.hpp"

namespace arena {

class Speaker {
 public:
  // With no audio device it says so once, and stays silent.
  explicit Speaker(bool mute);
  Speaker(const Speaker&) = delete;
  Speaker& operator=(const Speaker&) = delete;
  ~Speaker();

  // Call after each step of the game.
  void step(const Game& game);

 private:
  struct Voice {
    const art::Samples* samples = nullptr;
    std::size_t position = 0;
  };

  void mix(float* out, std::size_t count);

  SDL_AudioDeviceID device_ = 0;
  Table<EventKind, art::Samples> sounds_;
  art::Samples calm_, battle_;
  // SDL's thread reads these, under the device's lock.
  Table<EventKind, Voice> voices_;  // One of each kind, so that twenty spears are no louder than one.
  Voice music_;
};

}  // namespace arena
