#include "../property.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

/// Robots 0 and 1 first head 10 to the right; robot 2 stays.
class Events : public testing::Test {
 protected:
  std::vector<Point> ends(const std::vector<Event>& events) {
    Execution execution(start, subject);
    execution.replay(events);
    return execution.engine().positions();
  }
  std::string objection(const std::vector<Event>& events) {
    return complaint([&] { ends(events); });
  }

  Scenario start = start_at({{0, 0}, {40, 0}, {100, 0}});
  Subject subject = subject_of("near-gathering");
  std::vector<Event> cut = {looks({0}), moves({part(0, "1/4")}), looks({0})};
};

TEST_F(Events, SightIsAClosedDisk) {
  const Real beyond = 128 + power_of_two(-300);
  EXPECT_EQ(snapshot_of(start_at({{0, 0}, {96, 128}, {-96, beyond}}), 0),
            std::vector<Point>({{96, 128}}));
}

TEST_F(Events, TheNormChangesWhoIsSeen) {
  start.robots = {{0, 0}, {70, 70}, {100, -100}, {-120, 120}, {-150, -150}};
  for (const auto& [p, seen] : {std::pair(1, 1U), {2, 2U}, {3, 3U}, {Norm::infinity, 4U}}) {
    start.parameters.norm = {p};
    EXPECT_EQ(snapshot_of(start, 0).size(), seen) << p;
  }
}

TEST_F(Events, FramesAreLocalAndMayBeMirrored) {
  EXPECT_EQ(snapshot_of(start, 1), std::vector<Point>({{-40, 0}, {60, 0}}));
  start.mirrored = {false, true, false};
  EXPECT_EQ(snapshot_of(start, 1), std::vector<Point>({{40, 0}, {-60, 0}}));
}

TEST_F(Events, HandednessDecidesATie) {
  start = start_at({{0, 0}, {0, 100}});
  start.model.axes = Axes::one;
  const Real side = 10 / sqrt(Real(2));
  for (const bool mirrored : {false, true}) {
    start.mirrored = {mirrored, false};
    EXPECT_EQ(ends({looks({0}), moves({{0}})})[0], Point(mirrored ? side : -side, side));
  }
}

TEST_F(Events, ARobotIsSeenInMidMoveAndGoesOn) {
  start.robots[1] = {4, 0};
  EXPECT_EQ(ends({looks({1}), moves({part(1, "1/5")}), looks({0}), moves({{0}, {1}})}),
            std::vector<Point>({{3, 0}, {14, 0}, {100, 0}}));
}

TEST_F(Events, AStaleMoveIsCarriedOutAsPlanned) {
  start.robots[1] = {4, 0};
  EXPECT_EQ(ends({looks({0, 1}), moves({{1}}), looks({1}), moves({{1}}), moves({{0}})})[0],
            Point(2, 0));
}

TEST_F(Events, RigidityForbidsACutButNotAPause) {
  EXPECT_EQ(ends(cut)[0], Point(number("5/2"), 0));
  start.model.rigid = true;
  EXPECT_TRUE(mentions(objection(cut), "event 2: robot 0 cannot Look yet: moves are rigid"));
  EXPECT_EQ(ends({looks({0}), moves({part(0, "1/4")}), moves({{0}}), looks({0})})[0], Point(10, 0));
}

TEST_F(Events, DeltaIsAClosedBound) {
  start.model.delta = number("5/2");
  EXPECT_EQ(objection(cut), "no complaint");
  start.model.delta = number("5/2") + power_of_two(-200);
  EXPECT_TRUE(mentions(objection(cut), "less than delta"));
}

TEST_F(Events, TheShortestCutIsWitnessed) {
  Execution execution(start, subject);
  execution.replay(cut);
  EXPECT_EQ(execution.engine().shortest_cut(), number("5/2"));
}

TEST_F(Events, RoundsBindSynchronousSchedulers) {
  const std::vector stale{looks({0}), looks({1})};
  EXPECT_EQ(objection(stale), "no complaint");
  start.model.scheduler = Scheduler::ssync;
  EXPECT_TRUE(mentions(objection(stale), "robot 0 must end its move before the next round"));
  EXPECT_EQ(ends({looks({0}), moves({part(0, "1/2")}), looks({1}), moves({{0}})})[0], Point(5, 0));
  start.model.scheduler = Scheduler::fsync;
  EXPECT_TRUE(mentions(objection({looks({0, 1})}), "robot 2 is missing"));
}

