#include "nearg/fuzz/choosers/enumerator.hpp"

#include <algorithm>

#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_views_kept = 20'000;

}  // namespace

Enumerator::Enumerator(const Scenario& start, const Subject& subject)
    : minds_order_(subject.minds_order(start.robots.size())),
      are_possible_(minds_order_ || lets_views_vary(start.model)) {}

Sensing Enumerator::of(Index index, const Engine& engine, const Frame& viewpoint, int robot) const {
  const auto others = index > 0 ? engine.snapshot_of(robot).robots : std::span<const int>();
  return way_to_look({engine.scenario(), others, viewpoint, minds_order_}, index);
}

std::string Enumerator::key_of_view(const Engine& engine, const Frame& viewpoint, int robot) const {
  const Scenario& start = engine.scenario();
  Key key;
  add_lasting_traits(start, robot, key << robot);
  for (const Point& p : engine.positions()) {
    const Point offset = p - engine.position(robot);
    key << (start.model.changing_frames ? viewpoint.to_local(offset) : offset);
  }
  for (const int colour : engine.lamps().shown()) key << colour;
  return std::string(key.bytes());
}

std::vector<Enumerator::Index> Enumerator::that_matter(const Execution& execution,
                                                       const Frame& viewpoint, int robot) {
  std::string key = key_of_view(execution.engine(), viewpoint, robot);
  if (const auto known = by_view_.find(key); known != by_view_.end()) return known->second;
  if (by_view_.size() == most_views_kept) by_view_.clear();
  return by_view_.emplace(std::move(key), try_each(execution, viewpoint, robot)).first->second;
}

std::vector<Enumerator::Index> Enumerator::try_each(const Execution& execution,
                                                    const Frame& viewpoint, int robot) const {
  const bool snapshots_are_read = execution.subject().reads_snapshots();
  const Engine& engine = execution.engine();
  const LazySnapshot in_range = engine.snapshot_of(robot);
  Perception seen;
  std::vector<int> entries;
  std::vector<std::vector<Decision>> outcomes;  // Of each way, for every fall of the coins.
  std::vector<Index> indices;
  const feature::OpenLook look{engine.scenario(), in_range.robots, viewpoint, minds_order_};
  const std::size_t ways = ways_to_look(look);
  if (ways == 1) return {0};
  for (Index index = 0; index < static_cast<Index>(ways); ++index) {
    throw_if_interrupted();
    const Sensing sensing = way_to_look(look, index);
    LazySnapshot snapshot = in_range;
    snapshot.put_first(sensing.order, entries);
    engine.perceive(snapshot, robot, sensing, seen);
    std::vector<Decision> falls;
    try_every_fall([&](Faces& faces) {
      const Faces given = std::move(faces);
      const Coins coins(given);
      Decision& decision = falls.emplace_back(execution.compute()(snapshot));
      decision.move = seen.frame.to_global(decision.move);
      faces = coins.tossed();
      return true;
    });
    const auto is_the_same = [&](const std::vector<Decision>& other) {
      return std::ranges::equal(falls, other, decide_alike);
    };
    if (!snapshots_are_read && std::ranges::any_of(outcomes, is_the_same)) continue;
    outcomes.push_back(std::move(falls));
    indices.push_back(index);
  }
  return indices;
}

}  // namespace nearg::detail
