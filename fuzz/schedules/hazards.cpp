// Turns a dangerous pair of pending moves into a violation that the monitors can see.

#include "nearg/fuzz/schedules/adversaries.hpp"

namespace nearg::detail {
namespace {

bool boxes_may_meet(const Engine& engine, int robot, int other) {
  const Rough gap = engine.grid()[other] - engine.grid()[robot];
  const Rough a = roughly(engine.destination(robot)) - engine.grid()[robot];
  const Rough b = roughly(engine.destination(other)) - engine.grid()[other];
  return std::abs(gap.x()) <= 1.01 * (std::abs(a.x()) + std::abs(b.x())) &&
         std::abs(gap.y()) <= 1.01 * (std::abs(a.y()) + std::abs(b.y()));
}

/// A rational point of the runner's path at which the target can be parked: where it is, where it
/// heads, or where the two paths cross.
std::optional<Point> meeting_point(const Engine& engine, int runner, int target) {
  const Point& from = engine.position(runner);
  const Point& to = engine.destination(runner);
  const Point& start = engine.position(target);
  const Point path = engine.destination(target) - start;
  try {
    Real share = 0;
    if (const Real turn = cross(path, to - from); turn != 0) {
      share = cross(from - start, to - from) / turn;
    } else if (!Engine::on_segment(from, start, to)) {
      share = 1;
    }
    if (share < 0 || share > 1) return std::nullopt;
    const Point meeting = start + path * share;
    if (!is_rational(meeting) || !Engine::on_segment(from, meeting, to)) return std::nullopt;
    return settle(meeting);
  } catch (const BudgetExceeded&) {
    return std::nullopt;  // No verdict rests on the adversary's own questions, so it may let one
                          // go.
  }
}

bool collide(ScheduleBuilder& builder, int robot, int other) {
  if (!boxes_may_meet(builder.engine(), robot, other)) return false;
  for (const auto& [runner, target] : {std::pair(robot, other), std::pair(other, robot)}) {
    const std::optional<Point> meeting = meeting_point(builder.engine(), runner, target);
    if (!meeting) continue;
    builder.move_to(target, *meeting);
    if (builder.engine().position(target) == *meeting) builder.move_to(runner, *meeting);
    return true;
  }
  return false;
}

bool part(ScheduleBuilder& builder, int robot, int other) {
  const Engine& engine = builder.engine();
  const Geometry& geometry = builder.geometry();
  const RoughR rough(geometry, engine.grid().blur());
  const auto in_r = [&](const Point& p, const Point& q) {
    const Estimate ends[] = {estimate(p.x()), estimate(p.y()), estimate(q.x()), estimate(q.y())};
    const bool sharp = std::all_of(std::begin(ends), std::end(ends),
                                   [&](Estimate e) { return e.error <= engine.grid().blur(); });
    return (sharp && rough.surely_holds(roughly(q) - roughly(p))) ||
           geometry.in_r(geometry.framed(q - p));
  };
  if (!in_r(engine.position(robot), engine.position(other))) return false;
  const bool alone = !in_r(engine.destination(robot), engine.position(other));
  const bool it_alone = !in_r(engine.position(robot), engine.destination(other));
  if (!alone && !it_alone && in_r(engine.destination(robot), engine.destination(other)))
    return false;
  // A robot with no move of its own first Looks, which makes the pair aware if it was not.
  if (alone && !builder.can_move(other)) builder.look(other);
  if (!alone) builder.move(other, Pace::whole);
  if (alone || !it_alone) builder.move(robot, Pace::whole);
  builder.look(alone ? robot : other);
  return true;
}

}  // namespace

void exploit_hazard(ScheduleBuilder& builder, int robot) {
  for (int other = 0; other < builder.engine().size(); ++other) {
    if (other == robot || !(builder.can_move(robot) || builder.can_move(other))) continue;
    if (collide(builder, robot, other) || part(builder, robot, other)) return;
  }
}

}  // namespace nearg::detail
