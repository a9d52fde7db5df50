#pragma once

#include "nearg/exact/model.hpp"
#include "nearg/exact/random.hpp"

namespace nearg::detail {

/// How much of its remaining move a robot makes.
enum class Pace : std::uint8_t { whole, half, part, least };

/// Whether robots may be stopped anywhere, so that positions can stay rational.
inline bool has_rational_stops(const Model& model) { return !model.rigid && !model.delta; }

/// On a line with a long slope every point is as long as the ends, and one with a short x brings
/// that slope's denominator into all later positions.
bool has_no_short_points(const Point& from, const Point& to);

/// Picks the point of its move at which a robot halts.
///
/// Unless moves are rigid or have a given delta, a robot bound for an irrational point is stopped
/// at a short dyadic one just before it. That is a true execution, for a small enough delta.
class StopChooser {
 public:
  StopChooser(const Engine& engine, Random& random)
      : engine_(engine),
        random_(random),
        rational_stops_(has_rational_stops(engine.model()) && !has_roots(engine.scenario())) {}

  /// To the destination, or to a point just before it that takes fewer digits.
  Advance whole_move(int robot);
  Advance part_of_move(int robot, Pace pace);
  /// For a robot that has not set out: mostly to another robot's place or destination, if it passes
  /// one.
  Advance to_a_landmark(int robot);

  /// From now on every pace is the whole move. With a `delta`, a robot that near its destination
  /// arrives, and any other covers that much.
  void stop_cutting(std::optional<Real> delta) {
    cuts_ = false;
    delta_ = std::move(delta);
  }
  /// After that, moves which are longer than twice the delta may be cut all the same.
  void cut_long_moves(bool cuts) { cuts_long_moves_ = cuts; }
  bool may_cut(int robot) const { return cuts_ || (cuts_long_moves_ && !is_near_its_end(robot)); }
  /// Also stops robots short of rational points that outgrow a double and this many bits, which is
  /// faster.
  void keep_numbers_short(std::size_t bits = 0) { longest_point_ = bits; }

 private:
  bool is_near_its_end(int robot) const;
  std::optional<Point> short_stop(int robot, const Real& share, int precision) const;

  const Engine& engine_;
  Random& random_;
  bool rational_stops_;
  bool cuts_ = true;
  bool cuts_long_moves_ = false;
  std::optional<Real> delta_;
  std::optional<std::size_t> longest_point_;
};

}  // namespace nearg::detail
