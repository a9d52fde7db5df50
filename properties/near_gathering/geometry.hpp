#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// The paper's lengths and regions, as the monitors use them. They are worked out apart from the
/// protocol's, so that a slip there cannot hide here.
///
/// The claims speak of the frame in which robots move up and right. With one agreed axis that
/// frame is turned by 45 degrees and scaled by sqrt(2); all lengths here are in its units.
struct Geometry {
  explicit Geometry(const Scenario& scenario);

  /// A position or an offset, in the frame of the claims.
  template <class P>
  P framed(const P& p) const {
    return turns ? turned(p) : p;
  }
  /// A length of that frame in the scenario's units.
  Real unframed(const Real& length) const { return turns ? length / sqrt(Real(2)) : length; }
  /// The corner l of the start, in the frame of the claims.
  Point corner_of(const Scenario& scenario) const;

  /// AW, or membership of R, for a framed offset.
  bool in_r(const Point& offset) const;
  /// Membership of H1; transpose the offset for H2.
  bool in_halt_zone(const Point& offset) const;
  /// |p1.x|
  Real halt_line() const { return norm.chord(outer, inner); }
  /// Settles most AW questions about unframed offsets from estimates, and never wrongly.
  RoughRegion rough_r(double blur) const {
    RoughRegion region{RoughDisk(norm, estimate(outer), 2 * blur), turns};
    region.clip_to_square(estimate(inner), blur);
    return region;
  }
  /// How far inside R an unframed offset lies, in units of rho; only to guide a search.
  double depth_in_r(const Rough& offset) const {
    const Rough p = framed(offset);
    const double side = std::max(std::abs(p.x()), std::abs(p.y()));
    const double length = norm.p == 2 ? rough_length(p) : norm.length(p.x(), p.y());
    return std::min(estimate(inner).value - side, estimate(outer).value - length) /
           estimate(rho).value;
  }

  Norm norm;
  bool turns;
  Real scale;
  Real rho;
  Real longest_move;
  Real stop;
  Real inner;
  Real outer;
};

}  // namespace nearg::detail
