# Cross-compiles for 64-bit Windows with Debian's MinGW, and runs the results under Wine.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

# Debian has no MinGW builds of these libraries, but their headers are portable. They are linked into one
# folder, since /usr/include itself would hide MinGW's C library.
set(headers ${CMAKE_BINARY_DIR}/portable/include)
file(MAKE_DIRECTORY ${headers})
foreach(library fmt glm hwy GLES3 KHR)
  file(CREATE_LINK /usr/include/${library} ${headers}/${library} SYMBOLIC)
endforeach()
set(CMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES ${headers})
set(HALATION_HIGHWAY_INCLUDE_DIR ${headers})
set(fmt_DIR ${CMAKE_CURRENT_LIST_DIR})
set(glm_DIR ${CMAKE_CURRENT_LIST_DIR})
set(CMAKE_DISABLE_FIND_PACKAGE_hwy ON)
set(CMAKE_DISABLE_FIND_PACKAGE_TBB ON)
