// What each effect's folder defines.
#pragma once

#include <string_view>

namespace halation {
class SettingRows;
}

namespace halation::post {

class ChainBuilder;

struct Effect {
  std::string_view name;
  void (*describe)(SettingRows& rows);
  // Adds this frame's passes and stages, or nothing if the look has the effect off.
  void (*add)(ChainBuilder& chain);
};

}  // namespace halation::post
