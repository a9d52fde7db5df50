#pragma once

#include <array>
#include <span>
#include <string_view>
#include <type_traits>

#include "nearg/core/model/decision.hpp"

namespace nearg::detail {

/// The paper's six rules, by their numbers.
struct Rule {
  enum : std::uint8_t { one_axis = 1, move_space, extent, halt_zone, keep_in_r, cap };
  static constexpr std::array<std::string_view, 6> names{
      "rule 1 (one axis)",  "rule 2 (move space)", "rule 3 (extent)",
      "rule 4 (halt zone)", "rule 5 (keep in R)",  "rule 6 (cap)"};
};

/// The lengths that Figure 2 derives from V, D and epsilon.
template <class FT>
struct Radii {
  FT rho;
  FT stop;    ///< epsilon'
  FT cap;     ///< The most room that an axis can have.
  FT inner;   ///< The radius of D2, and half the side of S.
  FT outer;   ///< The radius of D1.
  FT corner;  ///< |p1.x|: where the circle D1 meets the top of S.

  static Radii of(const BasicParameters<FT>& given) {
    return with_rho(given, smaller(FT(given.V / FT(4)), FT(given.V - given.D)));
  }
  static Radii with_rho(const BasicParameters<FT>& given, const FT& rho) {
    const FT half = rho / FT(2);
    const FT inner = given.V - rho;
    const FT outer = given.V - half;
    return {rho, smaller(given.epsilon, half), half, inner, outer, given.norm.chord(outer, inner)};
  }
};

/// The room left on one axis: a running minimum that remembers what set it.
template <class FT>
struct Limit {
  FT room;
  Reason reason;

  [[gnu::always_inline]] void tighten(const Truth<FT>& applies, const FT& bound, Reason why) {
    if constexpr (std::is_same_v<Truth<FT>, bool>) {
      if (applies && bound < room) *this = {bound, why};
    } else {
      room = choose(applies && bound < room, bound, room);
    }
  }
};

/// All that Compute keeps of a snapshot: the room on each axis, and the bounding box.
template <class FT>
struct Survey {
  Limit<FT> right;
  Limit<FT> up;
  FT min_x, max_x, min_y, max_y;
};

/// Figure 2 of the paper, as a fold of per-neighbour limits over the snapshot.
///
/// The figure treats the axes alike, so each rule is written once for an offset `along` the
/// axis of motion and `across` it. `Self` is the complete protocol: it may replace any step.
template <Kernel K, class Self>
class Figure2 {
 public:
  using FT = typename K::FT;
  using Point = typename K::Point_2;
  using Decision = BasicDecision<Point>;
  using Snapshot = std::span<const Point>;

  explicit Figure2(const BasicParameters<FT>& given) : Figure2(given.norm, Radii<FT>::of(given)) {}
  Figure2(Norm norm, Radii<FT> radii) : norm_(norm), radii_(std::move(radii)) {}

  Decision operator()(Snapshot others) const {
    Survey<FT> seen = survey(others);
    if (self().stops(seen, others)) return self().finish(seen);
    self().stay_in_box(seen);
    const bool rightward = self().goes_right(seen);
    const Limit<FT>& taken = rightward ? seen.right : seen.up;
    const Limit<FT>& other = rightward ? seen.up : seen.right;
    const std::uint32_t involved = 1U << taken.reason.rule | 1U << other.reason.rule |
                                   (zero_ < other.room ? 1U << Rule::one_axis : 0U);
    return {false, self().move(seen, rightward), {taken.reason, involved}};
  }

  Survey<FT> survey(Snapshot others) const {
    Survey<FT> seen = alone();
    int index = 0;
    for (const Point& other : others) self().observe(seen, other, index++);
    return seen;
  }

  /// Rule 6, first half: with nobody in the way, the room is the cap.
  Survey<FT> alone() const {
    const Limit<FT> capped{radii_.cap, {Rule::cap}};
    return {capped, capped, zero_, zero_, zero_, zero_};
  }

