// Compiling and linking GL programs, and tying their names to slots once.
#include <algorithm>
#include <cstring>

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

GLuint attach_shader(const Api& gl, GLuint program, GLenum stage, const std::string& source) {
  const GLuint shader = gl.CreateShader(stage);
  const std::string whole = (gl.es ? es_prelude : desktop_prelude) + source;
  const char* text = whole.c_str();
  gl.ShaderSource(shader, 1, &text, nullptr);
  gl.CompileShader(shader);
  gl.AttachShader(program, shader);
  return shader;
}

GLint program_parameter(const Api& gl, GLuint program, GLenum name) {
  GLint value = 0;
  gl.GetProgramiv(program, name, &value);
  return value;
}

// Returns a bit for each texture slot that the program uses.
Result<std::uint64_t> assign_slots(const Api& gl, GLuint program, const gpu::PipelineDesc& desc) {
  gl.UseProgram(program);
  std::uint64_t sampled = 0;
  for (std::size_t slot = 0; slot < desc.textures.size(); ++slot) {
    const GLint location = gl.GetUniformLocation(program, desc.textures[slot].c_str());
    if (location < 0) continue;
    gl.Uniform1i(location, GLint(slot));
    if (slot < 64) sampled |= std::uint64_t{1} << slot;
  }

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
  return sampled;
}

// Linked programs in the host's ShaderCache. An entry is the driver's binary, then its format.
class ProgramBinaries {
 public:
  ProgramBinaries(const Api& gl, const gpu::BinaryCache& cache) : gl_(gl), cache_(cache) {
    if (!cache.is_set() || !gl.ProgramBinary || !gl.GetProgramBinary || !gl.ProgramParameteri) return;
    formats_.resize(gl.integer(GL_NUM_PROGRAM_BINARY_FORMATS));
    if (!formats_.empty()) gl.GetIntegerv(GL_PROGRAM_BINARY_FORMATS, formats_.data());
    driver_ = gl.text(GL_VENDOR) + gl.text(GL_RENDERER) + gl.text(GL_VERSION);
  }

  // Whether `program` is now linked. A driver may refuse a binary of its own making.
  bool load(GLuint program, const gpu::PipelineDesc& desc) const {
    if (formats_.empty()) return false;
    const std::vector<std::byte> entry = cache_.load(key_of(desc));
    if (GLint format = 0; entry.size() > sizeof format) {
      const std::size_t size = entry.size() - sizeof format;
      std::memcpy(&format, &entry[size], sizeof format);
      if (std::count(formats_.begin(), formats_.end(), format) != 0)
        gl_.ProgramBinary(program, format, entry.data(), GLsizei(size));
      if (program_parameter(gl_, program, GL_LINK_STATUS)) return true;
    }
    gl_.ProgramParameteri(program, GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_TRUE);
    return false;
  }

  void store(GLuint program, const gpu::PipelineDesc& desc) const {
    if (formats_.empty() || !cache_.can_store()) return;
    GLsizei size = program_parameter(gl_, program, GL_PROGRAM_BINARY_LENGTH);
    if (size <= 0) return;
    GLenum format = 0;
    std::vector<std::byte> entry(size + sizeof format);
    gl_.GetProgramBinary(program, size, &size, &format, entry.data());
    std::memcpy(&entry[size], &format, sizeof format);
    cache_.store(key_of(desc), std::span(entry).first(size + sizeof format));
  }

 private:
  std::string key_of(const gpu::PipelineDesc& desc) const {
    return gpu::BinaryCache::key(
        {driver_, gl_.es ? es_prelude : desktop_prelude, desc.vertex, desc.fragment});
  }

  const Api& gl_;
  const gpu::BinaryCache& cache_;
  std::vector<GLint> formats_;  // None if binaries are not kept.
  std::string driver_;
};

// A shader that may discard does not count as opaque.
std::string fragment_source(const gpu::PipelineDesc& desc, const gpu::Quirks& quirks) {
  const bool is_opaque =
      desc.state.blend == gpu::Blend::none && desc.state.depth_test == gpu::RasterState{}.depth_test;
  if (!quirks.compiles_opaque_twice || !is_opaque) return desc.fragment;
  return "#define main shade_pixel\n#line 1\n" + desc.fragment +
         "\n#undef main\nvoid main() { if (gl_FragCoord.x < 0.0) discard; shade_pixel(); }\n";
}

