// libhalation-ocio: OpenColorIO behind the interface of io/ocio/module.hpp.
#include "io/ocio/module.hpp"

#include <OpenColorIO/OpenColorIO.h>

namespace halation::io {
namespace {

namespace ocio = OCIO_NAMESPACE;
using Kind = OcioTransform::Kind;

Kind kind_of(const ocio::MatrixTransform& transform) {
  double matrix[16], offset[4];
  transform.getMatrix(matrix);
  transform.getOffset(offset);
  if (matrix[1] == 0 && matrix[2] == 0 && matrix[4] == 0 && matrix[6] == 0 && matrix[8] == 0 &&
      matrix[9] == 0)
    return Kind::curve;
  return offset[0] == 0 && offset[1] == 0 && offset[2] == 0 ? Kind::matrix : Kind::other;
}

OcioTransform::Step step_of(const ocio::Transform& transform) {
  if (const auto* matrix = dynamic_cast<const ocio::MatrixTransform*>(&transform)) return {kind_of(*matrix)};
  if (const auto* cube = dynamic_cast<const ocio::Lut3DTransform*>(&transform))
    return {Kind::cube, 0, int(cube->getGridSize())};
  if (const auto* fixed = dynamic_cast<const ocio::FixedFunctionTransform*>(&transform);
      fixed && fixed->getDirection() == ocio::TRANSFORM_DIR_FORWARD) {
    if (fixed->getStyle() == ocio::FIXED_FUNCTION_ACES_GLOW_10) return {Kind::aces_glow};
    if (fixed->getStyle() == ocio::FIXED_FUNCTION_ACES_RED_MOD_10) return {Kind::aces_red_modifier};
  }
  if (const auto* power = dynamic_cast<const ocio::ExponentTransform*>(&transform)) {
    double values[4];
    power->getValue(values);
    const double gamma = power->getDirection() == ocio::TRANSFORM_DIR_INVERSE ? values[0] : 1 / values[0];
    const bool is_gamma = values[0] == values[1] && values[0] == values[2] && gamma >= 1 && gamma <= 10;
    return {Kind::curve, is_gamma ? float(gamma) : 0};
  }
  switch (transform.getTransformType()) {
    case ocio::TRANSFORM_TYPE_RANGE: return {Kind::clamp};
    case ocio::TRANSFORM_TYPE_EXPONENT_WITH_LINEAR:
    case ocio::TRANSFORM_TYPE_GRADING_RGB_CURVE:
    case ocio::TRANSFORM_TYPE_LOG:
    case ocio::TRANSFORM_TYPE_LOG_AFFINE:
    case ocio::TRANSFORM_TYPE_LOG_CAMERA:
    case ocio::TRANSFORM_TYPE_LUT1D: return {Kind::curve};
    default: return {Kind::other};
  }
}

OcioTransform reduced(const ocio::ConstConfigRcPtr& config,
                      const std::vector<ocio::TransformRcPtr>& transforms) {
  const auto all = ocio::GroupTransform::Create();
  for (const ocio::TransformRcPtr& transform : transforms) all->appendTransform(transform);
  const auto steps =
      config->getProcessor(all)->getOptimizedProcessor(ocio::OPTIMIZATION_LOSSLESS)->createGroupTransform();
  OcioTransform result;
  for (int i = 0; i < steps->getNumTransforms(); ++i)
    result.steps.push_back(step_of(*steps->getTransform(i)));
  result.part = [steps](std::size_t first, std::size_t end) -> ColorFunction {
    const auto some = ocio::GroupTransform::Create();
    for (std::size_t i = first; i < end; ++i) some->appendTransform(steps->getTransform(int(i)));
    const auto config_of_none = ocio::Config::CreateRaw()->createEditableCopy();
    config_of_none->setProcessorCacheFlags(ocio::PROCESSOR_CACHE_OFF);
    return [processor = config_of_none->getProcessor(some)->getDefaultCPUProcessor()](std::span<Rgb> colors) {
      // OpenColorIO takes a row through each step in turn, so short rows stay in the cache.
      for (std::size_t count = 0; !colors.empty(); colors = colors.subspan(count)) {
        count = std::min<std::size_t>(colors.size(), 1024);
        ocio::PackedImageDesc row(colors.data(), long(count), 1, 3);
        processor->apply(row);
      }
    };
  };
  return result;
}

ocio::TransformRcPtr matrix_transform(const WorkingSpace& working, ocio::TransformDirection direction) {
  const auto transform = ocio::MatrixTransform::Create();
  double numbers[16];
  transform->getMatrix(numbers);
  if (const auto& matrix = working.from_rec709)
    for (int i = 0; i < 9; ++i) numbers[i / 3 * 4 + i % 3] = (*matrix)[i / 3][i % 3];
  transform->setMatrix(numbers);
  transform->setDirection(direction);
  return transform;
}

ocio::TransformRcPtr conversion(const std::string& from, const std::string& to) {
  const auto transform = ocio::ColorSpaceTransform::Create();
  transform->setSrc(from.c_str());
  transform->setDst(to.c_str());
  return transform;
}

class Config : public OcioConfig {
 public:
  explicit Config(const std::string& path) : config_(ocio::Config::CreateFromFile(path.c_str())) {}

