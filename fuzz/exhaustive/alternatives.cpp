#include "nearg/fuzz/exhaustive/alternatives.hpp"

#include <algorithm>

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

std::size_t orders_of(std::size_t robots) {
  std::size_t orders = 1;
  for (; robots > 1; --robots) orders *= robots;
  return orders;
}

}  // namespace

std::vector<Scenario> all_starts(const Scenario& start) {
  const Model& model = start.model;
  const std::size_t robots = start.robots.size();
  std::vector<Scenario> starts{start};
  if (leaves_frames_open(start)) {
    const std::vector<Frame> frames = some_frames(start);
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

std::vector<Frame> some_frames(const Scenario& start) {
  const Model& model = start.model;
  std::vector<Frame> frames{
      {},       {{0, -1}},        {{1, 0}}, {Point(3, 4) * (Real(1) / 5)}, {{0, 1}, true},
      {{0, 4}}, {{0, Real(0.25)}}};
  if (model.changing_frames || start.robots.size() < 3)
    frames.insert(frames.end(), {{{-1, 0}}, {{0, -1}, true}, {{1, 0}, true}, {{-1, 0}, true}});
  // Such a search takes all sizes of a swarm for one, so its units must stand for all those sizes.
  for (const int exponent : {-70, -12, 12, 70}) {
    if (is_scale_free(start)) frames.push_back({{0, power_of_two(exponent)}});
  }
  std::erase_if(frames, [&](const Frame& frame) { return !model.permits(frame); });
  return frames;
}

std::vector<Point> some_errors(const Model& model) {
  if (!model.sensor_error) return {Point()};
  const Real& most = *model.sensor_error;
  return {{}, {most, 0}, {-most, 0}, {0, most}, {0, -most}};
}

Distortions::Distortions(const Scenario& start, const Subject& subject)
    : has_frames_(start.model.changing_frames),
      frames_(has_frames_ ? some_frames(start) : std::vector<Frame>(1)),
      errors_(some_errors(start.model)),
      orders_(subject.minds_order(start.robots.size()) ? orders_of(start.robots.size() - 1) : 1) {}

Sensing Distortions::of(Index index, const Engine& engine, const Frame& viewpoint,
                        int robot) const {
  Sensing sensing;
  if (has_frames_) sensing.frame = settle(viewpoint.around(frames_[index % frames_.size()]));
  const std::size_t error = index / frames_.size() % errors_.size();
  const std::size_t order = index / frames_.size() / errors_.size();
  for (int other = 0; other < engine.size() && error + order > 0; ++other) {
    if (other == robot || !engine.sees(robot, other)) continue;
    if (error > 0) sensing.errors.push_back({other, errors_[error]});
    if (order > 0) sensing.order.push_back(other);
  }
  for (std::size_t k = 0; k < order; ++k) std::ranges::next_permutation(sensing.order);
  return sensing;
}

std::string Distortions::key_of_view(const Engine& engine, const Frame& viewpoint,
                                     int robot) const {
  const Scenario& start = engine.scenario();
  Key key;
  key << robot << start.is_mirrored(robot) << start.frame(robot).north;
  if (!start.radii.empty()) key << start.radii[robot];
  for (const Point& p : engine.positions()) {
    const Point offset = p - engine.position(robot);
    key << (has_frames_ ? viewpoint.to_local(offset) : offset);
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
  const std::size_t ways =
      frames_.size() * errors_.size() * std::min(orders_, orders_of(in_range.size()));
  if (ways == 1) return {0};
  for (Index index = 0; index < static_cast<Index>(ways); ++index) {
    throw_if_interrupted();
    const Sensing sensing = of(index, engine, viewpoint, robot);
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
