#include "export/shader_import.hpp"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#include <spirv_glsl.hpp>

#include <cstring>
#include <stdexcept>

namespace halation::test {
namespace {

std::vector<std::uint32_t> compile_hlsl(const std::string& source, EShLanguage stage) {
  [[maybe_unused]] static const bool initialised = glslang::InitializeProcess();
  // With Direct3D's packing, so that a constant that it would misplace is misplaced here too.
  constexpr auto rules = EShMessages(EShMsgSpvRules | EShMsgVulkanRules | EShMsgReadHlsl | EShMsgHlslOffsets |
                                     EShMsgHlslLegalization);
  const char* text = source.c_str();
  glslang::TShader shader(stage);
  shader.setStrings(&text, 1);
  shader.setEntryPoint("main");
  shader.setEnvInput(glslang::EShSourceHlsl, stage, glslang::EShClientVulkan, 100);
  shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_0);
  shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_0);
  if (!shader.parse(GetDefaultResources(), 500, false, rules)) throw std::runtime_error(shader.getInfoLog());
  glslang::TProgram program;
  program.addShader(&shader);
  if (!program.link(rules)) throw std::runtime_error(program.getInfoLog());
  std::vector<std::uint32_t> code;
  glslang::SpvOptions options;
  options.disableOptimizer = false;  // HLSL is legal SPIR-V only after it.
  glslang::GlslangToSpv(*program.getIntermediate(stage), code, &options);
  return code;
}

std::string without_version(const std::string& glsl) {
  return glsl.substr(glsl.find('\n') + 1);
}

}  // namespace

ImportedShader import_shader(const std::string& file, const std::string& language, bool is_vertex) {
  if (language == "glsl") return {without_version(file)};
  std::vector<std::uint32_t> code(file.size() / 4);
  std::memcpy(code.data(), file.data(), 4 * code.size());
  if (language == "hlsl") code = compile_hlsl(file, is_vertex ? EShLangVertex : EShLangFragment);

  spirv_cross::CompilerGLSL glsl(code);
  auto options = glsl.get_common_options();
  options.version = 330;
  options.enable_420pack_extension = false;
  options.vertex.flip_vert_y = language == "hlsl";
  glsl.set_common_options(options);
  glsl.build_dummy_sampler_for_combined_images();
  glsl.build_combined_image_samplers();
  const auto slot_of = [&glsl](spirv_cross::ID id) {
    return int(glsl.get_decoration(id, spv::DecorationBinding));
  };

  ImportedShader imported;
  const auto add_sampler = [&](spirv_cross::ID id, int slot) {
    const std::string name = "sampler_" + std::to_string(id);
    glsl.set_name(id, name);
    imported.samplers[name] = slot;
  };
  const auto used = glsl.get_shader_resources(glsl.get_active_interface_variables());
  for (const auto& sampler : used.sampled_images) add_sampler(sampler.id, slot_of(sampler.id));
  for (const auto& pair : glsl.get_combined_image_samplers())
    add_sampler(pair.combined_id, slot_of(pair.image_id));
  for (const auto& block : used.uniform_buffers) imported.blocks[block.name] = slot_of(block.id);
  imported.glsl = without_version(glsl.compile());
  return imported;
}

}  // namespace halation::test
