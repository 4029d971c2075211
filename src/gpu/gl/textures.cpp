// GL textures and samplers, our own and the host's.
#include <algorithm>

#include "core/error.hpp"
#include "gpu/gl/gl_device.hpp"

namespace halation::gl {
namespace {

struct GlFormat {
  GLint internal;
  GLenum layout;
  GLenum type;
};

// In the order of gpu::Format.
constexpr std::array<GlFormat, gpu::format_count> formats{{
    {GL_R8, GL_RED, GL_UNSIGNED_BYTE},
    {GL_RG8, GL_RG, GL_UNSIGNED_BYTE},
    {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE},
    {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE},
    {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV},
    {GL_R11F_G11F_B10F, GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV},
    {GL_R16F, GL_RED, GL_HALF_FLOAT},
    {GL_RG16F, GL_RG, GL_HALF_FLOAT},
    {GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT},
    {GL_R32F, GL_RED, GL_FLOAT},
    {GL_RG32F, GL_RG, GL_FLOAT},
    {GL_RGBA32F, GL_RGBA, GL_FLOAT},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT},
    {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT},
}};

// In the orders of gpu::TextureKind and gpu::Wrap.
constexpr GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_2D_ARRAY};
constexpr GLint wraps[] = {GL_CLAMP_TO_EDGE, GL_REPEAT, GL_MIRRORED_REPEAT};

bool is_layered(gpu::TextureKind kind) {
  return kind == gpu::TextureKind::volume || kind == gpu::TextureKind::array;
}

GLenum face_target(gpu::TextureKind kind, int face) {
  return kind == gpu::TextureKind::cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : GL_TEXTURE_2D;
}

}  // namespace

void GlDevice::bind_for_update(const Texture& texture) const {
  gl_.ActiveTexture(GL_TEXTURE0);
  gl_.BindTexture(texture.target, texture.name);
}

Result<gpu::TextureId> GlDevice::create_texture(const gpu::TextureDesc& desc) {
  HALATION_TRY(check_limits(desc));
  Texture texture{.target = targets[int(desc.kind)], .desc = desc};
  gl_.GenTextures(1, &texture.name);
  bind_for_update(texture);
  gl_.TexParameteri(texture.target, GL_TEXTURE_MAX_LEVEL, desc.levels - 1);
  // Drivers guess from the filter whether to make room for mipmaps.
  if (desc.levels == 1) gl_.TexParameteri(texture.target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);

  const auto [internal, layout, type] = formats[int(desc.format)];
  for (int level = 0; level < desc.levels; ++level) {
    const auto [width, height] = desc.level_size(level);
    if (is_layered(desc.kind)) {
      gl_.TexImage3D(texture.target, level, internal, width, height, desc.layers, 0, layout, type, nullptr);
      continue;
    }
    for (int face = 0; face < desc.layers; ++face)
      gl_.TexImage2D(face_target(desc.kind, face), level, internal, width, height, 0, layout, type, nullptr);
  }
  if (gl_.GetError() == GL_OUT_OF_MEMORY) {
    gl_.DeleteTextures(1, &texture.name);
    return fail("{} has no memory for {}x{} pixels of {}; use a smaller size", info_.name, desc.size.width,
                desc.size.height, gpu::info(desc.format).name);
  }
  ++counters_.created;
  return textures_.add(texture);
}

Result<gpu::TextureId> GlDevice::borrow(const Surface& surface, bool as_target) {
  const auto name = GLuint(surface.handle);
  const bool is_framebuffer = surface.kind == Surface::Kind::framebuffer;
  if (is_framebuffer && !as_target) return fail("a framebuffer cannot be sampled; pass its texture");
  if (is_framebuffer ? name != 0 && !gl_.IsFramebuffer(name) : !gl_.IsTexture(name))
    return fail("{} is not a {} of the current context", name, is_framebuffer ? "framebuffer" : "texture");

  Texture texture{.name = name,
                  .target = GLenum(is_framebuffer ? GL_FRAMEBUFFER : GL_TEXTURE_2D),
                  .desc = {.size = {surface.width, surface.height}},
                  .borrowed = true};
  if (as_target) {
    const auto format = host_target_format(surface);
    if (!format) return format.error();
    texture.desc.format = *format;
  }
  return textures_.add(texture);
}

