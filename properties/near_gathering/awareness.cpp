#include "nearg/properties/near_gathering/awareness.hpp"

namespace nearg::detail {

Awareness::Awareness(const Stage& stage)
    : stage_(stage), seen_(stage.engine.size()), last_seen_(seen_.size()), fresh_(seen_.size()) {
  const Grid& grid = stage.engine.grid();
  const RoughR rough(stage.geometry, grid.blur());
  for (int robot = 0; robot < stage.engine.size(); ++robot) {
    auto end = fresh_.begin();
    grid.around(robot, [&](std::span<const int> group) {
      end = std::copy_if(group.begin(), group.end(), end, [&](int other) {
        const Rough offset = grid[other] - grid[robot];
        return other != robot && !rough.surely_misses(offset) &&
               (rough.surely_holds(offset) || in_r(robot, other));
      });
    });
    seen_[robot].assign(fresh_.begin(), end);
  }
}

bool Awareness::in_r(int robot, int other) const {
  const Point offset = stage_.engine.position(other) - stage_.engine.position(robot);
  return stage_.geometry.in_r(stage_.geometry.framed(offset));
}

std::span<const int> Awareness::update(int robot, const LazySnapshot& snapshot) {
  const RoughR rough(stage_.geometry, snapshot.blur);
  const std::uint64_t now = ++looks_;
  std::size_t count = 0;
  for (std::size_t i = 0; i < snapshot.size(); ++i) {
    const int other = snapshot.robots[i];
    bool inside = rough.surely_holds(snapshot.offsets[i]);
    if (inside == rough.surely_misses(snapshot.offsets[i])) [[unlikely]]
      inside = in_r(robot, other);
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
