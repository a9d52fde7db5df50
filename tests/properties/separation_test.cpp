#include "nearg/exact/features/separation.hpp"

#include "../support.hpp"
#include "nearg/fuzz/second_opinion.hpp"
#include "nearg/harness/outside/exec_protocol.hpp"
#include "nearg/nearg.hpp"

namespace nearg::detail {
namespace {

/// Whether two robots with these moves touch, as both the monitor and CGAL's kernel say.
bool touch_on_the_way(Norm norm, const Real& size, const Point& other, const Point& move,
                      const Point& its_move = {}) {
  Trace trace{start_at({{0, 0}, other}), {looks({0, 1}), moves({{0}, {1}})}};
  trace.scenario.parameters.norm = norm;
  trace.scenario.model.separation = size;
  Subject subject = subject_of("near-gathering", {"collision-freedom"});
  use_recorded_answers(subject.protocol, {Decision::move_by(move), Decision::move_by(its_move)});
  EXPECT_EQ(second_opinion(trace, subject, 30).result,
            norm.p > 2 ? Opinion::Result::not_run : Opinion::Result::agrees);
  return judge(trace, subject).has_value();
}

TEST(Separation, IsJudgedExactlyInMidMoveInEveryNorm) {
  // The distances from (1, 8) to the line through (0, 0) and (8, 8), or through (3, 4).
  for (const auto& [norm, move, least] : std::vector<std::tuple<Norm, Point, Real>>{
           {{1}, {16, 16}, 7},
           {{Norm::infinity}, {16, 16}, number("7/2")},
           {{2}, {12, 16}, 4},
           {{3}, {16, 16}, number("7/2") * root(Real(2), 3)}}) {
    const Real hair = power_of_two(-80);
    const Real below = is_rational(least) ? least : floor_to(least, -80);
    EXPECT_FALSE(touch_on_the_way(norm, below, {1, 8}, move)) << norm.p;
    EXPECT_TRUE(touch_on_the_way(norm, below + hair, {1, 8}, move)) << norm.p;
  }
}

TEST(Separation, GoesByWhereBothAreAtOneInstant) {
  EXPECT_FALSE(touch_on_the_way({}, 2, {3, 0}, {10, 0}, {10, 0}));
  EXPECT_TRUE(touch_on_the_way({}, 2, {10, 1}, {10, 0}, {-10, 0}));
}

TEST(Separation, FindsAnyPairOfAStartThatOverlaps) {
  Random random(1);
  int overlapping = 0;
  for (int round = 0; round < 300; ++round) {
    Scenario start = start_at({});
    start.model.separation = 3;
    bool expected = false;
    while (start.robots.size() < 6) {
      const int x = random.below(4) * 2;
      const Point p(x, random.below(40));
      for (const Point& q : start.robots) expected = expected || dot(p - q, p - q) < 9;
      start.robots.push_back(p);
    }
    overlapping += expected ? 1 : 0;
    EXPECT_EQ(feature::Separation::touching_pair(start, start.robots).has_value(), expected);
  }
  EXPECT_GT(overlapping, 30);
  EXPECT_LT(overlapping, 270);
}

using RobotsWithASize = CommandLine;

TEST_F(RobotsWithASize, StartApartAndTheirTracesAreFormat4) {
  write_file("near.json", R"({"V": 160, "D": 120, "epsilon": 20, "robots": [[0, 0], [3, 4]]})");
  expect_refusal("run near.json --separation 6", "their distance is 5, which is 1 too little");
  expect_pass("run near.json --separation 5");
  expect_refusal("check --separation 130 --V 160 --D 120", "--separation is more than");
  expect_refusal("check --separation 1 --problem gathering --shared-points", "exclude each other");
  const Json trace = expect_violation("check --separation 1 --seed 1", "collision-freedom");
  EXPECT_EQ(trace["format"], 4);
  EXPECT_EQ(trace["separation"], "1");
}

TEST_F(RobotsWithASize, AreNotAccusedIfTheyKeepTheirDistance) {
  const auto rise = [](const Parameters&, Snapshot others) {
    Real top;
    for (const Point& other : others) top = larger(top, other.y());
    return Decision::move_by({0, top});
  };
  const auto columns = [](int gap) {
    return [gap](const SwarmState& swarm) {
      const auto p = swarm.positions();
      return magnitude(p[0].x() - p[1].x()) >= gap;
    };
  };
  Options options{.assume = columns(4),
                  .property = {"collision-freedom"},
                  .separation = 4,
                  .robots = 2,
                  .seed = 1,
                  .cases = 30};
  EXPECT_TRUE(check(Protocol{"rise", rise}, options).passed());
  options.assume = columns(1);
  options.cases = 300;
  EXPECT_EQ(check(Protocol{"rise", rise}, options).verdict(), Verdict::fail);
}

// Neither stop that the search offers, nor moving at once, brings these two within 2.
TEST_F(RobotsWithASize, ASearchPausesThemWhereTheirPathsAreNearest) {
  const auto pass_by = [](const Parameters&, Snapshot others) {
    if (others[0] == Point(13, 30)) return Decision::move_by({100, 0});
    return Decision::move_by(others[0] == Point(-13, -30) ? Point(0, -29) : Point());
  };
  Options options{.start = std::vector<Point>{{0, 0}, {13, 30}},
                  .property = {"collision-freedom"},
                  .V = unlimited,
                  .separation = 2,
                  .exhaustive = true,
                  .depth = 2};
  EXPECT_EQ(check(Protocol{"pass-by", pass_by}, options).verdict(), Verdict::fail);
  options.separation = 1;
  EXPECT_TRUE(check(Protocol{"pass-by", pass_by}, options).passed());
}

}  // namespace
}  // namespace nearg::detail
