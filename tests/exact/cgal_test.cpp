#include "nearg/cgal.hpp"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/centroid.h>
#include <CGAL/convex_hull_2.h>

#include <boost/multiprecision/gmp.hpp>

#include "../support.hpp"
#include "nearg/exact/kernel/constructions.hpp"
#include "nearg/exact/kernel/min_circle.hpp"
#include "nearg/rational.hpp"

namespace nearg::detail {
namespace {

using CgalPoint = CgalKernel::Point_2;
using CgalVector = CgalKernel::Vector_2;

/// Every four of its corners lie on a circle, and each side holds a point in its middle.
std::vector<CgalPoint> hexagon_with_midpoints() {
  const Real h = sqrt(Real(3));
  std::vector<CgalPoint> points{{2, 0}, {1, h}, {-1, h}, {-2, 0}, {-1, -h}, {1, -h}};
  for (int i = 0; i < 6; ++i) points.push_back(CGAL::midpoint(points[i], points[(i + 1) % 6]));
  return points;
}

TEST(Cgal, AlgorithmsAreExactOnADegenerateHexagon) {
  std::vector<CgalPoint> points = hexagon_with_midpoints();
  EXPECT_EQ(CGAL::orientation(points[0], points[6], points[1]), CGAL::COLLINEAR);
  std::vector<CgalPoint> hull;
  CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
  EXPECT_EQ(hull.size(), 6U);
  EXPECT_EQ(min_circle<CgalKernel>(points), CgalKernel::Circle_2({0, 0}, 4));
  EXPECT_EQ(CGAL::centroid(points.begin(), points.end()), CgalPoint(0, 0));
  const CGAL::Delaunay_triangulation_2<CgalKernel> mesh(points.begin(), points.end());
  EXPECT_TRUE(mesh.is_valid());
  EXPECT_EQ(mesh.number_of_faces(), 10U);

  points[6] += CgalVector(power_of_two(-900), 0);
  hull.clear();
  CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
  EXPECT_EQ(hull.size(), 7U);
}

TEST(Cgal, RealIsANumberType) {
  EXPECT_EQ(CGAL::square(CGAL::sqrt(Real(2))), 2);
  EXPECT_EQ(CGAL::kth_root(3, Real(27)), 3);
  EXPECT_EQ(CGAL::sign(sqrt(Real(2)) - sqrt(Real(3))), CGAL::NEGATIVE);
  EXPECT_EQ(CGAL::abs(number("-1/3")), number("1/3"));
  const auto [low, high] = CGAL::to_interval(number("1/3"));
  EXPECT_TRUE(Real(low) < number("1/3") && number("1/3") < Real(high) && high - low < 1e-15);
  EXPECT_EQ(Real(UINT64_MAX), number("18446744073709551615"));
  EXPECT_EQ(Real(INT64_MIN + 1), number("-9223372036854775807"));
}

TEST(Cgal, LinesCrossUnlessParallel) {
  EXPECT_EQ(crossing_of_lines({0, 0}, {3, 1}, {1, 5}, {1, 6}), Point(1, number("1/3")));
  EXPECT_FALSE(crossing_of_lines({0, 0}, {3, 1}, {6, 2}, {9, 3}));
}

TEST(Boost, RationalsConvertBothWays) {
  namespace mp = boost::multiprecision;
  EXPECT_EQ(from_rational(mp::cpp_rational(-6, 16)), number("-3/8"));
  EXPECT_EQ(from_rational(mp::mpq_rational("2/4")).to_string(), "1/2");
  EXPECT_EQ(to_rational(number("0.1")), mp::cpp_rational(1, 10));
  const Real huge = -number("1e400") / 7;
  EXPECT_EQ(from_rational(to_rational<mp::mpq_rational>(huge)), huge);
  EXPECT_THROW(to_rational(sqrt(Real(2))), std::domain_error);
}

const Classic<CgalKernel>& classic_with_v_10() {
  static const Classic<CgalKernel> protocol({10, 5, 1}, ClassicMove::ando, min_circle<CgalKernel>);
  return protocol;
}

TEST(Classic, AndoStopsAtTheCircleAroundAMidpoint) {
  const std::vector<CgalPoint> others{{-10, 0}};
  EXPECT_EQ(classic_with_v_10().keeping_sight(others, {-1, 3}), CgalVector(-1, 3));
  EXPECT_EQ(classic_with_v_10().keeping_sight(others, {-2, 6}), CgalVector(-1, 3));
  EXPECT_EQ(classic_with_v_10().keeping_sight(others, {0, 5}), CgalVector(0, 0));
}

TEST(Classic, FlocchiniGoesRightAndDown) {
  const auto move = [](const std::vector<CgalPoint>& others) {
    return classic_with_v_10().right_and_down(others);
  };
  EXPECT_EQ(move({{-1, 0}, {3, 3}}), CgalVector(0, 0));
  EXPECT_EQ(move({{0, -4}, {0, -2}}), CgalVector(0, -2));
  EXPECT_EQ(move({{5, 1}, {3, -2}}), CgalVector(3, 0));
  EXPECT_EQ(move({{6, 1}, {0, -2}}), CgalVector(6, -2));
  EXPECT_EQ(move({{9, 1}, {0, -2}}), CgalVector(5 * sqrt(Real(3)), -5));
}

}  // namespace

}  // namespace nearg::detail
