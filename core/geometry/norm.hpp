#pragma once

#include <cmath>
#include <stdexcept>
#include <type_traits>

#include "nearg/core/geometry/kernel.hpp"

namespace nearg {
namespace detail {

// Number types overload these three where they have a faster or an exact way.
template <class FT>
FT power(const FT& base, int exponent) {
  if (exponent == 1) return base;
  const FT half = power(FT(base * base), exponent / 2);
  return exponent % 2 == 0 ? half : FT(half * base);
}
template <class FT>
FT root(const FT& radicand, int degree) {
  if constexpr (std::is_floating_point_v<FT>) {
    return std::pow(radicand, FT(1) / degree);
  } else {
    throw std::domain_error("this number type has square roots only");
  }
}
template <class FT>
Truth<FT> within_circle(const FT& x, const FT& y, const FT& radius) {
  return x * x + y * y <= radius * radius;
}

}  // namespace detail

/// The p-norm in which robots measure distance. Every disk is closed.
struct Norm {
  static constexpr int infinity = 0;
  int p = 2;

  /// Whether (x, y) lies in the disk of this positive radius around the origin.
  template <class FT>
  detail::Truth<FT> within(const FT& x, const FT& y, const FT& radius) const {
    using detail::magnitude, detail::power, detail::within_circle;
    if (p == 2) return within_circle(x, y, radius);
    if (p == 1) return magnitude(x) + magnitude(y) <= radius;
    auto in_square = magnitude(x) <= radius && magnitude(y) <= radius;
    if (p == infinity) return in_square;
    return in_square &&
           power(FT(magnitude(x) / radius), p) + power(FT(magnitude(y) / radius), p) <= FT(1);
  }

  /// Half the width of that disk at height y; meaningful for |y| <= radius.
  template <class FT>
  FT chord(const FT& radius, const FT& y) const {
    using detail::larger, detail::magnitude, detail::power, detail::root, std::sqrt;
    if (p == 2) return sqrt(larger(FT(0), FT(radius * radius - y * y)));
    if (p == 1) return radius - magnitude(y);
    if (p == infinity) return radius;
    return radius * root(larger(FT(0), FT(FT(1) - power(FT(magnitude(y) / radius), p))), p);
  }

  template <class FT>
  FT length(const FT& x, const FT& y) const {
    using detail::magnitude, detail::power, detail::root, std::sqrt;
    FT longer = detail::larger(magnitude(x), magnitude(y));
    const FT shorter = detail::smaller(magnitude(x), magnitude(y));
    if (p == infinity || shorter == FT(0)) return longer;
    if (p == 1) return longer + shorter;
    if (p == 2) return shorter == longer ? FT(longer * sqrt(FT(2))) : FT(sqrt(x * x + y * y));
    return longer * root(FT(FT(1) + power(FT(shorter / longer), p)), p);
  }

  bool operator==(const Norm&) const = default;
};

}  // namespace nearg
