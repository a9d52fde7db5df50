#include <nearg/gtest.hpp>

#include "controller.h"
#include "reference.hpp"

namespace {

// It takes its claims and its model from the reference.
const nearg::Protocol& controller() {
  static const nearg::Protocol build = nearg::in_floats(controller_step, "controller");
  return build;
}

TEST(Design, KeepsSight) { EXPECT_TRUE(nearg::passes(reference(), {.cases = 50})); }

TEST(Controller, KeepsSightAndStaysCloseToTheDesign) {
  EXPECT_TRUE(nearg::passes(controller(), {.reference = reference(),
                                           .tolerance = nearg::Real(1) / 1000,
                                           .extent = 10'000,
                                           .cases = 100}));
}

// Far enough from the origin, rounding a position eats up the margin.
TEST(Controller, HasAnOperatingRange) {
  const nearg::Report report = nearg::validate(
      controller(), {.reference = reference(), .operating_range = true, .seed = 1, .cases = 100});
  ASSERT_FALSE(report.violations().empty()) << report.text();
  EXPECT_EQ(report.violations().front().property, "visibility") << report.text();
}

}  // namespace
