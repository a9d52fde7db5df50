#pragma once

// The claims that make sense of any protocol; each has a file of its own.

#include "nearg/properties/monitor.hpp"

namespace nearg::detail {

PropertySpec collision_freedom();
PropertySpec visibility();
PropertySpec termination();
PropertySpec gathering();
PropertySpec convergence();
PropertySpec stillness();
PropertySpec finite_answers();

/// Of the pairs that began in sight: the least share of their room that the pending moves leave.
/// In floats, a pair that parts has all of V for its room.
double room_in_sight(const Engine& engine);

/// How far apart robots may come to rest and still count as having converged. It is 0, unless nearg
/// itself keeps them from going on: by rounding their moves or positions, or by an epsilon that it
/// made up.
Real convergence_allowance(const Scenario& start, bool some_terminated);
/// The distance to which a thorough run follows convergence.
Real finest_distance(const Scenario& start);

SecondProtocolFactory classic_on_sqrt_kernel(ClassicMove move);
/// Gives the general properties their second judges.
void add_general_second_judges(std::vector<PropertySpec>& properties);

}  // namespace nearg::detail
