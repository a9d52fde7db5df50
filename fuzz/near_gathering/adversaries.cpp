#include <algorithm>

#include "nearg/fuzz/near_gathering/tactics.hpp"

namespace nearg::detail {
namespace {

void sort_from_the_rear(const ScheduleBuilder& builder, std::vector<int>& robots) {
  const auto progress = [&](int robot) {
    const Rough p = builder.engine().grid()[robot];
    return builder.engine().model().axes == Axes::one ? p.y() : p.x() + p.y();
  };
  std::stable_sort(robots.begin(), robots.end(),
                   [&](int a, int b) { return progress(a) < progress(b); });
}

bool part(ScheduleBuilder& builder, const Geometry& geometry, int robot, int other) {
  const Engine& engine = builder.engine();
  // Wide enough for most destinations too, so that one region serves throughout.
  const double blur = std::max(engine.grid().blur(), estimate(geometry.outer).value * 0x1p-44);
  if (geometry.rough_r(blur).surely_misses(engine.grid()[other] - engine.grid()[robot]))
    return false;
  const auto in_r = [&](const Point& p, const Point& q) {
    const double error = std::max({estimate(p.x()).error, estimate(p.y()).error,
                                   estimate(q.x()).error, estimate(q.y()).error});
    return geometry.rough_r(std::max(error, blur)).surely_holds(roughly(q) - roughly(p)) ||
           geometry.in_r(geometry.framed(q - p));
  };
  const bool alone =
      engine.pending(robot) && !in_r(engine.destination(robot), engine.position(other));
  const bool it_alone =
      engine.pending(other) && !in_r(engine.position(robot), engine.destination(other));
  const bool together = !alone && !it_alone && engine.pending(robot) && engine.pending(other) &&
                        !in_r(engine.destination(robot), engine.destination(other));
  if (!(alone || it_alone || together) || !in_r(engine.position(robot), engine.position(other)))
    return false;
  // A robot with no move of its own first Looks, which makes the pair aware if it was not.
  if (alone && !builder.can_move(other)) builder.look(other);
  if (!alone) builder.move(other, Pace::whole);
  if (alone || !it_alone) builder.move(robot, Pace::whole);
  builder.look(alone ? robot : other);
  return true;
}

}  // namespace

Turn stretch(ScheduleBuilder& builder) {
  return [&builder, geometry = Geometry(builder.engine().scenario()), turns = 0]() mutable {
    if (turns++ < 2 && builder.engine().size() > 1)
      return duel(builder, 0, builder.partner(), builder.random().between(2, 8));
    const int robot = builder.live_robot();
    const int other = partner_of(builder, robot, [&](const Rough& gap) {
      const double depth = geometry.depth_in_r(gap);
      return depth < 0 ? -2 * depth : depth;
    });
    duel(builder, robot, other, builder.random().between(1, 6));
  };
}

/// Everyone holds a move while the robot furthest behind creeps up to where it can first stop.
Turn strand(ScheduleBuilder& builder) {
  return [&builder] {
    std::vector<int> live = builder.live_robots();
    for (const int robot : live) hold(builder, robot);
    sort_from_the_rear(builder, live);
    const auto first =
        std::find_if(live.begin(), live.end(), [&](int r) { return builder.can_move(r); });
    const int last =
        first == live.end() || builder.random().one_in(4) ? builder.live_robot() : *first;
    builder.move(last, builder.random().one_in(2) ? Pace::part : Pace::whole);
    builder.look(last);
    if (builder.engine().terminated(last)) builder.move(live, Pace::whole);
  };
}

Reaction parting_moves(ScheduleBuilder& builder) {
  return with_each_other(
      builder, [&builder, geometry = Geometry(builder.engine().scenario())](int robot, int other) {
        return part(builder, geometry, robot, other);
      });
}

}  // namespace nearg::detail
