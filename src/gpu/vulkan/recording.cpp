// Recording into a host's command buffer, with the host's images.
#include "core/error.hpp"
#include "gpu/vulkan/vulkan_device.hpp"

namespace halation::vulkan {
namespace {

// A host may have done anything to an image, and may do anything next.
Use host_use(VkImageLayout layout) {
  return {layout, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
}

VkImageAspectFlags aspects_of(VkFormat format) {
  if (format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT) return VK_IMAGE_ASPECT_DEPTH_BIT;
  if (format >= VK_FORMAT_D16_UNORM_S8_UINT && format <= VK_FORMAT_D32_SFLOAT_S8_UINT)
    return VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
  return VK_IMAGE_ASPECT_COLOR_BIT;
}

// The nearest of our formats: all that matters is its precision, and whether it encodes sRGB itself.
std::optional<gpu::Format> target_format(VkFormat format) {
  switch (format) {
    case VK_FORMAT_R8G8B8A8_UNORM:
    case VK_FORMAT_B8G8R8A8_UNORM:
    case VK_FORMAT_A8B8G8R8_UNORM_PACK32: return gpu::Format::rgba8;
    case VK_FORMAT_R8G8B8A8_SRGB:
    case VK_FORMAT_B8G8R8A8_SRGB:
    case VK_FORMAT_A8B8G8R8_SRGB_PACK32: return gpu::Format::srgb8_a8;
    case VK_FORMAT_A2B10G10R10_UNORM_PACK32:
    case VK_FORMAT_A2R10G10B10_UNORM_PACK32: return gpu::Format::rgb10_a2;
    case VK_FORMAT_B10G11R11_UFLOAT_PACK32:
    case VK_FORMAT_R16G16B16A16_UNORM:
    case VK_FORMAT_R16G16B16A16_SFLOAT: return gpu::Format::rgba16f;
    case VK_FORMAT_R32G32B32A32_SFLOAT: return gpu::Format::rgba32f;
    default: return std::nullopt;
  }
}

Result<> check_description(const HostImage& image) {
  if (!image.image) return fail("its VkImage is null");
  if (image.format == VK_FORMAT_UNDEFINED) return fail("its format is VK_FORMAT_UNDEFINED");
  const VkImageLayout last = image.final_layout.value_or(image.layout);
  if (last == VK_IMAGE_LAYOUT_UNDEFINED || last == VK_IMAGE_LAYOUT_PREINITIALIZED)
    return fail("an image cannot be left in an undefined layout; give it a final_layout");
  return {};
}

VulkanDevice& backend_of(const Device& device) {
  return static_cast<VulkanDevice&>(gpu::backend_of(device));
}

}  // namespace

Result<Recording> Recording::begin(const Device& device, VkCommandBuffer commands) {
  if (!device.info().api.starts_with("Vulkan"))
    return fail("a recording needs a device from vulkan::attach()");
  HALATION_TRY(backend_of(device).begin_recording(commands));
  return Recording(device);
}

Recording::Recording(Recording&& other) noexcept : device_(std::exchange(other.device_, std::nullopt)) {}

Recording::~Recording() {
  if (device_) backend_of(*device_).end_recording();
}

Surface Recording::surface(const HostImage& image) {
  return device_ ? backend_of(*device_).add_host_image(image) : Surface{};
}

Result<> VulkanDevice::begin_recording(VkCommandBuffer commands) {
  if (queue_) return fail("a recording needs a device from vulkan::attach()");
  if (!commands) return fail("the recording's command buffer is null");
  if (commands_) return fail("the device's last recording has not ended; destroy it first");
  commands_ = commands;
  ++recordings_;
  current_batch_ = (current_batch_ + 1) % int(batches_.size());
  batch().reset(vk_);
  return {};
}

Surface VulkanDevice::add_host_image(const HostImage& image) {
  std::size_t index = 0;
  while (index < lent_.size() &&
         (lent_[index].image.image != image.image || lent_[index].image.layer != image.layer))
    ++index;
  if (index == lent_.size()) {
    Lent& lent = lent_.emplace_back(Lent{image});
    if (check_description(image))
      lent.texture = textures_.add(
          {.desc = {{image.width, image.height}, target_format(image.format).value_or(gpu::Format::rgba16f)},
           .format = image.format,
           .image = image.image,
           .range = {aspects_of(image.format), 0, 1, image.layer, 1},
           .last = host_use(image.layout)});
  }
  return {.kind = Surface::Kind::texture,
          .width = lent_[index].image.width,
          .height = lent_[index].image.height,
          .handle = std::uint64_t(recordings_) << 32 | index};
}

Result<gpu::TextureId> VulkanDevice::borrow(const Surface& surface, bool as_target) {
  const auto index = std::uint32_t(surface.handle);
  if (surface.handle >> 32 != recordings_ || index >= lent_.size())
    return fail("it is not a surface of the vulkan::Recording under way");
  const Lent& lent = lent_[index];
  HALATION_TRY(check_description(lent.image));
  Texture& texture = textures_[lent.texture];
  HALATION_TRY(check_limits(texture.desc));

  const VkFormatProperties features = vk_.features(texture.format);
  const VkFormatFeatureFlags has = features.optimalTilingFeatures | features.linearTilingFeatures;
  if (as_target) {
    if (!target_format(texture.format) || (has & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT) == 0)
      return fail("VkFormat {} cannot be drawn into; use RGBA or BGRA of 8, 10, 16 or 32 bits",
                  int(texture.format));
    return lent.texture;
  }
  if ((has & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT) == 0)
    return fail("{} cannot sample VkFormat {}", info_.name, int(texture.format));
  if (texture.last.layout == VK_IMAGE_LAYOUT_UNDEFINED)
    return fail("its layout is undefined, so it holds no picture; give the layout that it is in");
  if (!texture.view.get())
    HALATION_TRY(create_view(texture, VK_IMAGE_VIEW_TYPE_2D, texture.range, texture.view));
  return lent.texture;
}

void VulkanDevice::end_recording() {
  for (const Lent& lent : lent_) {
    if (lent.texture == gpu::TextureId::none) continue;
    prepare(textures_[lent.texture], host_use(lent.image.final_layout.value_or(lent.image.layout)));
    retire(lent.texture);
  }
  record_barriers();
  lent_.clear();
  commands_ = VK_NULL_HANDLE;
}

}  // namespace halation::vulkan
