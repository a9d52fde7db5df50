#pragma once

#include <CGAL/convex_hull_2.h>

#include <nearg/cgal.hpp>
#include <nearg/nearg.hpp>

using HullPoint = nearg::CgalKernel::Point_2;

inline std::vector<HullPoint> hull_of(const std::vector<HullPoint>& points) {
  std::vector<HullPoint> corners;
  CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(corners));
  return corners;
}

// A corner of the convex hull of what it sees steps a quarter of the way to the mean of the
// corners. Every other robot waits. So nobody leaves the hull of the start.
inline nearg::Decision corner_steps_in(const nearg::Parameters& given, nearg::Snapshot others) {
  const HullPoint me(0, 0);
  std::vector<HullPoint> seen = nearg::to_cgal(others);
  seen.push_back(me);
  const std::vector<HullPoint> corners = hull_of(seen);
  const auto is_near = [&](const HullPoint& p) {
    return CGAL::squared_distance(me, p) <= given.epsilon * given.epsilon;
  };
  if (std::all_of(corners.begin(), corners.end(), is_near)) return nearg::Decision::terminate();

  nearg::CgalKernel::Vector_2 sum(0, 0);
  for (const HullPoint& corner : corners) sum += corner - me;
  const bool is_corner = std::count(corners.begin(), corners.end(), me) > 0;
  return nearg::Decision::move_by(
      is_corner ? nearg::from_cgal(sum / nearg::Real(4 * corners.size())) : nearg::Point());
}

inline nearg::Protocol hull() { return {"hull", corner_steps_in, {"termination"}}; }
