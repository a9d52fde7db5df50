#pragma once

// The exact layer under Real: rational combinations of shared atoms. Equal atoms are one object,
// so most ties between positions cancel term by term.

#include <bit>
#include <boost/container/small_vector.hpp>
#include <boost/multiprecision/gmp.hpp>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "nearg/core/geometry/kernel.hpp"

namespace nearg::detail {

using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
inline mpz_srcptr raw(const Integer& n) { return n.backend().data(); }
inline mpz_ptr raw(Integer& n) { return n.backend().data(); }
inline std::size_t bits_of(const Integer& n) {
  const std::size_t limbs = mpz_size(raw(n));
  return limbs == 0 ? 1 : limbs * GMP_NUMB_BITS - std::countl_zero(raw(n)->_mp_d[limbs - 1]);
}

inline bool is_one(mpz_srcptr n) { return n->_mp_size == 1 && n->_mp_d[0] == 1; }
inline bool is_one(const Integer& n) { return is_one(raw(n)); }
inline bool is_power_of_two(const Integer& n) { return mpz_scan1(raw(n), 0) + 1 == bits_of(n); }

/// value * 2^exponent, without the library's call where no bit can be lost.
inline double scaled_by(double value, long exponent) {
  if (std::abs(exponent) > 900) return std::ldexp(value, static_cast<int>(exponent));
  return value * std::bit_cast<double>(static_cast<std::uint64_t>(exponent + 1023) << 52U);
}

/// The first 53 bits of a non-zero integer, as a whole number, and how many bits follow them.
inline std::pair<double, long> leading_bits(const Integer& n) {
  const std::size_t limbs = mpz_size(raw(n));
  const mp_limb_t top = raw(n)->_mp_d[limbs - 1];
  const int gap = std::countl_zero(top);
  const mp_limb_t head =
      top << gap | (limbs > 1 && gap > 0 ? raw(n)->_mp_d[limbs - 2] >> (64 - gap) : 0);
  const auto size = static_cast<double>(static_cast<std::int64_t>(head >> 11U));
  return {mpz_sgn(raw(n)) < 0 ? -size : size, static_cast<long>(64 * limbs) - gap - 53};
}

inline constexpr std::size_t max_integer_bits = 1U << 20U;

struct Atom;
struct Enclosure;

struct Term {
  Integer coefficient;
  std::shared_ptr<const Atom> atom;  ///< Null for the number 1.
  bool operator==(const Term&) const = default;
};

/// (sum of terms) / denominator, in lowest terms, ordered by the age of the atoms.
struct Form {
  boost::container::small_vector<Term, 2> terms;
  Integer denominator = 1;

  static Form ratio(Integer numerator, Integer denominator);
  static Form of(double value);

  bool is_rational() const { return terms.empty() || !terms.back().atom; }
  std::size_t bits() const;
  bool operator==(const Form&) const = default;
};

/// An operation whose result is not a combination of its operands' atoms.
struct Atom {
  enum class Kind : std::uint8_t { root, power, product, quotient };

  Kind kind;
  int degree;
  Form left;
  Form right;
  std::uint64_t serial = 0;
  int depth = 0;
  Estimate estimate{};
  mutable std::shared_ptr<const Enclosure> enclosure{};  ///< The tightest found so far.
};

inline bool is_square_root(const Atom& atom) {
  return atom.kind == Atom::Kind::root && atom.degree == 2;
}

Form operator+(const Form& a, const Form& b);
Form operator-(const Form& a, const Form& b);
Form operator*(const Form& a, const Form& b);
/// b is not zero.
Form operator/(const Form& a, const Form& b);
/// These two work in place, where that needs no new term. They return whether they did.
bool halve(Form& a);
bool add_to(Form& sum, const Form& more);
/// a is positive.
Form root(const Form& a, int degree);
/// The same, if it is plainly rational.
std::optional<Form> rational_root(const Form& a, int degree);
Form power(const Form& a, int exponent);

Estimate estimate(const Form& a);

/// The exact expression, unless it is longer than `limit`.
std::optional<std::string> expression(const Form& a, std::size_t limit);

}  // namespace nearg::detail
