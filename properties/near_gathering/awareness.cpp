#include "nearg/properties/near_gathering/awareness.hpp"

#include <algorithm>
#include <bitset>
#include <climits>
#include <cstring>

namespace nearg::detail {

namespace {

bool in_r(const std::vector<Point>& places, const Geometry& geometry, int robot, int other) {
  return geometry.in_r(geometry.framed(places[other] - places[robot]));
}

}  // namespace

Awareness::Awareness(const Engine& at_the_start)
    : start_(at_the_start), seen_(at_the_start.size()), has_looked_(seen_.size()) {}

std::vector<int> Awareness::held_by(const Engine& engine, const Geometry& geometry,
                                    int robot) const {
  if (has_looked(robot)) return seen_[robot];
  return start_.of(engine, robot, geometry.rough_r(engine.grid().blur()), [&](int other) {
    return in_r(engine.scenario().robots, geometry, robot, other);
  });
}

bool Awareness::saw(const Engine& engine, const Geometry& geometry, int robot, int other) const {
  if (!has_looked(robot)) return in_r(engine.scenario().robots, geometry, robot, other);
  return std::binary_search(seen_[robot].begin(), seen_[robot].end(), other);
}

std::span<const int> Awareness::update(const Engine& engine, const Geometry& geometry,
                                       const Sighting& look) {
  const int robot = look.robot;
  const LazySnapshot& snapshot = look.snapshot;
  const RoughRegion rough = geometry.rough_r(snapshot.blur);
  if (!has_looked(robot)) seen_[robot] = QuickVector(held_by(engine, geometry, robot));
  has_looked_[robot] = 1;
  had_company_ = !seen_[robot].empty();
  std::vector<int>& before = seen_[robot];
  thread_local CloudBuffer inside;
  select_in_lanes(snapshot.offsets, {{}, robot, rough, Keep::robots}, inside);
  inside.settle_doubts([&](int other) { return in_r(engine.positions(), geometry, robot, other); });
  const std::span<const int> now = inside.cloud().robots();
  lost_.clear();
  // Both lists rise, and mostly differ in a few places at most, so equal stretches are passed over.
  for (std::size_t i = 0, j = 0; i < before.size();) {
    const std::size_t run = std::min({before.size() - i, now.size() - j, std::size_t{16}});
    if (run == 16 && std::memcmp(&before[i], &now[j], 16 * sizeof(int)) == 0) {
      i += run;
      j += run;
      continue;
    }
    for (const std::size_t end = std::min(before.size(), i + 16); i < end; ++i) {
      while (j < now.size() && now[j] < before[i]) ++j;
      j < now.size() && now[j] == before[i] ? void(++j) : lost_.push_back(before[i]);
    }
  }
  before.assign(now.begin(), now.end());
  return lost_;
}

void AwarenessMonitor::describe_memory(Key& key) const {
  const auto describe = [&](const std::vector<int>& seen) {
    std::bitset<CHAR_BIT> set;  // A search has fewer robots, or this would throw.
    for (const int other : seen) set.set(other);
    key << static_cast<char>(set.to_ulong());
  };
  for (int robot = 0; robot < engine().size(); ++robot) {
    awareness_.has_looked(robot) ? describe(awareness_.seen_by(robot))
                                 : describe(awareness_.held_by(engine(), geometry(), robot));
  }
}

}  // namespace nearg::detail
