#pragma once

// The earlier protocols that section 3.1 of the paper dismisses.

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "nearg/core/model/decision.hpp"

namespace nearg::detail {

enum class ClassicMove : std::uint8_t {
  cog,
  half_cog,
  ando,
  ando_no_limit,  // These four are slips.
  ando_wide_limit,
  ando_last_limit,
  ando_farthest_limit,
  flocchini,
  flocchini_shy
};

/// K is a full CGAL kernel. None of these protocols terminates by itself, so each stops once the
/// box around the robots that it sees has a diagonal of at most min(epsilon, V/8, (V - D)/2). With
/// no epsilon it never stops.
template <Kernel K>
class Classic {
 public:
  using FT = typename K::FT;
  using Point = typename K::Point_2;
  using Vector = typename K::Vector_2;
  using Snapshot = std::span<const Point>;
  /// CGAL's smallest circle is under the GPL, so it is handed in.
  using Encloser = typename K::Circle_2 (*)(Snapshot);

  Classic(const BasicParameters<FT>& given, ClassicMove move, Encloser enclose)
      : V_(given.V),
        stop_(smaller(given.epsilon, smaller(FT(given.V / 8), FT((given.V - given.D) / 2)))),
        move_(move),
        enclose_(enclose) {}

  BasicDecision<Point> operator()(Snapshot others) const {
    if (stop_ > 0 && stops(others)) return BasicDecision<Point>::terminate();
    return BasicDecision<Point>::move_by(me_ + move(others));
  }

  Vector to_centre_of_gravity(Snapshot others) const {
    Vector sum(0, 0);
    for (const Point& other : others) sum += other - me_;
    return sum / FT(static_cast<int>(others.size()) + 1);
  }

  /// Ando et al.: along `heading`, but within V/2 of the midpoint to every visible robot.
  Vector keeping_sight(Snapshot others, const Vector& heading) const {
    const FT reach = heading.squared_length();
    if (reach == 0) return heading;
    FT share(1);
    for (const Point& point : others) {
      const Vector other = point - me_;
      const Vector from_midpoint = heading * FT(2) - other;
      if (within_circle(from_midpoint.x(), from_midpoint.y(), V_)) continue;
      const FT lean = heading * other;
      // In a wider model, a robot may seem to be beyond V.
      const FT exit =
          lean + sqrt(lean * lean + reach * larger(FT(0), FT(V_ * V_ - other.squared_length())));
      share = smaller(share, FT(exit / (reach * 2)));
    }
    return heading * share;
  }

  /// Flocchini et al.: only a robot with nobody to its left or straight above moves.
  Vector right_and_down(Snapshot others) const {
    std::optional<FT> next_column;
    std::optional<FT> next_below;
    for (const Point& other : others) {
      if (other.x() < 0 || (other.x() == 0 && other.y() > 0)) return {0, 0};
      if (other.x() > 0) {
        next_column = smaller(next_column.value_or(other.x()), other.x());
      } else if (other.y() < 0) {
        next_below = larger(next_below.value_or(other.y()), other.y());
      }
    }
    if (!next_column || !next_below)
      return {next_column.value_or(FT(0)), next_below.value_or(FT(0))};
    // Diagonally, so that whoever is below stays in sight.
    const FT across = smaller(*next_column, FT(V_ * sqrt(FT(3)) / 2));
    return {across, FT(Norm{}.chord(V_, across) - V_)};
  }

 private:
  bool stops(Snapshot others) const {
    FT left(0), right(0), bottom(0), top(0);
    for (const Point& other : others) {
      lower_to(left, other.x());
      raise_to(right, other.x());
      lower_to(bottom, other.y());
      raise_to(top, other.y());
    }
    return within_circle(FT(right - left), FT(top - bottom), stop_);
  }

  Vector move(Snapshot others) const {
    if (move_ == ClassicMove::cog) return to_centre_of_gravity(others);
    if (move_ == ClassicMove::half_cog) return to_centre_of_gravity(others) / FT(2);
    if (move_ == ClassicMove::flocchini) return right_and_down(others);
    if (move_ == ClassicMove::flocchini_shy) return stopping_short(others, right_and_down(others));
    std::vector<Point> everyone(others.begin(), others.end());
    everyone.push_back(me_);
    const Vector heading = enclose_(everyone).center() - me_;
    if (move_ == ClassicMove::ando_wide_limit)
      return keeping_sight(others, heading * FT(7) / FT(8)) * FT(8) / FT(7);
    return keeping_sight(those_that_limit(others), heading);
  }

  Snapshot those_that_limit(Snapshot others) const {
    if (move_ == ClassicMove::ando || others.empty()) return others;
    if (move_ == ClassicMove::ando_no_limit) return {};
    if (move_ == ClassicMove::ando_last_limit) return others.last(1);
    const auto distance = [&](const Point& other) { return (other - me_).squared_length(); };
    return {&*std::ranges::max_element(others, {}, distance), 1};
  }

  /// The same move, but ending half the stopping distance before a robot that it would land on.
  Vector stopping_short(Snapshot others, const Vector& move) const {
    for (const Point& other : others) {
      if (other != me_ + move) continue;
      const FT length = Norm{}.length(move.x(), move.y());
      return 2 * length <= stop_ ? Vector(0, 0) : move * FT(1 - stop_ / 2 / length);
    }
    return move;
  }

  Point me_{0, 0};
  FT V_;
  FT stop_;
  ClassicMove move_;
  Encloser enclose_;
};

}  // namespace nearg::detail
