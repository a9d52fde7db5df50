#include "nearg/properties/certificates/recurrence.hpp"
#include "nearg/exact/features/all.hpp"

namespace nearg::detail {
namespace {

bool can_be_undone(const Frame& turn, const Scenario& start) {
  return start.model.permits(turn) && (is_scale_free(start) || turn.squared_unit() == 1);
}

}  // namespace

Scenario blind_to_similarities(Axes axes) {
  return {
      .parameters = {},
      .model = {.axes = axes, .own_units = true, .changing_frames = true, .unlimited_sight = true}};
}

void add_marks(const Engine& engine, Key& marks) {
  for (int robot = 0; robot < engine.size(); ++robot) {
    const Phase phase = engine.phase(robot);
    marks << static_cast<char>(phase == Phase::unwoken ? Phase::resting : phase);
    feature::for_each([&]<class F>(F) { F::mark(engine, robot, marks); });
  }
}

SavedSwarm::SavedSwarm(const Engine& engine) {
  add_marks(engine, marks);
  places.reserve(2 * engine.positions().size());
  visit_places(engine, [&](const Point& p) { places.push_back(p); });
}

Point SavedSwarm::baseline() const {
  for (const Point& p : places) {
    if (p != places[0]) return p - places[0];
  }
  return {};
}

bool SavedSwarm::may_recur_in(const Engine& engine, bool at_any_scale) const {
  if (engine.model().changing_frames) return true;
  const int last = engine.size() - 1;
  const Point then = places[last] - places[0];
  const Point now = engine.position(last) - engine.position(0);
  const auto may_be_zero = [](const Real& a) {
    return !(std::abs(estimate(a).value) > estimate(a).error);
  };
  if (!at_any_scale) return may_be_zero(now.x() - then.x()) && may_be_zero(now.y() - then.y());
  const Point other_then = places[last / 2] - places[0];
  const Point other_now = engine.position(last / 2) - engine.position(0);
  return may_be_zero(cross(then, now)) && may_be_zero(dot(then, other_now) - dot(now, other_then));
}

std::optional<Similarity> SavedSwarm::similarity_to(const SavedSwarm& later,
                                                    const Scenario& start) const {
  if (marks != later.marks) return std::nullopt;
  const auto fits = [&](const auto& map) {
    for (std::size_t i = places.size(); i-- > 0;) {
      if (map(places[i]) != later.places[i]) return false;
    }
    return true;
  };
  // Rounding depends on the place, so in doubles only the very same state counts.
  const Point shift = start.model.is_exact() ? later.places[0] - places[0] : Point();
  if (fits([&](const Point& p) { return p + shift; })) return Similarity{{}, settle(shift)};
  if (!start.model.changing_frames) return std::nullopt;
  const Point from = baseline();
  const Point to = later.baseline();
  if (from == Point() || to == Point()) return std::nullopt;
  for (const bool mirrored : {false, true}) {
    const Frame turn = settle(Frame::taking(from, to, mirrored));
    if (!can_be_undone(turn, start)) continue;
    Similarity map{turn, settle(later.places[0] - turn.to_global(places[0]))};
    if (fits(map)) return map;
  }
  return std::nullopt;
}

}  // namespace nearg::detail
