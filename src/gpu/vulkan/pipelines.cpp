// Vulkan pipelines. Shaders compile when asked for; the driver's pipeline waits for a pass's formats.
#include <algorithm>

#include "core/error.hpp"
#include "gpu/vulkan/vulkan_device.hpp"

namespace halation::vulkan {
namespace {

constexpr std::size_t unused_programs_kept = 256;

struct BlendFactors {
  VkBlendFactor source, destination;
};
struct VertexFormat {
  VkFormat format;
  std::uint32_t bytes;
};

// In the orders of gpu::Blend, gpu::Cull, gpu::DepthTest and gpu::VertexType.
constexpr BlendFactors blends[] = {{VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ZERO},
                                   {VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA},
                                   {VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE},
                                   {VK_BLEND_FACTOR_ZERO, VK_BLEND_FACTOR_SRC_COLOR}};
constexpr VkCullModeFlags culls[] = {VK_CULL_MODE_NONE, VK_CULL_MODE_BACK_BIT, VK_CULL_MODE_FRONT_BIT};
constexpr VkCompareOp depth_tests[] = {VK_COMPARE_OP_ALWAYS,        VK_COMPARE_OP_LESS,
                                       VK_COMPARE_OP_LESS_OR_EQUAL, VK_COMPARE_OP_EQUAL,
                                       VK_COMPARE_OP_GREATER,       VK_COMPARE_OP_GREATER_OR_EQUAL};
constexpr VertexFormat vertex_formats[] = {
    {VK_FORMAT_R32_SFLOAT, 4},           {VK_FORMAT_R32G32_SFLOAT, 8},  {VK_FORMAT_R32G32B32_SFLOAT, 12},
    {VK_FORMAT_R32G32B32A32_SFLOAT, 16}, {VK_FORMAT_R8G8B8A8_UNORM, 4}, {VK_FORMAT_R16G16B16A16_USCALED, 8}};

std::string key_of(const gpu::PipelineDesc& desc) {
  std::string key = desc.vertex + '\0' + desc.fragment + '\0';
  for (const std::string& texture : desc.textures) key += texture + ' ';
  for (const gpu::UniformBlock& block : desc.blocks) key += fmt::format("{}:{} ", block.name, block.size);
  const auto append = [&key](const auto& value) {
    key.append(reinterpret_cast<const char*>(&value), sizeof value);
  };
  for (const gpu::VertexAttribute& attribute : desc.attributes) append(attribute);
  append(desc.state);
  return key;
}

Result<> create_module(const Api& vk, const spirv::Code& code, Unique<VkShaderModule>& module) {
  return vk.make(module, vk.CreateShaderModule, vk.DestroyShaderModule,
                 {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, 4 * code.size(), code.data()});
}

struct VertexInput {
  explicit VertexInput(std::span<const gpu::VertexAttribute> given) {
    for (const gpu::VertexAttribute& attribute : given) {
      const auto binding = std::uint32_t(bindings.size());
      const VertexFormat& format = vertex_formats[int(attribute.type)];
      bindings.push_back(
          {binding, attribute.stride != 0 ? attribute.stride : format.bytes,
           attribute.per_instance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX});
      attributes.push_back({attribute.location, binding, format.format, 0});
    }
  }

  VkPipelineVertexInputStateCreateInfo info() const {
    const auto count = std::uint32_t(bindings.size());
    return {VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
            nullptr,
            0,
            count,
            bindings.data(),
            count,
            attributes.data()};
  }

