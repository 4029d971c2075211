// The interface of libhalation-ocio, the only code that links OpenColorIO. Loading that library takes longer
// than some whole commands, so it is opened on demand. Its functions throw std::exception.
#pragma once

#include <halation/io/ocio.hpp>

#include <optional>

#include "core/primaries.hpp"

namespace halation::io {

/// Changes colours in place. Threads may call one at once.
using ColorFunction = std::function<void(std::span<Rgb>)>;

/// A transform as the operations that OpenColorIO reduces it to.
struct OcioTransform {
  enum class Kind : std::uint8_t {
    matrix,  ///< It mixes channels, and has no offset.
    clamp,
    curve,  ///< Any other change of each channel by itself.
    cube,
    aces_glow,
    aces_red_modifier,
    other,
  };
  struct Step {
    Kind kind = Kind::other;
    float gamma = 0;  ///< Of a curve that is x^(1/gamma).
    int size = 0;     ///< Of a cube.
  };

  std::vector<Step> steps;
  /// The steps from `first` to before `end`.
  std::function<ColorFunction(std::size_t first, std::size_t end)> part;

  ColorFunction whole() const { return part(0, steps.size()); }
};

/// A colour space of a config, and the matrix from Rec. 709 to it, if it is not Rec. 709 itself.
struct WorkingSpace {
  std::string name;
  std::optional<ColorMatrix> from_rec709;
};

class OcioConfig {
 public:
  virtual ~OcioConfig() = default;

  virtual OcioInfo describe() const = 0;
  /// By name, alias or role, in any case.
  virtual bool has_space(const std::string& name) const = 0;
  virtual std::string default_display() const = 0;
  virtual std::string default_view(const std::string& display) const = 0;

  virtual OcioTransform to_rec709(const std::string& space, const WorkingSpace& working) const = 0;
  /// From Rec. 709 to the codes of the display in `names`. A view of data, such as Raw, shows the frames' own
  /// values: those of `names.input_space`, or else of the space that `to_stored` leads to.
  virtual OcioTransform view(const OcioSettings& names, const WorkingSpace& working,
                             const ColorMatrix& to_stored) const = 0;
};

struct OcioModule {
  std::unique_ptr<OcioConfig> (*open_config)(const std::string& path);
  OcioTransform (*open_lut)(const std::string& path);
};

}  // namespace halation::io

/// The number changes with the interface above.
extern "C" const halation::io::OcioModule* halation_ocio_module_1();
