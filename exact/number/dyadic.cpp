#include "nearg/exact/number/dyadic.hpp"

#include "nearg/core/errors.hpp"

namespace nearg::detail {

void Dyadic::normalise() {
  if (sign() == 0) {
    exponent_ = 0;
    return;
  }
  if (mpz_even_p(raw(mantissa_))) {
    const mp_bitcnt_t zeros = mpz_scan1(raw(mantissa_), 0);
    mpz_tdiv_q_2exp(raw(mantissa_), raw(mantissa_), zeros);
    exponent_ += static_cast<long>(zeros);
  }
  if (mpz_size(raw(mantissa_)) * GMP_NUMB_BITS + std::abs(exponent_) > 2 * max_integer_bits) {
    throw BudgetExceeded("a number grew too long");
  }
}

void Dyadic::assign_sum(const DyadicView& a, const DyadicView& b, bool subtract) {
  mpz_ptr sum = raw(mantissa_);
  const bool a_is_finer = a.exponent() <= b.exponent();
  exponent_ = std::min(a.exponent(), b.exponent());
  mpz_mul_2exp(sum, (a_is_finer ? b : a).mantissa(), std::abs(a.exponent() - b.exponent()));
  (subtract ? mpz_sub : mpz_add)(sum, a_is_finer ? a.mantissa() : sum,
                                 a_is_finer ? sum : b.mantissa());
  normalise();
}

void Dyadic::assign_product(const DyadicView& a, const DyadicView& b) {
  mpz_mul(raw(mantissa_), a.mantissa(), b.mantissa());
  exponent_ = a.exponent() + b.exponent();
  normalise();
}

void Dyadic::assign_shifted(const DyadicView& a, long shift) {
  mpz_set(raw(mantissa_), a.mantissa());
  exponent_ = a.exponent() + shift;
  normalise();
}

void Dyadic::assign_floor(const DyadicView& a, long unit) {
  exponent_ = std::max(a.exponent(), unit);
  mpz_fdiv_q_2exp(raw(mantissa_), a.mantissa(), exponent_ - a.exponent());
  normalise();
}

bool Dyadic::assign(const Form& form) {
  if (!form.is_rational() || !is_power_of_two(form.denominator)) return false;
  mantissa_ = form.terms.empty() ? Integer() : form.terms[0].coefficient;
  exponent_ = 1 - static_cast<long>(bits_of(form.denominator));
  normalise();
  return true;
}

Form Dyadic::form() const {
  return exponent_ >= 0 ? Form::ratio(mantissa_ << exponent_, 1)
                        : Form::ratio(mantissa_, Integer(1) << -exponent_);
}

Estimate Dyadic::estimate() const {
  long bits = 0;
  const double leading = mpz_get_d_2exp(&bits, raw(mantissa_));
  const double value = std::ldexp(leading, static_cast<int>(bits + exponent_));
  // A program that is linked with -Ofast flushes a subnormal value to zero.
  const bool flushed = value == 0 && sign() != 0;
  if (bits <= 53 && exponent_ >= -1074 && bits + exponent_ <= 1024 && !flushed) return {value, 0};
  return bounded({value, std::abs(value) * 0x1p-51 + least_error});
}

}  // namespace nearg::detail
