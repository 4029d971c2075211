# Each example uses the public API alone, and runs as a test.
function(halation_example name)
  add_executable(${name})
  halation_sources(${name} ${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  add_test(NAME example.${name} COMMAND ${name})
endfunction()

if(HALATION_VULKAN)
  find_package(Vulkan REQUIRED)
  halation_example(vulkan_host halation::vulkan Vulkan::Vulkan)
  # lavapipe leaks, and is unloaded before a suppression could name it. The layer reports our own leaks.
  set_property(TEST example.vulkan_host PROPERTY ENVIRONMENT
    LSAN_OPTIONS=detect_leaks=0
    VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation
    VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)
  set_property(TEST example.vulkan_host PROPERTY FAIL_REGULAR_EXPRESSION Validation)
endif()

if(WIN32)
  halation_example(wgl_host halation::post opengl32)
endif()
