#include "render/lighting/lighting.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "render/lighting/dfg_lut.hpp"
#include "render/shadows/glass.hpp"
#include "render/shadows/local.hpp"

namespace halation::render {
namespace {

glm::vec3 on_level_surface(const Light& light) {
  return light.color * light.intensity * std::max(-light.axis().y, 0.0f);
}

LevelIlluminance level_illuminance(const DirectLights& direct, const Ambient& ambient) {
  LevelIlluminance level{.sky = ambient.floor_illuminance};
  if (direct.sun) level.sun = on_level_surface(*direct.sun);
  for (const LocalLight& lamp : direct.environment) level.lamps += on_level_surface(lamp.light);
  return level;
}

// Moves each light to one point of its lamp, and adds the samples of the sky.
void sample_lights(const Context& context, EnvironmentMaps& environment, const LitScene& scene,
                   const ReferenceSample& sample, DirectLights& direct) {
  const ShadowSettings& shadows = context.look.shadows;
  if (shadows.method == ShadowMethod::none) return;
  const float softness = shadows.method == ShadowMethod::hard ? 0 : shadows.softness;
  int number = 0;
  if (direct.sun_is_lamp)
    direct.sun->radius *= sample.gap();
  else if (direct.sun)
    direct.sun = sample.on_lamp(*direct.sun, number++, softness);
  for (LocalLight& lamp : direct.environment) lamp.light.radius *= sample.gap();
  for (LocalLight& local : direct.local) local.light = sample.on_lamp(local.light, number++, softness);
  direct.samples_sky = context.look.ssao.enabled;
  if (!direct.samples_sky) return;
  const auto strata =
      environment.strata(context.scene.environment, scene.list.lights, glsl::sky_samples * sample.count());
  for (const LocalLight& patch : sample.of_sky(strata)) direct.environment.push_back(patch);
}

ShadowScene shadow_scene(const LitScene& scene, const std::optional<Floor>& floor) {
  ShadowScene shadowed{items_where(scene.items, [](const Item& item) { return item.casts_shadows; }),
                       scene.list.bounds.min.y, scene.seen, scene.origin};
  shadowed.standing = items_where(casters_for(shadowed, {0, -1, 0}), [&](const Item& item) {
    return !floor || std::find(floor->items.begin(), floor->items.end(), &item) == floor->items.end();
  });
  const float reach = 3 * glm::distance(scene.camera.position, scene.camera.target);
  shadowed.nearby = {scene.camera.target - reach, scene.camera.target + reach};
  return shadowed;
}

// Returns what reads them.
Bindings add_shadow_maps(const Context& context, const LitScene& scene, const DirectLights& direct,
                         Lighting& lighting) {
  if (context.look.shadows.method == ShadowMethod::none) return {};
  ShadowScene shadowed = shadow_scene(scene, lighting.floor);
  const ItemList glass = items_where(scene.items, [](const Item& item) { return item.tints_shadows; });
  if (!glass.empty() && direct.sun && direct.sun->casts_shadows)
    lighting.ground_light.glass_shadow = add_glass_shadow(context, *direct.sun, glass);
  ItemList blockers = shadowed.casters;
  blockers.insert(blockers.end(), glass.begin(), glass.end());
  if (const Ground& ground = context.scene.ground; ground.enabled && !blockers.empty()) {
    const float height =
        ground.height ? *ground.height : lowest_point(context.scene, scene.transforms, scene.list);
    lighting.ground = plan_ground(height, blockers, direct.sun, context.view);
  }
  if (const std::optional<GroundPlan>& ground = lighting.ground) {
    shadowed.floor = std::min(shadowed.floor, ground->height);
    shadowed.receivers.add(ground->shaded.transformed(context.view.world_to_view));
    if (!direct.samples_sky)
      lighting.ground_light.contact = add_contact_map(context, *ground, shadowed.casters);
  }
  return add_shadows(context, direct, shadowed);
}

}  // namespace

Lighting add_lighting(Context& context, LightingMemory& memory, const LitScene& scene) {
  graph::FrameGraph& graph = context.graph;
  const Environment& environment = context.scene.environment;
  const ShadowSettings& shadows = context.look.shadows;
  const bool is_soft = shadows.method > ShadowMethod::hard && shadows.softness > 0;
  DirectLights direct = choose_lights(
      context, scene.list.lights,
      scene.sample && is_soft
          ? memory.environment.lamps(environment, scene.sample->lamp_patch(), scene.sample->count())
          : memory.environment.lamps(environment));
  Lighting lighting{memory.environment.ambient(context, scene.list.lights)};
  lighting.ground_light.illuminance = level_illuminance(direct, lighting.ambient);
  if (context.look.ssao.enabled || context.look.reflections.enabled)
    lighting.floor = find_floor(scene.items, context.view);
  if (scene.sample) sample_lights(context, memory.environment, scene, *scene.sample, direct);
  assign_shadow_maps(context, direct);
  Bindings& lit = lighting.lit = list_lights(context, direct, memory.frame_data);

  const auto frame_data = memory.frame_data.upload(graph.device());
  if (!frame_data) {
    graph.fail(fail("the scene's joints and lights: {}", frame_data.error().message));
    return lighting;
  }
  context.frame_data = *frame_data;
  if (!direct.local.empty()) lit.texture("frame_data", *frame_data);
  lighting.ground_light.direct = lit.add(add_shadow_maps(context, scene, direct, lighting));
  if (!memory.dfg_lut) memory.dfg_lut = upload_dfg_lut(graph.device());
  lit.texture("dfg_lut", id_or_fail(graph, *memory.dfg_lut), gpu::linear).add(lighting.ambient.bindings);
  return lighting;
}

}  // namespace halation::render