Linking start_program(const Api& gl, const ProgramBinaries& binaries, const gpu::PipelineDesc& desc,
                      const gpu::Quirks& quirks) {
  Linking linking{gl.CreateProgram()};
  if (binaries.load(linking.program, desc)) return linking;
  linking.vertex = attach_shader(gl, linking.program, GL_VERTEX_SHADER, desc.vertex);
  linking.fragment = attach_shader(gl, linking.program, GL_FRAGMENT_SHADER, fragment_source(desc, quirks));
  gl.LinkProgram(linking.program);
  return linking;
}

std::string source_of(const gpu::PipelineDesc& desc) {
  return desc.vertex + '\0' + desc.fragment;
}

Result<> wait_for(const Api& gl, const Linking& linking) {
  if (program_parameter(gl, linking.program, GL_LINK_STATUS)) return {};
  for (const auto& [stage, shader] : {std::pair{"vertex", linking.vertex}, {"fragment", linking.fragment}}) {
    GLint compiled = GL_FALSE;
    gl.GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) return fail("{}\n{}", stage, read_log(gl.GetShaderInfoLog, shader));
  }
  return Error{read_log(gl.GetProgramInfoLog, linking.program)};
}

}  // namespace

Result<gpu::PipelineId> GlDevice::create_pipeline(const gpu::PipelineDesc& desc) {
  return create_pipelines({&desc, 1}).front();
}

// Asking for a status waits for the compiler, so every program is started first. A driver with compiler
// threads then works on them all at once.
std::vector<Result<gpu::PipelineId>> GlDevice::create_pipelines(std::span<const gpu::PipelineDesc> descs) {
  std::vector<Result<gpu::PipelineId>> pipelines;
  if (const auto taken = take_context(); !taken) {
    pipelines.assign(descs.size(), taken.error());
    return pipelines;
  }
  const ProgramBinaries binaries(gl_, shader_cache());
  std::vector<Linking> started;
  for (const gpu::PipelineDesc& desc : descs) {
    const auto early = precompiled_.extract(source_of(desc));
    started.push_back(early ? early.mapped() : start_program(gl_, binaries, desc, capabilities_.quirks));
  }

  bound_pipeline_ = gpu::PipelineId::none;
  for (std::size_t i = 0; i < descs.size(); ++i) {
    const auto [program, vertex, fragment] = started[i];
    const Result<> built = wait_for(gl_, started[i]);
    if (vertex != 0) {
      ++counters_.pipelines_compiled;
      if (built) binaries.store(program, descs[i]);
      gl_.DeleteShader(vertex);  // They live on until the program goes.
      gl_.DeleteShader(fragment);
    }
    if (const auto sampled = built ? assign_slots(gl_, program, descs[i]) : built.error()) {
      ++counters_.created;
      pipelines.emplace_back(pipelines_.add({program, descs[i].attributes, descs[i].state, *sampled}));
    } else {
      gl_.DeleteProgram(program);
      pipelines.emplace_back(sampled.error());
    }
  }
  return pipelines;
}

bool GlDevice::precompile(std::span<const gpu::PipelineDesc> descs) {
  constexpr GLenum completion_status = 0x91B1;
  if (!gl_.has("GL_KHR_parallel_shader_compile") && !gl_.has("GL_ARB_parallel_shader_compile")) return true;
  if (!take_context()) return true;
  const ProgramBinaries binaries(gl_, shader_cache());
  bool complete = true;
  for (const gpu::PipelineDesc& desc : descs) {
    const auto [entry, is_new] = precompiled_.try_emplace(source_of(desc));
    if (is_new) entry->second = start_program(gl_, binaries, desc, capabilities_.quirks);
    complete = complete && program_parameter(gl_, entry->second.program, completion_status);
  }
  return complete;
}

void GlDevice::destroy(gpu::PipelineId pipeline) {
  const gpu::Scope scope(*this);
  gl_.DeleteProgram(pipelines_.remove(pipeline).program);
  ++counters_.destroyed;
}

}  // namespace halation::gl
