#pragma once

#include "nearg/exact/model.hpp"
#include "nearg/exact/random.hpp"

namespace nearg::detail {

/// A way to list the robots of a snapshot. An order by number elects a leader; one by place keeps
/// every symmetry of the swarm.
enum class Ordering : std::uint8_t {
  by_number,
  reversed,
  shuffled,
  nearest_first,
  farthest_first,
  west_first,  ///< In the robot's own frame.
  east_first
};

Ordering random_ordering(Random& random);

/// For Sensing::order: what this robot sees, in that order. Empty if that is the order by number.
std::vector<int> order_of_snapshot(const Engine& engine, int robot, const Frame& frame,
                                   Ordering ordering, Random random);

}  // namespace nearg::detail
