#include "nearg/exact/features/separation.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace nearg::detail::feature {
namespace {

/// The directions in which a disk may touch a line that runs this way.
std::vector<Point> touching_directions(Norm norm, const Point& way) {
  if (norm.p == 1) return {{1, 0}, {0, 1}};
  if (norm.p == Norm::infinity) return {{1, 1}, {1, -1}};
  const auto lean = [&](const Real& a) {
    const Real size = norm.p == 2 ? magnitude(a) : root(magnitude(a), norm.p - 1);
    return a < 0 ? -size : size;
  };
  return {{-lean(way.y()), lean(way.x())}};
}

}  // namespace

bool Separation::overlap(const Scenario& start, const Point& offset) {
  const Norm norm = start.parameters.norm;
  const Real& least = start.model.separation.value();
  if (!within(norm, offset, least)) return false;
  if (norm.p == 1 || norm.p == Norm::infinity) return length(norm, offset) < least;
  return power(magnitude(offset.x()), norm.p) + power(magnitude(offset.y()), norm.p) <
         power(least, norm.p);
}

std::optional<std::pair<int, int>> Separation::touching_pair(const Scenario& start,
                                                             const std::vector<Point>& places) {
  if (!start.model.separation) return coincident_pair(places);
  std::vector<int> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, comes_before,
                           [&](int robot) -> const Point& { return places[robot]; });
  const Real& least = *start.model.separation;
  for (auto left = order.begin(); left != order.end(); ++left) {
    const Point& p = places[*left];
    for (auto right = left + 1; right != order.end(); ++right) {
      const Point offset = places[*right] - p;
      // A column is in order too, so the robots further up in it are further away.
      if (offset.x() == 0 && offset.y() >= least)
        right = std::partition_point(right, order.end(),
                                     [&](int robot) { return places[robot].x() == p.x(); }) -
                1;
      if (offset.x() >= least) break;
      if (overlap(start, offset)) return std::pair<int, int>(std::minmax(*left, *right));
    }
  }
  return std::nullopt;
}

Real Separation::nearest_share(Norm norm, const Point& from, const Point& to) {
  const Point way = to - from;
  std::optional<Real> best;
  for (const Point& direction :
       way == Point() ? std::vector<Point>() : touching_directions(norm, way)) {
    if (cross(way, direction) == 0) continue;
    Real share = larger(Real(0), smaller(Real(1), cross(direction, from) / cross(way, direction)));
    if (!best || length(norm, from + way * share) < length(norm, from + way * *best))
      best = std::move(share);
  }
  return best.value_or(0);
}

}  // namespace nearg::detail::feature
