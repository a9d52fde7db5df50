#pragma once

// When two states of a swarm have the same future.

#include <optional>
#include <vector>

#include "nearg/exact/features/frames.hpp"

namespace nearg::detail {

/// A map of the plane: the frame's, and then a shift.
struct Similarity {
  Frame turn{};
  Point shift{};

  Point operator()(const Point& p) const { return turn.to_global(p) + shift; }
};

/// The maps of the plane that something cannot notice. Each includes those before it.
enum class Invariance : std::uint8_t { none, shifts, similarities };

inline Invariance invariance_under(const Similarity& map) {
  if (map.turn != Frame()) return Invariance::similarities;
  return map.shift == Point() ? Invariance::none : Invariance::shifts;
}

using feature::frame_facing;
using feature::is_scale_free;

/// A start that is scale-free, with these axes.
Scenario blind_to_similarities(Axes axes);

/// Appends the robots' phases, and what the features add to them.
void add_marks(const Engine& engine, Key& marks);

/// Calls `visit` with every position, and then with the other ends of the pending moves.
template <class Visit>
void visit_places(const Engine& engine, const Visit& visit) {
  for (const Point& p : engine.positions()) visit(p);
  for (int robot = 0; robot < engine.size(); ++robot) {
    if (!engine.pending(robot)) continue;
    if (engine.phase(robot) == Phase::paused) visit(engine.origin(robot));
    visit(engine.destination(robot));
  }
}

/// All of the engine's state that bears on its future.
struct SavedSwarm {
  explicit SavedSwarm(const Engine& engine);

  /// The first place that is not the first one, as an offset from it; (0, 0) if there is none.
  Point baseline() const;
  /// A quick test that the engine's state passes if it is similar to this one.
  bool may_recur_in(const Engine& engine, bool at_any_scale) const;
  /// A map that the robots cannot detect, and that takes this state to the later one.
  std::optional<Similarity> similarity_to(const SavedSwarm& later, const Scenario& start) const;

  Key marks;
  std::vector<Point> places;
};

}  // namespace nearg::detail
