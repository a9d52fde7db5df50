#include "nearg/exact/kernel/constructions.hpp"

#include "nearg/exact/kernel/cgal_kernel.hpp"
#include "nearg/exact/kernel/min_circle.hpp"

namespace nearg::detail {

Circle smallest_enclosing_circle(std::span<const Point> points) {
  const CgalKernel::Circle_2 circle = min_circle<CgalKernel>(to_cgal(points));
  return {nearg::from_cgal(circle.center()), circle.squared_radius()};
}

std::optional<Point> crossing_of_lines(const Point& a, const Point& b, const Point& c,
                                       const Point& d) {
  using Line = CgalKernel::Line_2;
  if (a == b || c == d) return std::nullopt;
  const auto meeting =
      CGAL::intersection(Line(to_cgal(a), to_cgal(b)), Line(to_cgal(c), to_cgal(d)));
  const auto* point = meeting ? boost::get<CgalKernel::Point_2>(&*meeting) : nullptr;
  if (point == nullptr) return std::nullopt;
  return nearg::from_cgal(*point);
}

}  // namespace nearg::detail
