#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>

#include <thread>

#include "../property.hpp"
#include "nearg/exact/kernel/constructions.hpp"
#include "nearg/geometry.hpp"

namespace nearg::detail {
namespace {

namespace mp = boost::multiprecision;

// Neither uses GMP or MPFR, on which Real is built.
using Fraction = mp::number<mp::cpp_rational_backend, mp::et_off>;
using Wide = mp::number<mp::cpp_bin_float<3000, mp::digit_base_2>, mp::et_off>;

template <class Other>
struct Twin {
  Real real;
  Other other;
};

template <class Other>
Twin<Other> tiny(int exponent) {
  Other other = 1;
  for (int left = exponent; left > 0; left -= 30) other /= 1 << std::min(left, 30);
  return {power_of_two(-exponent), other};
}

/// A random expression, worked out in both types.
template <class Other>
Twin<Other> expression(Random& random, int depth) {
  if (depth == 0) {
    const int top = random.between(1, 40);
    const int bottom = random.pick(std::array{1, 1, 2, 3, 10, 1024});
    return {Real(top) / bottom, Other(top) / bottom};
  }
  const Twin<Other> a = expression<Other>(random, depth - 1);
  const int kind = random.below(6);
  if constexpr (std::is_same_v<Other, Wide>) {
    if (kind == 5) return {sqrt(magnitude(a.real) + 1), sqrt(abs(a.other) + 1)};
  }
  const Twin<Other> b = kind >= 4
                            ? tiny<Other>(random.pick(std::array{30, 53, 54, 541, 1074, 2000}))
                            : expression<Other>(random, random.below(depth));
  if (kind == 1) return {a.real - b.real, a.other - b.other};
  if (kind == 2) return {a.real * b.real, a.other * b.other};
  if (kind == 3) return {a.real / (magnitude(b.real) + 1), a.other / (abs(b.other) + 1)};
  return {a.real + b.real, a.other + b.other};
}

TEST(Numbers, ADoubleKeepsItsFraction) {
  const Real eighth = Real(1) / 8;
  EXPECT_TRUE(eighth < 0.25);
  EXPECT_EQ(eighth * 0.5, Real(1) / 16);
  EXPECT_EQ(Point(1, 2) * 0.5, Point(0.5, 1));
}

TEST(Numbers, RationalsMatchAnIndependentType) {
  expect_property(400, [](std::uint64_t seed) {
    Random random(seed, *rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    const auto a = expression<Fraction>(random, 3);
    const auto b = expression<Fraction>(random, 1);
    RC_ASSERT((a.real < b.real) == (a.other < b.other));
    const Estimate rough = estimate(a.real);
    RC_ASSERT(abs(Fraction(rough.value) - a.other) <= Fraction(rough.error));
    RC_ASSERT(a.real.to_string() == a.other.str());
    RC_ASSERT(a.real + b.real - a.real == b.real);
    RC_ASSERT(b.other == 0 ||
              ((a.real - b.real) / -b.real).to_string() == ((a.other - b.other) / -b.other).str());
    const Fraction below(floor_to(a.real, -70).to_string());
    RC_ASSERT(below <= a.other && a.other < below + tiny<Fraction>(70).other);
    const Estimate sharp = estimate(settle(a.real));
    RC_ASSERT(abs(Fraction(sharp.value) - a.other) <= Fraction(sharp.error));
    RC_ASSERT(number(a.other.str()) == a.real);
    const double near = a.real.to_double();
    for (const double side : {-HUGE_VAL, HUGE_VAL}) {
      RC_ASSERT(magnitude(Real(near) - a.real) <=
                magnitude(Real(std::nextafter(near, side)) - a.real));
    }
  });
}

TEST(Numbers, RootsMatchAnIndependentTypeDownToGapsOfTwoToTheMinus2000) {
  const Wide scale = ldexp(Wide(1), 2000);
  expect_property(60, [&] {
    Random random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    const auto a = expression<Wide>(random, 3);
    const Twin<Wide> root{sqrt(magnitude(a.real) + number("1/7")),
                          sqrt(abs(a.other) + Wide(1) / 7)};
    const Real below =
        number(floor(root.other * scale).convert_to<mp::cpp_int>().str()) * power_of_two(-2000);
    RC_ASSERT(below - power_of_two(-2000) < root.real);
    RC_ASSERT(root.real < below + power_of_two(-1999));
    RC_ASSERT(root.real < root.real + power_of_two(-2000));
    RC_ASSERT(is_rational(root.real) || floor_to(root.real, -2000) == below);
    RC_ASSERT(root.real.to_double() == root.other.convert_to<double>());
  });
}

TEST(Numbers, RootsOfRationalsMatchAnIndependentType) {
  expect_property(200, [] {
    Random random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    const auto square = expression<Fraction>(random, 2);
    const Real root = settle(sqrt(magnitude(square.real)));
    const Fraction exact = abs(square.other);
    const Fraction value(estimate(root).value);
    const Fraction error(estimate(root).error);
    RC_ASSERT(value < error || (value - error) * (value - error) <= exact);
    RC_ASSERT(exact <= (value + error) * (value + error));
    const int bits = random.pick(std::array{40, 60, 300, 2000});
    for (const int step : {0, 1}) {
      const Real near = floor_to(root, -bits) + step * power_of_two(-bits);
      const Fraction other(near.to_string());
      RC_ASSERT((near < root) == (other * other < exact));
    }
  });
}

// Equal values must be written alike, or a search would keep one state as two.
TEST(Numbers, SumsAndProductsInAFieldEndInLowestTerms) {
  Random random(1);
  const std::array<Real, 3> roots{sqrt(Real(2) / 3), sqrt(Real(5)), sqrt(1 + sqrt(Real(5)) / 7)};
  const auto ratio = [&] { return Real(random.between(-12, 12)) / random.between(1, 12); };
  const auto number = [&] {
    Real sum = ratio();
    for (const Real& root : roots) sum += random.one_in(2) ? ratio() * root : Real();
    return sum;
  };
  for (int i = 0; i < 300; ++i) {
    const std::array<Real, 3> all{number(), number(), number()};
    const auto& [a, b, c] = all;
    EXPECT_EQ(exact_text(a + b - b), exact_text(a));
    EXPECT_EQ(exact_text((a + b) * c), exact_text(a * c + b * c));
    if (b != 0) {
      EXPECT_EQ(exact_text(a * b / b), exact_text(a));
    }
    EXPECT_NEAR((a * b).to_double(), a.to_double() * b.to_double(), 1e-9);
  }
}

TEST(Numbers, WorkingInPlaceChangesNeitherTheResultNorWhatIsStillHeld) {
  Random random(1);
  const std::array<Real, 4> units{1, sqrt(Real(2)), sqrt(Real(3)), root(Real(5), 3)};
  const auto number = [&] {
    Real sum;
    for (const Real& unit : units)
      sum += unit * random.between(-2, 2) / random.pick(std::array{1, 1, 2, 8, 3});
    return settle(sum);
  };
  for (int i = 0; i < 2000; ++i) {
    const Real here = number();
    const Real there = random.one_in(4) ? -here : number();
    const Real offset = there - here;
    const Real half = offset / 2;
    const std::string held = exact_text(here + half);
    const Real unheld = here + (there - here) / 2;
    const Real back = here + (there - here);
    ASSERT_EQ(exact_text(unheld), held);
    ASSERT_EQ(exact_text(back), exact_text(there));
    ASSERT_EQ(exact_text(half + half), exact_text(offset));
  }
}

TEST(Numbers, ALoneRootComparesAsIfItWereWorkedOut) {
  expect_property(400, [] {
    const std::uint64_t seed = *rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>());
    const auto build = [&] {
      Random random(seed);
      const Real root = sqrt(magnitude(expression<Fraction>(random, 1).real));
      Real value = root;
      for (int steps = random.below(5); steps > 0; --steps) {
        const Real other = random.one_in(8)
                               ? root * root + 1
                               : Real(random.between(1, 9)) / random.pick(std::array{-7, -1, 2, 3});
        value = random.pick(std::array{value + other, value - other, other - value, value * other,
                                       other * value, value / other});
      }
      return value;
    };
    const Real worked_out = settle(build());
    RC_ASSERT(is_rational(build()) == is_rational(worked_out));
    for (const int bits : {50, 53, 90}) {
      const Real below = floor_to(worked_out, -bits);
      RC_ASSERT(floor_to(build(), -bits) == below);
      RC_ASSERT(below <= build() && build() < below + power_of_two(-bits));
    }
  });
}

TEST(Numbers, AHigherRootLiesWithinItsEstimate) {
  expect_property(300, [] {
    Random random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    const auto a = expression<Fraction>(random, 2);
    const int degree = random.pick(std::array{1, 3, 4, 7, 64});
    const int shift = random.pick(std::array{0, 0, -600, 800});
    const Estimate rough = estimate(root(magnitude(a.real) * power_of_two(shift), degree));
    const Fraction exact = abs(a.other) * Fraction(std::ldexp(1.0, shift));
    const auto to_the_degree = [&](const Fraction& x) {
      return Fraction(pow(numerator(x), degree), pow(denominator(x), degree));
    };
    const Fraction value(rough.value);
    RC_ASSERT(rough.value <= rough.error || to_the_degree(value - Fraction(rough.error)) <= exact);
    RC_ASSERT(exact <= to_the_degree(value + Fraction(rough.error)));
  });
}

TEST(Numbers, HiddenTiesAreExact) {
  const auto r = [](int n) { return sqrt(Real(n)); };
  EXPECT_EQ(r(2) + r(3), sqrt(5 + 2 * r(6)));
  EXPECT_EQ(r(8), 2 * r(2));
  EXPECT_EQ(root(Real(16), 3), 2 * root(Real(2), 3));
  EXPECT_EQ(1 / (r(2) + 1), r(2) - 1);
  EXPECT_LT(r(2) + r(3), sqrt(5 + 2 * r(6) + power_of_two(-2000)));
  const Real x = number("1/2") + power_of_two(-541);
  EXPECT_EQ(sqrt(x * x), x);
}

TEST(Numbers, FloorsAndExponentsOfOneRootMatchAnIndependentType) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    const auto [a, b, c, d, bits] =
        std::array{random.between(-99, 99), random.pick(std::array{-7, -1, 1, 12}),
                   random.pick(std::array{2, 3, 7, 17}), random.pick(std::array{1, 9, 10}),
                   random.pick(std::array{60, 61, 200})};
    const Real real = settle((a + b * sqrt(Real(c) / d)) / 3);
    const Wide other = (a + b * sqrt(Wide(c) / d)) / 3;
    const Real below = floor_to(real, -bits);
    const Wide units = floor(ldexp(other, bits));
    ASSERT_EQ(below * power_of_two(bits), number(units.convert_to<mp::cpp_int>().str()));
    EXPECT_NEAR(binary_exponent(real - below), ilogb(other - ldexp(units, -bits)), 1);
  }
}

