#pragma once

// Starts and adversaries aimed at the paper's regions. They know its definitions, and no code.

#include "nearg/fuzz/problem.hpp"
#include "nearg/properties/near_gathering/geometry.hpp"

namespace nearg::detail {

ProblemSpec near_gathering_problem();
Calibration figure2_calibration();

/// Robot 1 on, or just beside, a border of robot 0's regions, among robots that steer them.
void grow_on_borders(StartBuilder& start);
/// Robot 0 is drawn along a line that takes robot 1 past a corner of its regions, at any scale.
void grow_beside_corner(StartBuilder& start);
/// The same run, which robot 1 alone forbids: from just ahead, or from the border of R.
void grow_with_blocker(StartBuilder& start);
/// A link of length D, prolonged to just out of sight.
void grow_tail(StartBuilder& start);
/// Robot 1 on one of robot 0's two circles, as far round as the sweep says, and robot 0 drawn off
/// it.
void grow_along_arcs(StartBuilder& start);
/// The smallest step that the arithmetic can take at this coordinate, or a tiny one.
Real hair(StartBuilder& start, const Real& coordinate);
/// Adds robots that draw `robot` along one axis and bar the other.
void steer(StartBuilder& start, int robot, bool upward);

Turn stretch(ScheduleBuilder& builder);
Turn strand(ScheduleBuilder& builder);
/// Pending moves that would take an aware pair out of R.
Reaction parting_moves(ScheduleBuilder& builder);

/// Searches for a real execution that passes near the solver's state and violates `property`
/// (any property, if that is empty). The state may be unreachable, so there may be none.
std::optional<Counterexample> realise(const Scenario& model, const Subject& subject,
                                      const ProblemSpec& problem, std::string_view property);

}  // namespace nearg::detail
