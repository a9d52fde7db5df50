#include "nearg/properties/solver/cells.hpp"

#include "../property.hpp"
#include "../support.hpp"
#include "nearg/properties/solver/polynomial.hpp"

namespace nearg::detail {
namespace {

using Reals = std::vector<Real>;

Cells cells_of_test(const std::function<bool(const Real&)>& test, int most_runs = 64) {
  return cells_of([&](const Real& t) { test(t); }, most_runs);
}

TEST(Cells, RationalAndQuadraticBordersAreExact) {
  const Cells cells = cells_of_test([](const Real& t) { return 3 * t == 1 || 2 * t * t < 1; });
  EXPECT_TRUE(cells.is_whole);
  EXPECT_EQ(cells.borders, (Reals{Real(1) / 3, sqrt(Real(0.5))}));
  EXPECT_EQ(cells.insides.size(), 3U);
}

TEST(Cells, ATangentIsABorder) {
  const Cells cells = cells_of_test([](const Real& t) { return (7 * t - 2) * (7 * t - 2) > 0; });
  EXPECT_EQ(cells.borders, Reals{Real(2) / 7});
}

TEST(Cells, RootsAndQuotientsAreFollowed) {
  const Cells cells = cells_of_test([](const Real& t) { return sqrt(t * t + 1) / (1 + t) < 0.75; });
  EXPECT_TRUE(cells.is_whole);
  ASSERT_EQ(cells.borders.size(), 1U);
  EXPECT_EQ(cells.borders[0], (9 - 4 * sqrt(Real(2))) / 7);
}

TEST(Cells, AComparisonBehindAThinCellIsFound) {
  const Real low = Real(1) / 3;
  const Cells cells = cells_of_test([&](const Real& t) {
    return low < t && t < low + power_of_two(-40) && t == low + power_of_two(-42);
  });
  EXPECT_EQ(cells.borders, (Reals{low, low + power_of_two(-42), low + power_of_two(-40)}));
}

TEST(Cells, AThinCellBetweenInexactBordersIsFound) {
  const auto test = [](const Real& t) {
    return 1 < 3 * t * t * t && 3 * t * t * t < 1 + power_of_two(-100);
  };
  EXPECT_EQ(std::ranges::count_if(cells_of_test(test).insides, test), 1);
}

TEST(Cells, WhatCannotBeFollowedIsNotWhole) {
  EXPECT_TRUE(cells_of_test([](const Real& t) { return t.to_double() < 0.3; }).has_escapes);
  const Cells quintic = cells_of_test([](const Real& t) { return t * t * t * t * t + t == 1; });
  EXPECT_FALSE(quintic.is_whole);
  ASSERT_EQ(quintic.borders.size(), 1U);
  EXPECT_NEAR(quintic.borders[0].to_double(), 0.754877666, 1e-8);
  EXPECT_FALSE(cells_of_test([](const Real& t) { return t < 0.25 && t < 0.125; }, 1).is_whole);
}

TEST(Cells, EveryZeroOfAProductIsIsolatedAndPinned) {
  expect_property(100, [] {
    const auto numerators =
        *rc::gen::container<std::vector<int>>(*rc::gen::inRange(1, 6), rc::gen::inRange(-5, 30));
    Polynomial product({Real(1)});
    std::set<Real> expected;
    for (const int numerator : numerators) {
      product = product * Polynomial({Real(-numerator), Real(24)});
      if (numerator > 0 && numerator < 24) expected.insert(Real(numerator) / 24);
    }
    std::set<Real> found;
    for (Zero& zero : zeros_of(product)) {
      zero.pin();
      RC_ASSERT(zero.is_exact());
      found.insert(zero.low);
    }
    RC_ASSERT(found == expected);
  });
}

}  // namespace
}  // namespace nearg::detail
