// Compiling and linking GL programs, and tying their names to slots once.
#include "core/error.hpp"
#include "gpu/gl/gl_device.hpp"

namespace halation::gl {
namespace {

constexpr const char* desktop_prelude = "#version 330 core\n#line 1\n";
constexpr const char* es_prelude =
    "#version 300 es\n"
    "precision highp float; precision highp int; precision highp sampler2D; precision highp sampler3D;\n"
    "precision highp samplerCube; precision highp sampler2DArray; precision highp sampler2DShadow;\n"
    "precision highp sampler2DArrayShadow;\n"
    "#line 1\n";

std::string read_log(PFNGLGETSHADERINFOLOGPROC get_log, GLuint object) {
  std::string log(4096, '\0');
  GLsizei length = 0;
  get_log(object, GLsizei(log.size()), &length, log.data());
  log.resize(length);
  return log;
}

Result<> attach_shader(const Api& gl, GLuint program, GLenum stage, const std::string& source) {
  const GLuint shader = gl.CreateShader(stage);
  const std::string whole = (gl.es ? es_prelude : desktop_prelude) + source;
  const char* text = whole.c_str();
  gl.ShaderSource(shader, 1, &text, nullptr);
  gl.CompileShader(shader);
  gl.AttachShader(program, shader);
  GLint compiled = GL_FALSE;
  gl.GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  const std::string log = compiled ? "" : read_log(gl.GetShaderInfoLog, shader);
  gl.DeleteShader(shader);  // It lives on until the program goes.
  if (!compiled) return fail("{}\n{}", stage == GL_VERTEX_SHADER ? "vertex" : "fragment", log);
  return {};
}

Result<> assign_slots(const Api& gl, GLuint program, const gpu::PipelineDesc& desc) {
  gl.UseProgram(program);
  for (std::size_t slot = 0; slot < desc.textures.size(); ++slot)
    gl.Uniform1i(gl.GetUniformLocation(program, desc.textures[slot].c_str()), GLint(slot));

  for (std::size_t slot = 0; slot < desc.blocks.size(); ++slot) {
    const gpu::UniformBlock& block = desc.blocks[slot];
    const GLuint index = gl.GetUniformBlockIndex(program, block.name.c_str());
    if (index == GL_INVALID_INDEX) continue;
    gl.UniformBlockBinding(program, index, GLuint(slot));
    GLint size = 0;
    gl.GetActiveUniformBlockiv(program, index, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
    if (block.size != 0 && (block.size + 15) / 16 != std::size_t(size + 15) / 16)
      return fail("uniform block {} is {} bytes in GLSL but {} in C++", block.name, size, block.size);
  }
  return {};
}

Result<> build_program(const Api& gl, GLuint program, const gpu::PipelineDesc& desc) {
  HALATION_TRY(attach_shader(gl, program, GL_VERTEX_SHADER, desc.vertex));
  HALATION_TRY(attach_shader(gl, program, GL_FRAGMENT_SHADER, desc.fragment));
  gl.LinkProgram(program);
  GLint linked = GL_FALSE;
  gl.GetProgramiv(program, GL_LINK_STATUS, &linked);
  if (!linked) return Error{read_log(gl.GetProgramInfoLog, program)};
  return assign_slots(gl, program, desc);
}

}  // namespace

Result<gpu::PipelineId> GlDevice::create_pipeline(const gpu::PipelineDesc& desc) {
  HALATION_TRY(take_context());
  const GLuint program = gl_.CreateProgram();
  bound_pipeline_ = gpu::PipelineId::none;
  if (const auto built = build_program(gl_, program, desc); !built) {
    gl_.DeleteProgram(program);
    return built.error();
  }
  ++counters_.created;
  ++counters_.pipelines_compiled;
  return pipelines_.add({program, desc.attributes, desc.state});
}

void GlDevice::destroy(gpu::PipelineId pipeline) {
  const gpu::Scope scope(*this);
  gl_.DeleteProgram(pipelines_.remove(pipeline).program);
  ++counters_.destroyed;
}

}  // namespace halation::gl
