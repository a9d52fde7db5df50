#pragma once

#include <gtest/gtest.h>

#include <sstream>

#include "nearg/nearg.hpp"

namespace nearg {

/// For EXPECT_TRUE(nearg::passes(protocol)): a seeded `check` that exits with 0. A failure shows
/// the report. `flags` are those of `nearg check`.
inline testing::AssertionResult passes(const Protocol& protocol,
                                       std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"check", "--seed", "1"});
  std::ostringstream report;
  return testing::AssertionResult(run(protocol, flags, report) == 0) << '\n' << report.str();
}

}  // namespace nearg
