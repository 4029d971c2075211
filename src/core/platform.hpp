// What differs between operating systems.
#pragma once

namespace halation {

// The address of `symbol` in a shared library, which stays loaded; null if either is missing.
void* library_symbol(const char* library, const char* symbol);

}  // namespace halation