// The bounds of these lie between two of the usual precisions.
TEST(Numbers, LongTiesAreToldFromNearOnes) {
  for (int bits = 40; bits < 1500; bits += bits / 3) {
    const Real a = power_of_two(bits) + 3;
    const Real sum = sqrt(a) + sqrt(Real(3));
    const Real square = a + 3 + 2 * sqrt(3 * a);
    EXPECT_EQ(sum, sqrt(square)) << bits;
    for (const int gap : {2500, 5000, 9000}) {
      EXPECT_LT(sum, sqrt(square + power_of_two(-gap))) << bits;
      EXPECT_GT(sum, sqrt(square - power_of_two(-gap))) << bits;
    }
  }
}

TEST(Numbers, OnlyProportionalSumsHaveARationalRatio) {
  const Real roots = sqrt(Real(2)) - 5 * sqrt(Real(3)) + root(Real(2), 3);
  EXPECT_EQ(exact_text((-6 * roots - 3) / (4 * roots + 2) / 5), "-3/10");
  for (const Real& other : {4 * roots, 4 * roots + 1, 4 * roots + 2 + sqrt(Real(3))}) {
    const Real ratio = settle((6 * roots + 3) / other);
    EXPECT_FALSE(is_rational(ratio));
    EXPECT_NEAR(ratio.to_double(), (6 * roots + 3).to_double() / other.to_double(), 1e-12);
  }
}

