#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

struct Circle {
  Point centre;
  Real squared_radius = -1;
};

/// The smallest Euclidean disk that holds the points; there is at least one point.
Circle smallest_enclosing_circle(std::span<const Point> points);

}  // namespace nearg::detail
