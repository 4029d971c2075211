# What every Halation target has in common.

# Gives `target` every .cpp file under the named folders, and the project's warnings.
# Folders are globbed so that a new effect or format needs no line here.
function(halation_sources target)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "\\.cpu\\.cpp$")  # cmake/cpu.cmake adds these.
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  target_compile_features(${target} PUBLIC cxx_std_20)
  if(NOT MSVC)
    # Designated initialisers leave fields at their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  endif()
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${HALATION_WERROR})
endfunction()

# Makes the static library halation::<name> from the named folders. It is installed as the component <name>.
function(halation_library name)
  add_library(halation_${name} STATIC)
  add_library(halation::${name} ALIAS halation_${name})
  halation_sources(halation_${name} ${ARGN})
  target_include_directories(halation_${name}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(halation_${name} PRIVATE fmt::fmt $<BUILD_INTERFACE:glm::glm>)
  set_target_properties(halation_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  set_property(GLOBAL APPEND PROPERTY HALATION_LIBRARIES ${name})
endfunction()

# Embeds the .glsl files under ROOT/<layer> as halation::<layer>::shader_files(). ROOT is src unless given.
function(halation_embed_shaders target layer)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" ROOT "")
  if(NOT arg_ROOT)
    set(arg_ROOT ${PROJECT_SOURCE_DIR}/src)
  endif()
  file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${arg_ROOT}/${layer}/*.glsl)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed_shaders.cmake)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${layer}_shaders.cpp)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DROOT=${arg_ROOT} -DLAYER=${layer} -DOUTPUT=${output} -P ${script}
    DEPENDS ${shaders} ${script}
    COMMENT "Embedding the ${layer} shaders")
  target_sources(${target} PRIVATE ${output})
  if(NOT MSVC)
    set_source_files_properties(${output} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  endif()
endfunction()
