// Finds the sign, and other exact facts, of a Form.
//
// Intervals of growing precision settle any value that is not zero. A tie needs a proof instead:
// like roots are added up, and failing that a separation bound says how near to zero a non-zero
// value could be. That bound grows exponentially with the number of roots, so there is a budget,
// and past it the answer is BudgetExceeded, never a guess.

#include "nearg/exact/number/enclosure.hpp"

#include <mpfi.h>
#include <tsl/robin_map.h>

#include <algorithm>
#include <array>

#include "nearg/core/errors.hpp"

namespace nearg::detail {

struct Enclosure {
  mpfi_t range;

  explicit Enclosure(mpfr_prec_t precision) { mpfi_init2(range, precision); }
  Enclosure(const Enclosure&) = delete;
  Enclosure& operator=(const Enclosure&) = delete;
  ~Enclosure() { mpfi_clear(range); }

  mpfr_ptr low() { return &range->left; }
  mpfr_ptr high() { return &range->right; }
  mpfr_srcptr low() const { return &range->left; }
  mpfr_srcptr high() const { return &range->right; }
  bool finite() const { return mpfi_bounded_p(range) != 0; }
};

namespace {

constexpr mpfr_prec_t first_precision = 128;
constexpr mpfr_prec_t max_precision = 1 << 21;
constexpr double max_work = 0x1p24;  // Precision times atoms, in one evaluation.

const Enclosure& enclose(const Atom& atom, mpfr_prec_t precision);

void enclose(const Form& a, Enclosure& sum) {
  const mpfr_prec_t precision = mpfi_get_prec(sum.range);
  Enclosure product(precision);
  mpfi_set_ui(sum.range, 0);
  for (const Term& term : a.terms) {
    if (term.atom) {
      mpfi_mul_z(product.range, enclose(*term.atom, precision).range, raw(term.coefficient));
      mpfi_add(sum.range, sum.range, product.range);
    } else {
      mpfi_add_z(sum.range, sum.range, raw(term.coefficient));
    }
  }
  mpfi_div_z(sum.range, sum.range, raw(a.denominator));
}

void apply(const Atom& atom, Enclosure& value) {
  if (atom.kind == Atom::Kind::root) {
    if (mpfr_sgn(value.low()) < 0) mpfr_set_zero(value.low(), 1);
    for (const auto& [end, way] :
         {std::pair(value.low(), MPFR_RNDD), std::pair(value.high(), MPFR_RNDU)})
      atom.degree == 2 ? mpfr_sqrt(end, end, way) : mpfr_rootn_ui(end, end, atom.degree, way);
  } else if (atom.kind == Atom::Kind::power) {
    if (atom.degree % 2 == 0) mpfi_abs(value.range, value.range);
    mpfr_pow_ui(value.low(), value.low(), atom.degree, MPFR_RNDD);
    mpfr_pow_ui(value.high(), value.high(), atom.degree, MPFR_RNDU);
  } else {
    Enclosure right(mpfi_get_prec(value.range));
    enclose(atom.right, right);
    (atom.kind == Atom::Kind::product ? mpfi_mul : mpfi_div)(value.range, value.range, right.range);
  }
  if (!value.finite()) {
    mpfr_set_inf(value.low(), -1);
    mpfr_set_inf(value.high(), 1);
  }
}

const Enclosure& enclose(const Atom& atom, mpfr_prec_t precision) {
  if (!atom.enclosure || mpfi_get_prec(atom.enclosure->range) < precision) {
    auto value = std::make_shared<Enclosure>(precision);
    enclose(atom.left, *value);
    apply(atom, *value);
    atom.enclosure = std::move(value);
  }
  return *atom.enclosure;
}

/// How close to zero a form can be without being zero, after Burnikel, Funke, Mehlhorn, Schirra
/// and Schmitt. The value is U/L for algebraic integers whose conjugates are at most 2^top and
/// 2^bottom, so a non-zero value of degree d is at least 2^-(top (d - 1) + bottom).
class Separation {
 public:
  explicit Separation(const Form& a) {
    const Heights whole = heights(a);
    bits_ = (whole.top * (degree_ - 1) + whole.bottom) * (1 + 0x1p-20) + 2;
  }
  double bits() const { return bits_; }
  double atoms() const { return static_cast<double>(known_.size()); }

