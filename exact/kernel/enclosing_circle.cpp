// The only file of the product that includes a GPL part of CGAL.

#include "nearg/exact/kernel/enclosing_circle.hpp"

#include <CGAL/Min_circle_2.h>

namespace nearg::detail {
namespace {

/// The circle that CGAL's algorithm asks of its traits.
struct SupportedCircle : Circle {
  void set() { squared_radius = -1; }
  void set(const Point& p) { through(p, p); }
  void set(const Point& p, const Point& q) { through((p + q) * Real(0.5), p); }
  void set(const Point& p, const Point& q, const Point& r) {
    const Point u = q - p;
    const Point v = r - p;
    const Point scaled = v * dot(u, u) - u * dot(v, v);
    through(p + Point(scaled.y(), -scaled.x()) * (1 / (2 * cross(u, v))), p);
  }
  bool has_on_unbounded_side(const Point& p) const {
    return dot(p - centre, p - centre) > squared_radius;
  }
  bool is_empty() const { return squared_radius < 0; }

  void through(const Point& middle, const Point& p) {
    centre = middle;
    squared_radius = dot(p - middle, p - middle);
  }
};

struct Traits {
  using Point = nearg::Point;
  using Circle = SupportedCircle;
  Circle circle;
};

}  // namespace

Circle smallest_enclosing_circle(std::span<const Point> points) {
  return CGAL::Min_circle_2<Traits>(points.begin(), points.end(), false).circle();
}

}  // namespace nearg::detail