  std::vector<VkVertexInputBindingDescription> bindings;
  std::vector<VkVertexInputAttributeDescription> attributes;
};

VkPipelineColorBlendAttachmentState blend_state(gpu::Blend blend) {
  const auto [source, destination] = blends[int(blend)];
  return {blend != gpu::Blend::none,
          source,
          destination,
          VK_BLEND_OP_ADD,
          source,
          destination,
          VK_BLEND_OP_ADD,
          VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT |
              VK_COLOR_COMPONENT_A_BIT};
}

}  // namespace

Result<gpu::PipelineId> VulkanDevice::create_pipeline(const gpu::PipelineDesc& desc) {
  std::string key = key_of(desc);
  auto found = programs_.find(key);
  if (found == programs_.end()) {
    auto program = build_program(desc);
    HALATION_TRY(program);
    // A program that a draw in flight uses is also held by an id, or by a batch.
    const auto is_unused = [](const auto& entry) { return entry.second.use_count() == 1; };
    if (std::size_t(std::count_if(programs_.begin(), programs_.end(), is_unused)) > unused_programs_kept)
      std::erase_if(programs_, is_unused);
    found = programs_.emplace(std::move(key), std::move(*program)).first;
  }
  ++counters_.created;
  ++counters_.pipelines_compiled;
  return pipelines_.add(found->second);
}

void VulkanDevice::destroy(gpu::PipelineId pipeline) {
  const gpu::Scope scope(*this);
  batch().retire(pipelines_.remove(pipeline));
  ++counters_.destroyed;
}

Result<std::shared_ptr<VulkanDevice::Program>> VulkanDevice::build_program(const gpu::PipelineDesc& desc) {
  const auto code = spirv::compile(desc);
  HALATION_TRY(code);
  auto program = std::make_shared<Program>();
  program->bindings = code->bindings;
  program->block_count = desc.blocks.size();
  program->state = desc.state;
  for (const gpu::VertexAttribute& attribute : desc.attributes) {
    if ((code->attribute_locations >> attribute.location & 1) == 0) continue;
    const VkFormat format = vertex_formats[int(attribute.type)].format;
    if ((vk_.features(format).bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT) == 0)
      return fail("{} cannot read vertices of VkFormat {}", info_.name, int(format));
    program->attributes.push_back(attribute);
  }
  HALATION_TRY(create_module(vk_, code->vertex, program->vertex));
  HALATION_TRY(create_module(vk_, code->fragment, program->fragment));
  HALATION_TRY(create_layouts(*program));
  return program;
}

Result<> VulkanDevice::create_layouts(Program& program) const {
  std::vector<VkDescriptorSetLayoutBinding> bindings;
  for (std::uint32_t i = 0; i < 64; ++i)
    if (program.bindings >> i & 1)
      bindings.push_back({i,
                          i < program.block_count ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
                                                  : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                          1, VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT});
  HALATION_TRY(vk_.make(program.set_layout, vk_.CreateDescriptorSetLayout, vk_.DestroyDescriptorSetLayout,
                        {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0,
                         std::uint32_t(bindings.size()), bindings.data()}));
  VkDescriptorSetLayout set = program.set_layout.get();
  return vk_.make(program.layout, vk_.CreatePipelineLayout, vk_.DestroyPipelineLayout,
                  {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set});
}

Result<VkPipeline> VulkanDevice::variant_for_pass(Program& program) {
  for (const Program::Variant& variant : program.variants)
    if (variant.formats == pass_->formats) return variant.handle.get();

  const gpu::RasterState& state = program.state;
  constexpr VkStructureType stage = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
  const VkPipelineShaderStageCreateInfo stages[] = {
      {stage, nullptr, 0, VK_SHADER_STAGE_VERTEX_BIT, program.vertex.get(), "main"},
      {stage, nullptr, 0, VK_SHADER_STAGE_FRAGMENT_BIT, program.fragment.get(), "main"}};
  const VertexInput vertices(program.attributes);
  const VkPipelineVertexInputStateCreateInfo input = vertices.info();
  const VkPipelineInputAssemblyStateCreateInfo assembly{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
      .topology = state.lines ? VK_PRIMITIVE_TOPOLOGY_LINE_LIST : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
  const VkPipelineViewportStateCreateInfo viewport{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
  const VkPipelineRasterizationStateCreateInfo raster{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
      .cullMode = culls[int(state.cull)],
      .frontFace = state.mirrored ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE,
      .lineWidth = 1};
  const VkPipelineMultisampleStateCreateInfo samples{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
      .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
  const VkPipelineDepthStencilStateCreateInfo depth{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
      .depthTestEnable = state.depth_write || state.depth_test != gpu::DepthTest::always,
      .depthWriteEnable = state.depth_write,
      .depthCompareOp = depth_tests[int(state.depth_test)]};
  const std::vector targets(pass_->formats.colors.size(), blend_state(state.blend));
  const VkPipelineColorBlendStateCreateInfo blend{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = std::uint32_t(targets.size()),
      .pAttachments = targets.data()};
  const VkDynamicState changing[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
  const VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                 nullptr, 0, 2, changing};
  const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                          .stageCount = 2,
                                          .pStages = stages,
                                          .pVertexInputState = &input,
                                          .pInputAssemblyState = &assembly,
                                          .pViewportState = &viewport,
                                          .pRasterizationState = &raster,
                                          .pMultisampleState = &samples,
                                          .pDepthStencilState = &depth,
                                          .pColorBlendState = &blend,
                                          .pDynamicState = &dynamic,
                                          .layout = program.layout.get(),
                                          .renderPass = pass_->handle.get()};
  VkPipeline pipeline = VK_NULL_HANDLE;
  HALATION_TRY(check(vk_.CreateGraphicsPipelines(vk_.device, pipeline_cache_, 1, &info, nullptr, &pipeline),
                     "build a pipeline"));
  program.variants.push_back({pass_->formats, {vk_.device, pipeline, vk_.DestroyPipeline}});
  return pipeline;
}

}  // namespace halation::vulkan
