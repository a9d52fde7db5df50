#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "nearg/core/errors.hpp"
#include "nearg/core/geometry/ieee.hpp"
#include "nearg/exact/number/estimates.hpp"

namespace nearg {
namespace detail {

struct Counted {
  std::size_t references = 1;
};
void destroy(Counted* node) noexcept;
struct Lazy;

/// Ends a miscompiled program before main, since no later moment is sure to come before a Real.
bool refuse_if_miscompiled();
[[maybe_unused]] static const bool this_file_may_use_reals = refuse_if_miscompiled();

}  // namespace detail

/// An exact real number: the rationals, closed under + - * / and roots.
///
/// A value that is a double costs what a double costs. Any other carries a double estimate with a
/// certified error, and is worked out only when a comparison needs more than that. A comparison is
/// right, or it throws BudgetExceeded. A value may pass to another thread once the first has
/// finished with all its values; two running threads must not share one.
class Real {
 public:
  Real() = default;
  Real(int value) : value_(value) {}  // NOLINT(google-explicit-constructor)
  /// The exact value of a finite double, so 0.1 is not one tenth. If this were explicit, a double
  /// would pass for an int, and lose its fraction.
  template <std::same_as<double> Double>
  Real(Double value) : value_(value + 0.0) {  // NOLINT(google-explicit-constructor)
    if (!std::isfinite(value)) throw InputError("a number is not finite");
    const std::uint64_t unsigned_bits = std::bit_cast<std::uint64_t>(value) << 1U;
    if (unsigned_bits != 0 && unsigned_bits >> 53U == 0) [[unlikely]]
      *this = subnormal(value);
  }
  /// The exact value of any other integer, such as a count.
  template <std::integral Whole>
    requires(!std::same_as<Whole, int> && !std::same_as<Whole, bool> && sizeof(Whole) <= 8)
  Real(Whole value) {  // NOLINT(google-explicit-constructor)
    using Wide = std::conditional_t<std::is_signed_v<Whole>, std::int64_t, std::uint64_t>;
    constexpr Wide half = Wide{1} << 32U;
    const Wide high = Wide{value} / half;
    *this =
        Real(static_cast<double>(high) * 0x1p32) + Real(static_cast<double>(Wide{value} % half));
  }
  /// Anything else would be converted in silence.
  template <class Other>
    requires(std::same_as<Other, bool> ||
             (std::floating_point<Other> && !std::same_as<Other, double>))
  Real(Other) = delete;

  /// Reads "3", "-3/8", "0.1", "1e-3" or an expression with roots, such as "1 + sqrt(3)/2",
  /// exactly. Throws InputError on anything else.
  static Real parse(std::string_view text);

  [[gnu::always_inline]] Real(const Real& other) noexcept
      : value_(other.value_), error_(other.error_), node_(other.node_) {
    if (node_ != nullptr) ++node_->references;
  }
  [[gnu::always_inline]] Real(Real&& other) noexcept
      : value_(other.value_),
        error_(std::exchange(other.error_, 0)),
        node_(std::exchange(other.node_, nullptr)) {}
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment, cert-oop54-cpp): its node stays.
  [[gnu::always_inline]] Real& operator=(const Real& other) noexcept {
    value_ = other.value_;
    error_ = other.error_;
    if (node_ == other.node_) return *this;
    if (other.node_ != nullptr) ++other.node_->references;
    return hold(value_, error_, other.node_);
  }
  [[gnu::always_inline]] Real& operator=(Real&& other) noexcept {
    return hold(other.value_, std::exchange(other.error_, 0), std::exchange(other.node_, nullptr));
  }
  [[gnu::always_inline]] ~Real() {
    if (node_ != nullptr && --node_->references == 0) detail::destroy(node_);
  }

  [[gnu::always_inline]] friend Real operator+(const Real& a, const Real& b) {
    const double sum = a.value_ + b.value_;
    const bool exact =
        a.error_ + b.error_ == 0 && sum - a.value_ == b.value_ && sum - b.value_ == a.value_;
    return exact ? Real(sum, 0, nullptr) : add(a, b);
  }
  [[gnu::always_inline]] friend Real operator-(const Real& a, const Real& b) {
    const double gap = a.value_ - b.value_;
    const bool exact =
        a.error_ + b.error_ == 0 && a.value_ - gap == b.value_ && gap + b.value_ == a.value_;
    return exact ? Real(gap, 0, nullptr) : subtract(a, b);
  }
  friend Real operator+(const Real& a) { return a; }
  friend Real operator-(const Real& a) { return Real() - a; }
  [[gnu::always_inline]] friend Real magnitude(const Real& a) {
    if (a.node_ == nullptr) return {std::abs(a.value_), 0, nullptr};
    return a < Real() ? -a : a;
  }
  friend Real operator*(const Real& a, const Real& b) { return multiply(a, b); }
  /// Throws std::domain_error when b is zero.
  friend Real operator/(const Real& a, const Real& b) { return divide(a, b); }
  /// Throws std::domain_error when a is negative.
  friend Real sqrt(const Real& a) { return extract_root(a, 2); }
  friend Real root(const Real& a, int degree) { return extract_root(a, degree); }
  friend Real power(const Real& a, int exponent) { return raise(a, exponent); }

  Real& operator+=(const Real& b) { return *this = *this + b; }
  Real& operator-=(const Real& b) { return *this = *this - b; }
  Real& operator*=(const Real& b) { return *this = *this * b; }
  Real& operator/=(const Real& b) { return *this = *this / b; }

