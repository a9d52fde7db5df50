#pragma once

// Properties that compare the protocol's decision with a second one.

#include "nearg/exact/spelling.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// The protocol against itself, on a mirrored, shifted, scaled or renumbered configuration.
std::vector<PropertySpec> invariances();

/// Where the same schedule parts in the two arithmetics. It reports, and never fails.
PropertySpec same_run();
/// How far each move of a build lies from its reference's. The first only reports that.
PropertySpec step_errors();
PropertySpec close_to_reference();

inline Scenario in_exact_arithmetic(Scenario scenario) {
  scenario.model.arithmetic = Arithmetic::exact;
  scenario.model.number.reset();
  return scenario;
}

/// Throws InputError if there is none.
inline const ProtocolSpec& exact_twin_of(const Subject& subject) {
  if (const ProtocolSpec* twin = subject.exact_twin()) return *twin;
  throw InputError(
      spelt("there is nothing to compare " + subject.protocol.name + " with; give `reference`"));
}

}  // namespace nearg::detail
