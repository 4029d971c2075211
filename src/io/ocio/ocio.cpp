// Looks and frames that name things in an OpenColorIO config.
#include "io/ocio/ocio.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "core/enum_names.hpp"
#include "core/platform.hpp"
#include "core/samples.hpp"
#include "core/spelling.hpp"
#include "io/image/parallel.hpp"
#include "io/ocio/bake.hpp"
#include "io/ocio/platform.hpp"
#include "look/file.hpp"
#include "look/guarded.hpp"
#include "look/paths.hpp"

namespace halation::io {
namespace {

// Matrices that agree to the rounding of floats, and those that differ by no more than two books' D65 do.
constexpr float same_matrix = 5e-6f, like_matrix = 2e-3f;

Result<const OcioModule*> load_module() {
  std::vector<std::string> paths;
  for (const std::string& folder : own_folders())
    for (const char* relative : {"", HALATION_BIN_TO_LIB "/"})
      paths.push_back(folder + relative + HALATION_OCIO_MODULE);
  paths.emplace_back(HALATION_OCIO_MODULE);
  for (const std::string& path : paths)
    if (void* entry = library_symbol(path.c_str(), "halation_ocio_module_1"))
      return reinterpret_cast<decltype(&halation_ocio_module_1)>(entry)();
  return fail("cannot load " HALATION_OCIO_MODULE
              ", or the OpenColorIO library that it needs; install "
              "libopencolorio-dev and build Halation again");
}

/// Runs `work` on the config at `path`, or at $OCIO. Errors name the file.
template <class Work>
auto with_config(std::string path, Work work) -> decltype(work(std::declval<const OcioConfig&>())) {
  if (const char* variable = std::getenv("OCIO"); path.empty() && variable) path = variable;
  if (path.empty())
    return fail("there is no OpenColorIO config; give --ocio FILE, or set ocio.config or $OCIO");
  if (path.find("://") == std::string::npos) HALATION_TRY(read_file_start(path, 0));
  const auto module = load_module();
  if (!module) return module.error();
  return guarded(path, [&] { return work(*(*module)->open_config(path)); });
}

/// The one of `names` that is `name` in any case.
Result<std::string> find_name(std::string_view kind, const std::string& name,
                              const std::vector<std::string>& names) {
  for (const std::string& each : names)
    if (lower_case(each) == lower_case(name)) return each;
  const std::vector<std::string_view> views(names.begin(), names.end());
  if (views.empty()) return fail("there is no {} \"{}\", nor any other", kind, name);
  if (views.size() > 24)
    return fail("there is no {} \"{}\"; did you mean \"{}\"? `halation info` lists them", kind, name,
                nearest(name, views));
  return fail("there is no {} \"{}\"; there are: {}", kind, name, listed(views));
}

/// Whether `function` is `matrix`, for dim, bright and negative colours alike.
bool is_matrix(const ColorFunction& function, const ColorMatrix& matrix, float tolerance) {
  std::vector<Rgb> colors;
  for (const float level : {0.01f, 1.0f, 100.0f, -1.0f})
    colors.insert(colors.end(), {{level, 0, 0}, {0, level, 0}, {0, 0, level}});
  std::vector<Rgb> results = colors;
  function(results);
  for (std::size_t i = 0; i < colors.size(); ++i)
    for (int c = 0; c < 3; ++c)
      if (!(std::abs(results[i][c] - transformed(matrix, colors[i])[c]) <=
            tolerance * std::abs(colors[i][i % 3])))
        return false;
  return true;
}

// A config has no role for linear Rec. 709. A space of its own is best, since a detour through ACES picks up
// the difference between its matrices and ours, which shows in bright, saturated colours.
WorkingSpace find_rec709(const OcioConfig& config, const WarningHandler& on_warning) {
  for (const char* name :
       {"lin_rec709_scene", "lin_rec709_srgb", "lin_rec709", "lin_srgb", "Linear Rec.709 (sRGB)",
        "Linear Rec.709", "Utility - Linear - sRGB", "scene-linear Rec.709-sRGB"})
    if (config.has_space(name)) return {name};
  const bool has_linear = config.has_space("scene_linear");
  for (const char* name : {"aces_interchange", "ACES2065-1", "ACES - ACES2065-1"}) {
    if (!config.has_space(name)) continue;
    const WorkingSpace aces{name, inverse(matrix_to_rec709(ColorSpace::aces2065_1))};
    const bool is_rec709 = has_linear && is_matrix(config.to_rec709("scene_linear", aces).whole(),
                                                   matrix_to_rec709(ColorSpace::rec709), like_matrix);
    return is_rec709 ? WorkingSpace{"scene_linear"} : aces;
  }
  warn(on_warning,
       {"the OpenColorIO config has no linear Rec. 709 space and no aces_interchange role, so its "
        "scene_linear is taken to be Rec. 709"});
  return {"scene_linear"};
}

Result<ColorFunction> input_transform(const OcioConfig& config, const std::string& space,
                                      const WarningHandler& on_warning) {
  if (!config.has_space(space))
    HALATION_TRY(find_name("colour space", space, config.describe().color_spaces));
  return config.to_rec709(space, find_rec709(config, on_warning)).whole();
}

/// Moves the look's input space to `input.space`, if that has it.
Result<> adopt_input_space(const OcioConfig& config, Look& look, float tolerance,
                           const WarningHandler& on_warning) {
  const bool is_in_config = config.has_space(look.ocio.input_space);
  const auto function = input_transform(config, look.ocio.input_space, on_warning);
  const std::vector<std::string_view> names = enum_names<ColorSpace>();
  for (std::size_t i = 1; i < names.size(); ++i) {
    if (is_in_config ? !is_matrix(*function, matrix_to_rec709(ColorSpace(i)), tolerance)
                     : names[i] != lower_case(look.ocio.input_space))
      continue;
    look.input.space = ColorSpace(i);
    look.ocio.input_space.clear();
    return {};
  }
  return function ? Result<>() : function.error();
}

/// The display, view and look in the config's own spelling, with its defaults filled in.
Result<OcioSettings> resolve_view(const OcioConfig& config, OcioSettings names) {
  const OcioInfo info = config.describe();
  std::vector<std::string> displays;
  displays.reserve(info.displays.size());
  for (const OcioInfo::Display& display : info.displays) displays.push_back(display.name);
  const auto display =
      find_name("display", names.display.empty() ? config.default_display() : names.display, displays);
  if (!display) return display.error();
  const auto view = find_name(
      "view", names.view.empty() ? config.default_view(*display) : names.view,
      info.displays[std::find(displays.begin(), displays.end(), *display) - displays.begin()].views);
  if (!view) return fail("for the display \"{}\" {}", *display, view.error().message);
  // A list of looks is OpenColorIO's to check.
  if (!names.look.empty() && names.look.find_first_of(",:|+-") == std::string::npos)
    HALATION_TRY(find_name("look", names.look, info.looks));
  names.display = *display;
  names.view = *view;
  return names;
}

Result<> load_view(const OcioConfig& config, Look& look, const WarningHandler& on_warning) {
  const auto names = resolve_view(config, look.ocio);
  if (!names) return names.error();
  // A config does not say what its displays are, except by their names.
  const auto is_named = [name = lower_case(names->display)](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](std::string_view word) { return name.find(word) != std::string::npos; });
  };
  const bool is_pq = is_named({"pq", "2084"});
  if (is_named({"p3", "xyz", "dci", "hlg", "adobe"}) || (!is_pq && is_named({"2020"})))
    warn(on_warning, {fmt::format("the codes are for the display \"{}\", but files are tagged as {}",
                                  names->display, is_pq ? "Rec. 2020 PQ" : "sRGB or BT.709")});
  const OcioTransform view =
      config.view(*names, find_rec709(config, on_warning), inverse(matrix_to_rec709(look.input.space)));
  look.tonemap.lut.data =
      std::make_shared<const Lut>(bake_view(view, is_pq ? Transfer::pq : Transfer::srgb, on_warning));
  if (is_pq) {
    look.output.transfer = Transfer::pq;
    look.output.peak_nits = 10000;  // The view has a shoulder of its own.
  }
  return {};
}

