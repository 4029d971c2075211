// The device that GPU tests run on, chosen by --device=NAME.
#pragma once

#include <halation/device.hpp>

#include <string_view>
#include <vector>

namespace halation::test {

/// Shared by all tests of a program. Any warning from it, a driver's included, fails the test.
Device& device();
void choose_device(std::string_view name);

/// Collects the device's warnings while it lives, in place of failing.
class Warnings {
 public:
  Warnings();
  ~Warnings();
  Warnings(const Warnings&) = delete;
  Warnings& operator=(const Warnings&) = delete;

  std::vector<Warning> seen;
};

}  // namespace halation::test
