#pragma once

// Properties that compare the protocol's decision with a second one.

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// The protocol against itself, on a mirrored, shifted, scaled or renumbered configuration.
std::vector<PropertySpec> invariances();

inline std::string_view unless_both_axes(const Scenario& model) {
  return model.axes == Axes::both ? "" : "it compares with Figure 2 for two agreed axes";
}

/// Level 1 of validation: each decision in doubles against the exact one.
PropertySpec safe_steps();
/// Level 2: where the same schedule parts in the two arithmetics. It reports, and never fails.
PropertySpec same_run();

}  // namespace nearg::detail
