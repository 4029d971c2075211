// Borrowing a host's textures and framebuffers.
#include <algorithm>

#include "core/error.hpp"
#include "gpu/gl/gl_device.hpp"

namespace halation::gl {
namespace {

// Names that the GLES headers lack.
constexpr GLenum front_left = 0x0400, back_left = 0x0402, texture_target = 0x1006;

// Where the bound framebuffer's first draw buffer is attached.
GLenum first_color_slot(const Api& gl, GLuint framebuffer) {
  const GLenum slot = gl.integer(GL_DRAW_BUFFER0);
  if (framebuffer != 0 || slot == GL_NONE) return slot;
  if (gl.es) return GL_BACK;
  return slot == GL_FRONT || slot == front_left ? front_left : back_left;
}

}  // namespace

Result<gpu::TextureId> GlDevice::borrow(const Surface& surface, bool as_target) {
  HALATION_TRY(take_context());
  const auto name = GLuint(surface.handle);
  const bool is_framebuffer = surface.kind == Surface::Kind::framebuffer;
  if (is_framebuffer && !as_target) return fail("a framebuffer cannot be sampled; pass its texture");
  if (is_framebuffer ? name != 0 && !gl_.IsFramebuffer(name) : !gl_.IsTexture(name))
    return fail("{} is not a {} of the current context", name, is_framebuffer ? "framebuffer" : "texture");
  if (!is_framebuffer) HALATION_TRY(check_host_texture(surface));

  Texture texture{.name = name,
                  .target = GLenum(is_framebuffer ? GL_FRAMEBUFFER : GL_TEXTURE_2D),
                  .desc = {.size = {surface.width, surface.height}},
                  .borrowed = true};
  if (as_target) {
    const auto format = host_target_format(surface);
    if (!format) return format.error();
    texture.desc.format = *format;
  } else {
    host_inputs_.push_back(name);
  }
  return textures_.add(texture);
}

Result<> GlDevice::check_host_texture(const Surface& surface) {
  const auto name = GLuint(surface.handle);
  // Often the only way to learn a texture's kind is to bind it, which raises an error for another
  // kind.
  GLint kind = GL_TEXTURE_2D;
  if (gl_.GetTextureParameteriv) gl_.GetTextureParameteriv(name, texture_target, &kind);
  if (kind == GL_TEXTURE_2D) bind_texture(0, {name});
  if (kind != GL_TEXTURE_2D || GLuint(gl_.integer(GL_TEXTURE_BINDING_2D)) != name)
    return fail("texture {} is not a plain 2D texture; resolve or copy it into one", name);

  if (!gl_.GetTexLevelParameteriv) return {};
  gpu::Size size;
  gl_.GetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &size.width);
  gl_.GetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT, &size.height);
  if (size == gpu::Size{surface.width, surface.height}) return {};
  return fail("texture {} is {}x{}, but was given as {}x{}", name, size.width, size.height, surface.width,
              surface.height);
}

// The nearest of our formats: all that matters is its precision, and whether it encodes sRGB itself.
Result<gpu::Format> GlDevice::host_target_format(const Surface& surface) {
  const auto name = GLuint(surface.handle);
  const bool is_texture = surface.kind == Surface::Kind::texture;
  bind_host_target(name, is_texture);
  const GLenum slot = is_texture ? GL_COLOR_ATTACHMENT0 : first_color_slot(gl_, name);
  const auto query = [&](GLenum parameter) {
    GLint value = 0;
    gl_.GetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, slot, parameter, &value);
    return value;
  };
  const bool is_complete = gl_.CheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
  const GLint attached =
      is_complete && slot != GL_NONE ? query(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) : GL_NONE;
  if (attached == GL_NONE)
    return fail("{} cannot be drawn into: it is incomplete, or has no colour buffer", name);
  if (attached == GL_TEXTURE && std::count(host_inputs_.begin(), host_inputs_.end(),
                                           GLuint(query(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME))))
    return fail("{} draws into a texture that is also an input; use a second texture", name);
  if (const GLint type = query(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
      type == GL_INT || type == GL_UNSIGNED_INT)
    return fail("{} holds integers; use a normalised or floating-point format", name);
  // Buffers that a shader does not write would be left undefined.
  if (!is_texture && name != 0) host_.take_draw_buffers(name, capabilities_.max_color_targets);

  const GLint bits = query(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
  if (bits > 16) return gpu::Format::rgba32f;
  if (bits > 10) return gpu::Format::rgba16f;
  if (bits > 8) return gpu::Format::rgb10_a2;
  // Drivers misreport a window's encoding, so begin_pass() turns the hardware's off wherever it can.
  const bool encodes = !gl_.has_srgb_switch && query(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
  return encodes ? gpu::Format::srgb8_a8 : gpu::Format::rgba8;
}

void GlDevice::bind_host_target(GLuint name, bool is_texture) {
  gl_.BindFramebuffer(GL_FRAMEBUFFER, is_texture ? host_framebuffer_ : name);
  if (is_texture && std::exchange(host_attachment_, name) != name)
    gl_.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0);
}

// A texture that stayed attached would outlive the host's deleting it.
void GlDevice::release_host_surfaces() {
  if (host_attachment_ != 0) bind_host_target(0, true);
  host_inputs_.clear();
}

}  // namespace halation::gl
