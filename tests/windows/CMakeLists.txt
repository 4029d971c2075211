# The tests of the Windows cross build. Their GL device is a WGL context, in place of halation::headless.
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
set(HALATION_GOOGLETEST_DIR /usr/src/googletest/googletest CACHE PATH "GoogleTest's sources")

add_library(gtest STATIC ${HALATION_GOOGLETEST_DIR}/src/gtest-all.cc)
target_include_directories(gtest SYSTEM PUBLIC ${HALATION_GOOGLETEST_DIR}/include PRIVATE ${HALATION_GOOGLETEST_DIR})
target_compile_options(gtest PUBLIC -O0)

add_executable(test_windows ${PROJECT_SOURCE_DIR}/examples/wgl_host/window.cpp)
halation_sources(test_windows . ../post/cpu)
foreach(part chain device main pictures results)
  target_sources(test_windows PRIVATE ../support/${part}.cpp)
endforeach()
target_include_directories(test_windows PRIVATE .. ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/examples)
target_link_libraries(test_windows PRIVATE halation::post gtest fmt::fmt glm::glm opengl32)
add_test(NAME windows.post/cpu COMMAND test_windows --gtest_brief=1)
