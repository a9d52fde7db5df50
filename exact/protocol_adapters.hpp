#pragma once

// Adapters from pure protocol functions to the engine's Compute phase.

#include <functional>
#include <memory>

#include "nearg/core/classic/classic.hpp"
#include "nearg/exact/model.hpp"

namespace nearg::detail {

using ComputeFactory = std::function<std::unique_ptr<Compute>(const Scenario&)>;
using PureFunction = std::function<Decision(const Parameters&, Snapshot)>;

/// The parameters that the robots are given. With stopping off, epsilon is too small to reach.
Parameters told_parameters(const Scenario& scenario);

/// The bound on every coordinate that a build in doubles is told.
double extent_of(const Scenario& scenario);

/// Shows `function` every whole snapshot.
std::unique_ptr<Compute> whole_snapshot_compute(PureFunction function, const Scenario& scenario);

std::unique_ptr<Compute> classic_compute(ClassicMove move, const Scenario& scenario);

}  // namespace nearg::detail
