#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

#include "nearg/core/errors.hpp"
#include "nearg/core/geometry/kernel.hpp"

namespace nearg {
namespace detail {

/// The numbers that a build holds. nearg keeps each of them in a double.
struct Numerals {
  enum class Kind : std::uint8_t { float64, float32, fixed };
  Kind kind = Kind::float64;
  int whole_bits = 0;  ///< Of fixed point, with the sign.
  int fraction_bits = 0;

  /// To nearest, and a tie to even. The result may be out of range.
  double round(double a) const {
    if (kind == Kind::float64) return a;
    if (kind == Kind::fixed)
      return std::ldexp(std::nearbyint(std::ldexp(a, fraction_bits)), -fraction_bits);
    return std::abs(a) >= 0x1.ffffffp127 ? a * HUGE_VAL : static_cast<float>(a);
  }
  /// The same for an exact number, whose nearest double may be a tie that it is not.
  template <class FT>
  double nearest(const FT& a) const {
    const double rough = NumberTraits<FT>::nearest(a);
    const double rounded = round(rough);
    if (rounded == rough || !std::isfinite(rounded)) return rounded;
    const double beyond = rough + (rough - rounded);
    if (round(beyond) != beyond || a == FT(rough)) return rounded;
    return (FT(rough) < a) == (rough < beyond) ? beyond : rounded;
  }

  double largest() const {
    if (kind == Kind::fixed) return std::ldexp(1.0, whole_bits - 1) - step_at(0);
    return kind == Kind::float32 ? std::numeric_limits<float>::max()
                                 : std::numeric_limits<double>::max();
  }
  bool is_in_range(double rounded) const {
    return rounded <= largest() && rounded >= -largest() - (kind == Kind::fixed ? step_at(0) : 0);
  }
  /// Up to this size, doubles hold every number of the format.
  double widest() const {
    return kind == Kind::fixed ? std::min(largest(), std::ldexp(1.0, 52 - fraction_bits))
                               : largest();
  }
  /// One ulp, from a number of this size upward.
  double step_at(double a) const {
    if (kind == Kind::fixed) return std::ldexp(1.0, -fraction_bits);
    const auto [digits, least] = kind == Kind::float32 ? std::pair(23, -126) : std::pair(52, -1022);
    return std::ldexp(1.0, std::max(std::ilogb(a), least) - digits);
  }
  /// What one rounding can do to a number of this size. It grows smoothly.
  double error_at(double a) const {
    return kind == Kind::fixed ? step_at(0) / 2 : std::abs(a) * step_at(1) / 2;
  }
  /// How many binary digits follow the first of a positive number.
  int digits_at(double a) const { return std::ilogb(a) - std::ilogb(step_at(a)); }

  std::string name() const {
    if (kind != Kind::fixed) return kind == Kind::float32 ? "float32" : "float64";
    return 'q' + std::to_string(whole_bits) + '.' + std::to_string(fraction_bits);
  }
  bool operator==(const Numerals&) const = default;
};

inline Numerals numerals_named(std::string_view word) {
  if (word == "float64") return {};
  if (word == "float32") return {Numerals::Kind::float32};
  const auto count = [](std::string_view digits) {
    const bool is_short = !digits.empty() && digits.size() <= 2;
    return is_short && digits.find_first_not_of("0123456789") == std::string_view::npos
               ? std::stoi(std::string(digits))
               : -1;
  };
  const std::size_t point = word.find('.');
  if (word.starts_with('q') && point != std::string_view::npos) {
    const int whole = count(word.substr(1, point - 1));
    const int fraction = count(word.substr(point + 1));
    if (whole >= 1 && fraction >= 0 && fraction <= 48 && whole + fraction >= 12 &&
        whole + fraction <= 64)
      return {Numerals::Kind::fixed, whole, fraction};
  }
  throw InputError('"' + std::string(word.substr(0, 40)) +
                   "\" is not float64, float32, or fixed point such as q16.16 with 12 to 64 bits "
                   "in all and at most 48 after the point");
}

}  // namespace detail

/// "float64", "float32", or fixed point such as "q16.16". Any other word throws InputError.
class NumberFormat {
 public:
  NumberFormat() = default;
  // NOLINTBEGIN(google-explicit-constructor)
  NumberFormat(const char* word) : numerals_(detail::numerals_named(word)) {}
  NumberFormat(const std::string& word) : numerals_(detail::numerals_named(word)) {}
  // NOLINTEND(google-explicit-constructor)
  bool operator==(const NumberFormat&) const = default;

  friend const detail::Numerals& numerals_of(const NumberFormat& format) {
    return format.numerals_;
  }

 private:
  detail::Numerals numerals_;
};

}  // namespace nearg
