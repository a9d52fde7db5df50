#pragma once

// Figure 2 with margins against rounding. docs/floating-point.md derives each of them.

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

/// FT is double, except when the proofs trace it.
template <class FT>
class HardenedFigure2 : public Figure2<Cartesian<FT>, HardenedFigure2<FT>> {
  using Base = Figure2<Cartesian<FT>, HardenedFigure2>;

 public:
  static constexpr bool rereads_snapshot = true;

  HardenedFigure2(const BasicParameters<FT>& given, const FT& extent)
      : Base(given),
        margins_(Margins<FT>::of(given.V, extent, Base::radii())),
        wide_inner_(Base::radii().inner + margins_.edge),
        wide_outer_(Base::radii().outer + margins_.edge) {}

  bool in_r(const FT& x, const FT& y) const {
    return magnitude(x) <= wide_inner_ && magnitude(y) <= wide_inner_ &&
           within_circle(x, y, wide_outer_);
  }

  FT reach(const FT& across) const { return Base::reach(across) - margins_.arc; }

  FT step(const FT& room) const {
    return room < margins_.stuck ? FT(0) : Base::step(room) - margins_.guard;
  }

  bool stops(const Survey<FT>& seen, typename Base::Snapshot others) const {
    if (!Base::stops(seen, others)) return false;
    double ahead_x = 0;
    double ahead_y = 0;
    for (const auto& other : others) {
      ahead_x += FT(0) < other.x() ? 1 : 0;
      ahead_y += FT(0) < other.y() ? 1 : 0;
    }
    return passes_sloped_test(seen, FT(ahead_x), FT(ahead_y));
  }

  // Two robots can round one box differently, and a robot that stops holds the box open for
  // good. So the test is stricter far from the corner, and looser behind other robots.
  bool passes_sloped_test(const Survey<FT>& seen, const FT& ahead_x, const FT& ahead_y) const {
    using std::sqrt;
    const FT width = seen.max_x - seen.min_x;
    const FT height = seen.max_y - seen.min_y;
    const FT spare = Base::radii().stop * FT(1 - tilt) - sqrt(width * width + height * height);
    return FT(tilt) * seen.max_x <= spare + margins_.rank * ahead_x &&
           FT(tilt) * seen.max_y <= spare + margins_.rank * ahead_y;
  }

  const Margins<FT>& margins() const { return margins_; }

 private:
  Margins<FT> margins_;
  FT wide_inner_;
  FT wide_outer_;
};

}  // namespace detail
}  // namespace nearg
