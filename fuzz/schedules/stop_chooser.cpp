#include "nearg/fuzz/schedules/stop_chooser.hpp"
#include "nearg/core/geometry/segment.hpp"
#include "nearg/exact/menu.hpp"

namespace nearg::detail {

bool has_no_short_points(const Point& from, const Point& to) {
  constexpr std::size_t longest_short_slope = 24;  // Bits.
  if (from.x() == to.x() || from.y() == to.y() || !is_rational(from) || !is_rational(to))
    return false;
  return bit_size((to.y() - from.y()) / (to.x() - from.x())) > longest_short_slope;
}

bool StopChooser::is_near_its_end(int robot) const {
  return delta_ && within(Norm{Norm::infinity},
                          engine_.destination(robot) - engine_.position(robot), 2 * *delta_);
}

Advance StopChooser::whole_move(int robot) {
  const Point& end = engine_.destination(robot);
  if (!rational_stops_ || estimate(end.x()).error + estimate(end.y()).error == 0) return {robot};
  if (longest_point_ != 0 && is_rational(end) &&
      (!longest_point_ || bit_size(end) <= *longest_point_))
    return {robot};
  if (is_near_its_end(robot)) return {robot};
  if (has_no_short_points(engine_.position(robot), end)) return {robot};
  const std::optional<Point> stop = short_stop(robot, 1, random_.between(6, 24));
  return stop ? Advance{robot, Advance::Until::point, 0, *stop} : Advance{robot};
}

Advance StopChooser::part_of_move(int robot, Pace pace) {
  const std::optional<Real>& delta = engine_.model().delta;
  const bool fresh = engine_.phase(robot) == Phase::poised;
  if (pace == Pace::least && delta && fresh) {
    const Point move = engine_.destination(robot) - engine_.origin(robot);
    if (within(engine_.norm(), move, *delta)) return {robot};
    const Real share = *delta / length(engine_.norm(), move);
    // The exact share would lead to a rational in disguise, whose floor is a dear tie.
    const double further = share.to_double() * (1 + 0x1p-8);
    const bool wants_short_stop = !is_rational(move) && std::isnormal(further) && further < 1;
    if (const auto stop = wants_short_stop ? short_stop(robot, Real(further), 12) : std::nullopt)
      return {robot, Advance::Until::point, 0, *stop};
    if (is_rational(share) || move.x() == 0 || move.y() == 0)
      return {robot, Advance::Until::distance, *delta};
    // A hair further on, a slanted move brings no new root into the positions.
    return {robot, Advance::Until::fraction, -floor_to(-share, binary_exponent(share) - 12)};
  }
  // Half of a rational move is exact, so that a pattern can repeat itself exactly.
  if (pace == Pace::half && fresh &&
      (!rational_stops_ || is_rational(engine_.destination(robot)))) {
    return {robot, Advance::Until::fraction, Real(0.5)};
  }
  const Real share = pace == Pace::least ? Real(0.125) : any_share(random_);
  const Point& here = engine_.position(robot);
  const Point& end = engine_.destination(robot);
  if (rational_stops_ && has_no_short_points(here, end))
    return {robot, Advance::Until::point, 0, settle(here + (end - here) * share)};
  const int precision = floor_to(share, -3) == share ? 3 : 8 - binary_exponent(1 - share);
  if (const auto stop = rational_stops_ ? short_stop(robot, share, precision) : std::nullopt)
    return {robot, Advance::Until::point, 0, *stop};
  // A rigid move is paused again, since its end is the same.
  const bool may_go_on = engine_.model().rigid && pace == Pace::part && is_rational(end) &&
                         engine_.model().is_exact() && random_.one_in(2);
  return fresh || may_go_on ? onward(engine_, robot, share) : Advance{robot};
}

Advance StopChooser::to_a_landmark(int robot) {
  const Point& from = engine_.position(robot);
  const Point& to = engine_.destination(robot);
  std::vector<Point> passed;
  for (int other = 0; other < engine_.size(); ++other) {
    for (const Point* p : {&engine_.position(other), &engine_.destination(other)}) {
      if (is_rational(*p) && *p != from && *p != to && on_segment(from, *p, to))
        passed.push_back(*p);
    }
  }
  if (!passed.empty() && !random_.one_in(4))
    return {robot, Advance::Until::point, 0, settle(random_.pick(passed))};
  return {robot, Advance::Until::fraction, random_.one_in(2) ? Real(0.5) : any_share(random_)};
}

/// A rational point of the remaining move, at most `share` of it and within 2^-precision of that.
std::optional<Point> StopChooser::short_stop(int robot, const Real& share, int precision) const {
  Point here = engine_.position(robot);
  Point end = engine_.destination(robot);
  const bool vertical = here.x() == end.x();
  if (vertical) {
    here = transposed(here);
    end = transposed(end);
  }
  const Real gap = end.x() - here.x();
  const Real target = share == 1 ? end.x() : here.x() + gap * share;
  const int unit = binary_exponent(gap * share) - precision;
  const Real x = gap > 0 ? floor_to(target, unit) : -floor_to(-target, unit);
  const Real y =
      here.y() == end.y() ? here.y() : here.y() + (x - here.x()) * ((end.y() - here.y()) / gap);
  if (!is_rational(y)) return std::nullopt;
  return settle(vertical ? Point(y, x) : Point(x, y));
}

}  // namespace nearg::detail
