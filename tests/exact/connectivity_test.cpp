#include "nearg/exact/connectivity.hpp"

#include "../property.hpp"

namespace nearg::detail {
namespace {

/// The parts of the graph of pairs that are linked, by a test of every pair.
template <class Linked>
int reached_from_robot_0(int robots, const Linked& linked) {
  std::vector<int> reached{0};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (int other = 0; other < robots; ++other) {
      if (std::count(reached.begin(), reached.end(), other) == 0 && linked(reached[next], other))
        reached.push_back(other);
    }
  }
  return static_cast<int>(reached.size());
}

TEST(Filters, ConnectivityMatchesATestOfEveryPair) {
  int disconnected = 0;
  expect_property(150, [&] {
    Random random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    const Real unit = number(random.pick(std::array{"1", "1/10", "1e-400", "1e200", "1e400"}));
    const Real far = random.one_in(3) ? unit * number("1e17") : Real();
    const Norm norm{random.pick(std::array{2, 2, 1, 3, Norm::infinity})};
    Scenario start{{100 * unit, random.between(1, 6) * unit, unit, norm}};
    for (int cell = 0; cell < 400; ++cell) {
      const Real wobble = random.one_in(8) ? power_of_two(-70) : Real();
      if (cell == 0 || random.one_in(12))
        start.robots.emplace_back(far + unit * (cell % 20 + wobble), unit * (cell / 20));
    }
    const int robots = static_cast<int>(start.robots.size());
    const auto distance = [&](int a, int b) {
      return length(norm, start.robots[a] - start.robots[b]);
    };
    const int reached = reached_from_robot_0(
        robots, [&](int a, int b) { return distance(a, b) <= start.parameters.D; });
    RC_ASSERT(std::ssize(cut_off(start)) == robots - reached);
    if (reached == robots) return;
    ++disconnected;
    const auto [i, j] = bottleneck(start);
    const Real least = distance(i, j);
    RC_ASSERT(reached_from_robot_0(robots, [&](int a, int b) { return distance(a, b) <= least; }) ==
              robots);
    RC_ASSERT(reached_from_robot_0(robots, [&](int a, int b) { return distance(a, b) < least; }) <
              robots);
  });
  EXPECT_GT(disconnected, 50);
}

}  // namespace

}  // namespace nearg::detail