TEST(Segments, HoldJustThePointsThatTheCrossProductAllows) {
  std::vector<Point> points;
  points.reserve(16);
  for (int i = 0; i < 16; ++i) points.emplace_back(i % 4 * sqrt(Real(2)), Real(i - i % 4) / 3);
  for (const Point& a : points) {
    for (const Point& b : points) {
      for (const Point& p : points)
        ASSERT_EQ(on_segment(a, p, b), cross(a - p, b - p) == 0 && dot(a - p, b - p) <= 0);
    }
  }
}

TEST(Numbers, WhatOutgrowsItsBudgetThrows) {
  EXPECT_THROW(for (Real x = number("4/3");;) x = settle(x * x), BudgetExceeded);
  EXPECT_THROW(for (Real x = 2;;) x = settle(sqrt(x + 1)), BudgetExceeded);
  Real nested = 0;
  Real flat = 0;
  for (int n = 2; n < 40; ++n) {
    nested = nested + sqrt(n + 1 + 2 * sqrt(Real(n)));
    flat = flat + 1 + sqrt(Real(n));
  }
  EXPECT_THROW(static_cast<void>(nested == flat), BudgetExceeded);
}

TEST(Numbers, LikeRootsCancelHoweverMany) {
  for (const Real& factor : {Real(2), number("1000003/7"), number("1e40") + 1}) {
    for (const int degree : {2, 3}) {
      Real inside = 0;
      Real outside = 0;
      for (int n = 2; n < 100; ++n) {
        inside = inside + root(power(factor, degree) * n, degree);
        outside = outside + factor * root(Real(n), degree);
      }
      EXPECT_EQ(inside, outside);
      EXPECT_LT(inside, outside + power_of_two(-3000));
    }
  }
  Real products = 0;
  Real roots = 0;
  for (int n = 2; n < 60; ++n) {
    products = products + sqrt(Real(n)) * sqrt(Real(n + 1));
    roots = roots + sqrt(Real(n * (n + 1)));
  }
  EXPECT_EQ(products, roots);
}