 private:
  struct Heights {
    double top = 0;
    double bottom = 0;
  };

  Heights heights(const Form& a) {
    if (a.terms.empty()) return {0, 1};
    double bottom = 0;
    double excess = 0;
    for (const Term& term : a.terms) {
      const Heights atom = term.atom ? heights(*term.atom) : Heights();
      bottom += atom.bottom;
      excess =
          std::max(excess, static_cast<double>(bits_of(term.coefficient)) + atom.top - atom.bottom);
    }
    return {bottom + excess + std::log2(static_cast<double>(a.terms.size()) + 1),
            bottom + static_cast<double>(bits_of(a.denominator))};
  }

  Heights heights(const Atom& atom) {
    if (const auto found = known_.find(atom.serial); found != known_.end()) return found->second;
    const Heights a = heights(atom.left);
    const Heights b = heights(atom.right);
    const double k = atom.degree;
    Heights result{a.top + b.top, a.bottom + b.bottom};
    if (atom.kind == Atom::Kind::quotient) result = {a.top + b.bottom, a.bottom + b.top};
    if (atom.kind == Atom::Kind::power) result = {a.top * k, a.bottom * k};
    if (atom.kind == Atom::Kind::root) {
      result = {(a.top + (k - 1) * a.bottom) / k, a.bottom};
      degree_ *= k;
    }
    return known_[atom.serial] = result;
  }