TEST_F(Events, IllegalEventsAreNamed) {
  const auto to = [](int x, int y) { return moves({{0, Advance::Until::point, 0, {x, y}}}); };
  EXPECT_TRUE(mentions(objection({looks({0}), to(3, 4)}), "event 1: robot 0 cannot reach (3, 4)"));
  EXPECT_TRUE(mentions(objection({looks({0}), to(11, 0)}), "ends at (10, 0)"));
  EXPECT_TRUE(mentions(objection({looks({0}), to(5, 0), to(4, 0)}), "cannot go back"));
  EXPECT_TRUE(mentions(objection({looks({0}), moves({part(0, "3/2")})}), "fraction 3/2"));
  EXPECT_TRUE(mentions(objection({looks({0}), looks({0})}), "has not moved at all"));
  EXPECT_TRUE(mentions(objection({moves({{0}})}), "before its first Look"));
  EXPECT_TRUE(mentions(objection({looks({1, 1})}), "listed twice"));
  EXPECT_TRUE(mentions(objection({looks({3})}), "does not exist"));
  EXPECT_TRUE(mentions(objection({looks({})}), "names no robot"));
  start.robots = {{0, 0}, {1, 1}};
  EXPECT_TRUE(mentions(objection({looks({0}), moves({{0}})}), "has terminated"));
}

TEST_F(Events, ANullMoveDoesNothing) {
  EXPECT_EQ(ends({looks({2}), moves({part(2, "1/2")}), looks({2})}), start.robots);
}

TEST_F(Events, ACopyOfAnExecutionGoesItsOwnWay) {
  subject = subject_of("near-gathering-2015", {"all"});
  start = start_at({{-10, 0}, {12, 16}, {16, 12}});
  auto original = std::make_unique<Execution>(start, subject);
  original->replay(std::vector{looks({0, 1}), moves({{0}})});
  Execution copy(*original);
  std::array<Key, 2> keys;
  copy.add_state_key(keys[0]);
  original->add_state_key(keys[1]);
  EXPECT_EQ(keys[0], keys[1]);
  original->replay(std::vector{moves({{1}}), looks({0})});
  EXPECT_FALSE(original->violation());
  EXPECT_EQ(copy.engine().position(1), Point(12, 16));
  original.reset();
  copy.replay(std::vector{looks({0}), moves({{1}})});
  ASSERT_TRUE(copy.violation());
  EXPECT_EQ(copy.violation()->event, 3U);
}

TEST_F(Events, TheEngineAssertsItsInvariants) {
  Execution execution(start, subject);
  execution.apply(looks({0}));
  const_cast<Point&>(execution.engine().position(1)) = {41, 0};
  EXPECT_THROW(execution.apply(moves({{0}})), std::logic_error);
}

TEST_F(Events, AProtocolSeesALargeSwarmInTheOrderOfItsNumbers) {
  start.robots.clear();
  for (int i = 0; i < 100; ++i) start.robots.emplace_back(100 - 2 * i, i % 2);
  std::vector<Point> seen;
  subject.properties.clear();
  subject.protocol.code.make = from_function([&](const View& view) {
    seen.assign(view.others.begin(), view.others.end());
    return Decision::terminate();
  });
  ends({looks({50})});
  EXPECT_EQ(seen.size(), 99U);
  EXPECT_TRUE(std::is_sorted(seen.rbegin(), seen.rend(), comes_before));
}

TEST(Grid, FindsExactlyTheRobotsInSight) {
  for (const int p : {2, 1, 3, Norm::infinity}) {
    expect_property(2, [&] {
      const Scenario start = *scenarios(
          {.min_robots = 1100, .max_robots = 1200, .shape = shape_named("grid"), .norm = {p}},
          {.to_the_end = false});
      const Subject subject = subject_of("near-gathering", {"limited-sight"});
      Game game(start, subject, &problem());
      Execution& execution = game.execution;
      play_run(game, {adversary_named("uniform"), 1, false}, {100});
      RC_ASSERT(execution.looks() > 0 && !execution.violation());
    });
  }
}

// The filters abstain from a number without an estimate, so one step serves a solver too.
TEST(Engine, StepsOnTracedNumbers) {
  Scenario start = start_at({{0, 0}, {40, -100}, {400, 0}});
  start.model = {.axes = Axes::chirality, .colours = 2};
  start.norths = {{0, 1}, {1, 0}, {0, 1}};
  const auto step = [&](const Real& share) {
    const auto compute = view_compute(
        [](const View& view) {
          return Decision::move_by(view.others.empty() ? Point(80, 0) : view.others[0] * Real(0.5));
        },
        start);
    const auto ahead = view_compute([](const View&) { return Decision::move_by({400, 0}); }, start);
    Engine engine(start);
    const auto nobody = [](auto&&...) {};
    EXPECT_FALSE(engine.look(std::array{0}, *ahead, nobody));
    EXPECT_FALSE(engine.move(std::array{Advance{0, Advance::Until::fraction, share}}));
    EXPECT_FALSE(engine.look(std::array{0, 1}, *compute, nobody));
    return engine.destination(1);
  };
  // Robot 1 sees robot 0 at the first of these pauses, and not at the second.
  for (const char* share : {"1/3", "1/2"}) {
    const OperationScope operations;
    TracedRun run;
    const Point traced = step(run.variable("t", number(share)));
    EXPECT_EQ(run.flaw(), std::nullopt);
    EXPECT_FALSE(run.branches().empty());
    EXPECT_EQ(run.mark_of(traced.x()) != nullptr, number(share) < Real(0.5));
    EXPECT_EQ(Point(run.value_of(traced.x()), run.value_of(traced.y())), step(number(share)));
  }
}

}  // namespace
}  // namespace nearg::detail
