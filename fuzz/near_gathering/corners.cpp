// Starts for faults that live in a sliver beside a corner of the regions.
//
// A robot that keeps to one axis sweeps its neighbour along a line, and halves its way up to
// whatever border it believes in. So only the line's height has to be guessed, and it is drawn at
// every scale around each corner. The neighbour meanwhile holds a move along the other axis.

#include <array>

#include "nearg/fuzz/near_gathering/tactics.hpp"

namespace nearg::detail {
namespace {

/// A length from about the margin down: every scale has its chance, the coarser ones a better.
Real at_any_scale(StartBuilder& start) {
  Choices& choices = start.choices();
  const int bits = choices.between(1, choices.pick(std::array{4, 8, 12, 28}));
  return start.scales().margin * power_of_two(-bits) * choices.between(4, 7) / 4;
}

/// How far back R reaches on the line at this height; a rational just short of that.
Real reach_of_r(const Geometry& paper, const Real& height) {
  return StartBuilder::rational_near(smaller(paper.inner, paper.norm.chord(paper.outer, height)));
}

/// The same for R without the halt zone.
Real reach_of_run(const Geometry& paper, const Real& height) {
  if (height <= 0) return reach_of_r(paper, height);
  return StartBuilder::rational_near(
      larger(paper.halt_line(), paper.norm.chord(paper.inner, height)));
}

/// The height of a line through a corner of the regions or just beside it, or of any line.
Real height_near_corner(StartBuilder& start, const Geometry& paper) {
  const Real side = StartBuilder::rational_near(smaller(paper.halt_line(), paper.inner));
  const Real elbow = StartBuilder::rational_near(paper.norm.chord(paper.inner, side));
  const Real anywhere = start.part_of(2 * paper.inner, 64) - paper.inner;
  const Real corner = start.choices().pick(
      std::array{side, elbow, Real(), -side, -paper.inner, anywhere, anywhere});
  const Real aside = start.choices().one_in(6) ? Real() : at_any_scale(start);
  return std::clamp(corner + (start.choices().one_in(2) ? aside : -aside), -paper.inner,
                    paper.inner);
}

/// Where robot 1 starts, for a run of robot 0 to the right.
Point place_beside_corner(StartBuilder& start, const Geometry& paper) {
  Choices& choices = start.choices();
  const int kind = choices.below(11);
  // Beside p1, a robot has room to move up only while the runner is still below it or behind.
  if (kind < 3 && paper.halt_line() < 5 * paper.rho) return {0, paper.inner - at_any_scale(start)};
  if (kind >= 9) {
    const Real ahead =
        choices.one_in(2) ? at_any_scale(start) : hair(start, start.scenario().robots[0].x());
    return {ahead, choices.one_in(2) ? Real() : -at_any_scale(start)};
  }
  const Real height = height_near_corner(start, paper);
  if (kind < 7) {
    return {(choices.one_in(2) ? Real() : at_any_scale(start)) - reach_of_r(paper, height), height};
  }
  return {paper.rho * choices.between(0, 8) / 8 - reach_of_run(paper, height), height};
}

Point place_of_blocker(StartBuilder& start, const Geometry& paper) {
  if (start.choices().one_in(2)) return {paper.rho / 16, 0};
  const Real height = -start.part_of(paper.inner, 4);
  return {-reach_of_r(paper, height), height};
}

void grow_run(StartBuilder& start, Point (*place_of_partner)(StartBuilder&, const Geometry&)) {
  if (start.link() != start.parameters().D) return grow_tree(start);
  const Geometry paper(Scenario{start.scenario().parameters});
  const int axis = start.choices().one_in(2) ? 4 : 0;
  const auto oriented = [&](const Point& p) { return StartBuilder::reflected(p, axis); };
  const Point place = place_of_partner(start, paper);
  const int partner = start.make_second(start.reach_out(0, oriented(place)));

  // A robot ahead draws each of the two on, and one at a hair's breadth bars its other axis.
  const Point origin = oriented(start.scenario().robots[0]);
  const auto bar = [&](const Real& coordinate) {
    return start.scenario().model.is_exact() ? paper.rho * power_of_two(-36)
                                             : 4 * hair(start, magnitude(coordinate) + paper.outer);
  };
  const Real lure = place.x() == 0 ? start.link() : smaller(start.link(), 2 * paper.rho);
  start.set_host(start.attach(0, oriented({lure, 0})));
  start.attach(0, oriented({0, bar(origin.y())}));
  int outermost = start.attach(partner, oriented({0, start.link()}));
  start.attach(partner, oriented({bar(origin.x()), 0}));
  while (!start.full()) outermost = start.attach(outermost, oriented({0, start.link() / 8}));
}

}  // namespace

void grow_beside_corner(StartBuilder& start) { grow_run(start, place_beside_corner); }
void grow_with_blocker(StartBuilder& start) { grow_run(start, place_of_blocker); }

}  // namespace nearg::detail
