#include "nearg/fuzz/exhaustive/alternatives.hpp"

#include <algorithm>

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_starts = 100'000;
constexpr std::size_t most_views_kept = 20'000;

/// Replaces each start by its variants: `give(start, k)` adds one robot's trait in the k-th way.
template <class Give>
void branch(std::vector<Scenario>& starts, std::size_t times, std::size_t ways, const Give& give) {
  for (; times > 0; --times) {
    if (starts.size() * ways > most_starts)
      throw InputError(
          "there are too many starts to try; let the file give the robots' colours or frames");
    std::vector<Scenario> variants;
    for (const Scenario& start : starts) {
      for (std::size_t k = 0; k < ways; ++k) give(variants.emplace_back(start), k);
    }
    starts = std::move(variants);
  }
}

}  // namespace

std::vector<Scenario> all_starts(const Scenario& start) {
  const Model& model = start.model;
  const std::size_t robots = start.robots.size();
  std::vector<Scenario> starts{start};
  if (leaves_frames_open(start)) {
    const std::vector<Frame> frames = feature::frames_on_offer(start);
    branch(starts, robots, frames.size(), [&](Scenario& s, std::size_t k) {
      s.norths.push_back(frames[k].north);
      if (start.mirrored.empty()) s.mirrored.push_back(frames[k].mirrored);
    });
  } else if (model.has_mirrored_frames() && !model.changing_frames && start.mirrored.empty()) {
    branch(starts, robots, 2, [](Scenario& s, std::size_t k) { s.mirrored.push_back(k == 1); });
  }
  if (const auto& range = model.radii; range && start.radii.empty())
    branch(starts, robots, 2, [&](Scenario& s, std::size_t k) {
      s.radii.push_back(k == 0 ? range->first : range->second);
    });
  if (model.colours == 0 || !start.colours.empty() || model.start_colours == StartColours::first)
    return starts;
  const bool alike = model.start_colours == StartColours::same;
  branch(starts, alike ? 1 : robots, model.colours, [&](Scenario& s, std::size_t k) {
    s.colours.insert(s.colours.end(), alike ? robots : 1, static_cast<int>(k));
  });
  return starts;
}

Distortions::Distortions(const Scenario& start, const Subject& subject)
    : minds_order_(subject.minds_order(start.robots.size())),
      are_possible_(minds_order_ || lets_views_vary(start.model)) {}

Sensing Distortions::of(Index index, const Engine& engine, const Frame& viewpoint,
                        int robot) const {
  const auto others = index > 0 ? engine.snapshot_of(robot).robots : std::span<const int>();
  return way_to_look({engine.scenario(), others, viewpoint, minds_order_}, index);
}

std::string Distortions::key_of_view(const Engine& engine, const Frame& viewpoint,
                                     int robot) const {
  const Scenario& start = engine.scenario();
  Key key;
  key << robot << start.is_mirrored(robot) << start.frame(robot).north;
  if (!start.radii.empty()) key << start.radii[robot];
  for (const Point& p : engine.positions()) {
    const Point offset = p - engine.position(robot);
    key << (start.model.changing_frames ? viewpoint.to_local(offset) : offset);
  }
  for (const int colour : engine.lamps().shown()) key << colour;
  return std::string(key.bytes());
}

std::vector<Distortions::Index> Distortions::that_matter(const Execution& execution,
                                                         const Frame& viewpoint, int robot) {
  std::string key = key_of_view(execution.engine(), viewpoint, robot);
  if (const auto known = by_view_.find(key); known != by_view_.end()) return known->second;
  if (by_view_.size() == most_views_kept) by_view_.clear();
  return by_view_.emplace(std::move(key), try_each(execution, viewpoint, robot)).first->second;
}

std::vector<Distortions::Index> Distortions::try_each(const Execution& execution,
                                                      const Frame& viewpoint, int robot) const {
  const bool snapshots_are_read = execution.subject().reads_snapshots();
  const Engine& engine = execution.engine();
  const LazySnapshot in_range = engine.snapshot_of(robot);
  Perception seen;
  std::vector<int> entries;
  std::vector<Decision> outcomes;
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
    Decision decision = execution.compute()(snapshot);
    decision.move = seen.frame.to_global(decision.move);
    const auto is_the_same = [&](const Decision& other) { return decide_alike(decision, other); };
    if (!snapshots_are_read && std::any_of(outcomes.begin(), outcomes.end(), is_the_same)) continue;
    outcomes.push_back(std::move(decision));
    indices.push_back(index);
  }
  return indices;
}

}  // namespace nearg::detail
