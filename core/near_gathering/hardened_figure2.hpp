#pragma once

// Figure 2 with margins against rounding. Any move of at most half of an axis's exact room is safe,
// and the margins keep each rounded move within that. With u = 2^-53, an offset keeps its sign and
// is off by at most uV, and the two radii by at most 1.2uV. Q1 and Q2 depend on signs alone.
//
// edge:  The widened radius is at least 5.6uV too large once rounded. Its square gains 9.8uV^2, and
//        the two squared offsets err by at most 7uV^2. So no robot of R is missed.
// arc:   The root in use is at least 0.9 sqrt(rho V), so it errs by at most 6uV sqrt(V/rho). The
//        room is then at most 4uV too large.
// guard: It covers half of the room's error, and the rounding of the step and of the new position.
// stuck: Any step with more room than this advances.
// tilt:  A robot that stops early leaves room for the rest.
// rank:  A robot passes if it is stuck just behind one that passes.

#include <cmath>
#include <cstddef>

#include "nearg/core/geometry/ieee.hpp"
#include "nearg/core/near_gathering/figure2.hpp"

namespace nearg {

/// One deployment of the hardened build.
struct Deployment {
  double V = 0;
  double D = 0;
  double epsilon = 0;
  double extent = 0;       ///< No coordinate of the start exceeds this in magnitude.
  std::size_t robots = 0;  ///< The swarm has at most this many robots.
};

namespace detail {

inline constexpr double unit_roundoff = 0x1p-53;
inline constexpr double tilt = 0x1p-10;

template <class FT>
struct Margins {
  FT guard;  ///< Taken off every step: covers the snapshot's and the position's rounding.
  FT stuck;  ///< Less room than this gives a null move.
  FT edge;   ///< Widens R.
  FT arc;    ///< Shortens every reach.
  FT rank;   ///< Loosens the stop rule for each robot ahead.

  static Margins of(const FT& V, const FT& extent, const Radii<FT>& radii) {
    using std::sqrt;
    const FT guard = FT(4 * unit_roundoff) * larger(extent, V);
    const FT stuck = FT(4) * guard;
    return {guard, stuck, FT(8 * unit_roundoff) * V,
            FT(32 * unit_roundoff) * V * sqrt(V / radii.rho),
            FT(2 * tilt) * stuck + FT(32 * unit_roundoff) * radii.stop};
  }
};

template <class FT>
struct CountedSurvey : Survey<FT> {
  FT ahead_x, ahead_y;  ///< How many robots are further on, by axis.
  FT crowd;             ///< How many are in sight. One that cannot be counts as a whole swarm.
};

/// FT is double, except when the proofs trace it.
template <class FT>
class HardenedFigure2 : public Figure2<Cartesian<FT>, HardenedFigure2<FT>> {
  using Base = Figure2<Cartesian<FT>, HardenedFigure2>;

 public:
  HardenedFigure2(const BasicParameters<FT>& given, const FT& extent, const FT& robots)
      : Base(given),
        margins_(Margins<FT>::of(given.V, extent, Base::radii())),
        wide_inner_(Base::radii().inner + margins_.edge),
        wide_outer_(Base::radii().outer + margins_.edge),
        farthest_(FT(2) * given.V),
        robots_(robots) {}

  CountedSurvey<FT> alone(Notes notes) const { return {Base::alone(notes), FT(0), FT(0), FT(0)}; }

  void observe(CountedSurvey<FT>& seen, const FT& x, const FT& y, Notes notes) const {
    seen.ahead_x = seen.ahead_x + FT(static_cast<int>(FT(0) < x));
    seen.ahead_y = seen.ahead_y + FT(static_cast<int>(FT(0) < y));
    seen.crowd = seen.crowd + (magnitude(x) + magnitude(y) <= farthest_ ? FT(1) : robots_);
    Base::observe(seen, x, y, notes);
  }

