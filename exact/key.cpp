#include "nearg/exact/key.hpp"

#include "nearg/exact/number/lazy.hpp"

namespace nearg::detail {

void Key::make_room(std::size_t more) {
  buffer_.resize(std::max(2 * size_ + more, buffer_.capacity()));
}

Key& Key::put_long(const Real& a) {
  if (const Estimate sharp = estimate(settle(a)); sharp.error == 0) return put_double(sharp.value);
  if (is_rational(a)) {
    const FractionView parts = Lazy::fraction(a);
    put(Escape::fraction).put(parts.exponent());
    for (const mpz_srcptr whole : {parts.mantissa(), parts.denominator()}) {
      put(whole != nullptr ? whole->_mp_size : 0);
      if (whole != nullptr) put(mpz_limbs_read(whole), mpz_size(whole) * sizeof(mp_limb_t));
    }
    return *this;
  }
  constexpr std::size_t longest = 1U << 20U;
  const auto text = Lazy::ask(a, [](const Form& form) { return expression(form, longest); });
  if (!text) throw BudgetExceeded("a number is too long to compare states by");
  return put(Escape::expression).put(text->data(), text->size()).put(';');
}

}  // namespace nearg::detail
