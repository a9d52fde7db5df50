#pragma once

#include <limits>

#include "nearg/core/geometry/grid.hpp"
#include "nearg/core/geometry/norm.hpp"

namespace nearg::detail {

/// Settles most "is this offset in the disk?" questions from estimates, and never wrongly.
class RoughDisk {
 public:
  /// `blur` bounds the error of each coordinate of the two positions that an offset joins.
  RoughDisk(Norm norm, Estimate radius, double blur) : p_(norm.p) {
    const double margin = radius.error + 5 * blur + radius.value * 0x1p-46;
    if (!(radius.value > 1e-100 && radius.value < 1e100 && margin < radius.value)) return;
    inside_ = radius.value - margin;
    outside_ = radius.value + margin;
    if (p_ == 2) {
      inside_ *= inside_;
      outside_ *= outside_;
    }
  }

  // A p-norm above 2 lies between the maximum norm and the 1-norm.
  bool surely_holds(const Rough& offset) const {
    return size(offset, p_ != Norm::infinity) < inside_;
  }
  bool surely_misses(const Rough& offset) const { return size(offset, p_ == 1) > outside_; }

 private:
  double size(const Rough& offset, bool sum) const {
    if (p_ == 2) return offset.x() * offset.x() + offset.y() * offset.y();
    const double x = std::abs(offset.x());
    const double y = std::abs(offset.y());
    return sum ? x + y : std::max(x, y);
  }

  int p_;
  double inside_ = -1;
  double outside_ = std::numeric_limits<double>::infinity();
};

}  // namespace nearg::detail
