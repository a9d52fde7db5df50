// The part of <nearg/geometry.hpp> that CGAL lacks.

#include <bit>
#include <numeric>

#include "nearg/exact/interrupt.hpp"
#include "nearg/geometry.hpp"

namespace nearg::geometry {
namespace {

using detail::complex_product;
using detail::InterruptibleArithmetic;

/// Points that are plainly apart on one axis are spared the proof of a tie on the other.
auto is_at(const Point& p) {
  return [&p](const Point& q) {
    const detail::Estimate a = detail::estimate(p.y());
    const detail::Estimate b = detail::estimate(q.y());
    return !(detail::are_decisive(a, b) && a.value != b.value) && p == q;
  };
}

/// From their centroid, times their number, which spares a division.
std::vector<Point> centred(Points points) {
  const Point sum = std::accumulate(points.begin(), points.end(), Point());
  std::vector<Point> offsets;
  offsets.reserve(points.size());
  for (const Point& p : points) offsets.push_back(detail::settle(p * Real(points.size()) - sum));
  return offsets;
}

/// Those furthest from (0, 0), once each.
std::vector<Point> outermost(const std::vector<Point>& offsets) {
  std::vector<Point> rim;
  Real farthest;
  for (const Point& p : offsets) {
    InterruptibleArithmetic::heed();
    const Real square = detail::dot(p, p);
    if (square > farthest) rim.clear();
    if (square < farthest || std::ranges::any_of(rim, is_at(p))) continue;
    farthest = square;
    rim.push_back(p);
  }
  return rim;
}

/// Whether the turn and scale about (0, 0) that takes `from` to `to` takes a to b.
bool maps_onto(const std::vector<Point>& a, const Point& from, const std::vector<Point>& b,
               const Point& to) {
  std::vector<Point> unmatched;
  unmatched.reserve(b.size());
  for (const Point& q : b) unmatched.push_back(complex_product(q, from));
  return std::ranges::all_of(a, [&](const Point& p) {
    InterruptibleArithmetic::heed();
    const Point image = complex_product(p, to);
    const auto twin = std::ranges::find_if(unmatched, is_at(image));
    if (twin == unmatched.end()) return false;
    unmatched.erase(twin);
    return true;
  });
}

/// Distinct points of one circle around (0, 0), anticlockwise.
std::vector<Point> in_turn(std::vector<Point> rim) {
  const auto upper = std::ranges::partition(rim, [](const Point& p) { return p.y() < 0; });
  std::sort(rim.begin(), upper.begin(),
            [](const Point& p, const Point& q) { return p.x() < q.x(); });
  std::ranges::sort(upper, [](const Point& p, const Point& q) { return q.x() < p.x(); });
  return rim;
}

/// How many turns about (0, 0) take the points to themselves. Those are the multiples of the least.
std::ptrdiff_t turns_onto_itself(const std::vector<Point>& offsets) {
  const std::vector<Point> rim = in_turn(outermost(offsets));
  const std::ptrdiff_t corners = std::ssize(rim);
  for (std::ptrdiff_t step = 1; step < corners; ++step) {
    if (corners % step == 0 && maps_onto(offsets, rim[0], offsets, rim[step]))
      return corners / step;
  }
  return 1;
}

/// Corner k of the polygon with n corners, which is 3, 5 or a power of two.
Point corner_of(int k, int n) {
  if (k == 0) return {1, 0};
  if (2 * k > n) {
    const Point twin = corner_of(n - k, n);
    return {twin.x(), -twin.y()};
  }
  if (n == 2) return {-1, 0};
  if (n == 3) return {Real(-0.5), sqrt(Real(3)) / 2};
  if (n == 5) {
    const Real root = sqrt(Real(5));
    const Point first((root - 1) / 4, sqrt(10 + 2 * root) / 4);
    return k == 1 ? first : complex_product(first, first);
  }
  if (k % 2 == 0) return corner_of(k / 2, n / 2);
  if (4 * k > n) return complex_product(Point(0, 1), corner_of(k - n / 4, n));
  const Real cosine = corner_of(k, n / 2).x();
  return {sqrt(2 + 2 * cosine) / 2, sqrt(2 - 2 * cosine) / 2};
}

}  // namespace

std::map<Point, int, ByXThenY> multiplicities(Points points) {
  const InterruptibleArithmetic long_work;
  std::map<Point, int, ByXThenY> counts;
  for (const Point& p : points) ++counts[p];
  return counts;
}

bool similar(Points a, Points b) {
  if (a.size() != b.size() || a.empty()) return a.size() == b.size();
  const InterruptibleArithmetic long_work;
  std::vector<Point> first = centred(a);
  const std::vector<Point> second = centred(b);
  const std::vector<Point> rim = outermost(second);
  for (int side = 0; side < 2; ++side) {
    const Point from = outermost(first).front();
    if (from == Point() || rim.front() == Point()) return from == rim.front();
    if (std::ranges::any_of(rim,
                            [&](const Point& to) { return maps_onto(first, from, second, to); }))
      return true;
    for (Point& p : first) p = detail::transposed(p);
  }
  return false;
}

int symmetricity(Points points) {
  if (points.empty()) throw InputError("there must be at least one point");
  const InterruptibleArithmetic long_work;
  const std::vector<Point> offsets = centred(points);
  const auto on_the_centre = std::ranges::count_if(offsets, is_at(Point()));
  if (on_the_centre == std::ssize(offsets)) return static_cast<int>(on_the_centre);
  return static_cast<int>(std::gcd(turns_onto_itself(offsets), on_the_centre));
}

std::vector<Point> regular_polygon(int n) {
  const int twos = n > 0 ? 1 << std::countr_zero(static_cast<unsigned>(n)) : 0;
  if (n < 1 || n > 1024 || 15 % (n / twos) != 0) {
    throw InputError(
        "a regular polygon of " + std::to_string(n) +
        " corners is out of reach: give a power of two times 1, 3, 5 or 15, up to 1024");
  }
  // Each corner is the product of one corner of each polygon of a coprime part of n.
  std::vector<Point> corners(n);
  const int threes = n % 3 == 0 ? 3 : 1;
  const int fives = n % 5 == 0 ? 5 : 1;
  for (int k = 0; k < n; ++k) {
    Point product(1, 0);
    int place = 0;
    for (const int part : {twos, threes, fives}) {
      product = complex_product(product, corner_of(k % part, part));
      place += k % part * (n / part);
    }
    corners[place % n] = detail::settle(product);
  }
  return corners;
}

}  // namespace nearg::geometry
