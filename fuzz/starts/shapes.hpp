#pragma once

#include <span>
#include <string_view>

#include "nearg/fuzz/starts/start_builder.hpp"

namespace nearg::detail {

struct Shape {
  std::string_view name;
  std::string_view summary;
  void (*grow)(StartBuilder&);  ///< Adds robots until the swarm is full.
};

std::span<const Shape> shapes();

/// Robot 1 on, or just beside, a border of robot 0's regions, among robots that steer them.
void grow_on_borders(StartBuilder& start);
/// Adds robots that draw `robot` along one axis and bar the other.
void steer(StartBuilder& start, int robot, bool upward);

}  // namespace nearg::detail
