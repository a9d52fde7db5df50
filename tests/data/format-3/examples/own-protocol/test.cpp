#include <nearg/gtest.hpp>

#include "polite.hpp"

TEST(Polite, KeepsItsClaims) {
  nearg::Options options;
  options.robots = {2, 6};
  options.cases = 200;
  EXPECT_TRUE(nearg::passes(polite(), options));
}

TEST(Polite, MayLeaveARobotBehind) {
  nearg::Options options;
  options.seed = 1;
  options.property = {"mutual-awareness"};
  const nearg::Report report = nearg::check(polite(), options);
  ASSERT_EQ(report.verdict(), nearg::Verdict::fail) << report.text();

  const nearg::Report::Violation& found = report.violations().front();
  EXPECT_EQ(nearg::replay(polite(), found.trace).violations().front().message, found.message);
}
