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

struct Margins {
  static constexpr double unit_roundoff = 0x1p-53;
  static constexpr double tilt = 0x1p-10;

  double guard;  ///< Taken off every step: covers the snapshot's and the position's rounding.
  double stuck;  ///< Less room than this gives a null move.
  double edge;   ///< Widens R.
  double arc;    ///< Shortens every reach.
  double rank;   ///< Loosens the stop rule for each robot ahead.

  Margins(const Deployment& site, const Radii<double>& radii)
      : guard(4 * unit_roundoff * larger(site.extent, site.V)),
        stuck(4 * guard),
        edge(8 * unit_roundoff * site.V),
        arc(32 * unit_roundoff * site.V * std::sqrt(site.V / radii.rho)),
        rank(2 * tilt * stuck + 32 * unit_roundoff * radii.stop) {}
};

class HardenedFigure2 : public Figure2<Cartesian<double>, HardenedFigure2> {
 public:
  explicit HardenedFigure2(const Deployment& site)
      : Figure2({site.V, site.D, site.epsilon}),
        margins_(site, radii()),
        wide_inner_(radii().inner + margins_.edge),
        wide_outer_(radii().outer + margins_.edge) {}

  bool in_r(double x, double y) const {
    return std::abs(x) <= wide_inner_ && std::abs(y) <= wide_inner_ &&
           within_circle(x, y, wide_outer_);
  }

  double reach(double across) const { return Figure2::reach(across) - margins_.arc; }

  double step(double room) const {
    return room < margins_.stuck ? 0 : Figure2::step(room) - margins_.guard;
  }

  // Two robots can round one box differently, and a robot that stops holds the box open for
  // good. So the test is stricter far from the corner, and looser behind other robots.
  bool stops(const Survey<double>& seen, Snapshot others) const {
    if (!Figure2::stops(seen, others)) return false;
    double ahead_x = 0;
    double ahead_y = 0;
    for (const Point& other : others) {
      ahead_x += other.x() > 0 ? 1 : 0;
      ahead_y += other.y() > 0 ? 1 : 0;
    }
    const double width = seen.max_x - seen.min_x;
    const double height = seen.max_y - seen.min_y;
    const double spare =
        radii().stop * (1 - Margins::tilt) - std::sqrt(width * width + height * height);
    return Margins::tilt * seen.max_x <= spare + margins_.rank * ahead_x &&
           Margins::tilt * seen.max_y <= spare + margins_.rank * ahead_y;
  }

 private:
  Margins margins_;
  double wide_inner_;
  double wide_outer_;
};

}  // namespace detail
}  // namespace nearg
