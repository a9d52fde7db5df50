// The part of <nearg/geometry.hpp> that CGAL has.

#include "nearg/geometry.hpp"

#include <CGAL/centroid.h>
#include <CGAL/convex_hull_2.h>

#include <random>

#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/kernel/cgal_kernel.hpp"
#include "nearg/exact/kernel/min_circle.hpp"

namespace nearg::geometry {
namespace {

using detail::InterruptibleArithmetic;
using Sites = std::vector<CgalKernel::Point_2>;

Sites at_least_one(Points points) {
  if (points.empty()) throw InputError("there must be at least one point");
  return to_cgal(points);
}

/// The first points that differ and span the plane, as far as there are such.
Sites basis_of(const Sites& sites) {
  Sites basis;
  for (const CgalKernel::Point_2& p : sites) {
    if (basis.size() == 3) break;
    if (basis.empty() ||
        (basis.size() == 1 ? p != basis[0] : !CGAL::collinear(basis[0], basis[1], p)))
      basis.push_back(p);
  }
  return basis;
}

}  // namespace

Point centroid(Points points) {
  const InterruptibleArithmetic long_work;
  const Sites sites = at_least_one(points);
  return from_cgal(CGAL::centroid(sites.begin(), sites.end(), CGAL::Dimension_tag<0>()));
}

Circle smallest_circle(Points points) {
  constexpr std::size_t most_unshuffled = 64;
  const InterruptibleArithmetic long_work;
  Sites sites = at_least_one(points);
  // Points that come sorted are the method's worst case.
  if (sites.size() > most_unshuffled) std::ranges::shuffle(sites, std::minstd_rand(sites.size()));
  const CgalKernel::Circle_2 circle = detail::min_circle<CgalKernel>(sites);
  return {from_cgal(circle.center()), circle.squared_radius()};
}

std::vector<Point> convex_hull(Points points) {
  const InterruptibleArithmetic long_work;
  const Sites sites = to_cgal(points);
  Sites corners;
  CGAL::convex_hull_2(sites.begin(), sites.end(), std::back_inserter(corners));
  std::vector<Point> hull;
  hull.reserve(corners.size());
  for (const CgalKernel::Point_2& corner : corners) hull.push_back(from_cgal(corner));
  return hull;
}

bool collinear(Points points) {
  const InterruptibleArithmetic long_work;
  return basis_of(to_cgal(points)).size() < 3;
}

bool cocircular(Points points) {
  const InterruptibleArithmetic long_work;
  const Sites sites = to_cgal(points);
  const Sites basis = basis_of(sites);
  return std::ranges::all_of(sites, [&](const CgalKernel::Point_2& p) {
    return std::ranges::count(basis, p) > 0 ||
           (basis.size() == 3 && CGAL::side_of_oriented_circle(basis[0], basis[1], basis[2], p) ==
                                     CGAL::ON_ORIENTED_BOUNDARY);
  });
}

}  // namespace nearg::geometry
