#pragma once

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "nearg/fuzz/generators.hpp"
#include "support.hpp"

namespace nearg::detail {

inline void showValue(const Scenario& scenario, std::ostream& out) {
  TraceWriter(out, {}, scenario).finish(std::nullopt);
}

/// A RapidCheck property with a fixed seed, which RC_PARAMS can neither change nor skip.
template <class Testable>
void expect_property(int cases, const Testable& testable) {
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = cases;
  rc::detail::TestListenerAdapter silent;
  const auto result =
      rc::detail::checkTestable(testable, rc::detail::TestMetadata(), parameters, silent);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

inline rc::Gen<Scenario> scenarios(Setup setup, const Purpose& purpose = {}) {
  setup.problem = &problem();
  return rc::gen::map(starts(setup, purpose),
                      [](const GeneratedStart& start) { return start.scenario; });
}

/// Starts with robots on the protocol's borders, at any sigma.
inline rc::Gen<Scenario> crowded_starts(Norm norm = {}, const Model& model = {}) {
  return rc::gen::resize(
      full_size,
      rc::gen::oneOf(scenarios({.shape = shape_named("border"), .norm = norm, .model = model},
                               {.to_the_end = false}),
                     scenarios({.norm = norm, .model = model})));
}

inline std::vector<Point> snapshot_of(const Scenario& scenario, int robot) {
  std::vector<Point> snapshot;
  Engine(scenario).snapshot_of(robot).copy_to(snapshot);
  return snapshot;
}

}  // namespace nearg::detail
