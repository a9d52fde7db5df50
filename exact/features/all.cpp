#include "nearg/exact/features/all.hpp"

#include "nearg/exact/coverage.hpp"
#include "nearg/exact/menu.hpp"

namespace nearg::detail {
namespace {

void hide_robots(const Engine& engine, int robot, const Sensing& sensing, LazySnapshot& snapshot,
                 Perception& seen) {
  bool has_hidden = false;
  feature::for_each([&]<class F>(F) {
    if constexpr (requires { &F::hide; }) {
      if (!feature::is_in<F>(engine.model())) return;
      if (!std::exchange(has_hidden, true)) {
        seen.robots.resize(snapshot.size());
        for (std::size_t i = 0; i < snapshot.size(); ++i)
          seen.robots[i] = snapshot.robots[snapshot.entry_at(i)];
      }
      F::hide(engine, robot, seen.robots);
    }
  });
  if (!has_hidden) return;
  std::ranges::sort(seen.robots);
  snapshot.robots = seen.robots;
  snapshot.offsets = {};
  snapshot.put_first(sensing.order, seen.order);
}

}  // namespace

bool WiderModel::are_perceived(const Model& model) { return !covers::bare_offsets.includes(model); }

bool WiderModel::allow(const Scenario& start, int robot, const Sensing& sensing) {
  return fault_in_sensing(start, robot, sensing).empty();
}

void WiderModel::perceive(const Engine& engine, int robot, const Sensing& sensing,
                          LazySnapshot& snapshot, Perception& seen) {
  hide_robots(engine, robot, sensing, snapshot, seen);
  seen.frame = engine.scenario().frame(robot);
  seen.others.clear();
  for (const int other : snapshot.robots)
    seen.others.push_back(engine.position(other) - engine.position(robot));
  feature::for_each(
      [&]<class F>(F) { F::perceive(engine, robot, sensing, snapshot.robots, seen); });
  const Real size = settle(seen.frame.squared_unit());
  for (Point& offset : seen.others) offset = settle(seen.frame.to_local(offset, size));
}

}  // namespace nearg::detail
