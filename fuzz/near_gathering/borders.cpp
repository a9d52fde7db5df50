// Starts that put robots where the protocol's cases meet.

#include <array>

#include "nearg/fuzz/near_gathering/tactics.hpp"

namespace nearg::detail {
namespace {

/// A point on one of the borders, in the first quadrant.
Point on_border(StartBuilder& start) {
  const Geometry paper(Scenario{start.scenario().parameters});
  const Real corner = StartBuilder::rational_near(smaller(paper.halt_line(), paper.inner));
  switch (start.choices().below(13)) {
    case 0:
      return {paper.inner, 0};
    case 1:
      return {paper.inner, start.part_of(corner, 8)};
    case 2:  // The straight side of a halt zone, down from p1.
      return {corner, paper.inner - start.part_of(paper.rho / 2, 4)};
    case 3:
    case 4:
      return start.on_circle(paper.outer);
    case 5:
    case 6:
      return start.on_circle(paper.inner);
    case 7:
      return start.on_circle(start.parameters().D);
    case 8:
      return start.on_circle(start.parameters().V);
    case 9:
    case 10:
    case 11:  // A move or two short of the halt zones, so that both robots are free to go.
      return start.on_circle(paper.inner - paper.rho * start.choices().between(1, 6) / 8);
    default:
      return {start.part_of(paper.rho, 8), 0};
  }
}

/// Leaves the offset on its border, or moves it beside the border or a move or two away.
Point nudged(StartBuilder& start, const Point& offset) {
  const int kind = start.choices().below(4);
  if (kind == 0) return offset;
  if (kind == 3) return offset + start.in_disk(start.scales().margin);
  const bool sideways = start.choices().one_in(2);
  const Point place = start.scenario().robots[0] + offset;
  const Real size = kind == 1 ? hair(start, sideways ? place.x() : place.y())
                              : start.part_of(start.scales().margin / 2, 8);
  const Real step = start.choices().one_in(2) ? size : -size;
  return offset + (sideways ? Point(step, 0) : Point(0, step));
}

Point near_border(StartBuilder& start) {
  const Point p = on_border(start);
  // Twice as often towards Q1 and Q2, where both robots can move away from each other.
  static constexpr std::array symmetries{0, 1, 2, 3, 4, 5, 6, 7, 1, 2, 5, 6};
  return nudged(start, StartBuilder::reflected(p, start.choices().pick(symmetries)));
}

}  // namespace

Real hair(StartBuilder& start, const Real& coordinate) {
  if (start.scenario().model.is_exact()) {
    return start.scales().margin * power_of_two(-start.choices().pick(std::array{6, 12, 24, 70}));
  }
  // Only our own builds are meant for gaps so small that their squares vanish.
  const Model& model = start.scenario().model;
  const double least = model.number ? start.scales().margin.to_double() / 256 : 0x1p-900;
  return model.numerals().step_at(std::max(std::abs(coordinate.to_double()), least));
}

void steer(StartBuilder& start, int robot, bool upward) {
  const int axis = upward ? 4 : 0;
  const Real reach =
      smaller(start.scales().margin * start.choices().between(1, 3), start.link() / 2);
  const Real aside = start.choices().one_in(3) ? start.part_of(2 * reach, 8) - reach : Real();
  const bool bars = !start.choices().one_in(5);
  const Real bar = reach * power_of_two(-start.choices().between(4, 10));
  start.attach(robot, StartBuilder::reflected({reach, aside}, axis));
  if (bars) start.attach(robot, StartBuilder::reflected({0, bar}, axis));
}

void grow_tail(StartBuilder& start) {
  // R reaches furthest along the diagonal, so that is where a link stretches most.
  const Real side =
      StartBuilder::rational_near(start.link() / length(start.parameters().norm, Point(1, 1)));
  const Point link = start.choices().one_in(2) ? start.on_circle(start.link()) : Point(side, side);
  const Real beyond = start.scales().margin * (1 + power_of_two(-start.choices().between(2, 6)));
  start.attach(start.attach(0, link), link * smaller(Real(1), beyond / start.link()));
  crowd(start, start.last(), start.wanted(), start.scales().finish / 4);
}

void grow_along_arcs(StartBuilder& start) {
  const Geometry paper(Scenario{start.scenario().parameters});
  // Behind the robot, R ends at the outer circle. Beside it, a halt zone begins at the inner one.
  const bool is_outer = !start.choices().one_in(6);
  const Real least = StartBuilder::rational_near(smaller(paper.halt_line(), paper.inner));
  const Real across =
      is_outer ? least + (paper.inner - least) * start.sweep : paper.inner * start.sweep;
  const Real along =
      StartBuilder::rational_near(paper.norm.chord(is_outer ? paper.outer : paper.inner, across));
  const int axis = start.choices().one_in(2) ? 4 : 0;
  const Point offset = StartBuilder::reflected({-along, is_outer ? -across : across}, axis);
  start.make_second(start.attach(start.attach(0, offset * Real(0.5)), offset * Real(0.5)));
  start.attach(0, StartBuilder::reflected({smaller(2 * paper.rho, start.link()), 0}, axis));
  grow_tree(start);
}

void grow_on_borders(StartBuilder& start) {
  // Where links are shortened to keep a run finite, the borders are out of reach.
  if (start.link() != start.parameters().D) return grow_tree(start);
  const Point offset = near_border(start);
  const int partner = start.reach_out(0, offset);
  std::array pair{0, start.make_second(partner)};
  if (start.choices().one_in(2)) std::swap(pair[0], pair[1]);
  for (const int robot : pair) {
    // Mostly along the axis on which the robot leads, which pulls the two apart.
    const bool leads_upward = (offset.x() < offset.y()) == (robot != 0);
    if (start.choices().one_in(8)) {
      start.attach(robot, start.in_disk(smaller(start.link(), 2 * start.scales().margin)));
    } else {
      steer(start, robot, leads_upward != start.choices().one_in(5));
    }
  }
  while (!start.full()) {
    const int parent = start.choices().pick(pair);
    start.reach_out(parent, near_border(start));
  }
}

}  // namespace nearg::detail