// The nearest of our formats: all that matters is its precision, and whether it encodes sRGB itself.
Result<gpu::Format> GlDevice::host_target_format(const Surface& surface) {
  const auto name = GLuint(surface.handle);
  GLenum slot = GL_COLOR_ATTACHMENT0;
  if (surface.kind == Surface::Kind::texture) {
    gl_.BindFramebuffer(GL_FRAMEBUFFER, host_framebuffer_);
    gl_.FramebufferTexture2D(GL_FRAMEBUFFER, slot, GL_TEXTURE_2D, name, 0);
  } else {
    gl_.BindFramebuffer(GL_FRAMEBUFFER, name);
    slot = gl_.integer(GL_DRAW_BUFFER0);
    if (name == 0 && !gl_.es && slot != GL_NONE)
      slot = slot == GL_FRONT || slot == front_left ? front_left : back_left;
  }
  if (slot == GL_NONE || gl_.CheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
    return fail("{} cannot be drawn into: it is incomplete, or has no colour buffer", name);

  const auto query = [&](GLenum parameter) {
    GLint value = 0;
    gl_.GetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, slot, parameter, &value);
    return value;
  };
  const GLint bits = query(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
  if (bits > 16) return gpu::Format::rgba32f;
  if (bits > 10) return gpu::Format::rgba16f;
  if (bits > 8) return gpu::Format::rgb10_a2;
  return query(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB ? gpu::Format::srgb8_a8
                                                                    : gpu::Format::rgba8;
}

void GlDevice::write_texture(gpu::TextureId texture, const gpu::TextureData& data) {
  const gpu::TextureDesc& desc = describe(texture);
  const GlFormat& format = formats[int(desc.format)];
  const auto [width, height] = desc.level_size(data.level);
  bind_for_update(textures_[texture]);
  gl_.PixelStorei(GL_UNPACK_ROW_LENGTH, data.row_pixels);
  if (is_layered(desc.kind))
    gl_.TexSubImage3D(textures_[texture].target, data.level, 0, 0, 0, width, height, desc.layers,
                      format.layout, format.type, data.pixels);
  else
    gl_.TexSubImage2D(face_target(desc.kind, data.face), data.level, 0, 0, width, height, format.layout,
                      format.type, data.pixels);
}

void GlDevice::generate_mipmaps(gpu::TextureId texture) {
  bind_for_update(textures_[texture]);
  gl_.GenerateMipmap(textures_[texture].target);
}

void GlDevice::read_texture(gpu::TextureId texture, void* rgba) {
  const gpu::TextureDesc& desc = describe(texture);
  const gpu::Attachment source{texture};
  if (!bind_framebuffer({&source, 1}, {})) return;
  const GLenum type = gpu::info(desc.format).unorm_bits > 0 ? GL_UNSIGNED_BYTE : GL_FLOAT;
  gl_.ReadPixels(0, 0, desc.size.width, desc.size.height, GL_RGBA, type, rgba);
}

void GlDevice::destroy(gpu::TextureId texture) {
  const gpu::Scope scope(*this);
  const Texture removed = textures_.remove(texture);
  if (removed.borrowed) return;
  forget_framebuffers_of(texture);
  gl_.DeleteTextures(1, &removed.name);
  ++counters_.destroyed;
}

GLuint GlDevice::sampler_for(const gpu::Sampler& sampler) {
  for (const auto& [known, name] : samplers_)
    if (known == sampler) return name;

  GLuint name = 0;
  gl_.GenSamplers(1, &name);
  const bool linear = sampler.filter == gpu::Filter::linear;
  const GLint magnify = linear ? GL_LINEAR : GL_NEAREST;
  const GLint between_levels = linear ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST_MIPMAP_LINEAR;
  gl_.SamplerParameteri(name, GL_TEXTURE_MAG_FILTER, magnify);
  gl_.SamplerParameteri(name, GL_TEXTURE_MIN_FILTER, sampler.mipmaps ? between_levels : magnify);
  gl_.SamplerParameteri(name, GL_TEXTURE_WRAP_S, wraps[int(sampler.wrap_u)]);
  gl_.SamplerParameteri(name, GL_TEXTURE_WRAP_T, wraps[int(sampler.wrap_v)]);
  gl_.SamplerParameteri(name, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
  if (sampler.compare) gl_.SamplerParameteri(name, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  if (const int anisotropy = std::min<int>(sampler.anisotropy, capabilities_.max_anisotropy); anisotropy > 1)
    gl_.SamplerParameteri(name, texture_max_anisotropy, anisotropy);
  ++counters_.created;
  samplers_.emplace_back(sampler, name);
  return name;
}

}  // namespace halation::gl
