#pragma once

// Adapters from pure protocol functions to the engine's Compute phase.

#include <functional>
#include <memory>

#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/exact/model.hpp"

namespace nearg::detail {

using PureFunction = std::function<Decision(const Parameters&, Snapshot)>;
using Decider = std::function<Decision(Snapshot)>;

/// The parameters that the robots are given. With stopping off, epsilon is too small to reach.
Parameters told_parameters(const Scenario& scenario);

/// A bound on every coordinate of the start, as the hardened build wants it.
double extent_of(const Scenario& scenario);

/// Shows `function` every whole snapshot.
std::unique_ptr<Compute> whole_snapshot_compute(PureFunction function, const Scenario& scenario);

/// The same for a variation on Figure 2, which is turned by 45 degrees when one axis is agreed.
std::unique_ptr<Compute> turning_compute(const std::function<Decider(const Parameters&)>& make,
                                         const Scenario& scenario);

/// Figure 2 in the scenario's arithmetic. Throws InputError where that build does not apply.
std::unique_ptr<Compute> near_gathering_compute(StopRule stop_rule, Goal goal,
                                                const Scenario& scenario);

/// The hardened build alone, for a start within `extent` of the origin.
std::unique_ptr<Compute> hardened_compute(const Scenario& scenario, double extent);

}  // namespace nearg::detail
