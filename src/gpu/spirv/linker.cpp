#include "gpu/spirv/linker.hpp"

#include <spirv_cross.hpp>

#include <algorithm>

#include "core/error.hpp"

namespace halation::spirv {
namespace {

using spirv_cross::Resource;

constexpr std::size_t header_words = 5;

// One stage's code, and what SPIRV-Cross finds in it.
struct Stage {
  explicit Stage(Code& words)
      : code(words),
        reflection(words),
        declared(reflection.get_shader_resources()),
        used(reflection.get_shader_resources(reflection.get_active_interface_variables())) {}

  std::uint32_t location(const Resource& variable) const {
    return reflection.get_decoration(variable.id, spv::DecorationLocation);
  }

  void redecorate(const Resource& variable, spv::Decoration decoration, std::size_t value) {
    if (std::uint32_t at = 0; reflection.get_binary_offset_for_decoration(variable.id, decoration, at))
      code[at] = std::uint32_t(value);
  }

  // Vulkan wants a source for each input that the entry point lists, used or not. This moves the code,
  // so it comes after every redecorate().
  void unlist_unused_inputs() {
    std::size_t at = header_words;
    while ((code[at] & spv::OpCodeMask) != spv::OpEntryPoint) at += code[at] >> spv::WordCountShift;
    constexpr std::size_t before_list = 5;  // The opcode, stage, function and the two words of "main".
    for (const Resource& input : declared.stage_inputs) {
      const auto is_input = [&](const Resource& other) { return other.id == input.id; };
      if (std::any_of(used.stage_inputs.begin(), used.stage_inputs.end(), is_input)) continue;
      std::uint32_t* const instruction = &code[at];
      const std::uint32_t* end = instruction + (*instruction >> spv::WordCountShift);
      const std::uint32_t* listed = std::find<const std::uint32_t*>(instruction + before_list, end, input.id);
      if (listed == end) continue;
      *instruction -= 1u << spv::WordCountShift;
      code.erase(code.begin() + (listed - code.data()));
    }
  }

  Code& code;
  spirv_cross::Compiler reflection;
  spirv_cross::ShaderResources declared;
  spirv_cross::ShaderResources used;
};

Result<> assign_bindings(Stage& stage, const gpu::PipelineDesc& desc, std::uint64_t& bindings) {
  const auto bind = [&](const Resource& variable, std::size_t binding) {
    stage.redecorate(variable, spv::DecorationBinding, binding);
    bindings |= std::uint64_t{1} << binding;
  };
  for (const Resource& variable : stage.used.uniform_buffers) {
    const auto block =
        std::find_if(desc.blocks.begin(), desc.blocks.end(),
                     [&](const gpu::UniformBlock& given) { return given.name == variable.name; });
    if (block == desc.blocks.end()) return fail("nothing fills the uniform block {}", variable.name);
    const std::size_t vec4s =
        (stage.reflection.get_declared_struct_size(stage.reflection.get_type(variable.base_type_id)) + 15) /
        16;
    if (block->size != 0 && (block->size + 15) / 16 != vec4s)
      return fail("uniform block {} is {} bytes in GLSL but {} in C++", block->name, 16 * vec4s, block->size);
    bind(variable, block - desc.blocks.begin());
  }
  for (const Resource& variable : stage.used.sampled_images) {
    const auto texture = std::find(desc.textures.begin(), desc.textures.end(), variable.name);
    if (texture == desc.textures.end()) return fail("no texture is bound to the sampler {}", variable.name);
    bind(variable, desc.blocks.size() + (texture - desc.textures.begin()));
  }
  return {};
}

Result<> match_varyings(const Stage& vertex, Stage& fragment) {
  const auto& outputs = vertex.declared.stage_outputs;
  for (const Resource& input : fragment.used.stage_inputs) {
    const auto* output = std::find_if(outputs.begin(), outputs.end(),
                                      [&](const Resource& other) { return other.name == input.name; });
    if (output == outputs.end()) return fail("the vertex shader does not write {}", input.name);
    fragment.redecorate(input, spv::DecorationLocation, vertex.location(*output));
  }
  return {};
}

Result<> find_attributes(const Stage& vertex, const gpu::PipelineDesc& desc, std::uint32_t& locations) {
  for (const Resource& input : vertex.used.stage_inputs) {
    const std::uint32_t location = vertex.location(input);
    const auto feeds = [&](const gpu::VertexAttribute& attribute) { return attribute.location == location; };
    if (std::none_of(desc.attributes.begin(), desc.attributes.end(), feeds))
      return fail("no vertex attribute feeds {}", input.name);
    locations |= 1u << location;
  }
  return {};
}

}  // namespace

Result<> link(Program& program, const gpu::PipelineDesc& desc) try {
  if (desc.blocks.size() + desc.textures.size() > 64) return fail("it has more than 64 blocks and textures");
  Stage vertex(program.vertex), fragment(program.fragment);
  HALATION_TRY(find_attributes(vertex, desc, program.attribute_locations));
  HALATION_TRY(match_varyings(vertex, fragment));
  for (Stage* stage : {&vertex, &fragment}) {
    HALATION_TRY(assign_bindings(*stage, desc, program.bindings));
    stage->unlist_unused_inputs();
  }
  return {};
} catch (const spirv_cross::CompilerError& error) {
  return Error{error.what()};
}

}  // namespace halation::spirv
