// What the command needs of the operating system.
#pragma once

#include <halation/result.hpp>

#include <cstdio>

namespace halation::cli {

bool is_terminal(std::FILE* stream);

// Replaces this process with the program of that name beside it. Returns only if that fails.
Error become_sibling_program(const char* name, char** argv);

// Makes a write past the file size limit fail with a message, where it would kill the process.
void survive_full_files();

// Has the allocator keep freed pictures for the next, in huge pages. Touching fresh memory page by page
// otherwise takes a third of a short run, most of it inside a software driver.
void avoid_page_faults();

// Has Mesa's software drivers skip LLVM's optimiser. Their shaders then compile a third sooner, run about a
// sixth slower, and give the same bits. Call it before any thread starts.
void compile_shaders_quickly();

// Whether Mesa may have kept compiled shaders from an earlier run. In a new container it has not.
bool has_shader_cache();

}  // namespace halation::cli
