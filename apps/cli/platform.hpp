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

// Makes the allocator reuse frame-sized blocks, where it would fetch fresh pages for each frame.
void keep_large_blocks();

}  // namespace halation::cli
