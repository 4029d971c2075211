if(NOT HALATION_RENDER)
  return()
endif()

halation_library(scene .)
target_link_libraries(halation_scene PUBLIC halation::post glm::glm)
