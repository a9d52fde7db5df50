#pragma once

#include <string_view>

#include "nearg/fuzz/starts/start_builder.hpp"

namespace nearg::detail {

struct Shape {
  std::string_view name;
  std::string_view summary;
  void (*grow)(StartBuilder&);  ///< Adds robots until the swarm is full.
};

std::vector<Shape> general_shapes();
Shape tug_shape();
Shape fork_shape();
Shape sweep_shape();
void grow_polygons(StartBuilder& start);

void grow_tree(StartBuilder& start);
/// Fills the swarm up to `size` with robots about `radius` from `centre`.
void crowd(StartBuilder& start, int centre, int size, const Real& radius);

}  // namespace nearg::detail
