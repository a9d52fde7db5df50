#pragma once

#include <set>

#include "nearg/exact/model.hpp"
#include "nearg/exact/random.hpp"

namespace nearg::detail {

/// The lengths at which a problem's protocols act.
struct Scales {
  Real margin;  ///< A move is a modest part of this.
  Real finish;  ///< The size of a swarm that is done.
};

/// This start has no room for another robot, in its format or at its separation. Another may have.
struct NoRoom : InputError {
  using InputError::InputError;
};

/// Grows a start one robot at a time, each at a new point within D of an earlier one, so that
/// it is valid whatever a shape asks for.
class StartBuilder {
 public:
  /// Shapes space their robots by `link`, which is at most the longest link. The scenario holds
  /// robot 0, and all three lengths.
  StartBuilder(Scenario& scenario, int robots, Real link, Scales scales, Choices& choices);

  /// Adds a robot at this offset from `parent`, or as near to it as is valid. Returns its index,
  /// or `parent` when the swarm is full.
  int attach(int parent, const Point& wish);
  /// The same for an offset beyond D: robots in between make the link, if the swarm has room.
  int reach_out(int parent, const Point& offset);

  /// Renumbers the robot as robot 1, and returns its new index.
  int make_second(int robot) {
    if (robot > 1) std::swap(scenario_.robots[1], scenario_.robots[robot]);
    return std::min(robot, 1);
  }

  /// Names a robot whose place matters little, so that a crowd around it changes no decision.
  void set_host(int robot) { host_ = robot; }
  /// Grows the swarm to this size, with robots that huddle around the host or around robots 0
  /// and 1.
  void pad_to(int robots);

  /// Gives the robots so far these traits, where the model lets them have their own.
  void set_traits(std::vector<Point> norths, bool mirrored, std::vector<int> colours);

  Real sweep;  ///< As in Purpose.
  bool may_use_roots = false;

  bool full() const { return size() >= wanted_; }
  int size() const { return static_cast<int>(scenario_.robots.size()); }
  int last() const { return size() - 1; }
  int wanted() const { return wanted_; }
  const Real& link() const { return link_; }
  const Scenario& scenario() const { return scenario_; }
  const Parameters& parameters() const { return given_; }
  const Scales& scales() const { return scales_; }
  Choices& choices() { return choices_; }

  /// A multiple of length / steps, from 0 to length.
  Real part_of(const Real& length, int steps);
  /// A point of the disk, on a grid that is often coarse enough for robots to line up.
  Point in_disk(const Real& radius);
  /// A rational point with x, y >= 0 on the circle; just inside it where the norm has none.
  Point on_circle(const Real& radius);
  /// The point under one of the eight symmetries of the square.
  static Point reflected(const Point& p, int symmetry);
  /// The number if it is rational, or else one just below it.
  static Real rational_near(const Real& a);

 private:
  Point oriented(const Point& offset) const;
  double ulp_near(const Point& place) const;
  bool add(int parent, const Point& place);

  Scenario& scenario_;
  Parameters given_;
  int wanted_;
  Real link_;
  Choices& choices_;
  Scales scales_;
  bool turns_;
  std::optional<int> host_;
  std::set<Point, decltype(&comes_before)> taken_;
};

}  // namespace nearg::detail
