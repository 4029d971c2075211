// A program against the first release's models, scenes and renderer. It names every public part of them.
#include <halation/render.hpp>
#include <halation/shapes.hpp>
#include <halation/shot.hpp>

#include "scene/near.hpp"
#include "support/device.hpp"
#include "support/files.hpp"
#include "support/results.hpp"

namespace halation::test {
namespace {

Material paint() {
  const TextureMap none{.image = nullptr,
                        .uv_set = 0,
                        .offset = {0, 0},
                        .rotation = 0,
                        .scale = {1, 1},
                        .wrap_u = TextureWrap::clamp,
                        .wrap_v = TextureWrap::mirror,
                        .magnify = TextureFilter::nearest,
                        .minify = TextureFilter::linear,
                        .mipmaps = true};
  return {.name = "paint",
          .shading = Shading::unlit,
          .base_color = {0.18f, 0.18f, 0.18f, 1},
          .base_color_map = none,
          .metallic = 0,
          .roughness = 1,
          .metallic_roughness_map = {.wrap_u = TextureWrap::repeat},
          .emissive = {0, 0, 0},
          .emissive_strength = 1,
          .emissive_map = none,
          .alpha_mode = AlphaMode::opaque,
          .alpha_cutoff = 0.5f,
          .double_sided = true,
          .normal_scale = 1,
          .normal_map = none,
          .occlusion_strength = 1,
          .occlusion_map = none,
          .clearcoat = 0,
          .clearcoat_map = none,
          .clearcoat_roughness = 0,
          .clearcoat_roughness_map = none,
          .clearcoat_normal_scale = 1,
          .clearcoat_normal_map = none,
          .sheen_color = {0, 0, 0},
          .sheen_color_map = none,
          .sheen_roughness = 0,
          .sheen_roughness_map = none,
          .transmission = 0,
          .transmission_map = none,
          .ior = 1.5f};
}

// A box of a metre on one bone, which rises by 2 m in 2 seconds.
std::shared_ptr<const Model> puppet() {
  Primitive box{.positions = {},
                .normals = {},
                .tangents = {},
                .uvs = {},
                .uvs2 = {},
                .colors = {},
                .joints = {},
                .weights = {},
                .joints2 = {},
                .weights2 = {},
                .indices = {},
                .morph_targets = {},
                .material = 0};
  shapes::append(box, shapes::box({1, 1, 1}),
                 shapes::Placement{.transform = {}, .color = {1, 1, 1, 1}, .joint = 0});
  box.morph_targets = {MorphTarget{.name = "still", .positions = {}, .normals = {}, .tangents = {}}};
  const Channel rise{.node = 0,
                     .property = NodeProperty::translation,
                     .interpolation = Interpolation::linear,
                     .times = {0, 2},
                     .values = {0, 0, 0, 0, 2, 0}};
  Model model{.name = "puppet",
              .nodes = {Node{.name = "bone"},
                        Node{.name = "body",
                             .parent = no_index,
                             .transform = {},
                             .mesh = 0,
                             .skin = 0,
                             .camera = no_index,
                             .light = 0,
                             .morph_weights = {0},
                             .instances = {}},
                        Node{.name = "eye", .transform = {.translation = {0, 0, 5}}, .camera = 0}},
              .meshes = {Mesh{.name = "box", .primitives = {box}}},
              .materials = {paint(), {.alpha_mode = AlphaMode::mask}, {.alpha_mode = AlphaMode::blend}},
              .skins = {Skin{.name = "rig", .joints = {0}, .inverse_bind_matrices = {}}},
              .clips = {Clip{.name = "rise", .channels = {rise}}},
              .cameras = {ModelCamera{.name = "eye",
                                      .projection = Projection::perspective,
                                      .vertical_fov = 0.5f,
                                      .height = 2,
                                      .aspect_ratio = 1.0f,
                                      .z_near = 0.1f,
                                      .z_far = 100}},
              .lights = {Light{.name = "lamp",
                               .type = LightType::point,
                               .color = {1, 1, 1},
                               .intensity = 1,
                               .position = {0, 0, 1},
                               .direction = glm::vec3(0, 0, -2),
                               .range = 3,
                               .inner_cone_angle = 0,
                               .outer_cone_angle = 1,
                               .ground_color = {0, 0, 0},
                               .casts_shadows = false}}};
  model.skins[0] = make_skin(model, {0});
  EXPECT_OK(validate(model));
  return std::make_shared<const Model>(std::move(model));
}

TEST(RenderApiV1, Shapes) {
  for (Primitive shape :
       {shapes::plane({1, 1}, 2), shapes::rounded_box({1, 1, 1}, 0.1f, 2), shapes::sphere(0.5f, 8),
        shapes::cylinder(0.5f, 1, 8), shapes::cone(0.5f, 0, 1, 8), shapes::capsule(0.5f, 2, 8),
        shapes::torus(0.4f, 0.1f, 8, 8), shapes::lathe({{0.5f, 0}, {0.5f, 1}}, 8, 0.7f)}) {
    ASSERT_OK(shapes::generate_normals(shape, 0.5f));
    ASSERT_OK(shapes::generate_tangents(shape, 0));
    ASSERT_OK(validate(shape));
    EXPECT_NEAR(posed_bounds(make_model(shape, Material{}), {}).size().x, 1, 1e-5);
  }
}

TEST(RenderApiV1, Maths) {
  const Transform moved{.translation = {1, 2, 3}, .rotation = {1, 0, 0, 0}, .scale = {2, 2, 2}};
  EXPECT_TRUE(near(Transform::from_matrix(moved.matrix()).scale, moved.scale));
  Bounds bounds;
  EXPECT_TRUE(bounds.empty());
  bounds.add(glm::vec3(0));
  bounds.add(Bounds{.min = {1, 1, 1}, .max = {2, 2, 2}});
  EXPECT_TRUE(near(bounds.transformed(moved.matrix()).center(), {3, 4, 5}));
  EXPECT_TRUE(near(puppet()->lights[0].transformed(moved.matrix()).axis(), {0, 0, -1}));
}

TEST(RenderApiV1, Animation) {
  const auto model = puppet();
  const Clip& clip = model->clips.at(find_clip(*model, "rise").value());
  const int bone = find_node(*model, "bone").value();
  Pose pose{.transforms = rest_pose(*model).transforms, .morph_weights = {}};
  apply_clip(clip, clip.duration(), Playback::clamp, pose);
  pose = blend(sample_clip(*model, clip, 2, Playback::loop), pose, 0.25f);
  EXPECT_FLOAT_EQ(world_matrices(*model, pose)[bone][3].y, 0.5f);
  const PosedTriangles triangles = posed_triangles(*model, pose);
  EXPECT_EQ(std::pair(triangles.positions.size(), triangles.indices.size()),
            std::pair(std::size_t{24}, std::size_t{36}));

  const Keyframe<glm::vec3> key{.time = 0, .value = {1, 1, 1}};
  EXPECT_EQ(translation_channel(bone, {key}, Interpolation::step).property, NodeProperty::translation);
  EXPECT_EQ(scale_channel(bone, {key}, Interpolation::cubic).property, NodeProperty::scale);
  EXPECT_EQ(rotation_channel(bone, {{0, {1, 0, 0, 0}}}).property, NodeProperty::rotation);
  EXPECT_NE(clip.channels[0].property, NodeProperty::morph_weights);

  Animator animator(model);
  ASSERT_OK(animator.play("rise"));
  ASSERT_OK(animator.play(
      0, PlayOptions{.fade_seconds = 0, .playback = Playback::clamp, .speed = 1, .restart = true}));
  animator.advance(1);
  EXPECT_TRUE(animator.clip() == 0 && animator.time() == 1 && !animator.finished());
  EXPECT_FLOAT_EQ(animator.pose().transforms[bone].translation.y, 1);
}

TEST(RenderApiV1, Shots) {
  Shot shot{
      .scene = line_up({puppet()}).scene,
      .look = {},
      .tracks = {ClipTrack{.instance = 0, .clip = 0, .offset = 0, .speed = 1, .playback = Playback::loop}},
      .camera_node = std::nullopt,
      .camera_keys = {CameraKey{.time = 0, .camera = {}}},
      .framing = Framing{.azimuth = 0, .elevation = 0, .margin = 0.1f, .turntable = true}};
  ASSERT_OK(shot.play("rise"));
  ASSERT_OK(shot.look_through("eye"));
  EXPECT_EQ(shot.duration(), 2);
  const Scene scene = shot.at(1).value();
  EXPECT_FLOAT_EQ(scene_bounds(scene).center().y, 1);
  EXPECT_EQ(instance_matrix(scene, 0), glm::mat4(1));
  EXPECT_TRUE(near(
      model_camera(scene, 0, find_camera_node(*scene.instances[0].model, "eye").value()).value().position,
      {0, 0, 5}));
  for (const Camera& camera : {frame_bounds(shot.bounds(), shot.look, 1, shot.framing),
                               frame_scene(scene, shot.look, 1, shot.framing)})
    EXPECT_NEAR(project(camera, shot.look, {100, 100}, {0, 1, 0}).value().x, 50, 0.01);
  EXPECT_OK(validate(showcase().scene));
  EXPECT_NE(Sky::noon(), Sky::dusk());
}

Scene furnished() {
  const Instance hero{.model = puppet(),
                      .transform = {},
                      .pose = {},
                      .attachment = std::nullopt,
                      .id = 7,
                      .tint = {1, 1, 1, 1},
                      .emission = {0, 0, 0},
                      .shading = Shading::inherit,
                      .toon = ToonStyle{.ramp = nullptr, .rim = {1, 1, 1}},
                      .outline = false,
                      .visible = true,
                      .casts_shadows = false,
                      .uses_own_lights = true};
  const Region whole{.min = {0, 0}, .max = {1, 1}};
  const Sprite corner{.image = nullptr,
                      .region = whole,
                      .position = {0, 0},
                      .size = {2, 2},
                      .pivot = {0, 0},
                      .rotation = 0,
                      .color = {1, 0, 0, 1},
                      .blend = SpriteBlend::over,
                      .layer = 1};
  return {
      .instances =
          {hero, {.model = hero.model, .attachment = Attachment{.instance = 0, .node = 0}, .visible = false}},
      .lights = {},
      .environment = Environment{.sky = {}, .panorama = nullptr, .faces = {}, .intensity = 0, .rotation = 0},
      .background =
          Background{.kind = Background::Kind::transparent, .color = {0, 0, 0}, .image = nullptr, .blur = 0},
      .ground = Ground{.enabled = false, .height = 0.0f, .opacity = 1},
      .fog = Fog{.density = 0, .color = {0, 0, 0}, .height = 0, .falloff = 0},
      .camera = Camera{.position = {0, 0, 5},
                       .target = {0, 0, 0},
                       .up = {0, 1, 0},
                       .projection = Projection::orthographic,
                       .vertical_fov = {},
                       .height = 2,
                       .z_near = 1.0f,
                       .z_far = 9.0f,
                       .focus_distance = 5.0f,
                       .lens_scale = 1},
      .backdrop = {corner},
      .billboards = {Billboard{.image = nullptr,
                               .region = whole,
                               .position = {1, 1, 0},
                               .size = {0.2f, 0.2f},
                               .rotation = 0,
                               .color = {1, 1, 1, 1},
                               .blend = SpriteBlend::add,
                               .normal = glm::vec3(0, 0, 1)}},
      .lines = {Line{.from = {-1, -0.9f, 0}, .to = {1, -0.9f, 0}, .color = {1, 1, 1, 1}, .on_top = true}},
      .overlay = {corner},
      .texts = {}};
}

TEST(RenderApiV1, ARendererDraws) {
  Scene scene = furnished();
  if (const auto font = Font::from_bytes(read_bytes("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"))) {
    EXPECT_EQ((*font)->measure("i", 4).y, 4);
    scene.texts = {Text{.font = *font,
                        .text = "i",
                        .position = {0, 10},
                        .size = 4,
                        .pivot = {0, 0},
                        .color = {1, 1, 1, 1},
                        .outline_width = 0,
                        .outline_color = {0, 0, 0, 1},
                        .layer = 0}};
  }
  Image picture(16, 16, {.type = SampleType::u8});
  const RenderOptions options{
      .dt = 0.1f, .cut = true, .index = 0, .previous = &scene, .resolution_scale = 1, .debug = {}};
  Renderer first(device()), renderer = std::move(first);
  for (const auto draw : {&Renderer::render, &Renderer::render_still}) {
    ASSERT_OK((renderer.*draw)(scene, looks::none(), memory(picture), options));
    EXPECT_EQ(picture.row<std::uint8_t>(8)[4 * 8], 118);
    EXPECT_EQ(picture.row<std::uint8_t>(0)[0], 255);
  }
  const SceneStats& drawn = renderer.scene_stats();
  EXPECT_TRUE(drawn.primitives == 1 && drawn.culled == 0 && drawn.local_lights == 1);
  EXPECT_TRUE(drawn.draw_calls > 0 && drawn.triangles >= 12 && !renderer.stats().passes.empty());
}

}  // namespace
}  // namespace halation::test
