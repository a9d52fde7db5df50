// Turns a dangerous pair of pending moves into a violation that the monitors can see.

#include "nearg/fuzz/schedules/hazards.hpp"

#include "nearg/exact/features/separation.hpp"
#include "nearg/exact/kernel/constructions.hpp"
#include "nearg/fuzz/schedules/adversaries.hpp"

namespace nearg::detail {
namespace {

bool boxes_may_meet(const Engine& engine, int robot, int other) {
  const Rough gap = engine.grid()[other] - engine.grid()[robot];
  const Rough a = roughly(engine.destination(robot)) - engine.grid()[robot];
  const Rough b = roughly(engine.destination(other)) - engine.grid()[other];
  const std::optional<Real>& separation = engine.model().separation;
  const double size = separation ? estimate(*separation).value : 0;
  return std::abs(gap.x()) <= 1.01 * (std::abs(a.x()) + std::abs(b.x()) + size) &&
         std::abs(gap.y()) <= 1.01 * (std::abs(a.y()) + std::abs(b.y()) + size);
}

/// Whether the target's path lies plainly on one side of the runner's line.
bool keeps_to_one_side(const Engine& engine, int runner, int target) {
  const Point way = engine.destination(runner) - engine.position(runner);
  const auto side_of = [&](const Point& p) {
    const Estimate turn = estimate(cross(way, p - engine.position(runner)));
    return turn.value > turn.error ? 1 : turn.value < -turn.error ? -1 : 0;
  };
  return side_of(engine.position(target)) * side_of(engine.destination(target)) > 0;
}

/// A point of the runner's path at which the target can be parked: where it is, where it heads, or
/// where the two paths cross.
std::optional<Point> meeting_point(const Engine& engine, int runner, int target,
                                   bool worth_any_digits) try {
  const Point& from = engine.position(runner);
  const Point& to = engine.destination(runner);
  const Point& start = engine.position(target);
  const Point& end = engine.destination(target);
  const Point meeting =
      crossing_of_lines(from, to, start, end).value_or(on_segment(from, start, to) ? start : end);
  // Each crossing of two long lines doubles the digits, which only a collision is worth.
  if (!worth_any_digits && (!is_rational(meeting) || bit_size(meeting) > 256)) return std::nullopt;
  if (!on_segment(start, meeting, end) || !on_segment(from, meeting, to)) return std::nullopt;
  return settle(meeting);
} catch (const BudgetExceeded&) {
  return std::nullopt;  // No verdict rests on the adversary's own questions.
}

/// Paths that do not cross are nearest at an end of one, so the target waits at one of its own.
std::optional<Moves> near_miss(const Engine& engine, int runner, int target) try {
  const Point& from = engine.position(runner);
  const Point& to = engine.destination(runner);
  for (const Point* spot : {&engine.position(target), &engine.destination(target)}) {
    const Real share = feature::Separation::nearest_share(engine.norm(), from - *spot, to - *spot);
    const Point stop = from + (to - from) * share;
    if (!feature::Separation::overlap(engine.scenario(), stop - *spot)) continue;
    Moves moves;
    if (*spot != engine.position(target)) moves.advances.push_back({target});
    if (stop != from) moves.advances.push_back({runner, Advance::Until::point, 0, settle(stop)});
    if (!moves.advances.empty()) return moves;
  }
  return std::nullopt;
} catch (const BudgetExceeded&) {
  return std::nullopt;
}

}  // namespace

std::optional<Moves> collision_course(const Engine& engine, int robot, int other,
                                      bool worth_any_digits) {
  if (!boxes_may_meet(engine, robot, other)) return std::nullopt;
  for (const auto& [runner, target] : {std::pair(robot, other), std::pair(other, robot)}) {
    if (!engine.model().separation || !worth_any_digits) break;
    if (std::optional<Moves> moves = near_miss(engine, runner, target)) return moves;
  }
  if (keeps_to_one_side(engine, robot, other) || keeps_to_one_side(engine, other, robot))
    return std::nullopt;
  for (const auto& [runner, target] : {std::pair(robot, other), std::pair(other, robot)}) {
    const std::optional<Point> meeting = meeting_point(engine, runner, target, worth_any_digits);
    Moves moves;
    for (const int mover : {target, runner}) {
      if (meeting && engine.position(mover) != *meeting)
        moves.advances.push_back({mover, Advance::Until::point, 0, *meeting});
    }
    if (!moves.advances.empty()) return moves;
  }
  return std::nullopt;
}

std::optional<Moves> collision_course(const Engine& engine, int robot, const Subject& subject) {
  if (!engine.pending(robot) || engine.model().atomic_rounds ||
      !subject.checks("collision-freedom"))
    return std::nullopt;
  for (int other = 0; other < engine.size(); ++other) {
    if (other == robot || engine.is_traitor(other)) continue;
    if (std::optional<Moves> moves = collision_course(engine, robot, other)) return moves;
  }
  return std::nullopt;
}

Reaction crossing_paths(ScheduleBuilder& builder) {
  const bool is_a_fault = builder.subject().checks("collision-freedom");
  return with_each_other(builder, [&builder, is_a_fault](int robot, int other) {
    const std::optional<Moves> moves = collision_course(builder.engine(), robot, other, is_a_fault);
    if (moves) builder.play(*moves);
    return moves.has_value();
  });
}

}  // namespace nearg::detail
