// glslang compiles both stages; linker.cpp then matches their names as GL would.
#include "gpu/spirv/compiler.hpp"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

#include "core/error.hpp"
#include "gpu/spirv/linker.hpp"

namespace halation::spirv {
namespace {

// The version is the GL back end's, so that the same names are free. Vulkan reserves one more.
constexpr const char* fragment_prelude =
    "#version 330 core\n"
    "#define sampler sampler_\n"
    "#line 1\n";
constexpr const char* vertex_prelude =
    "#version 330 core\n"
    "#define sampler sampler_\n"
    "#define gl_VertexID gl_VertexIndex\n"
    "#define gl_InstanceID gl_InstanceIndex\n"
    "#define main main_with_signed_z\n"
    "#line 1\n";
// Vulkan clips z to 0..w.
constexpr const char* vertex_epilogue =
    "#undef main\n"
    "void main() { main_with_signed_z(); gl_Position.z = 0.5 * (gl_Position.z + gl_Position.w); }\n";

// Without glslang's closing lines, which only count the errors.
std::string_view errors_in(std::string_view log) {
  for (const std::string_view closing : {"compilation terminated", "compilation errors."})
    if (const std::size_t at = log.find(closing); at != std::string_view::npos)
      log = log.substr(0, log.rfind('\n', at));
  return log;
}

Result<Code> compile_stage(EShLanguage stage, const std::string& source) {
  [[maybe_unused]] static const bool initialised = glslang::InitializeProcess();
  constexpr auto rules = EShMessages(EShMsgSpvRules | EShMsgVulkanRules);
  const char* name = stage == EShLangVertex ? "vertex" : "fragment";
  const char* text = source.c_str();

  glslang::TShader shader(stage);
  shader.setStrings(&text, 1);
  shader.setEnvInput(glslang::EShSourceGlsl, stage, glslang::EShClientVulkan, 100);
  shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_0);
  shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_0);
  shader.setAutoMapBindings(true);
  shader.setAutoMapLocations(true);
  if (!shader.parse(GetDefaultResources(), 330, false, rules))
    return fail("{}\n{}", name, errors_in(shader.getInfoLog()));

  glslang::TProgram program;
  program.addShader(&shader);
  if (!program.link(rules) || !program.mapIO()) return fail("{}\n{}", name, program.getInfoLog());
  Code code;
  glslang::GlslangToSpv(*program.getIntermediate(stage), code);
  return code;
}

}  // namespace

Result<Program> compile(const gpu::PipelineDesc& desc) {
  auto vertex = compile_stage(EShLangVertex, vertex_prelude + desc.vertex + vertex_epilogue);
  HALATION_TRY(vertex);
  auto fragment = compile_stage(EShLangFragment, fragment_prelude + desc.fragment);
  HALATION_TRY(fragment);
  Program program{std::move(*vertex), std::move(*fragment)};
  HALATION_TRY(link(program, desc));
  return program;
}

}  // namespace halation::spirv
