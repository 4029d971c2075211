// Assertions on Result that print its message.
#pragma once

#include <gtest/gtest.h>
#include <halation/result.hpp>

#include <initializer_list>
#include <string_view>

namespace halation::test {

template <class T>
testing::AssertionResult succeeded(const Result<T>& result) {
  return result ? testing::AssertionSuccess() : testing::AssertionFailure() << result.error().message;
}

testing::AssertionResult mentions(std::string_view text, std::initializer_list<std::string_view> parts);

/// Passes if `result` is an error whose message holds every one of `parts`.
template <class T>
testing::AssertionResult failed_with(const Result<T>& result, std::initializer_list<std::string_view> parts) {
  return result ? testing::AssertionFailure() << "it succeeded" : mentions(result.error().message, parts);
}

}  // namespace halation::test

#define ASSERT_OK(...) ASSERT_TRUE(::halation::test::succeeded(__VA_ARGS__))
#define EXPECT_OK(...) EXPECT_TRUE(::halation::test::succeeded(__VA_ARGS__))
