// Whatever works on estimates must give what the plain exact path gives, in every instruction set.

#include "../property.hpp"
#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/exact/lanes/instructions.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/properties/near_gathering/awareness.hpp"

namespace nearg::detail {
namespace {

class Estimates : public CommandLine {
 protected:
  ~Estimates() override { instructions_in_use = best_instructions(); }

  template <class Test>
  static void in_each_instruction_set(const Test& test) {
    for (const Instructions set :
         {Instructions::portable, Instructions::avx2, Instructions::avx512}) {
      instructions_in_use = std::min(set, best_instructions());
      test();
    }
  }

  /// Robots on the borders of the regions, or dozens of them, perhaps some way into a run.
  template <class Test>
  static void for_many_swarms(int cases, const Test& test) {
    for (const detail::Setup& setup :
         {detail::Setup{}, detail::Setup{}, detail::Setup{.norm = {1}}, detail::Setup{.norm = {3}},
          detail::Setup{.norm = {17}}, detail::Setup{.norm = {Norm::infinity}},
          detail::Setup{.model = {Axes::one}}}) {
      expect_property(setup.norm.p > 3 ? cases / 8 : cases, [&] {
        Scenario start = *rc::gen::oneOf(
            crowded_starts(setup.norm, setup.model),
            scenarios({.shape = shape_named("corner"), .norm = setup.norm, .model = setup.model},
                      {.robots = 7, .to_the_end = false}),
            scenarios(
                {.min_robots = 20, .max_robots = 30, .norm = setup.norm, .model = setup.model}));
        const Subject unwatched{subject_of("near-gathering").protocol};
        Execution execution(start, unwatched);
        ScheduleBuilder builder(execution, 1, 0);
        play_fair(builder, *rc::gen::element(0, 0, 5, 200));
        test(Scenario{start.parameters, execution.engine().positions(), start.mirrored,
                      start.model});
      });
    }
  }
};

TEST_F(Estimates, ASnapshotAndTheRegionRHoldWhatExactTestsPutThere) {
  for_many_swarms(40, [](const Scenario& start) {
    const Engine engine(start);
    const Geometry geometry(start);
    for (int robot = 0; robot < std::min(engine.size(), 4); ++robot) {
      std::vector<int> visible;
      std::vector<int> in_r;
      for (int other = 0; other < engine.size(); ++other) {
        const Point offset = start.robots[other] - start.robots[robot];
        if (other != robot && length(engine.norm(), offset) <= start.parameters.V)
          visible.push_back(other);
        if (other != robot && geometry.in_r(geometry.framed(offset))) in_r.push_back(other);
      }
      in_each_instruction_set([&] {
        const LazySnapshot snapshot = engine.snapshot_of(robot);
        RC_ASSERT(std::vector(snapshot.robots.begin(), snapshot.robots.end()) == visible);
        Awareness awareness(engine);
        RC_ASSERT(awareness.update(engine, geometry, {robot, snapshot, {}}).empty());
        RC_ASSERT(awareness.seen_by(robot) == in_r);
      });
    }
  });
}

TEST_F(Estimates, LanesSelectWhatOneByOneSelects) {
  Random random(1);
  std::size_t doubts = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    CloudBuffer cloud;
    const std::size_t size = random.below(40);
    for (cloud.reserve(size); cloud.size < size; ++cloud.size)
      cloud.put(cloud.size, 3 * static_cast<int>(cloud.size),
                {random.between(-8, 8) / 2.0, random.between(-8, 8) / 2.0});
    RoughRegion region{RoughDisk({random.pick(std::array{0, 1, 2, 2, 2, 3, 20})}, {2.5, 0},
                                 random.below(2) / 16.0),
                       random.one_in(4)};
    if (random.one_in(2)) region.clip_to_square({2, 0}, 0);
    if (random.one_in(6)) region = {.outer_box = {1, 2}};
    const Query query{{0.5, 0}, 3 * random.below(40), region, static_cast<Keep>(random.below(3))};
    CloudBuffer plain;
    select_one_by_one(cloud.cloud(), query, plain);
    doubts += plain.unsure.size();
    in_each_instruction_set([&] {
      CloudBuffer wide;
      select_in_lanes(cloud.cloud(), query, wide);
      ASSERT_EQ(std::pair(wide.size, wide.unsure), std::pair(plain.size, plain.unsure));
      for (std::size_t i = 0; i < wide.size; ++i)
        EXPECT_TRUE(wide.ids[i] == plain.ids[i] &&
                    (query.keep != Keep::offsets || wide.cloud()[i] == plain.cloud()[i]));
    });
  }
  EXPECT_GT(doubts, 1000U);
}

TEST_F(Estimates, CellsHoldAllThatAScanOfTheWholeSwarmSelects) {
  Random random(1);
  constexpr int robots = 4000;
  Grid grid(robots, 1);
  // Many lie on the borders of cells, whose side is 65/64.
  const auto coordinate = [&] { return Estimate{random.between(-300, 300) * 65 / 1024.0}; };
  for (int robot = 0; robot < robots; ++robot) grid.place(robot, coordinate(), coordinate());
  CloudBuffer scratch;
  CloudBuffer near;
  CloudBuffer all;
  std::size_t selected = 0;
  for (int robot = 0; robot < robots; ++robot) {
    const auto reach = [&] { return random.below(16) * 65 / 1024.0; };
    RoughRegion region{RoughDisk({random.below(4)}, {1, 0}, 0x1p-12), random.one_in(4)};
    if (random.one_in(2)) region.clip_to_square({reach(), 0}, 0);
    if (random.one_in(2)) region = {.outer_box = {reach(), reach()}};
    const Query query{grid[robot], robot, region, static_cast<Keep>(random.below(3))};
    const Cloud candidates = grid.candidates(query, scratch);
    ASSERT_LT(candidates.size, 100U);
    select_one_by_one(candidates, query, near);
    select_one_by_one(grid.cloud(), query, all);
    ASSERT_TRUE(std::ranges::equal(near.cloud().robots(), all.cloud().robots())) << robot;
    selected += all.size;
  }
  EXPECT_GT(selected, 5000U);
}

template <StopRule stop_rule, Ending ending>
void expect_the_same_decisions(const Scenario& start, const char* name, const auto& in_each_set) {
  const bool turns = start.model.axes == Axes::one;
  const NearGathering<Exact, stop_rule, ending> whole(turns ? turned(shown(start.parameters))
                                                            : shown(start.parameters));
  const auto filtered = subject_of(name).protocol.code.make(start);
  const Engine engine(start);
  for (int robot = 0; robot < std::min(engine.size(), 8); ++robot) {
    const Decision expected =
        turns ? decide_turned(whole, snapshot_of(start, robot)) : whole(snapshot_of(start, robot));
    in_each_set([&] {
      const Decision actual = (*filtered)(engine.snapshot_of(robot));
      RC_ASSERT(decide_alike(actual, expected));
      RC_ASSERT(actual.explanation.rules_involved == expected.explanation.rules_involved);
      RC_ASSERT(actual.explanation.decisive.rule == expected.explanation.decisive.rule);
      RC_ASSERT(actual.explanation.decisive.neighbour == expected.explanation.decisive.neighbour);
    });
  }
}

TEST_F(Estimates, TheShortlistNeverChangesADecisionOrItsReason) {
  const auto in_each_set = [](const auto& test) { in_each_instruction_set(test); };
  for_many_swarms(80, [&](const Scenario& start) {
    expect_the_same_decisions<StopRule::box, Ending::terminate>(start, "near-gathering",
                                                                in_each_set);
    expect_the_same_decisions<StopRule::diameter, Ending::gather>(start, "gathering-2015",
                                                                  in_each_set);
  });
}

TEST_F(Estimates, TheRingAroundAMoverMissesNoAwarePair) {
  // Robot 1 leaps away from robot 0, by any length, among bystanders enough for cells.
  for (const int bystanders : {0, 1100}) {
    for (const Real& leap : {Real(20), 20 + power_of_two(-80), Real(21), Real(45), Real(5000)}) {
      Scenario start = start_at({{0, 0}, {120, 0}});
      for (int i = 1; i <= bystanders; ++i) start.robots.emplace_back(0, -100 * i);
      Subject leaping = subject_of("near-gathering", {"mutual-awareness"});
      leaping.protocol.code.make =
          from_function([&](const View&) { return Decision::move_by({leap, 0}); });
      EXPECT_EQ(judge({start, {looks({1}), moves({{1}})}}, leaping).has_value(), leap > 20) << leap;
    }
  }
}

TEST_F(Estimates, TheRingMissesNoPairThatPartsTogether) {
  // Each leaps from the other. With one agreed axis the claim's own frame is turned and scaled.
  for (const Axes axes : {Axes::both, Axes::one}) {
    for (const int bystanders : {0, 1100}) {
      for (const Real& leap : {Real(10), 10 + power_of_two(-80), Real(11), Real(20), Real(900)}) {
        Scenario start = start_at({{0, 0}, {120, 0}});
        start.model.axes = axes;
        for (int i = 1; i <= bystanders; ++i) start.robots.emplace_back(0, -170 - 100 * i);
        Subject leaping = subject_of("near-gathering", {"mutual-awareness"});
        leaping.protocol.code.make = from_function([&](const View& view) {
          return Decision::move_by({view.others[0].x() > 0 ? -leap : leap, 0});
        });
        EXPECT_EQ(judge({start, {looks({0, 1}), moves({{0}, {1}})}}, leaping).has_value(),
                  leap > 10)
            << leap;
      }
    }
  }
}

TEST_F(Estimates, EveryInstructionSetGivesTheSameReport) {
  for (const std::string flags : {"", " --norm 3 --axes both", " --axes one", " --arith float"}) {
    std::set<std::string> reports;
    in_each_instruction_set(
        [&] { reports.insert(nearg("check --seed 1 --cases 8 --json" + flags).out); });
    EXPECT_EQ(reports.size(), 1U) << flags;
  }
}

}  // namespace
}  // namespace nearg::detail
