#include "nearg/properties/near_gathering/awareness.hpp"

#include <algorithm>

namespace nearg::detail {

namespace {

bool in_r(const std::vector<Point>& places, const Geometry& geometry, int robot, int other) {
  return geometry.in_r(geometry.framed(places[other] - places[robot]));
}

}  // namespace

Awareness::Awareness(const Engine& at_the_start)
    : start_(at_the_start),
      seen_(at_the_start.size()),
      has_looked_(seen_.size()),
      last_seen_(seen_.size()),
      fresh_(seen_.size()) {}

std::vector<int> Awareness::held_by(const Engine& engine, const Geometry& geometry,
                                    int robot) const {
  if (has_looked_[robot]) return seen_[robot];
  const RoughR rough(geometry, engine.grid().blur());
  return start_.of(engine, robot, [&](int other, const Rough& offset) {
    return !rough.surely_misses(offset) &&
           (rough.surely_holds(offset) || in_r(engine.scenario().robots, geometry, robot, other));
  });
}

bool Awareness::saw(const Engine& engine, const Geometry& geometry, int robot, int other) const {
  if (!has_looked_[robot]) return in_r(engine.scenario().robots, geometry, robot, other);
  return std::find(seen_[robot].begin(), seen_[robot].end(), other) != seen_[robot].end();
}

std::span<const int> Awareness::update(const Engine& engine, const Geometry& geometry,
                                       const Sighting& look) {
  const int robot = look.robot;
  const LazySnapshot& snapshot = look.snapshot;
  const RoughR rough(geometry, snapshot.blur);
  if (!has_looked_[robot]) seen_[robot] = held_by(engine, geometry, robot);
  has_looked_[robot] = true;
  had_company_ = !seen_[robot].empty();
  const std::uint64_t now = ++looks_;
  std::size_t count = 0;
  for (std::size_t i = 0; i < snapshot.size(); ++i) {
    const int other = snapshot.robots[i];
    bool inside = rough.surely_holds(snapshot.offsets[i]);
    if (inside == rough.surely_misses(snapshot.offsets[i])) [[unlikely]]
      inside = in_r(engine.positions(), geometry, robot, other);
    last_seen_[other] = now * static_cast<std::uint64_t>(inside);
    fresh_[count] = other;
    count += inside ? 1 : 0;
  }
  lost_.clear();
  for (const int other : seen_[robot]) {
    if (last_seen_[other] != now) lost_.push_back(other);
  }
  seen_[robot].assign(fresh_.data(), fresh_.data() + count);
  return lost_;
}

void AwarenessMonitor::describe_memory(std::string& key) const {
  for (int robot = 0; robot < engine().size(); ++robot) {
    for (const int other : awareness_.held_by(engine(), geometry(), robot))
      key += std::to_string(other) + ',';
    key += ';';
  }
}

}  // namespace nearg::detail
