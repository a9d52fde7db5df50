#include "../toys.hpp"

namespace nearg::detail {
namespace {

class ProofsOfExecutions : public WithOwnProtocol {
 protected:
  using Numbers = std::vector<Real>;

  static bool in_distinct_columns(const SwarmState& swarm) {
    const auto places = swarm.positions();
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (std::ranges::count(places.first(i), places[i].x(), &Point::x) > 0) return false;
    }
    return true;
  }

  /// It goes right, by this share of the way to the next column.
  static Protocol creeping(const Real& share) {
    Protocol protocol = fold([](const View&) { return Numbers{1}; },
                             [](const View&, const Numbers& room, const Point& p) {
                               return Numbers{p.x() > 0 ? smaller(room[0], p.x()) : room[0]};
                             },
                             [share](const View&, const Numbers& room) {
                               return Decision::move_by({room[0] * share, 0});
                             });
    protocol.claims = {"collision-freedom"};
    return protocol;
  }

  /// All go to the rightmost robot.
  static Protocol rallying() {
    return {"rally",
            [](const Parameters&, Snapshot others) {
              Real right = 0;
              for (const Point& p : others) raise_to(right, p.x());
              return Decision::move_by({right, 0});
            },
            {"gathering"}};
  }
};

TEST_F(ProofsOfExecutions, AFoldIsProvedForAnyNumberAndItsBrokenTwinFails) {
  const Options options{.assume = in_distinct_columns, .V = unlimited};
  const Report proof = ::nearg::prove(creeping(Real(0.5)), options);
  EXPECT_EQ(proof.evidence(), Report::Evidence::proved) << proof.text();
  EXPECT_TRUE(mentions(proof.text(), "any number of robots"));
  const Protocol twin = creeping(1);
  const Report refutation = ::nearg::prove(twin, {.V = unlimited});
  ASSERT_EQ(refutation.verdict(), Verdict::fail) << refutation.text();
  EXPECT_EQ(replay(twin, refutation.violations()[0].trace).verdict(), Verdict::fail);
}

TEST_F(ProofsOfExecutions, AnInvariantIsProvedAndNotAssumed) {
  const auto never_moves = [](const SwarmState& swarm) { return swarm.pending_move(0) == Point(); };
  const Report report = ::nearg::prove(creeping(Real(0.5)), {.assume = in_distinct_columns,
                                                             .invariants = {never_moves},
                                                             .V = unlimited,
                                                             .robots = 2,
                                                             .cases = 1,
                                                             .time = 6});
  EXPECT_EQ(report.verdict(), Verdict::inconclusive);
  EXPECT_TRUE(
      mentions(report.reason().value_or(""), "invariant 1 is false after a Look of robot 0"))
      << report.text();
}

TEST_F(ProofsOfExecutions, ARankingProvesAGoal) {
  const auto stragglers = [](const SwarmState& swarm) {
    const Real right = std::ranges::max(swarm.positions(), {}, &Point::x).x();
    return swarm.size() - std::ranges::count(swarm.positions(), right, &Point::x);
  };
  Options options{.ranking = stragglers,
                  .V = unlimited,
                  .scheduler = Scheduler::ssync,
                  .rigid = true,
                  .on_a_line = true,
                  .robots = 3};
  EXPECT_EQ(::nearg::prove(rallying(), options).evidence(), Report::Evidence::proved);
  options.axes = Axes::one;
  EXPECT_EQ(::nearg::prove(rallying(), options).verdict(), Verdict::fail);
}

TEST_F(ProofsOfExecutions, TheCommandProvesATable) {
  expect_pass("prove --protocol viglietta-2 --scheduler ssync");
  expect_violation("prove --protocol to-half --scheduler ssync", "gathering");
  expect_refusal("prove --robots 2", "does not cover the claim monotone-moves");
  expect_refusal("prove --property collision-freedom --axes one", "cannot be traced with");
  expect_refusal("prove --protocol to-half --opaque", "does not cover opaque robots");
  expect_refusal("prove --seed 1", "is for a proof of whole executions");
}

TEST_F(ProofsOfExecutions, RobotsOnALineKeepToIt) {
  const Options options{.V = unlimited, .on_a_line = true, .seed = 1, .cases = 4};
  const Protocol climber{
      "climber", [](auto&&...) { return Decision::move_by({0, 1}); }, {"collision-freedom"}};
  EXPECT_TRUE(
      mentions(complaint([&] { return check(climber, options); }), "a move off its x-axis"));
  EXPECT_TRUE(check(rallying(), options).passed());
  write_file("off.csv", "0,0\n1,1\n");
  expect_refusal("run off.csv --protocol to-half --on-a-line", "needs y = 0");
  const Json trace = expect_violation("check --protocol to-half --on-a-line --seed 1", "gathering");
  EXPECT_EQ(trace["on-a-line"], true);
  EXPECT_EQ(trace["format"], 4);
}

}  // namespace
}  // namespace nearg::detail