TEST(Numbers, ValuesFromFinishedThreadsCombine) {
  std::array<Real, 3> roots;
  for (int i = 0; i < 3; ++i) std::thread([&] { roots[i] = settle(sqrt(Real(2 + i % 2))); }).join();
  EXPECT_LT(settle(roots[0] - roots[1]), 0);
  EXPECT_EQ(roots[0], roots[2]);
  EXPECT_EQ(roots[0] * roots[1], sqrt(Real(6)));
}

TEST(Numbers, LongChainsDoNotOverflowTheStack) {
  const Real third = number("1/3");
  Real sum = 0;
  for (int i = 0; i < 300'000; ++i) sum = sum + third;
  EXPECT_EQ(sum, 100'000);
}

TEST(Numbers, UndefinedOperationsThrow) {
  EXPECT_THROW(Real(1) / (sqrt(Real(8)) - 2 * sqrt(Real(2))), std::domain_error);
  EXPECT_THROW(sqrt(-power_of_two(-2000)), std::domain_error);
}

TEST(Numbers, MagnitudesBeyondDoublesStillCompare) {
  EXPECT_LT(number("1e400"), number("1e400") + number("1e-400"));
  EXPECT_GT(number("1e-200") * number("1e-200"), 0);
  EXPECT_EQ(Real(1e300) * Real(1e300) / Real(1e300), Real(1e300));
  EXPECT_EQ(to_decimal(number("-1e-400")), "-1e-400");
  EXPECT_EQ((1 + power_of_two(-53)).to_double(), 1.0);
  EXPECT_EQ((1 + power_of_two(-53) + power_of_two(-900)).to_double(), 1 + 0x1p-52);
}

TEST(Numbers, TextIsReadExactly) {
  for (const auto& [text, value] : {std::pair("0.1", "1/10"),
                                    {"1e-3", "1/1000"},
                                    {"2/4", "1/2"},
                                    {"010", "10"},
                                    {"+.5E1", "5"},
                                    {"-0", "0"},
                                    {"3.", "3"}}) {
    EXPECT_EQ(number(text).to_string(), value);
  }
  for (const char* text : {"", "1/0", "1/-2", "1 2", "0x10", "nan", "inf", "1e", ".", "--1",
                           "1/2/3", "1.5/2", "1e999999999"}) {
    EXPECT_THROW(number(text), InputError) << text;
  }
  EXPECT_EQ((3 - 2 * sqrt(Real(5))).to_string(), "3 - 2*sqrt(5)");
}

TEST(EnclosingCircle, RestsOnTwoOrThreePoints) {
  EXPECT_EQ(smallest_circle(std::vector<Point>{{0, 0}, {1, 1}, {6, 0}}).centre, Point(3, 0));
  const Circle circle = smallest_circle(std::vector<Point>{{1, 1}, {6, 1}, {-2, 5}, {-2, -3}});
  EXPECT_EQ(circle.centre, Point(1, 1));
  EXPECT_EQ(circle.squared_radius, 25);
}

}  // namespace
}  // namespace nearg::detail