  tsl::robin_map<std::uint64_t, Heights> known_;  ///< By serial.
  double degree_ = 1;
  double bits_ = 0;
};

/// Offers ever tighter enclosures to `decide` until it returns an answer.
template <class Decide>
auto refine(const Form& a, const Decide& decide) {
  std::optional<double> atoms;
  for (mpfr_prec_t precision = first_precision; precision <= max_precision; precision *= 4) {
    if (precision > first_precision && !atoms) atoms = Separation(a).atoms();
    if (atoms.value_or(0) * static_cast<double>(precision) > max_work) break;
    Enclosure value(precision);
    enclose(a, value);
    if (!value.finite()) continue;
    if (const auto answer = decide(value)) return *answer;
  }
  throw BudgetExceeded("two algebraic numbers are too close to tell apart");
}

/// Whether the enclosure fixes the first bits of a non-zero value.
bool is_tight(const Enclosure& value, int bits) {
  if (mpfi_has_zero(value.range) != 0) return false;
  Enclosure width(64);
  mpfi_diam_rel(width.low(), value.range);
  return mpfr_cmp_ui_2exp(width.low(), 1, -bits) < 0;
}

/// Both ends are below this power of two.
double exponent_of(const Enclosure& value) {
  const auto of = [](mpfr_srcptr end) {
    return mpfr_zero_p(end) != 0 ? -HUGE_VAL : static_cast<double>(mpfr_get_exp(end));
  };
  return std::max(of(value.low()), of(value.high()));
}

bool is_root_of_rational(const Atom& atom) {
  return is_square_root(atom) && atom.left.is_rational();
}

/// Whether it is (a + b sqrt(c)) / d for a rational c, as every destination from rational positions
/// is.
bool is_quadratic(const Form& form) {
  return form.terms.size() == 2 && !form.terms[0].atom && is_root_of_rational(*form.terms[1].atom);
}

int quadratic_sign(const Form& form) {
  const Integer& a = form.terms[0].coefficient;
  const Integer& b = form.terms[1].coefficient;
  if (a.sign() == b.sign()) return a.sign();
  const Form& c = form.terms[1].atom->left;
  thread_local Integer rational_part;
  thread_local Integer root_part;
  mpz_mul(raw(rational_part), raw(a), raw(a));
  mpz_mul(raw(root_part), raw(b), raw(b));
  rational_part *= c.denominator;
  root_part *= c.terms[0].coefficient;
  if (rational_part == root_part) return 0;
  return rational_part > root_part ? a.sign() : b.sign();
}

/// Since a and d are whole, the floor of b sqrt(c) will do in its place.
Integer quadratic_floor(const Form& form) {
  const Integer& b = form.terms[1].coefficient;
  const Form& c = form.terms[1].atom->left;
  Integer whole = b * b;
  whole *= c.terms[0].coefficient;
  whole /= c.denominator;
  mpz_sqrt(raw(whole), raw(whole));
  if (b.sign() < 0) mpz_com(raw(whole), raw(whole));  // An atom's root is never whole.
  whole += form.terms[0].coefficient;
  mpz_fdiv_q(raw(whole), raw(whole), raw(form.denominator));
  return whole;
}

/// A positive number whose power of this degree is rational.
struct Radical {
  Form power;
  int degree;
};

std::optional<Radical> as_radical(const Atom& atom) {
  if (atom.kind == Atom::Kind::root && atom.left.is_rational())
    return Radical{atom.left, atom.degree};
  if (atom.kind != Atom::Kind::product && atom.kind != Atom::Kind::quotient) return std::nullopt;
  const auto operand = [](const Form& form) {
    const bool bare = form.terms.size() == 1 && form.terms[0].atom &&
                      form.terms[0].coefficient == 1 && form.denominator == 1;
    return bare ? as_radical(*form.terms[0].atom) : std::nullopt;
  };
  const std::optional<Radical> a = operand(atom.left);
  const std::optional<Radical> b = a ? operand(atom.right) : std::nullopt;
  if (!b || a->degree != b->degree) return std::nullopt;
  return Radical{atom.kind == Atom::Kind::product ? a->power * b->power : a->power / b->power,
                 a->degree};
}

/// For square roots this spares the gcd of a quotient.
bool may_be_alike(const Radical& a, const Radical& b) {
  const auto whole = [](const Form& power) {
    return power.terms[0].coefficient * power.denominator;
  };
  return a.degree == b.degree &&
         (a.degree != 2 || mpz_perfect_square_p(raw(whole(a.power) * whole(b.power))) != 0);
}

/// A positive multiple of the form, in which roots of rationals are added up if they are rational
/// multiples of each other, as sqrt(8) is of sqrt(2); empty if no two are. Those that are left are
/// linearly independent, so a tie among them has cancelled. Comparing them in pairs needs no
/// factoring.
std::optional<Form> with_like_roots_joined(const Form& a) {
  std::vector<std::pair<Radical, Form>> kinds;
  std::vector<Form> values;
  bool has_joined = false;
  for (const Term& term : a.terms) {
    Form& value = values.emplace_back(Form{{Term{1, term.atom}}});
    const std::optional<Radical> radical = term.atom ? as_radical(*term.atom) : std::nullopt;
    if (!radical) continue;
    std::optional<Form> joined = rational_root(radical->power, radical->degree);
    for (auto kind = kinds.begin(); kind != kinds.end() && !joined; ++kind) {
      if (!may_be_alike(*radical, kind->first)) continue;
      if (const auto factor = rational_root(radical->power / kind->first.power, radical->degree))
        joined = kind->second * *factor;
    }
    joined ? void(value = std::move(*joined)) : void(kinds.emplace_back(*radical, value));
    has_joined = has_joined || joined;
  }
  if (!has_joined) return std::nullopt;
  Form sum;
  for (std::size_t i = 0; i < values.size(); ++i)
    sum = sum + values[i] * Form::ratio(a.terms[i].coefficient, 1);
  return sum;
}

}  // namespace

Estimate estimate_atom(const Atom& atom) {
  if (is_root_of_rational(atom)) {
    if (const Estimate square = estimate(atom.left); square.error < square.value * 0x1p-48) {
      const double value = std::sqrt(square.value);
      return {value, square.error / value + value * 0x1p-52};
    }
  }
  const Enclosure* value = &enclose(atom, first_precision);
  if (!value->finite() || !is_tight(*value, 52)) value = &enclose(atom, 4 * first_precision);
  const double low = mpfr_get_d(value->low(), MPFR_RNDD);
  const double high = mpfr_get_d(value->high(), MPFR_RNDU);
  return bounded({low, (high - low) * (1 + 0x1p-50) + least_error});
}

int sign(const Form& a) {
  if (a.is_rational()) return a.terms.empty() ? 0 : a.terms[0].coefficient.sign();
  if (const Estimate rough = estimate(a); std::abs(rough.value) > rough.error) {
    return rough.value > 0 ? 1 : -1;
  }
  if (is_quadratic(a)) return quadratic_sign(a);
  std::optional<double> gap_bits;
  const auto sign_within = [&](const Enclosure& value) -> std::optional<int> {
    if (mpfr_sgn(value.low()) > 0) return 1;
    if (mpfr_sgn(value.high()) < 0) return -1;
    if (!gap_bits) gap_bits = Separation(a).bits();
    return exponent_of(value) < -*gap_bits ? std::optional(0) : std::nullopt;
  };
  return refine(a, [&](const Enclosure& value) -> std::optional<int> {
    if (const std::optional<int> answer = sign_within(value)) return answer;
    const mpfr_prec_t precision = mpfi_get_prec(value.range);
    // Joining is dear, so it waits until a tie is likely and the bound is far off.
    if (precision == 64 * first_precision && *gap_bits > 0x1p16) {
      if (const std::optional<Form> joined = with_like_roots_joined(a)) return sign(*joined);
    }
    // A tie needs just so many bits more, and the usual next step may take four times those.
    const double enough =
        *gap_bits + static_cast<double>(precision + first_precision) + exponent_of(value);
    if (precision < 16 * first_precision || !(enough < 3 * static_cast<double>(precision)))
      return std::nullopt;
    Enclosure closer(std::max(static_cast<mpfr_prec_t>(enough), precision));
    enclose(a, closer);
    return closer.finite() ? sign_within(closer) : std::nullopt;
  });
}

double nearest_double(const Form& a) {
  return refine(a, [&](const Enclosure& value) -> std::optional<double> {
    const double low = mpfr_get_d(value.low(), MPFR_RNDN);
    const double high = mpfr_get_d(value.high(), MPFR_RNDN);
    if (low == high) return low + 0.0;
    if (!std::isfinite(high - low) || std::nextafter(low, high) != high) return std::nullopt;
    const Form midpoint = (Form::of(low) + Form::of(high)) / Form::of(2);
    const int side = sign(a - midpoint);
    if (side == 0 && a != midpoint) return nearest_double(midpoint);
    if (side == 0) return std::nullopt;
    return side < 0 ? low : high;
  });
}

Integer floor(const Form& a) {
  if (a.is_rational()) {
    Integer quotient;
    if (!a.terms.empty())
      mpz_fdiv_q(raw(quotient), raw(a.terms[0].coefficient), raw(a.denominator));
    return quotient;
  }
  if (is_quadratic(a)) return quadratic_floor(a);
  return refine(a, [&](const Enclosure& value) -> std::optional<Integer> {
    Integer low;
    Integer high;
    mpfr_get_z(raw(low), value.low(), MPFR_RNDD);
    mpfr_get_z(raw(high), value.high(), MPFR_RNDD);
    if (high - low > 1) return std::nullopt;
    return low == high || sign(a - Form::ratio(high, 1)) < 0 ? low : high;
  });
}

int binary_exponent(const Form& a) {
  if (a.is_rational()) {
    return static_cast<int>(bits_of(a.terms.at(0).coefficient)) -
           static_cast<int>(bits_of(a.denominator));
  }
  if (const auto [value, error] = estimate(a); 4 * error < std::abs(value)) {
    const int least = std::ilogb(std::abs(value) - 2 * error);
    if (least == std::ilogb(std::abs(value) + 2 * error)) return least;
  }
  return refine(a, [](const Enclosure& value) -> std::optional<int> {
    if (!is_tight(value, 4)) return std::nullopt;
    return static_cast<int>(mpfr_get_exp(value.low())) - 1;
  });
}

std::string decimal(const Form& a) {
  if (sign(a) == 0) return "0";
  return refine(a, [](const Enclosure& value) -> std::optional<std::string> {
    if (!is_tight(value, 40)) return std::nullopt;
    std::array<char, 48> text{};
    mpfr_snprintf(text.data(), text.size(), "%.6Rg", value.low());
    std::string digits = text.data();
    const std::size_t mark = digits.find_first_not_of("0123456789+-e");  // That of the C locale.
    if (mark != std::string::npos)
      digits.replace(mark, digits.find_first_of("0123456789", mark) - mark, ".");
    return digits;
  });
}

}  // namespace nearg::detail
