find_package(fmt REQUIRED)
find_package(glm REQUIRED)

halation_library(post core graph post)
file(GLOB device_sources CONFIGURE_DEPENDS gpu/*.cpp gpu/gl/*.cpp)
target_sources(halation_post PRIVATE ${device_sources})
target_link_libraries(halation_post PRIVATE ${CMAKE_DL_LIBS})
halation_embed_shaders(halation_post graph)
halation_embed_shaders(halation_post post)

if(HALATION_CPU)
  include(${PROJECT_SOURCE_DIR}/cmake/cpu.cmake)
endif()

if(HALATION_HEADLESS)
  halation_library(headless gpu/headless gpu/gl/egl)
  target_link_libraries(halation_headless PUBLIC halation::post)
endif()

foreach(layer scene render io)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${layer}/CMakeLists.txt)
    add_subdirectory(${layer})
  endif()
endforeach()