  std::optional<typename Base::Decision> answer(CountedSurvey<FT>& seen, Notes notes) const {
    if (!(seen.crowd < robots_)) return std::nullopt;
    return stops(seen) ? Base::finish(seen) : Base::advance(seen, notes);
  }

  bool in_r(const FT& x, const FT& y) const {
    return magnitude(x) <= wide_inner_ && magnitude(y) <= wide_inner_ &&
           within_circle(x, y, wide_outer_);
  }

  FT reach(const FT& across) const { return Base::reach(across) - margins_.arc; }

  FT step(const FT& room) const {
    return room < margins_.stuck ? FT(0) : Base::step(room) - margins_.guard;
  }

  const Margins<FT>& margins() const { return margins_; }

 private:
  /// The plain test is the weaker one. It comes first because it takes no root.
  bool stops(const CountedSurvey<FT>& seen) const {
    return Base::stops(seen, {}) && passes_sloped_test(seen);
  }

  // Two robots can round one box differently, and a robot that stops holds the box open for
  // good. So the test is stricter far from the corner, and looser behind other robots.
  bool passes_sloped_test(const CountedSurvey<FT>& seen) const {
    using std::sqrt;
    const FT width = seen.max_x - seen.min_x;
    const FT height = seen.max_y - seen.min_y;
    const FT spare = Base::radii().stop * FT(1 - tilt) - sqrt(width * width + height * height);
    return FT(tilt) * seen.max_x <= spare + margins_.rank * seen.ahead_x &&
           FT(tilt) * seen.max_y <= spare + margins_.rank * seen.ahead_y;
  }

  Margins<FT> margins_;
  FT wide_inner_;
  FT wide_outer_;
  FT farthest_;
  FT robots_;
};

/// All of `Hardened`, on whatever types. The proofs trace these three functions.
template <class Self, class FT, class Site, class Snapshot>
class HardenedEntry {
 public:
  using Point = BasicPoint<FT>;
  using Decision = BasicDecision<Point>;

  /// Why the deployment lies outside the operating range, or doubles cannot be trusted here; else
  /// null.
  static const char* refusal(const Site& site) noexcept {
    if (const char* fault = fault_in_doubles()) return fault;
    const FT robots = robots_of(site);
    if (!(site.V >= FT(0x1p-200) && site.V <= FT(0x1p200)))
      return "V must lie between 2^-200 and 2^200";
    if (!(site.D > FT(0) && site.D < site.V)) return "D must lie strictly between 0 and V";
    if (!(site.epsilon > FT(0))) return "epsilon must be positive";
    if (!(site.extent >= FT(0))) return "the extent must not be negative";
    if (robots < FT(1) || robots > FT(0x1p24)) return "there must be 1 to 2^24 robots";
    const auto radii = Radii<FT>::of({site.V, site.D, site.epsilon});
    if (radii.rho < FT(0x1p-26) * site.V) return "V - D must be at least 2^-26 V";
    if ((robots + FT(1)) * larger(site.extent, site.V) > FT(0x1p44) * radii.stop)
      return "(robots + 1) * max(extent, V) must be at most 2^44 min(epsilon, rho/2)";
    return nullptr;
  }

  /// Empty outside the operating range; `refusal` says why.
  static std::optional<Self> create(const Site& site) noexcept {
    if (refusal(site) != nullptr) return std::nullopt;
    return Self{HardenedEntry(site)};
  }

  /// Compute. Each entry is a visible robot's position minus this one's, rounded to nearest.
  /// Empty if the snapshot cannot come from the deployment. Never allocates.
  std::optional<Decision> compute(Snapshot others) const noexcept {
    return fold_or_refuse(protocol_, others);
  }

 private:
  static FT robots_of(const Site& site) { return static_cast<FT>(site.robots); }

  explicit HardenedEntry(const Site& site)
      : protocol_({site.V, site.D, site.epsilon}, site.extent, robots_of(site)) {}

  HardenedFigure2<FT> protocol_;
};

}  // namespace detail
}  // namespace nearg
