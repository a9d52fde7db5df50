#include "nearg/core/model/number_format.hpp"

#include "../support.hpp"

namespace nearg::detail {
namespace {

TEST(Numerals, RoundToNearestAndATieToEven) {
  const Numerals single = numerals_named("float32");
  EXPECT_EQ(single.round(0.1), static_cast<double>(0.1F));
  EXPECT_EQ(single.round(1 + 0x1p-24), 1);
  EXPECT_EQ(single.round(1 + 3 * 0x1p-24), 1 + 0x1p-22);
  EXPECT_EQ(single.round(-1e39), -HUGE_VAL);
  const Numerals fixed = numerals_named("q8.8");
  EXPECT_EQ(fixed.round(1.5 / 256), 2.0 / 256);
  EXPECT_EQ(fixed.round(-2.5 / 256), -2.0 / 256);
}

TEST(Numerals, AnExactNumberIsRoundedOnce) {
  const Real tiny = power_of_two(-200);
  const Numerals single = numerals_named("float32");
  EXPECT_EQ(single.nearest(Real(1 + 0x1p-24) + tiny), 1 + 0x1p-23);
  EXPECT_EQ(single.nearest(Real(1 + 0x1p-24) - tiny), 1);
  EXPECT_EQ(single.nearest(Real(1 + 3 * 0x1p-24) - tiny), 1 + 0x1p-23);
  EXPECT_EQ(numerals_named("q8.8").nearest(Real(-2.5 / 256) - tiny), -3.0 / 256);
}

TEST(Numerals, FixedPointHasTheRangeOfTwosComplement) {
  const Numerals fixed = numerals_named("q16.16");
  EXPECT_TRUE(fixed.is_in_range(-32768));
  EXPECT_TRUE(fixed.is_in_range(32768 - 0x1p-16));
  EXPECT_FALSE(fixed.is_in_range(32768));
  EXPECT_FALSE(fixed.is_in_range(-32768 - 0x1p-16));
}

TEST(Numerals, AnyOtherWordIsRefused) {
  for (const char* word : {"", "float16", "q16", "q.16", "q16.", "q0.16", "q4.4", "q40.40",
                           "q-1.16", "q16.16x", "Q16.16"})
    EXPECT_TRUE(mentions(complaint([&] { numerals_named(word); }), "is not float64")) << word;
}

TEST(Numerals, AnObliqueMoveGoesOnFromARoundedStop) {
  Scenario start = start_at({{0, 0}, {100, 1}});
  start.model.number = "q12.4";
  Subject subject{
      {{}, {}, {from_function([](const View&) { return Decision::move_by({10, 3}); })}}};
  Execution execution(start, subject);
  execution.replay(std::vector{looks({0}), moves({part(0, "1/7")})});
  const Point here = execution.engine().position(0);
  EXPECT_EQ(here, Point(number("23/16"), number("7/16")));
  const auto to = [](const Point& p) { return moves({{0, Advance::Until::point, 0, p}}); };
  EXPECT_TRUE(execution.try_apply(to({5, 2})));
  EXPECT_FALSE(execution.try_apply(to((here + Point(10, 3)) * Real(0.5))));
}

}  // namespace
}  // namespace nearg::detail