template <class Bake>
Result<Lut> bake_file(const std::string& path, Bake bake) {
  HALATION_TRY(read_file_start(path, 0));
  const auto module = load_module();
  if (!module) return fail("{}: {}", path, module.error().message);
  return guarded(path, [&]() -> Result<Lut> {
    return bake((*module)->open_lut(utf8_path(std::filesystem::absolute(native_path(path)))));
  });
}

}  // namespace

Result<> load_ocio(Look& look, const WarningHandler& on_warning) {
  Asset<Lut>& lut = look.tonemap.lut;
  if (look.ocio.has_view() && !lut.path.empty())
    return fail("tonemap.lut and an OpenColorIO view both replace the tone curve; clear one of them");
  if (!lut.data && is_ocio_lut(lut.path)) {
    auto baked = bake_file(
        lut.path, [&](const OcioTransform& file) { return bake_view(file, Transfer::srgb, on_warning); });
    if (!baked) return fail("tonemap.lut: {}", baked.error().message);
    lut.data = std::make_shared<const Lut>(*std::move(baked));
  }
  const bool needs_view = look.ocio.has_view() && !lut.data;
  if (!needs_view && look.ocio.input_space.empty()) return {};
  return with_config(look.ocio.config, [&](const OcioConfig& config) -> Result<> {
    if (!look.ocio.input_space.empty())
      HALATION_TRY(adopt_input_space(config, look, same_matrix, on_warning));
    return needs_view ? load_view(config, look, on_warning) : Result<>();
  });
}

