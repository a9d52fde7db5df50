#pragma once

// Numbers of the form m * 2^e. Nearly every position is one, and they need no gcd and, once their
// storage has grown, no allocation.

#include <bit>
#include <cstdint>

#include "nearg/exact/number/enclosure.hpp"

namespace nearg::detail {

/// An operand: it borrows a Dyadic's digits, or holds those of a double.
class DyadicView {
 public:
  DyadicView(mpz_srcptr mantissa, long exponent) : mantissa_(*mantissa), exponent_(exponent) {}
  explicit DyadicView(double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    const auto biased = static_cast<long>(bits >> 52U & 0x7ffU);
    limb_ = (bits & ((1ULL << 52U) - 1)) | (biased != 0 ? 1ULL << 52U : 0);
    const int zeros = limb_ == 0 ? 0 : std::countr_zero(limb_);
    limb_ >>= zeros;
    exponent_ = limb_ == 0 ? 0 : std::max(biased, 1L) - 1075 + zeros;
    mpz_roinit_n(&mantissa_, &limb_, value < 0 ? -1 : 1);
  }
  DyadicView(const DyadicView&) = delete;
  DyadicView& operator=(const DyadicView&) = delete;
  ~DyadicView() = default;

  mpz_srcptr mantissa() const { return &mantissa_; }
  long exponent() const { return exponent_; }
  bool is_power_of_two() const { return mpz_cmp_ui(mantissa(), 1) == 0; }

 private:
  static_assert(sizeof(mp_limb_t) == 8, "nearg needs a 64-bit platform");
  mp_limb_t limb_ = 0;
  __mpz_struct mantissa_{};
  long exponent_;
};

/// The mantissa is odd, or zero with exponent zero.
class Dyadic {
 public:
  DyadicView view() const { return {raw(mantissa_), exponent_}; }
  int sign() const { return mantissa_.sign(); }
  /// floor(log2 |value|) + 1
  long magnitude_bits() const { return static_cast<long>(bits_of(mantissa_)) + exponent_; }
  /// As Form::bits counts them.
  std::size_t bits() const {
    return sign() == 0 ? 1 : bits_of(mantissa_) + std::abs(exponent_) + 1;
  }

  void assign_sum(const DyadicView& a, const DyadicView& b, bool subtract);
  void assign_product(const DyadicView& a, const DyadicView& b);
  void assign_shifted(const DyadicView& a, long shift);
  /// The greatest multiple of 2^unit that is at most a.
  void assign_floor(const DyadicView& a, long unit);
  /// Returns whether the form is a dyadic number.
  bool assign(const Form& form);

  Form form() const;
  Estimate estimate() const;

 private:
  void normalise();

  Integer mantissa_;
  long exponent_ = 0;
};

}  // namespace nearg::detail