  void observe(Survey<FT>& seen, const Point& other, int index) const {
    const FT& x = other.x();
    const FT& y = other.y();
    lower_to(seen.min_x, x);
    raise_to(seen.max_x, x);
    lower_to(seen.min_y, y);
    raise_to(seen.max_y, y);
    const Truth<FT> aware = self().in_r(x, y);
    self().restrain(seen.right, x, y, aware, index);
    self().restrain(seen.up, y, x, aware, index);
  }

  /// Rules 2, 4 and 5: what one neighbour does to the room on one axis.
  void restrain(Limit<FT>& limit, const FT& along, const FT& across, const Truth<FT>& aware,
                int index) const {
    limit.tighten(self().in_front(along, across), along, {Rule::move_space, index});
    // R is at least as wide as the cap on every line, so only a robot behind can fall out of it.
    const Truth<FT> behind = aware && along < zero_;
    if (!possibly(behind)) return;
    const FT leash = along + self().reach(across);
    limit.tighten(behind && self().halts(leash), zero_, {Rule::halt_zone, index});
    limit.tighten(behind && zero_ <= leash, leash, {Rule::keep_in_r, index});
  }

  /// Q2 for a move to the right, Q1 for a move up.
  Truth<FT> in_front(const FT& along, const FT& across) const {
    return zero_ < along && across <= zero_;
  }

  Truth<FT> in_r(const FT& x, const FT& y) const {
    return magnitude(x) <= radii_.inner && magnitude(y) <= radii_.inner &&
           norm_.within(x, y, radii_.outer);
  }

  /// How far back R without its halt zone extends on this line: |s1.x| or |s2.y|.
  FT reach(const FT& across) const {
    const FT radius = choose(self().faces_halt_zone(across), radii_.inner, radii_.outer);
    return smaller(radii_.inner, larger(radii_.corner, norm_.chord(radius, across)));
  }
  Truth<FT> faces_halt_zone(const FT& across) const { return zero_ < across; }

  /// A robot in R that is already beyond that reach is in the halt zone.
  Truth<FT> halts(const FT& leash) const { return leash < zero_; }

  /// Rule 3.
  void stay_in_box(Survey<FT>& seen) const {
    seen.right.tighten(Truth<FT>(true), seen.max_x, {Rule::extent});
    seen.up.tighten(Truth<FT>(true), seen.max_y, {Rule::extent});
  }

  /// Rule 1: the axis with more room; a tie goes up.
  Truth<FT> goes_right(const Survey<FT>& seen) const { return seen.up.room < seen.right.room; }

  Point move(const Survey<FT>& seen, const Truth<FT>& rightward) const {
    const FT length = self().step(choose(rightward, seen.right.room, seen.up.room));
    return Point(choose(rightward, length, zero_), choose(rightward, zero_, length));
  }

  /// Rule 6, second half.
  FT step(const FT& room) const { return room / FT(2); }

  /// The repaired stop rule: the diagonal of the bounding box is at most epsilon'.
  Truth<FT> stops(const Survey<FT>& seen, Snapshot /*others*/) const {
    return norm_.within(FT(seen.max_x - seen.min_x), FT(seen.max_y - seen.min_y), radii_.stop);
  }

  /// The published stop rule: every two visible robots are within epsilon' of each other.
  Truth<FT> has_small_diameter(Snapshot others) const {
    Truth<FT> small(true);
    for (const Point& p : others) small = small && norm_.within(p.x(), p.y(), radii_.stop);
    for (std::size_t i = 0; i < others.size() && possibly(small); ++i) {
      for (const Point& q : others.first(i)) {
        const Point& p = others[i];
        small = small && norm_.within(FT(p.x() - q.x()), FT(p.y() - q.y()), radii_.stop);
      }
    }
    return small;
  }

  Decision finish(const Survey<FT>& /*seen*/) const { return Decision::terminate(); }

  const Radii<FT>& radii() const { return radii_; }
  Norm norm() const { return norm_; }

 private:
  const Self& self() const { return static_cast<const Self&>(*this); }

  Norm norm_;
  Radii<FT> radii_;
  FT zero_{0};
};

}  // namespace nearg::detail
