#pragma once

#include "nearg/exact/random.hpp"
#include "nearg/fuzz/campaign/case_player.hpp"

namespace nearg::detail {

/// A start in which this robot's first Look should take a branch that none was seen to take.
struct Lead {
  Scenario start;
  int robot;
  int neighbour;  ///< The robot that the solver placed.
};

/// Follows a Look in each of the starts with the tracer, and has the solver move one robot so that
/// a comparison which always came out alike comes out the other way.
std::vector<Lead> leads_from_branches(CasePlayer& player, const ViewFunction& function,
                                      const std::vector<Scenario>& starts, Random& random);

/// With the neighbour moved, and with a robot at its old place or half-way if the links need one.
std::optional<Lead> with_neighbour_at(Lead lead, const Point& place, const Setup& setup);

/// The lead's two robots, perhaps turned or mirrored, among others. A rare branch may do harm only
/// if they have a reason to move.
std::optional<Lead> in_other_company(const Lead& lead, const Setup& setup, Random& random);

}  // namespace nearg::detail
