#pragma once

#include "nearg/core/geometry/kernel.hpp"

namespace nearg::detail {

/// The product of two points as complex numbers: it adds their angles and multiplies their lengths.
template <class P>
P complex_product(const P& p, const P& q) {
  return P(p.x() * q.x() - p.y() * q.y(), p.x() * q.y() + p.y() * q.x());
}

/// A robot's axes and unit of length. Rational frames keep rational points rational.
template <Kernel K>
struct BasicFrame {
  using FT = typename K::FT;
  using Point = typename K::Point_2;

  Point north{0, 1};      ///< The robot's (0, 1), in the global frame.
  bool mirrored = false;  ///< Its x-axis lies anticlockwise of north.

  /// The frame in which `local` is the non-zero offset `global`.
  static BasicFrame taking(const Point& local, const Point& global, bool mirrored = false) {
    const Point p(mirrored ? FT(-local.x()) : local.x(), local.y());
    const Point turn = complex_product(global, Point(p.y(), p.x()));
    const FT size = p.x() * p.x() + p.y() * p.y();
    return {Point(turn.x() / size, turn.y() / size), mirrored};
  }

  FT squared_unit() const { return north.x() * north.x() + north.y() * north.y(); }
  bool is_upright() const { return north.x() == FT(0) && FT(0) < north.y(); }

  Point to_global(const Point& p) const {
    return complex_product(Point(p.y(), mirrored ? p.x() : FT(-p.x())), north);
  }

  Point to_local(const Point& p) const { return to_local(p, squared_unit()); }
  /// For many points, whose `size` is one `squared_unit()`.
  Point to_local(const Point& p, const FT& size) const {
    const FT x = (p.x() * north.y() - p.y() * north.x()) / size;
    return Point(mirrored ? FT(-x) : x, (p.x() * north.x() + p.y() * north.y()) / size);
  }

  /// The frame that is `inner` when seen from this one.
  BasicFrame around(const BasicFrame& inner) const {
    return {to_global(inner.north), mirrored != inner.mirrored};
  }

  bool operator==(const BasicFrame&) const = default;
};

}  // namespace nearg::detail
