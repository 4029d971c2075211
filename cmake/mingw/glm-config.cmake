# GLM, whose headers toolchain.cmake has put on the include path.
if(NOT TARGET glm::glm)
  add_library(glm::glm INTERFACE IMPORTED)
endif()