  OcioInfo describe() const override {
    OcioInfo info;
    for (int i = 0; i < config_->getNumColorSpaces(); ++i)
      info.color_spaces.emplace_back(config_->getColorSpaceNameByIndex(i));
    for (int i = 0; i < config_->getNumDisplaysAll(); ++i) {
      OcioInfo::Display& display = info.displays.emplace_back(OcioInfo::Display{config_->getDisplayAll(i)});
      for (const ocio::ViewType type : {ocio::VIEW_SHARED, ocio::VIEW_DISPLAY_DEFINED})
        for (int j = 0; j < config_->getNumViews(type, display.name.c_str()); ++j)
          display.views.emplace_back(config_->getView(type, display.name.c_str(), j));
    }
    for (int i = 0; i < config_->getNumLooks(); ++i) info.looks.emplace_back(config_->getLookNameByIndex(i));
    return info;
  }

  bool has_space(const std::string& name) const override {
    return bool(config_->getColorSpace(name.c_str()));
  }
  std::string default_display() const override { return config_->getDefaultDisplay(); }
  std::string default_view(const std::string& display) const override {
    return config_->getDefaultView(display.c_str());
  }

  OcioTransform to_rec709(const std::string& space, const WorkingSpace& working) const override {
    const auto to_working = conversion(space, working.name);
    if (config_->getColorSpace(space.c_str())->isData()) return reduced(config_, {to_working});
    return reduced(config_, {to_working, matrix_transform(working, ocio::TRANSFORM_DIR_INVERSE)});
  }

  OcioTransform view(const OcioSettings& names, const WorkingSpace& working,
                     const ColorMatrix& to_stored) const override {
    const auto to_working = matrix_transform(working, ocio::TRANSFORM_DIR_FORWARD);
    const auto shown = config_->getColorSpace(
        config_->getDisplayViewColorSpaceName(names.display.c_str(), names.view.c_str()));
    if (shown && shown->isData() && names.look.empty()) {
      if (names.input_space.empty())
        return reduced(config_, {matrix_transform({"", to_stored}, ocio::TRANSFORM_DIR_FORWARD)});
      if (config_->getColorSpace(names.input_space.c_str())->isData()) return reduced(config_, {});
      return reduced(config_, {to_working, conversion(working.name, names.input_space)});
    }
    const auto look = ocio::LookTransform::Create();
    look->setSrc(working.name.c_str());
    look->setDst(working.name.c_str());
    look->setLooks(names.look.c_str());
    const auto display = ocio::DisplayViewTransform::Create();
    display->setSrc(working.name.c_str());
    display->setDisplay(names.display.c_str());
    display->setView(names.view.c_str());
    return reduced(config_, {to_working, look, display});
  }

 private:
  ocio::ConstConfigRcPtr config_;
};

std::unique_ptr<OcioConfig> open_config(const std::string& path) {
  return std::make_unique<Config>(path);
}

OcioTransform open_lut(const std::string& path) {
  ocio::ClearAllCaches();  // The file may have been saved again.
  const auto file = ocio::FileTransform::Create();
  file->setSrc(path.c_str());
  file->setInterpolation(ocio::INTERP_BEST);
  return reduced(ocio::Config::CreateRaw(), {file});
}

}  // namespace
}  // namespace halation::io

const halation::io::OcioModule* halation_ocio_module_1() {
  static constexpr halation::io::OcioModule module{halation::io::open_config, halation::io::open_lut};
  return &module;
}
