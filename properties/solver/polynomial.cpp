#include "nearg/properties/solver/polynomial.hpp"

#include <algorithm>
#include <optional>

namespace nearg::detail {
namespace {

constexpr int bracket_bits = 32;
constexpr int inexact_bits = 128;
constexpr int most_pinning_bits = 512;
constexpr int farthest_conjugate = 20;  // As a power of two.

int sign_of(const Real& a) { return a < 0 ? -1 : a == 0 ? 0 : 1; }

bool has_rational_coefficients(const Polynomial& p) {
  return std::ranges::all_of(p.coefficients(), [](const Real& c) { return is_rational(c); });
}

Polynomial monic(const Polynomial& p) {
  std::vector<Real> scaled = p.coefficients();
  for (Real& c : scaled) c = settle(c / p.coefficients().back());
  return Polynomial(std::move(scaled));
}

/// The quotient and the remainder.
std::pair<Polynomial, Polynomial> divide(const Polynomial& p, const Polynomial& by) {
  std::vector<Real> rest = p.coefficients();
  std::vector<Real> quotient(std::max(0, p.degree() - by.degree() + 1));
  for (std::size_t i = quotient.size(); i-- > 0; rest.pop_back()) {
    quotient[i] = settle(rest.back() / by.coefficients().back());
    for (int k = 0; k < by.degree(); ++k) rest[i + k] -= quotient[i] * by.coefficients()[k];
  }
  return {Polynomial(std::move(quotient)), Polynomial(std::move(rest))};
}

Polynomial without_repeated_zeros(const Polynomial& p) {
  std::vector<Real> slope;
  for (int i = 1; i <= p.degree(); ++i) slope.push_back(i * p.coefficients()[i]);
  Polynomial common = p;
  for (Polynomial next(std::move(slope)); next.degree() >= 0;) {
    Polynomial rest = divide(common, next).second;
    common = std::exchange(next, monic(rest));
  }
  return divide(p, common).first;
}

void shift(std::vector<Real>& coefficients, const Real& by) {
  for (std::size_t done = 1; done < coefficients.size() && by != 0; ++done) {
    for (std::size_t i = coefficients.size() - 1; i >= done; --i)
      coefficients[i - 1] += by == 1 ? coefficients[i] : by * coefficients[i];
  }
}

/// Descartes' bound on the zeros in the open interval. It is exact if it is 0 or 1.
int most_zeros(const Polynomial& p, const Real& low, const Real& high) {
  std::vector<Real> moved = p.coefficients();
  shift(moved, low);
  Real width = 1;
  for (Real& c : moved) c *= std::exchange(width, width * (high - low));
  std::ranges::reverse(moved);
  shift(moved, 1);
  int changes = 0;
  for (int last = 0; const Real& c : moved) {
    const int sign = sign_of(c);
    if (sign != 0 && std::exchange(last, sign) == -sign) ++changes;
  }
  return changes;
}

/// For an interval with one simple zero inside, and none at `high`.
void narrow(const Polynomial& p, Zero& zero, int bits) {
  const int above = sign_of(p(zero.high));
  for (const Real width = power_of_two(-bits); zero.high - zero.low > width;) {
    const Real middle = settle((zero.low + zero.high) / 2);
    const int sign = sign_of(p(middle));
    if (sign != above) zero.low = middle;
    if (sign == above || sign == 0) zero.high = middle;
  }
}

void isolate(const Polynomial& p, const Real& low, const Real& high, std::vector<Zero>& zeros) {
  const int most = most_zeros(p, low, high);
  if (most == 0) return;
  if (most == 1 && p(high) != 0)
    return narrow(p, zeros.emplace_back(Zero{low, high, p}), bracket_bits);
  if (high - low <= power_of_two(-bracket_bits)) return zeros.push_back({low, high});
  const Real middle = settle((low + high) / 2);
  isolate(p, low, middle, zeros);
  if (p(middle) == 0) zeros.push_back({middle, middle});
  isolate(p, middle, high, zeros);
}

std::vector<Real> zeros_of_a_quadratic(const Polynomial& p) {
  const std::vector<Real>& c = p.coefficients();
  if (p.degree() < 2) return p.degree() == 1 ? std::vector{-c[0] / c[1]} : std::vector<Real>();
  const Real middle = -c[1] / (2 * c[2]);
  const Real square = middle * middle - c[0] / c[2];
  if (square <= 0) return square == 0 ? std::vector{middle} : std::vector<Real>();
  const Real half_gap = square_root(square);
  return {middle - half_gap, middle + half_gap};
}

/// The first convergent of a continued fraction that comes within 2^-bits.
Real simple_near(const Real& a, int bits) {
  Real top = 1, top_before = 0, bottom = 0, bottom_before = 1;
  for (Real rest = a;;) {
    const Real whole = floor_to(rest, 0);
    top_before = std::exchange(top, settle(whole * top + top_before));
    bottom_before = std::exchange(bottom, settle(whole * bottom + bottom_before));
    if (magnitude(top - a * bottom) <= bottom * power_of_two(-bits)) return settle(top / bottom);
    rest = settle(1 / (rest - whole));
  }
}

/// The zero, if it is rational, or if another one makes a rational factor with it.
std::optional<Real> exact_value(const Polynomial& p, Zero zero) {
  std::size_t longest = 0;
  for (const Real& c : p.coefficients()) longest = std::max(longest, bit_size(c));
  const int bits = std::min(most_pinning_bits, bracket_bits + 2 * static_cast<int>(longest));
  const auto holds = [&, low = zero.low, high = zero.high](const Real& t) {
    return low <= t && t <= high;
  };
  narrow(p, zero, bits + farthest_conjugate + 2);
  if (Real guess = simple_near(zero.low, bits); holds(guess) && p(guess) == 0) return guess;
  std::vector<Zero> others;
  isolate(p, -power_of_two(farthest_conjugate), power_of_two(farthest_conjugate), others);
  for (Zero& other : others) {
    if (other.of.degree() < 0 || holds(other.low) || holds(other.high)) continue;
    narrow(p, other, bits + 2);
    const Polynomial factor(
        {simple_near(zero.low * other.low, bits), -simple_near(zero.low + other.low, bits), 1});
    if (divide(p, factor).second.degree() >= 0) continue;
    for (const Real& t : zeros_of_a_quadratic(factor)) {
      if (holds(t)) return settle(t);
    }
  }
  return std::nullopt;
}

}  // namespace

Polynomial::Polynomial(std::vector<Real> coefficients) : coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back() == 0) coefficients_.pop_back();
}

