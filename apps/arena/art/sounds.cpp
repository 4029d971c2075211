#include "art/sounds.hpp"

namespace arena::art {
namespace {

enum Wave : std::uint8_t { sine, triangle, square, noise };

// One voice, which slides between two pitches as it dies away. For noise, the pitch is a filter's cut-off.
struct Tone {
  Wave wave = sine;
  float from_hz = 0, to_hz = 0, seconds = 0, volume = 0;
  float start = 0, attack = 0.004f;
};

struct Recipe {
  EventKind kind;
  Tone tone;
};

using enum EventKind;
constexpr Recipe recipes[] = {{leap, {triangle, 260, 780, 0.3f, 0.35f}},
                              {land, {sine, 130, 36, 0.4f, 0.8f}},
                              {land, {noise, 900, 150, 0.35f, 0.5f}},
                              {circle, {square, 55, 82, 2.8f, 0.12f, 0, 1.2f}},
                              {circle, {sine, 220, 466, 2.8f, 0.2f, 0, 1.5f}},
                              {whirlwind, {noise, 300, 2400, 2.2f, 0.8f, 0, 0.7f}},
                              {pause, {triangle, 660, 660, 0.09f, 0.3f}},
                              {swing, {noise, 900, 4500, 0.16f, 0.4f, 0, 0.04f}},
                              {shoot, {triangle, 520, 180, 0.1f, 0.35f}},
                              {shoot, {noise, 5000, 2000, 0.12f, 0.2f}},
                              {charge, {triangle, 220, 880, 0.45f, 0.25f, 0, 0.25f}},
                              {skill, {noise, 4000, 300, 0.5f, 0.6f}},
                              {skill, {sine, 160, 45, 0.4f, 0.55f}},
                              {change, {square, 1250, 1250, 0.06f, 0.1f}},
                              {change, {triangle, 1870, 1870, 0.25f, 0.2f, 0.06f}},
                              {hit, {noise, 5000, 700, 0.09f, 0.55f}},
                              {hit, {sine, 260, 90, 0.11f, 0.5f}},
                              {heavy_hit, {noise, 4200, 250, 0.22f, 0.65f}},
                              {heavy_hit, {sine, 180, 42, 0.28f, 0.7f}},
                              {hurt, {square, 380, 110, 0.22f, 0.22f}},
                              {hurt, {noise, 2200, 300, 0.16f, 0.5f}},
                              {guard, {sine, 1480, 1460, 0.28f, 0.3f}},
                              {guard, {sine, 2210, 2190, 0.2f, 0.2f}},
                              {guard, {noise, 7000, 3000, 0.04f, 0.4f}},
                              {appear, {sine, 180, 620, 0.22f, 0.25f}},
                              {vanish, {sine, 820, 240, 0.14f, 0.3f}},
                              {vanish, {noise, 1600, 400, 0.22f, 0.25f}},
                              {warn, {triangle, 330, 440, 0.14f, 0.14f}},
                              {lunge, {noise, 500, 1800, 0.16f, 0.3f, 0, 0.04f}},
                              {cast, {square, 196, 73, 0.55f, 0.14f}},
                              {cast, {sine, 590, 208, 0.55f, 0.25f}},
                              {spear, {noise, 2000, 8000, 0.16f, 0.35f}},
                              {spear, {triangle, 300, 1100, 0.12f, 0.2f}},
                              {meteor, {noise, 1500, 70, 0.7f, 0.8f}},
                              {meteor, {sine, 95, 30, 0.55f, 0.6f}},
                              {warp, {sine, 240, 1900, 0.3f, 0.3f}},
                              {stagger, {triangle, 900, 220, 0.7f, 0.35f}},
                              {enrage, {square, 62, 125, 1.2f, 0.25f, 0, 0.2f}},
                              {enrage, {noise, 300, 1300, 1.2f, 0.5f, 0, 0.2f}}};

// Notes are semitones above the A below middle C.
struct Jingle {
  EventKind kind;
  float beat;
  std::array<int, 4> notes;
};
constexpr Jingle jingles[] = {{start, 0.07f, {12, 15, 19, 24}},
                              {phase, 0.11f, {7, 12, 7, 19}},
                              {heal, 0.05f, {15, 19, 22, 27}},
                              {win, 0.17f, {15, 19, 22, 27}},
                              {loss, 0.32f, {7, 6, 5, 0}}};

float hertz(int note) {
  return 220 * std::exp2(float(note) / 12);
}

void mix(Samples& samples, const Tone& tone) {
  const auto first = std::size_t(tone.start * sample_rate), count = std::size_t(tone.seconds * sample_rate);
  samples.resize(std::max(samples.size(), first + count));
  Random random(first);
  const float slide = std::pow(tone.to_hz / tone.from_hz, 1 / float(count));
  float cycles = tone.from_hz / sample_rate, position = 0, filtered = 0;
  for (std::size_t i = 0; i < count; ++i, cycles *= slide) {
    position = glm::fract(position + cycles);
    float value = 0;
    switch (tone.wave) {
      case sine: value = std::sin(2 * pi * position); break;
      case triangle: value = 4 * std::abs(position - 0.5f) - 1; break;
      case square: value = std::clamp(16 * std::abs(position - 0.5f) - 4, -1.0f, 1.0f); break;
      case noise:
        value = filtered += (random.between(-1, 1) - filtered) * std::min(2 * pi * cycles, 1.0f);
        break;
    }
    const float seconds = float(i) / sample_rate, left = 1 - ramp(tone.attack, tone.seconds, seconds);
    samples[first + i] += value * tone.volume * ramp(0, tone.attack, seconds) * left * left;
  }
}

}  // namespace

Samples sound(EventKind kind) {
  Samples samples;
  for (const Recipe& recipe : recipes)
    if (recipe.kind == kind) mix(samples, recipe.tone);
  for (const Jingle& jingle : jingles)
    for (int i = 0; i < 4 && jingle.kind == kind; ++i) {
      const float pitch = hertz(jingle.notes[i]);
      mix(samples, {triangle, pitch, pitch, jingle.beat * (i == 3 ? 6 : 2), 0.3f, jingle.beat * float(i)});
    }
  return samples;
}

Samples music(bool battle) {
  constexpr int rest = -99;
  constexpr int roots[8] = {0, -4, 3, -2, 0, -4, -7, -5};
  constexpr int tune[8][8] = {{12, rest, 15, 19, 17, 15, 14, 15}, {12, rest, 8, 12, 15, rest, 12, rest},
                              {10, rest, 15, 19, 22, 19, 17, 15}, {17, rest, rest, 14, 10, 12, 14, rest},
                              {12, rest, 15, 19, 24, 22, 19, 22}, {20, rest, 19, 15, 12, rest, 15, rest},
                              {17, rest, 20, 17, 15, 14, 12, 14}, {11, rest, 14, rest, 19, rest, rest, rest}};
  const float quaver = battle ? 0.21f : 0.36f;
  Samples samples;
  for (int i = 0; i < 64; ++i) {
    const float at = quaver * float(i);
    const int note = tune[i / 8][i % 8];
    const float bass = hertz(roots[i / 8] + (battle ? i % 2 * 12 - 24 : i % 2 * 7 - 12));
    if (note != rest)
      mix(samples, {battle ? triangle : sine, hertz(note), hertz(note), quaver * 2.5f, 0.1f, at});
    mix(samples, {battle ? square : triangle, bass, bass, quaver * 1.5f, 0.05f, at});
    if (!battle) continue;
    mix(samples, i % 4 == 0 ? Tone{sine, 130, 40, 0.16f, 0.25f, at}
                            : Tone{noise, 6000, 3000, i % 4 == 2 ? 0.13f : 0.03f, 0.08f, at});
  }
  // The last notes ring on into the first.
  const auto length = std::size_t(64 * quaver * sample_rate);
  for (std::size_t i = length; i < samples.size(); ++i) samples[i - length] += samples[i];
  samples.resize(length);
  return samples;
}

}  // namespace arena::art
