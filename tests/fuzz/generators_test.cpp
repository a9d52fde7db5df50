#include <set>

#include "../property.hpp"
#include "nearg/properties/near_gathering/geometry.hpp"

namespace nearg::detail {
namespace {

TEST(Generators, EveryShapeIsValidAndStaysSoAsItShrinks) {
  for (detail::Setup setup : {detail::Setup{}, detail::Setup{.norm = {1}},
                              detail::Setup{.norm = {5}}, detail::Setup{.model = {Axes::one}},
                              detail::Setup{.model = {.arithmetic = Arithmetic::hardened}}}) {
    std::tie(setup.min_robots, setup.max_robots) = std::pair(3, 14);
    for (const Shape* shape : registry().shapes()) {
      setup.shape = shape;
      rc::Maybe<rc::Shrinkable<Scenario>> start = scenarios(setup)(rc::Random(shape->name.size()));
      for (int step = 0; step < 30 && start; ++step) {
        const Scenario scenario = start->value();
        EXPECT_EQ(complaint([&] { require_valid(scenario); }), "no complaint") << shape->name;
        EXPECT_TRUE(scenario.robots.size() >= 3 && scenario.robots.size() <= 14) << shape->name;
        start = rc::seq::drop(step % 4, start->shrinks()).next();
      }
    }
  }
}

TEST(Generators, ChainsAreExactlyTaut) {
  expect_property(50, [] {
    const Scenario start = *scenarios(
        {.min_robots = 2, .max_robots = 2, .shape = shape_named("chain")}, {.to_the_end = false});
    RC_ASSERT(length({}, start.robots[1] - start.robots[0]) == start.parameters.D);
  });
}

TEST(Generators, SymmetricStartsAreMostlySymmetric) {
  int symmetric = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const std::vector<Point> robots =
        draw_start({&problem()}, {shape_named("symmetric")}, seed).scenario.robots;
    Point centre;
    for (const Point& p : robots) centre = centre + p * (1 / Real(robots.size()));
    const auto is_own_image = [&](int symmetry) {
      return std::all_of(robots.begin(), robots.end(), [&](const Point& p) {
        return std::count(robots.begin(), robots.end(),
                          centre + StartBuilder::reflected(p - centre, symmetry)) == 1;
      });
    };
    symmetric += std::ranges::any_of(std::array{1, 3, 4, 7}, is_own_image) ? 1 : 0;
  }
  EXPECT_GT(symmetric, 160);  // The rest had a robot land on another, which the builder mends.
}

TEST(Generators, BordersAndParametersAreCovered) {
  std::set<std::string> met;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    const Scenario start =
        draw_start({&problem()}, {shape_named("border"), 7, false, false}, seed).scenario;
    const Parameters given = shown(start.parameters);
    const Geometry g(start);
    const Point q = start.robots[1] - start.robots[0];
    const Real distance = length({}, q);
    for (const auto& [name, holds] : std::vector<std::pair<std::string, bool>>{
             {"on sight", distance == given.V},
             {"beside sight", distance > given.V && distance < given.V * number("1.000001")},
             {"on D1", distance == g.outer},
             {"on D2", distance == g.inner},
             {"on S", q.x() == -g.inner},
             {"on p1's line", q.x() == -g.halt_line()},
             {"in H1", g.in_halt_zone(q)},
             {"in H2", g.in_halt_zone(transposed(q))},
             {"on Q1", q.x() == 0 && q.y() > 0},
             {"on Q2", q.y() == 0 && q.x() > 0},
             {"tiny sigma", (given.V - given.D) * 1'000'000 < given.V},
             {"wide sigma", 4 * (given.V - given.D) > given.V},
             {"tiny epsilon", given.epsilon * 1'000'000 < g.rho},
             {"huge epsilon", given.epsilon > given.V}}) {
      if (holds) met.insert(name);
    }
  }
  EXPECT_EQ(met.size(), 14U) << testing::PrintToString(met);
}

