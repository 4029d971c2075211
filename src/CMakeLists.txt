find_package(fmt REQUIRED)
find_package(glm REQUIRED)

halation_library(post core)

foreach(layer scene io)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${layer}/CMakeLists.txt)
    add_subdirectory(${layer})
  endif()
endforeach()
