#include "nearg/properties/near_gathering/awareness.hpp"

namespace nearg::detail {

namespace {

bool in_r(const Engine& engine, const Geometry& geometry, int robot, int other) {
  return geometry.in_r(geometry.framed(engine.position(other) - engine.position(robot)));
}

}  // namespace

Awareness::Awareness(const Engine& engine, const Geometry& geometry)
    : seen_(engine.size()), last_seen_(seen_.size()), fresh_(seen_.size()) {
  const Grid& grid = engine.grid();
  const RoughR rough(geometry, grid.blur());
  for (int robot = 0; robot < engine.size(); ++robot) {
    auto end = fresh_.begin();
    grid.around(robot, [&](std::span<const int> group) {
      end = std::copy_if(group.begin(), group.end(), end, [&](int other) {
        const Rough offset = grid[other] - grid[robot];
        return other != robot && !rough.surely_misses(offset) &&
               (rough.surely_holds(offset) || in_r(engine, geometry, robot, other));
      });
    });
    seen_[robot].assign(fresh_.begin(), end);
  }
}

std::span<const int> Awareness::update(const Engine& engine, const Geometry& geometry,
                                       const Sighting& look) {
  const int robot = look.robot;
  const LazySnapshot& snapshot = look.snapshot;
  const RoughR rough(geometry, snapshot.blur);
  const std::uint64_t now = ++looks_;
  std::size_t count = 0;
  for (std::size_t i = 0; i < snapshot.size(); ++i) {
    const int other = snapshot.robots[i];
    bool inside = rough.surely_holds(snapshot.offsets[i]);
    if (inside == rough.surely_misses(snapshot.offsets[i])) [[unlikely]]
      inside = in_r(engine, geometry, robot, other);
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

void Awareness::describe(std::string& key) const {
  for (const std::vector<int>& others : seen_) {
    for (const int other : others) key += std::to_string(other) + ',';
    key += ';';
  }
}

}  // namespace nearg::detail
