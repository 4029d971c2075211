#include "gpu/vulkan/own_context.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/platform.hpp"
#include "gpu/vulkan/api.hpp"

#define HALATION_FIND(name) reinterpret_cast<PFN_##name>(host.get_instance_proc_addr(host.instance, #name))

namespace halation::vulkan {
namespace {

constexpr const char* mend = "on Debian, install libvulkan1 and mesa-vulkan-drivers";

// The loader is opened on demand, so that programs start where it is not installed.
PFN_vkGetInstanceProcAddr find_loader() {
  for (const char* library : {"libvulkan.so.1", "vulkan-1.dll", "libvulkan.1.dylib"})
    if (void* symbol = library_symbol(library, "vkGetInstanceProcAddr"))
      return reinterpret_cast<PFN_vkGetInstanceProcAddr>(symbol);
  return nullptr;
}

std::vector<VkPhysicalDevice> devices_by_speed(const Host& host) {
  std::vector<VkPhysicalDevice> devices(16);
  auto count = std::uint32_t(devices.size());
  if (HALATION_FIND(vkEnumeratePhysicalDevices)(host.instance, &count, devices.data()) < 0) count = 0;
  devices.resize(count);
  const auto rank = [&host](VkPhysicalDevice device) {
    VkPhysicalDeviceProperties properties{};
    HALATION_FIND(vkGetPhysicalDeviceProperties)(device, &properties);
    return properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU ? 0
           : properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU        ? 2
                                                                         : 1;
  };
  std::stable_sort(devices.begin(), devices.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
  return devices;
}

VKAPI_ATTR VkBool32 VKAPI_CALL forward_message(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                               VkDebugUtilsMessageTypeFlagsEXT /*types*/,
                                               const VkDebugUtilsMessengerCallbackDataEXT* data,
                                               void* context) {
  warn(static_cast<const OwnContext*>(context)->on_message, {fmt::format("Vulkan: {}", data->pMessage)});
  return VK_FALSE;
}

}  // namespace

Result<std::unique_ptr<OwnContext>> OwnContext::open(bool debug) {
  auto context = std::make_unique<OwnContext>();
  context->host.get_instance_proc_addr = find_loader();
  if (!context->host.get_instance_proc_addr) return fail("Vulkan is not installed; {}", mend);
  const bool validates = debug && context->create_instance(true);
  if (validates || context->create_instance(false))
    for (VkPhysicalDevice candidate : devices_by_speed(context->host)) {
      if (!context->create_device(candidate)) continue;
      if (validates)
        context->listen();
      else if (debug)
        warn({}, {"Vulkan runs unchecked; on Debian, install vulkan-validationlayers"});
      return context;
    }
  return fail("no driver offers Vulkan 1.1; {}", mend);
}

OwnContext::~OwnContext() {
  if (host.device) HALATION_FIND(vkDestroyDevice)(host.device, nullptr);
  if (messenger_) HALATION_FIND(vkDestroyDebugUtilsMessengerEXT)(host.instance, messenger_, nullptr);
  if (host.instance) HALATION_FIND(vkDestroyInstance)(host.instance, nullptr);
}

Result<> OwnContext::create_instance(bool validate) {
  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                      .pEngineName = "Halation",
                                      .apiVersion = VK_API_VERSION_1_1};
  VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                            .pApplicationInfo = &application};

  const char* layer = "VK_LAYER_KHRONOS_validation";
  const char* extensions[] = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME};
  const VkValidationFeatureEnableEXT synchronisation =
      VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  const VkValidationFeaturesEXT features{VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, nullptr, 1,
                                         &synchronisation};
  if (validate) info = {info.sType, &features, 0, &application, 1, &layer, 2, extensions};

  VkInstance instance = VK_NULL_HANDLE;
  HALATION_TRY(check(HALATION_FIND(vkCreateInstance)(&info, nullptr, &instance), "start"));
  host.instance = instance;
  return {};
}

Result<> OwnContext::create_device(VkPhysicalDevice candidate) {
  VkPhysicalDeviceProperties properties{};
  HALATION_FIND(vkGetPhysicalDeviceProperties)(candidate, &properties);
  std::array<VkQueueFamilyProperties, 16> families{};
  auto count = std::uint32_t(families.size());
  HALATION_FIND(vkGetPhysicalDeviceQueueFamilyProperties)(candidate, &count, families.data());
  queue_family = 0;
  while (queue_family < count && (families[queue_family].queueFlags & VK_QUEUE_GRAPHICS_BIT) == 0)
    ++queue_family;
  if (queue_family == count || properties.apiVersion < VK_API_VERSION_1_1) return fail("it cannot draw");

  VkPhysicalDeviceFeatures offered{};
  HALATION_FIND(vkGetPhysicalDeviceFeatures)(candidate, &offered);
  const VkPhysicalDeviceFeatures enabled{.samplerAnisotropy = offered.samplerAnisotropy};
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, queue_family, 1, &priority};
  const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                .queueCreateInfoCount = 1,
                                .pQueueCreateInfos = &queue,
                                .pEnabledFeatures = &enabled};
  VkDevice device = VK_NULL_HANDLE;
  HALATION_TRY(check(HALATION_FIND(vkCreateDevice)(candidate, &info, nullptr, &device), "open a device"));
  host.physical_device = candidate;
  host.device = device;
  host.sampler_anisotropy = enabled.samplerAnisotropy == VK_TRUE;
  return {};
}

void OwnContext::listen() {
  const VkDebugUtilsMessengerCreateInfoEXT info{
      .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
      .messageSeverity =
          VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                     VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                     VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
      .pfnUserCallback = forward_message,
      .pUserData = this};
  HALATION_FIND(vkCreateDebugUtilsMessengerEXT)(host.instance, &info, nullptr, &messenger_);
}

}  // namespace halation::vulkan