  [[gnu::always_inline]] friend bool operator<(const Real& a, const Real& b) {
    return a.differs_from(b) ? a.value_ < b.value_ : is_less(a, b);
  }
  [[gnu::always_inline]] friend bool operator==(const Real& a, const Real& b) {
    return a.differs_from(b) ? a.value_ == b.value_ : is_equal(a, b);
  }
  [[gnu::always_inline]] friend bool operator>(const Real& a, const Real& b) { return b < a; }
  [[gnu::always_inline]] friend bool operator<=(const Real& a, const Real& b) { return !(b < a); }
  [[gnu::always_inline]] friend bool operator>=(const Real& a, const Real& b) { return !(a < b); }

  // Among doubles these two take no branch that the processor could guess wrongly.
  [[gnu::always_inline]] friend void lower_to(Real& bound, const Real& a) {
    if (bound.error_ + a.error_ == 0)
      bound.value_ = a.value_ < bound.value_ ? a.value_ : bound.value_;
    else if (a < bound)
      bound = a;
  }
  [[gnu::always_inline]] friend void raise_to(Real& bound, const Real& a) {
    if (bound.error_ + a.error_ == 0)
      bound.value_ = bound.value_ < a.value_ ? a.value_ : bound.value_;
    else if (bound < a)
      bound = a;
  }

  /// The nearest double; infinite beyond the range of doubles.
  double to_double() const { return node_ == nullptr ? value_ : nearest(); }
  /// "3/8", or an expression such as "5 + 2*sqrt(3)"; "~" and a decimal where that is too long.
  std::string to_string() const;

 private:
  friend struct detail::Lazy;
  friend struct detail::NumberTraits<Real>;

  Real(double value, double error, detail::Counted* node)
      : value_(value), error_(error), node_(node) {}

  /// Takes over a reference to the node.
  [[gnu::always_inline]] Real& hold(double value, double error, detail::Counted* node) noexcept {
    value_ = value;
    error_ = error;
    detail::Counted* const old = std::exchange(node_, node);
    if (old != nullptr && --old->references == 0) detail::destroy(old);
    return *this;
  }

  [[gnu::always_inline]] bool differs_from(const Real& other) const {
    return detail::are_decisive({value_, error_}, {other.value_, other.error_});
  }

  /// Right even in a thread that flushes subnormal numbers to zero.
  static Real subnormal(double value);
  static Real add(const Real& a, const Real& b);
  static Real subtract(const Real& a, const Real& b);
  static Real multiply(const Real& a, const Real& b);
  static Real divide(const Real& a, const Real& b);
  static Real extract_root(const Real& a, int degree);
  static Real raise(const Real& a, int exponent);
  static bool is_less(const Real& a, const Real& b);
  static bool is_equal(const Real& a, const Real& b);
  static int compare(const Real& a, const Real& b);
  double nearest() const;
  Real settled() const;

  double value_ = 0;
  double error_ = 0;  ///< Zero exactly when there is no node.
  detail::Counted* node_ = nullptr;
};

namespace detail {

template <>
struct NumberTraits<Real> {
  [[gnu::always_inline]] static Estimate estimate(const Real& a) { return {a.value_, a.error_}; }
  static double nearest(const Real& a) { return a.to_double(); }
  /// Works the value out, which drops its history and sharpens its estimate.
  static Real settle(const Real& a) { return a.node_ == nullptr ? a : a.settled(); }
};

[[gnu::always_inline]] inline Estimate estimate(const Real& a) {
  return NumberTraits<Real>::estimate(a);
}
[[gnu::always_inline]] inline Real settle(const Real& a) { return NumberTraits<Real>::settle(a); }
/// For scopes in which another sqrt hides Real's.
inline Real square_root(const Real& a) { return sqrt(a); }
inline bool is_double(const Real& a) { return estimate(settle(a)).error == 0; }

/// Whether the value is held as a rational; a sum of roots that happens to be one is not.
bool is_rational(const Real& a);
/// Whether the two are equal and have one estimate, as when they were computed alike. It needs no
/// search for a sign.
bool are_twins(const Real& a, const Real& b);
/// The bits in the numerators and the denominator.
std::size_t bit_size(const Real& a);
Real power_of_two(int exponent);
/// log2 |a| rounded down, give or take one; a is not zero.
int binary_exponent(const Real& a);
/// The greatest multiple of 2^exponent that is at most a.
Real floor_to(const Real& a, int exponent);
/// Six significant digits, whatever the magnitude.
std::string to_decimal(const Real& a);
/// What `Real::parse` reads back. Throws BudgetExceeded if that is too long.
std::string exact_text(const Real& a);
/// Whether `Real::parse` would take the text for an expression.
bool mentions_root(std::string_view text);
/// As Real::parse, but for text in code, where "1+1/3" can be no slip of a spreadsheet.
Real parse_arithmetic(std::string_view text);
/// The value of two decimal integers, of any length; the denominator is not zero.
Real ratio_of(const std::string& numerator, const std::string& denominator);

}  // namespace detail

/// The disk test without the cost of exact squares, unless the point is close to the circle.
inline bool within_circle(const Real& x, const Real& y, const Real& radius) {
  const std::optional<bool> within = detail::surely_within_circle(
      detail::estimate(x), detail::estimate(y), detail::estimate(radius));
  return within ? *within : x * x + y * y <= radius * radius;
}

}  // namespace nearg
