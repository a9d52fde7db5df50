#pragma once

// The only part of the product that includes a GPL part of CGAL.

#include <CGAL/Min_circle_2.h>
#include <CGAL/Min_circle_2_traits_2.h>

#include <span>

namespace nearg::detail {

/// The smallest circle around the points, on any CGAL kernel; there is at least one point.
template <class K>
typename K::Circle_2 min_circle(std::span<const typename K::Point_2> points) {
  const CGAL::Min_circle_2<CGAL::Min_circle_2_traits_2<K>> smallest(points.begin(), points.end(),
                                                                    false);
  return {smallest.circle().center(), smallest.circle().squared_radius()};
}

}  // namespace nearg::detail