// Its robots halve their gaps hundreds of times, and for long the swarm hardly shrinks.
TEST(Runs, ACrowdEndsBeforeItsNumbersGrowLong) {
  Scenario start{{160, 120, 20}};
  Random random(1);
  const auto place = [&](int cell) { return Real(50 * cell + random.below(40)); };
  for (int i = 0; i < 400; ++i) {
    const Real x = place(i / 20);
    start.robots.emplace_back(x, place(i % 20));
  }
  Subject subject = subject_of("near-gathering");
  std::erase_if(subject.properties, [](const PropertySpec& p) { return p.name != "termination"; });
  Game game(start, subject, &problem());
  Execution& execution = game.execution;
  const bool asserts = std::exchange(engine_asserts, false);
  EXPECT_EQ(play_run(game, {nullptr, 1}), RunEnd());
  engine_asserts = asserts;
  EXPECT_EQ(execution.engine().live(), 0);
}

std::string schedule_of(const Scenario& start, const Adversary& adversary) {
  const Subject subject = subject_of("near-gathering");
  Trace trace{start};
  Game game(start, subject, &problem());
  Execution& execution = game.execution;
  execution.record_into(trace.events);
  EXPECT_EQ(play_run(game, {&adversary, 1}).kind, RunEnd::Kind::held);
  EXPECT_EQ(execution.engine().live(), 0);
  const std::string text = trace_text({}, trace);
  return text.substr(text.find("schedule"));
}

TEST(Adversaries, EachOneAndEachOptionChangesTheExecution) {
  const Scenario base = start_at({{0, 0}, {90, -70}, {20, 100}, {180, -20}});
  std::vector variants(7, base);
  variants[1].model.scheduler = Scheduler::ssync;
  variants[2].model.scheduler = Scheduler::fsync;
  variants[3].model.rigid = true;
  variants[4].model.delta = 3;
  variants[5].parameters.V = 150;
  variants[6].parameters.epsilon = 1;
  std::set<std::string> schedules;
  for (const Adversary& adversary : problem().adversaries)
    schedules.insert(schedule_of(base, adversary));
  EXPECT_EQ(schedules.size(), problem().adversaries.size());
  schedules.clear();
  for (const Scenario& variant : variants)
    schedules.insert(schedule_of(variant, *adversary_named("cut-at-delta")));
  EXPECT_EQ(schedules.size(), variants.size());
}

TEST(Adversaries, RationalStopsKeepEveryPositionRational) {
  int irrational_moves = 0;
  expect_property(40, [&] {
    const Scenario start = *rc::gen::resize(full_size, scenarios({}));
    const Subject subject = subject_of("near-gathering");
    Game game(start, subject, &problem());
    Execution& execution = game.execution;
    const Engine& engine = execution.engine();
    execution.record([&](const Event& event, std::span<const Decision>) {
      for (const Advance& advance : advances_of(event)) {
        RC_ASSERT(is_rational(engine.position(advance.robot)));
        irrational_moves += is_rational(engine.destination(advance.robot)) ? 0 : 1;
      }
    });
    RC_ASSERT(play_run(game, {adversary_named("uniform"), 1, false}) == RunEnd());
  });
  EXPECT_GT(irrational_moves, 20);
}

TEST(Schedules, AreHurriedByLongSlopesButNotByHalvedGaps) {
  const auto hurried = [](const char* protocol, int turns) {
    Scenario start{{160, 120, 20}, {{0, 0}}};
    for (int i = 0; i < 9; ++i) start.robots.emplace_back(30 + i, i * i);
    start.stopping = false;
    start.model.rigid = true;
    const Subject unwatched{subject_of(protocol).protocol};
    Execution execution(start, unwatched);
    ScheduleBuilder builder(execution, 1, 10'000);
    for (int cycle = 0; cycle < 4000; ++cycle) builder.cycle(cycle % turns, Pace::whole);
    EXPECT_GT(bit_size(execution.engine().position(0)), 4000U);
    return builder.growth().is_fast();
  };
  EXPECT_FALSE(hurried("near-gathering", 1));
  EXPECT_TRUE(hurried("half-cog", 10));
}

}  // namespace
}  // namespace nearg::detail
