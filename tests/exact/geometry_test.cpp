#include "nearg/geometry.hpp"

#include <numbers>
#include "../property.hpp"
#include "nearg/core/geometry/sight_lines.hpp"
#include "nearg/exact/features/frames.hpp"

namespace nearg::detail {
namespace {

TEST(Geometry, ARegularPolygonHasEqualSidesAndGoesRoundOnce) {
  for (const int n : {1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 24}) {
    const std::vector<Point> corners = regular_polygon(n);
    ASSERT_EQ(std::ssize(corners), n);
    for (int k = 0; k < n; ++k) {
      EXPECT_NEAR(corners[k].x().to_double(), std::cos(2 * std::numbers::pi * k / n), 1e-12);
      EXPECT_NEAR(corners[k].y().to_double(), std::sin(2 * std::numbers::pi * k / n), 1e-12);
      EXPECT_EQ(complex_product(corners[k], corners[1 % n]), corners[(k + 1) % n]) << n;
    }
    EXPECT_EQ(symmetricity(corners), n);
  }
  for (const int n : {-4, 0, 7, 9, 2048}) EXPECT_THROW(regular_polygon(n), InputError);
}

TEST(Geometry, SymmetricityCountsTurnsAndTheCentre) {
  EXPECT_EQ(symmetricity({{0, 0}, {4, 0}, {4, 1}, {0, 1}}), 2);
  EXPECT_EQ(symmetricity({{0, 0}, {4, 0}, {2, 1}}), 1);
  EXPECT_EQ(symmetricity({{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {0, 0}}), 1);
  EXPECT_EQ(symmetricity({{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {0, 0}, {0, 0}}), 2);
  EXPECT_EQ(symmetricity({{1, 0}, {1, 0}, {0, 1}, {-1, 0}, {-1, 0}, {0, -1}}), 2);
  EXPECT_EQ(symmetricity({{5, 5}, {5, 5}, {5, 5}}), 3);
  EXPECT_THROW(symmetricity({}), InputError);
}

TEST(Geometry, SimilarMeansUnderAnyMapAndNoOtherChange) {
  expect_property(60, [] {
    const std::vector<Point> points = (*scenarios({.min_robots = 3})).robots;
    Random random(*rc::gen::arbitrary<std::uint64_t>());
    const Frame frame = feature::random_frame({.axes = Axes::none, .own_units = true}, random);
    std::vector<Point> image;
    for (const Point& p : points | std::views::reverse)
      image.push_back(frame.to_global(p) + Point(1, 2));
    RC_ASSERT(similar(points, image));
    image[0] = image[0] + Point(power_of_two(-200), power_of_two(-201));
    RC_ASSERT(!similar(points, image));
  });
  EXPECT_FALSE(similar({{0, 0}, {0, 0}, {0, 0}, {1, 0}}, {{0, 0}, {0, 0}, {1, 0}, {1, 0}}));
  EXPECT_FALSE(similar({{0, 0}, {1, 0}}, {{3, 3}, {3, 3}}));
  EXPECT_FALSE(similar({{3, 3}, {3, 3}}, {{0, 0}, {1, 0}}));
  EXPECT_TRUE(similar({{1, 1}, {1, 1}}, {{3, 3}, {3, 3}}));
}

TEST(Geometry, ARobotIsHiddenJustIfAnotherLiesStrictlyBetween) {
  expect_property(300, [] {
    const auto small = rc::gen::resize(full_size, rc::gen::inRange(-3, 4));
    const auto points = *rc::gen::container<std::vector<Point>>(
        rc::gen::apply([](int x, int y) { return Point(Real(x) / 3, y); }, small, small));
    const Point eye(Real(1) / 3, 1);
    const auto hidden = hidden_from(eye, points.size(), [&](std::size_t i) { return points[i]; });
    for (std::size_t i = 0; i < points.size(); ++i) {
      RC_ASSERT(hidden[i] == std::ranges::any_of(points, [&](const Point& p) {
                  return collinear({eye, p, points[i]}) && dot(eye - p, points[i] - p) < 0;
                }));
    }
  });
}

TEST(Geometry, LinesAndCirclesAllowRepeatedPoints) {
  EXPECT_TRUE(collinear({{1, 1}, {1, 1}, {2, 3}, {3, 5}}));
  EXPECT_FALSE(collinear({{1, 1}, {1, 1}, {2, 3}, {3, 4}}));
  EXPECT_TRUE(cocircular({{5, 0}, {5, 0}, {4, 3}, {3, 4}, {0, 5}}));
  EXPECT_FALSE(cocircular({{0, 0}, {1, 0}, {2, 0}}));
  EXPECT_FALSE(cocircular({{0, 0}, {1, 0}, {2, 0}, {1, 1}}));
  EXPECT_EQ(centroid({{0, 0}, {0, 0}, {3, 6}}), Point(1, 2));
  EXPECT_EQ(multiplicities({{0, 0}, {3, 6}, {0, 0}}).at({0, 0}), 2);
}

}  // namespace
}  // namespace nearg::detail