bool is_ocio_lut(const std::string& path) {
  constexpr std::string_view extensions[] = {".3dl", ".cc",    ".ccc",   ".cdl",    ".clf",  ".csp", ".ctf",
                                             ".cub", ".icc",   ".icm",   ".itx",    ".look", ".lut", ".m3d",
                                             ".mga", ".spi1d", ".spi3d", ".spimtx", ".vf"};
  return std::find(std::begin(extensions), std::end(extensions), extension_of(path)) != std::end(extensions);
}

Result<Lut> read_ocio_lut(const std::string& path) {
  return bake_file(path, sample_lut);
}

Result<> convert_from_ocio_space(Image& image, const ReadFrameOptions& options) {
  return with_config(options.ocio_config, [&](const OcioConfig& config) -> Result<> {
    const auto function = input_transform(config, options.ocio_space, options.on_warning);
    if (!function) return function.error();
    Image result(image.width(), image.height(), {.alpha = image.format().alpha});
    in_parallel(image.height(), row_grain(image.width()), [&](int begin, int end) {
      std::vector<Rgb> colors(image.width());
      for (int y = begin; y < end; ++y) {
        float* row = result.row<float>(y);
        const auto coverage = [row](int x) { return row[4 * x + 3] > 0 ? row[4 * x + 3] : 1; };
        unpack_pixels(image.row<std::byte>(y), image.format(), row, image.width());
        for (int i = 0; i < 3 * image.width(); ++i)
          colors[i / 3][i % 3] = row[i / 3 * 4 + i % 3] / coverage(i / 3);
        (*function)(colors);
        for (int x = 0; x < image.width(); ++x) {
          // Code 0 of a log space is not quite black, and must not become a glow where there is nothing.
          if (std::count(row + 4 * x, row + 4 * x + 4, 0.0f) == 4) continue;
          for (int c = 0; c < 3; ++c) row[4 * x + c] = colors[x][c] * coverage(x);
        }
      }
    });
    image = std::move(result);
    return {};
  });
}

Result<OcioInfo> inspect_ocio(const std::string& path) {
  return with_config(path, [](const OcioConfig& config) -> Result<OcioInfo> { return config.describe(); });
}

Result<Look> without_ocio(Look look, const WarningHandler& on_warning) {
  HALATION_TRY(load_ocio(look, on_warning));
  if (!look.ocio.input_space.empty())
    HALATION_TRY(with_config(look.ocio.config, [&](const OcioConfig& config) {
      return adopt_input_space(config, look, like_matrix, on_warning);
    }));
  if (!look.ocio.input_space.empty())
    warn(on_warning,
         {fmt::format("the input space \"{}\" cannot be baked and is left out; convert the frames to one "
                      "that input.space has",
                      look.ocio.input_space)});
  look.ocio = {};
  if (is_ocio_lut(look.tonemap.lut.path)) look.tonemap.lut.path.clear();
  if (is_ocio_lut(look.grade.lut.path)) look.grade.lut.path.clear();
  return look;
}

}  // namespace halation::io
