// Whatever recalls an earlier answer must give what asking again would give.

#include "../property.hpp"
#include "nearg/exact/key.hpp"
#include "nearg/exact/purity.hpp"
#include "nearg/exact/recent_decisions.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/nearg.hpp"

namespace nearg::detail {
namespace {

/// Few numbers, of every kind, some of which no estimate tells apart.
Real close_number(Random& random) {
  const Real base = random.pick(std::array<Real, 5>{0, 1, Real(1) / 3, sqrt(Real(2)), Real(0.1)});
  return settle(base +
                random.pick(std::array<Real, 4>{0, 0, power_of_two(-80), power_of_two(200)}));
}

Decision tell_everything(const View& view) {
  Real sum = view.given.V + 2 * view.given.D + 3 * view.given.epsilon + 5 * view.least_V;
  for (const Point& p : view.others) sum = 7 * sum + p.x() + 11 * p.y();
  int lights = view.light.value_or(2);
  for (const int light : view.lights) lights = 3 * lights + light;
  return Decision::move_by({sum, 0}).with_light(lights);
}

TEST(Memories, ARecentDecisionIsOnlyGivenForTheSameView) {
  Random random(1);
  int calls = 0;
  const ViewFunction recalling = with_recent_decisions([&](const View& view) {
    ++calls;
    return tell_everything(view);
  });
  constexpr int views = 4000;
  for (int i = 0; i < views; ++i) {
    std::vector<Point> others(random.below(3), Point(1, 1));
    std::vector<int> lights(random.one_in(2) ? others.size() : 0, random.below(2));
    View view{.given = {1, 1, 1}, .others = others, .lights = lights, .least_V = 1};
    if (random.one_in(2)) view.light = random.below(2);
    if (!others.empty() && random.one_in(2)) others.back() = {close_number(random), 1};
    if (random.one_in(2))
      *random.pick(std::array{&view.given.V, &view.given.D, &view.given.epsilon, &view.least_V}) =
          close_number(random);
    ASSERT_TRUE(decide_alike(recalling(view), tell_everything(view))) << i;
  }
  EXPECT_LT(calls, views * 9 / 10);
}

TEST(Memories, RecallingHidesNoWavering) {
  for (const int steady_calls : {0, 65}) {
    int calls = 0;
    const Scenario start = start_at({{0, 0}});
    const Engine engine(start);
    const auto compute = guarded_function("mine", [&](const View&) {
      return Decision::move_by({std::max(++calls, steady_calls), 0});
    })(start);
    const auto ask_often = [&] {
      for (int i = 0; i < 200; ++i) (*compute)(engine.snapshot_of(0));
    };
    EXPECT_TRUE(mentions(complaint(ask_often), "in two ways"));
  }
}

TEST(Memories, ALastDecisionIsOnlyGivenWhileNobodyInSightHasMoved) {
  Random random(1);
  int calls = 0;
  const Scenario first = start_at({{0, 0}, {1, 0}, {0, 1}});
  const auto recalling = with_last_decisions(view_compute(
      [&](const View& view) {
        ++calls;
        return tell_everything(view);
      },
      first));
  const auto plain = view_compute(tell_everything, first);
  Scenario start = first;
  constexpr int looks = 2000;
  for (int i = 0; i < looks; ++i) {
    if (random.one_in(4)) start.robots[random.below(3)] = {close_number(random), 0};
    const Engine engine(start);
    const LazySnapshot snapshot = engine.snapshot_of(random.below(3));
    ASSERT_TRUE(decide_alike((*recalling)(snapshot), (*plain)(snapshot))) << i;
  }
  EXPECT_LT(calls, looks * 3 / 4);
}

TEST(Memories, KeysAreEqualExactlyForEqualValues) {
  Random random(1);
  int equal = 0;
  for (int i = 0; i < 20000; ++i) {
    std::array<Key, 2> keys;
    std::array<std::tuple<Real, int, Real>, 2> values;
    for (const int side : {0, 1}) {
      auto& [a, count, b] = values.at(side);
      a = close_number(random);
      count = random.pick(std::array{0, 255, 256, -1});
      b = random.one_in(2) ? -a : Real(1) / 3 * 3;
      keys.at(side) << a << count << b;
    }
    ASSERT_EQ(keys[0] == keys[1], values[0] == values[1]) << i;
    equal += keys[0] == keys[1] ? 1 : 0;
  }
  EXPECT_GT(equal, 100);
}

// A claim about states is asked again only when the revision has grown.
TEST(Memories, TheRevisionGrowsWithAllThatAClaimCanSee) {
  Subject subject{subject_of("near-gathering").protocol};
  subject.protocol.code.make = from_function([](const View& view) {
    const int colour = (view.light.value() + view.lights[0]) % 3;
    if (colour == 2 && view.lights[1] == 2) return Decision::terminate().with_light(0);
    return Decision::move_by(colour == 0 ? view.others[0] * Real(0.25) : Point())
        .with_light(colour);
  });
  int unchanged = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Scenario start = start_at({{0, 0}, {8, 0}, {0, 8}});
    start.model = {.scheduler = static_cast<Scheduler>(seed % 6), .colours = 3, .crashes = 1};
    start.colours = {0, 1, static_cast<int>(seed / 6 % 3)};
    Execution execution(start, subject);
    std::map<std::int64_t, Key> seen;
    execution.record([&](const Event&, std::span<const Decision>) {
      const Parameters given = shown(start.parameters);
      const SwarmState swarm(execution.engine(), given);
      Key all;
      for (int robot = 0; robot < swarm.size(); ++robot)
        all << swarm.positions()[robot] << swarm.pending_move(robot) << swarm.has_terminated(robot)
            << swarm.has_crashed(robot) << swarm.lights()[robot];
      const auto [known, is_new] = seen.emplace(execution.engine().revision(), all);
      EXPECT_TRUE(known->second == all) << seed;
      unchanged += is_new ? 0 : 1;
    });
    ScheduleBuilder builder(execution, seed, 40);
    play_hostile(builder, problem().adversary("uniform"), 40);
  }
  EXPECT_GT(unchanged, 20);
}

}  // namespace
}  // namespace nearg::detail
