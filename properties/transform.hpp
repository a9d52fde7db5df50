#pragma once

// Edits of starts and traces.

#include "nearg/properties/violation.hpp"

namespace nearg::detail {

/// Scales the plane by a positive factor, then shifts it.
struct ScaleAndShift {
  Real scale = 1;
  Point shift{};

  Point operator()(const Point& p) const { return settle(p * scale + shift); }
};

Scenario transformed(Scenario scenario, const ScaleAndShift& map);
Trace transformed(Trace trace, const ScaleAndShift& map);

/// The later robots are renumbered.
Trace without_robots(Trace trace, int first, int count);

/// Shorter numbers near this one, on ever finer grids from one of about `coarsest`.
std::vector<Real> roundings_of(const Real& value, const Real& coarsest);
/// The bits in the parameters, the positions and the radii.
std::size_t bit_size(const Scenario& scenario);

}  // namespace nearg::detail
