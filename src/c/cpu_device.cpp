// The C API's CPU device. It has a file to itself so that other hosts do not link the kernels.
#include <halation/cpu.hpp>

#include "c/handles.hpp"

halation_device* halation_device_create_cpu([[maybe_unused]] int threads) {
#ifdef HALATION_CPU
  return new halation_device(halation::cpu::device({.threads = threads}));
#else
  return new halation_device(
      halation::Error{"this build has no CPU back end; configure with HALATION_CPU=ON"});
#endif
}