Real Polynomial::operator()(const Real& t) const {
  Real value;
  for (std::size_t i = coefficients_.size(); i-- > 0;) value = value * t + coefficients_[i];
  return value;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  std::vector<Real> sum = a.coefficients_;
  sum.resize(std::max(a.degree(), b.degree()) + 1);
  for (int i = 0; i <= b.degree(); ++i) sum[i] += b.coefficients_[i];
  return Polynomial(std::move(sum));
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return a + b * Polynomial({Real(-1)});
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.degree() < 0 || b.degree() < 0) return {};
  std::vector<Real> product(a.degree() + b.degree() + 1);
  for (int i = 0; i <= a.degree(); ++i) {
    for (int k = 0; k <= b.degree(); ++k) product[i + k] += a.coefficients_[i] * b.coefficients_[k];
  }
  return Polynomial(std::move(product));
}

void Zero::pin() {
  const Polynomial p = std::exchange(of, {});
  if (p.degree() < 0 || is_exact() || !has_rational_coefficients(p)) return;
  const std::optional<Real> value = exact_value(monic(p), *this);
  if (value) low = high = *value;
  if (!value) narrow(p, *this, inexact_bits);  // A thin cell may lie right beside it.
}

std::vector<Zero> zeros_of(Polynomial p) {
  std::vector<Zero> zeros;
  if (p.degree() < 1 || most_zeros(p, 0, 1) == 0) return zeros;
  for (const int end : {0, 1}) {
    while (p.degree() > 1 && p(end) == 0) p = divide(p, Polynomial({-end, 1})).first;
  }
  if (p.degree() > 2 && most_zeros(p, 0, 1) > 1 && has_rational_coefficients(p))
    p = without_repeated_zeros(p);
  if (p.degree() > 2) {
    isolate(p, 0, 1, zeros);
    return zeros;
  }
  for (const Real& t : zeros_of_a_quadratic(p)) {
    if (0 < t && t < 1) zeros.push_back({settle(t), settle(t)});
  }
  return zeros;
}

}  // namespace nearg::detail
