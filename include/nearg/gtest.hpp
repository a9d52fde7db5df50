#pragma once

#include <gtest/gtest.h>

#include <sstream>

#include "nearg/nearg.hpp"

namespace nearg {

namespace detail {

inline std::string filter_of_this_test() {
  const testing::TestInfo* test = testing::UnitTest::GetInstance()->current_test_info();
  return test == nullptr
             ? ""
             : std::string("--gtest_filter=") + test->test_suite_name() + '.' + test->name();
}

}  // namespace detail

/// For EXPECT_TRUE(nearg::passes(protocol)): `check`, with seed 1 by default, gives a pass. A
/// failure shows the report, with lines that rerun the test through NEARG_SEED and NEARG_CASE, or
/// NEARG_REPLAY.
inline testing::AssertionResult passes(const AnyProtocol& protocol, Options options = {}) {
  options.seed = options.seed.value_or(1);
  try {
    const Report report = detail::check_in_a_test(protocol, options, detail::filter_of_this_test());
    return testing::AssertionResult(report.passed()) << '\n' << report.text();
  } catch (const InputError& error) {
    return testing::AssertionFailure() << error.what();
  }
}

// GCC 12 can take {.cases = 9} for a vector. These two make Options the better match.
inline testing::AssertionResult passes(const Protocol& protocol, Options options = {}) {
  return passes(AnyProtocol(protocol), std::move(options));
}

/// The same with the flags of `nearg check`.
template <class = void>
testing::AssertionResult passes(const Protocol& protocol, std::vector<std::string> flags) {
  flags.insert(flags.begin(), {"check", "--seed", "1"});
  std::ostringstream report;
  return testing::AssertionResult(
             detail::run_in_a_test(protocol, flags, report, detail::filter_of_this_test()) == 0)
         << '\n'
         << report.str();
}

}  // namespace nearg
