#pragma once

// Properties that compare the protocol's decision with a second one.

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// The protocol against itself, on a mirrored, shifted, scaled or renumbered configuration.
std::vector<PropertySpec> invariances();

/// Where the same schedule parts in the two arithmetics. It reports, and never fails.
PropertySpec same_run();

}  // namespace nearg::detail
