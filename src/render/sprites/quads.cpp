#include "render/sprites/quads.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace halation::render {
namespace {

constexpr gpu::VertexAttribute attribute(std::uint8_t location, gpu::VertexType type, std::uint16_t offset) {
  return {location, type, 0, true, offset, sizeof(Quad)};
}

constexpr gpu::VertexAttribute quad_layout[] = {
    attribute(0, gpu::VertexType::float3, offsetof(Quad, corner)),
    attribute(1, gpu::VertexType::float3, offsetof(Quad, across)),
    attribute(2, gpu::VertexType::float3, offsetof(Quad, down)),
    attribute(3, gpu::VertexType::float4, offsetof(Quad, region)),
    attribute(4, gpu::VertexType::float4, offsetof(Quad, color)),
    attribute(5, gpu::VertexType::float4, offsetof(Quad, covers))};

}  // namespace

glm::vec4 premultiplied(const glm::vec4& color) {
  return glm::vec4(glm::max(glm::vec3(color), 0.0f), 1) * std::clamp(color.a, 0.0f, 1.0f);
}

Quad sprite_quad(const Sprite& sprite) {
  const float sine = std::sin(sprite.rotation), cosine = std::cos(sprite.rotation);
  const glm::vec3 across = glm::vec3(cosine, sine, 0) * sprite.size.x,
                  down = glm::vec3(-sine, cosine, 0) * sprite.size.y;
  return {.corner = glm::vec3(sprite.position, 0) - across * sprite.pivot.x - down * sprite.pivot.y,
          .across = across,
          .down = down,
          .region = {sprite.region.min, sprite.region.max},
          .color = premultiplied(sprite.color),
          .covers = float(sprite.blend == SpriteBlend::over)};
}

QuadBatcher::QuadBatcher(const Context& context, DrawCall model, const glm::mat4& to_clip,
                         const glm::mat4& to_view, std::vector<DrawCall>& calls)
    : context_(context), model_(std::move(model)), calls_(calls) {
  model_.vertex = "render/sprites/quad.vert.glsl";
  model_.bindings.block("Quads", context.uniforms(std::array{to_clip, to_view}));
  model_.state.blend = gpu::Blend::over;
  model_.attributes = quad_layout;
  model_.count = model_.state.lines ? 2 : 6;
}

void QuadBatcher::add(Quad quad, const std::shared_ptr<const Image>& image) {
  quad.is_srgb = float(image && is_srgb(*image, ImageUse::sprite));
  add(quad, context_.textures.get(context_.graph, image, ImageUse::sprite), false);
}

void QuadBatcher::add_glyph(const Quad& quad, gpu::TextureId atlas) {
  add(quad, atlas, true);
}

void QuadBatcher::add(const Quad& quad, gpu::TextureId texture, bool glyph) {
  if (texture != texture_) flush();
  texture_ = texture;
  glyphs_ = glyph;
  quads_.push_back(quad);
}

void QuadBatcher::flush() {
  if (quads_.empty()) return;
  DrawCall& call = calls_.emplace_back(model_);
  call.bindings.texture("image", texture_, glyphs_ ? gpu::linear : gpu::trilinear).flag("GLYPHS", glyphs_);
  call.vertices[0] =
      context_.graph.device().stream(gpu::BufferKind::vertex, std::as_bytes(std::span(quads_)));
  call.instances = int(quads_.size());
  ++context_.stats.draw_calls;
  quads_.clear();
}

glm::mat4 pixels_to_clip(gpu::Size size, Origin origin) {
  const float down = origin == Origin::top ? 1 : -1;
  return {{2 / float(size.width), 0, 0, 0},
          {0, 2 * down / float(size.height), 0, 0},
          {0, 0, 0, 0},
          {-1, -down, 0, 1}};
}

}  // namespace halation::render
