#include "nearg/exact/number/form.hpp"

#include <algorithm>
#include <atomic>
#include <boost/container_hash/hash.hpp>
#include <limits>
#include <mutex>
#include <unordered_map>

#include "nearg/core/errors.hpp"
#include "nearg/exact/number/enclosure.hpp"
#include "nearg/exact/number/fraction.hpp"
#include "nearg/exact/number/spare_digits.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t max_terms = 1U << 14U;
constexpr int max_atom_depth = 600;  // Evaluation and destruction recurse this deep.
constexpr std::size_t max_expanded_terms = 4;
constexpr std::size_t max_field_roots = 3;

std::uint64_t serial_of(const Term& term) { return term.atom ? term.atom->serial : 0; }

/// Most factors here are 1, and GMP does not look.
void set_product(Integer& product, const Integer& a, const Integer& factor) {
  is_one(factor) ? mpz_set(raw(product), raw(a)) : mpz_mul(raw(product), raw(a), raw(factor));
}

/// Divides out what all coefficients share with `suspect`, which divides the denominator.
void cancel(Form& a, const Integer& suspect) {
  if (is_power_of_two(suspect)) {  // The usual case needs no gcd.
    mp_bitcnt_t shift = bits_of(suspect) - 1;
    for (auto term = a.terms.begin(); term != a.terms.end() && shift > 0; ++term)
      shift = std::min(shift, mpz_scan1(raw(term->coefficient), 0));
    if (shift == 0) return;
    for (Term& term : a.terms) mpz_tdiv_q_2exp(raw(term.coefficient), raw(term.coefficient), shift);
    a.denominator >>= shift;
    return;
  }
  thread_local Integer common;
  mpz_srcptr rest = raw(suspect);
  for (const Term& term : a.terms) {
    mpz_gcd(raw(common), std::exchange(rest, raw(common)), raw(term.coefficient));
    if (is_one(common)) return;
  }
  for (Term& term : a.terms)
    mpz_divexact(raw(term.coefficient), raw(term.coefficient), raw(common));
  mpz_divexact(raw(a.denominator), raw(a.denominator), raw(common));
}

void drop_zeros(Form& a) {
  const auto zeros =
      std::ranges::remove(a.terms, 0, [](const Term& term) { return term.coefficient.sign(); });
  a.terms.erase(zeros.begin(), zeros.end());
}

/// Brings the form to lowest terms, given that nothing but a factor of `suspect` can cancel.
void reduce(Form& a, const Integer& suspect) {
  if (a.terms.empty()) {
    a.denominator = 1;
    return;
  }
  if (bits_of(a.denominator) > max_integer_bits || a.terms.size() > max_terms ||
      bits_of(a.terms.back().coefficient) > max_integer_bits) {
    throw BudgetExceeded("a number grew too long");
  }
  cancel(a, suspect);
}

/// The ratio is in lowest terms, so each of its halves can only cancel against the form's other.
Form scaled(const Form& a, const Integer& numerator, const Integer& denominator) {
  thread_local Integer shared;
  thread_local Integer factor;
  Form product{{}, spare_integer()};
  mpz_gcd(raw(shared), raw(numerator), raw(a.denominator));
  mpz_divexact(raw(factor), raw(a.denominator), raw(shared));
  mpz_mul(raw(product.denominator), raw(factor), raw(denominator));
  mpz_abs(raw(product.denominator), raw(product.denominator));
  mpz_divexact(raw(factor), raw(numerator), raw(shared));
  if (denominator < 0) mpz_neg(raw(factor), raw(factor));
  product.terms.reserve(a.terms.size());
  for (const Term& term : a.terms) {
    Term& next = product.terms.emplace_back(Term{spare_integer(), term.atom});
    set_product(next.coefficient, term.coefficient, factor);
  }
  mpz_abs(raw(shared), raw(denominator));
  reduce(product, shared);
  return product;
}

Form times_rational(const Form& a, const Form& factor) {
  return factor.terms.empty() ? Form() : scaled(a, factor.terms[0].coefficient, factor.denominator);
}

// Only a factor that the two denominators share can cancel in a sum.
Form combine(const Form& a, const Form& b, bool subtract) {
  thread_local Integer shared;
  thread_local Integer a_scale;
  thread_local Integer b_scale;
  if (is_power_of_two(a.denominator) && is_power_of_two(b.denominator)) {
    shared = bits_of(a.denominator) < bits_of(b.denominator) ? a.denominator : b.denominator;
    mpz_tdiv_q_2exp(raw(a_scale), raw(b.denominator), bits_of(shared) - 1);
    mpz_tdiv_q_2exp(raw(b_scale), raw(a.denominator), bits_of(shared) - 1);
  } else if (a.denominator == b.denominator) {
    shared = a.denominator;
    a_scale = b_scale = 1;
  } else {
    mpz_gcd(raw(shared), raw(a.denominator), raw(b.denominator));
    mpz_divexact(raw(a_scale), raw(b.denominator), raw(shared));
    mpz_divexact(raw(b_scale), raw(a.denominator), raw(shared));
  }
  Form sum{{}, spare_integer()};
  set_product(sum.denominator, a.denominator, a_scale);
  if (const std::size_t longer = std::max(a.terms.size(), b.terms.size()); longer > 2)
    sum.terms.reserve(longer + 2);
  auto i = a.terms.begin();
  auto j = b.terms.begin();
  while (i != a.terms.end() || j != b.terms.end()) {
    const bool from_a =
        j == b.terms.end() || (i != a.terms.end() && serial_of(*i) <= serial_of(*j));
    const bool from_b =
        i == a.terms.end() || (j != b.terms.end() && serial_of(*j) <= serial_of(*i));
    Term& term = sum.terms.emplace_back(Term{spare_integer(), from_a ? i->atom : j->atom});
    mpz_ptr result = raw(term.coefficient);
    mpz_srcptr first = result;
    if (from_a && from_b && is_one(a_scale) && is_one(b_scale)) {
      first = raw((i++)->coefficient);
    } else if (from_a) {
      set_product(term.coefficient, (i++)->coefficient, a_scale);
    }
    if (from_b && is_one(b_scale)) {
      (subtract ? mpz_sub : mpz_add)(result, first, raw((j++)->coefficient));
    } else if (from_b) {
      (subtract ? mpz_submul : mpz_addmul)(result, raw((j++)->coefficient), raw(b_scale));
    }
    if (term.coefficient.is_zero()) sum.terms.pop_back();
  }
  reduce(sum, shared);
  return sum;
}

/// Adds up whole multiples of forms, and reduces only once.
class Sum {
 public:
  /// Uses `weight` up.
  void add(const Form& unit, Integer& weight) {
    if (!is_one(unit.denominator)) {
      const Integer missing = unit.denominator / gcd(unit.denominator, sum_.denominator);
      for (Term& term : sum_.terms) term.coefficient *= missing;
      sum_.denominator *= missing;
    }
    if (!is_one(sum_.denominator)) weight *= sum_.denominator / unit.denominator;
    for (const Term& term : unit.terms)
      mpz_addmul(raw(coefficient_of(term)), raw(term.coefficient), raw(weight));
  }

  /// Adds a multiple of the term's atom alone.
  void add(const Term& unit, const Integer& weight) {
    mpz_addmul(raw(coefficient_of(unit)), raw(sum_.denominator), raw(weight));
  }

  Form over(const Integer& a, const Integer& b) && {
    drop_zeros(sum_);
    sum_.denominator *= a;
    sum_.denominator *= b;
    reduce(sum_, sum_.denominator);
    return std::move(sum_);
  }

 private:
  Integer& coefficient_of(const Term& like) {
    auto place = std::ranges::lower_bound(sum_.terms, serial_of(like), {}, serial_of);
    if (place == sum_.terms.end() || place->atom != like.atom)
      place = sum_.terms.insert(place, Term{spare_integer(), like.atom});
    return place->coefficient;
  }

  Form sum_;
};

std::size_t hash_of(const Form& a) {
  std::size_t hash = mpz_getlimbn(raw(a.denominator), 0) + bits_of(a.denominator);
  for (const Term& term : a.terms) {
    boost::hash_combine(hash, mpz_getlimbn(raw(term.coefficient), 0));
    boost::hash_combine(hash, serial_of(term));
  }
  return hash;
}

/// The living atoms by hash. Each atom shares the table, so the table outlives them all.
struct AtomTable {
  std::unordered_multimap<std::size_t, std::weak_ptr<const Atom>> atoms;
  std::recursive_mutex mutex;  ///< An atom may die in another thread than the one that made it.
};

std::shared_ptr<const Atom> intern(Atom wanted) {
  thread_local const auto table = std::make_shared<AtomTable>();
  // One count for all threads: terms with equal serials are added up as one atom.
  static std::atomic<std::uint64_t> serial = 0;
  const std::scoped_lock lock(table->mutex);
  const std::size_t hash = hash_of(wanted.left) * 31 + hash_of(wanted.right);
  for (auto [entry, end] = table->atoms.equal_range(hash); entry != end; ++entry) {
    auto known = entry->second.lock();
    if (known && known->kind == wanted.kind && known->degree == wanted.degree &&
        known->left == wanted.left && known->right == wanted.right) {
      return known;
    }
  }
  for (const Form* operand : {&wanted.left, &wanted.right}) {
    for (const Term& term : operand->terms) {
      if (term.atom) wanted.depth = std::max(wanted.depth, term.atom->depth + 1);
    }
  }
  if (wanted.depth > max_atom_depth) throw BudgetExceeded("roots are nested too deeply");
  wanted.serial = ++serial;
  wanted.estimate = estimate_atom(wanted);
  const auto forget = [owner = table, hash](const Atom* dead) {
    {
      const std::scoped_lock erasing(owner->mutex);
      auto entry = owner->atoms.equal_range(hash).first;
      while (!entry->second.expired()) ++entry;
      owner->atoms.erase(entry);
    }
    delete dead;
  };
  std::shared_ptr<const Atom> atom(new Atom(std::move(wanted)), forget);
  table->atoms.emplace(hash, atom);
  return atom;
}

Form single(std::shared_ptr<const Atom> atom) { return {{Term{1, std::move(atom)}}}; }

Form atom_form(Atom::Kind kind, int degree, Form left, Form right = {}) {
  return single(intern({kind, degree, std::move(left), std::move(right)}));
}

/// A non-zero form as a rational times a shape that all its multiples share.
struct Factored {
  Form factor;
  Form shape;

  explicit Factored(const Form& a) : shape{a.terms} {
    Integer content;
    for (const Term& term : a.terms) content = gcd(content, term.coefficient);
    if (a.terms.back().coefficient < 0) content = -content;
    for (Term& term : shape.terms) term.coefficient /= content;
    factor = Form::ratio(content, a.denominator);
  }
};

const Atom* as_root(const Form& shape, int degree) {
  const Atom* atom = shape.terms.size() == 1 ? shape.terms[0].atom.get() : nullptr;
  return atom != nullptr && atom->kind == Atom::Kind::root && atom->degree == degree ? atom
                                                                                     : nullptr;
}

Form product_of_shapes(const Form& a, const Form& b) {
  if (a.is_rational() || b.is_rational()) return a * b;
  if (const Atom* atom = as_root(a, 2); atom != nullptr && a == b) return atom->left;
  // Any fixed order will do, so that a*b and b*a are one atom.
  const auto before = [](const Term& s, const Term& t) {
    return serial_of(s) != serial_of(t) ? serial_of(s) < serial_of(t)
                                        : s.coefficient < t.coefficient;
  };
  return std::lexicographical_compare(a.terms.begin(), a.terms.end(), b.terms.begin(),
                                      b.terms.end(), before)
             ? atom_form(Atom::Kind::product, 1, a, b)
             : atom_form(Atom::Kind::product, 1, b, a);
}

using Roots = boost::container::small_vector<std::shared_ptr<const Atom>, 6>;

/// Appends the square roots whose product the term's atom is. False if it is anything else.
bool add_factors(const Term& term, Roots& roots) {
  const Atom* atom = term.atom.get();
  if (atom == nullptr) return true;
  if (is_square_root(*atom)) return roots.push_back(term.atom), true;
  const auto add_side = [&](const Form& side) {
    return side.terms.size() == 1 && roots.size() < max_field_roots &&
           add_factors(side.terms[0], roots);
  };
  return atom->kind == Atom::Kind::product && add_side(atom->left) && add_side(atom->right);
}

bool add_field_roots(const Form& a, Roots& known) {
  return std::ranges::all_of(a.terms, [&](const Term& term) {
    if (!term.atom || std::ranges::count(known, term.atom) > 0) return true;
    Roots factors;
    return add_factors(term, factors) && std::ranges::all_of(factors, [&](const auto& root) {
             if (std::ranges::count(known, root) > 0) return true;
             known.push_back(root);
             return known.size() <= max_field_roots && add_field_roots(root->left, known);
           });
  });
}

/// Whether a few square roots make up both. Products and quotients are then worked out in full, so
/// that the ties of a regular polygon cancel term by term.
bool share_a_small_field(const Form& a, const Form& b) {
  Roots known;
  return add_field_roots(a, known) && add_field_roots(b, known);
}

Form product_in_field(const Term& a, const Term& b) {
  Roots roots;
  add_factors(a, roots);
  Roots more;
  add_factors(b, more);
  roots.insert(roots.end(), more.begin(), more.end());
  std::ranges::sort(roots, {}, [](const auto& root) { return root->serial; });
  Form squares = single(nullptr);
  Form rest = squares;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    if (i + 1 < roots.size() && roots[i] == roots[i + 1]) {
      squares = squares * roots[i++]->left;
    } else {
      rest = product_of_shapes(rest, single(roots[i]));
    }
  }
  return squares * rest;
}

/// Whether one is a rational multiple of the other; neither is zero.
bool are_proportional(const Form& a, const Form& b) {
  return std::ranges::equal(a.terms, b.terms, {}, &Term::atom, &Term::atom) &&
         std::equal(a.terms.begin() + 1, a.terms.end(), b.terms.begin() + 1,
                    [&](const Term& s, const Term& t) {
                      return s.coefficient * b.terms[0].coefficient ==
                             t.coefficient * a.terms[0].coefficient;
                    });
}

/// With the other sign on its youngest root, which their product then lacks.
Form conjugate(Form a) {
  const auto roots_in = [](const Term& term) {
    Roots roots;
    add_factors(term, roots);
    return roots;
  };
  std::uint64_t youngest = 0;
  for (const Term& term : a.terms) {
    for (const auto& root : roots_in(term)) youngest = std::max(youngest, root->serial);
  }
  for (Term& term : a.terms) {
    if (std::ranges::count(roots_in(term), youngest, &Atom::serial) % 2 == 1)
      mpz_neg(raw(term.coefficient), raw(term.coefficient));
  }
  return a;
}

std::optional<std::string> expression(const Atom& atom, std::size_t limit) {
  if (limit < 8) return std::nullopt;
  const auto left = expression(atom.left, limit - 8);
  if (!left) return std::nullopt;
  const std::string degree = std::to_string(atom.degree);
  if (atom.kind == Atom::Kind::power) return "(" + *left + ")^" + degree;
  if (atom.kind == Atom::Kind::root) {
    return atom.degree == 2 ? "sqrt(" + *left + ")" : "(" + *left + ")^(1/" + degree + ")";
  }
  const auto right = expression(atom.right, limit - 8 - left->size());
  if (!right) return std::nullopt;
  return "(" + *left + (atom.kind == Atom::Kind::product ? ")*(" : ")/(") + *right + ")";
}

}  // namespace

Form Form::ratio(Integer numerator, Integer denominator) {
  if (numerator == 0) return {};
  if (denominator < 0) {
    numerator = -numerator;
    denominator = -denominator;
  }
  Form form{{}, std::move(denominator)};
  form.terms.push_back({std::move(numerator), nullptr});
  reduce(form, form.denominator);
  return form;
}

Form Form::of(double value) { return form_of(FractionView(value)); }

std::size_t Form::bits() const {
  std::size_t total = bits_of(denominator);
  for (const Term& term : terms) total += bits_of(term.coefficient);
  return total;
}

Form operator+(const Form& a, const Form& b) { return combine(a, b, false); }
Form operator-(const Form& a, const Form& b) { return combine(a, b, true); }

Form operator*(const Form& a, const Form& b) {
  if (b.is_rational()) return times_rational(a, b);
  if (a.is_rational()) return times_rational(b, a);
  const bool in_field = share_a_small_field(a, b);
  if (!in_field && a.terms.size() * b.terms.size() > max_expanded_terms) {
    const Factored left(a);
    const Factored right(b);
    return product_of_shapes(left.shape, right.shape) * (left.factor * right.factor);
  }
  const auto is_plain = [](const Term& term) { return !term.atom || is_square_root(*term.atom); };
  Sum sum;
  Integer weight;
  for (const Term& i : a.terms) {
    for (const Term& j : b.terms) {
      mpz_mul(raw(weight), raw(i.coefficient), raw(j.coefficient));
      if (is_plain(i) && is_plain(j) && !(i.atom && j.atom)) {
        sum.add(i.atom ? i : j, weight);
      } else if (is_plain(i) && i.atom == j.atom) {
        sum.add(i.atom->left, weight);
      } else {
        sum.add(
            in_field ? product_in_field(i, j) : product_of_shapes(single(i.atom), single(j.atom)),
            weight);
      }
    }
  }
  return std::move(sum).over(a.denominator, b.denominator);
}

Form operator/(const Form& a, const Form& b) {
  if (b.is_rational()) return scaled(a, b.denominator, b.terms[0].coefficient);
  if (a.terms.empty()) return {};
  if (are_proportional(a, b))
    return Form::ratio(a.terms[0].coefficient * b.denominator,
                       b.terms[0].coefficient * a.denominator);
  if (share_a_small_field(a, b)) {
    // Roots that depend on each other, as sqrt(2) and sqrt(8) do, can make the conjugate zero.
    if (const Form other = conjugate(b); sign(other) != 0) return a * other / (b * other);
  }
  const Factored top(a);
  const Factored bottom(b);
  const Form factor = top.factor / bottom.factor;
  if (const Atom* atom = as_root(bottom.shape, 2); atom != nullptr && atom->left.is_rational()) {
    return top.shape * bottom.shape * (factor / atom->left);
  }
  return atom_form(Atom::Kind::quotient, 1, top.shape, bottom.shape) * factor;
}

bool halve(Form& a) {
  if (bits_of(a.denominator) >= max_integer_bits) return false;
  mpz_mul_2exp(raw(a.denominator), raw(a.denominator), 1);
  static const Integer two = 2;
  cancel(a, two);
  return true;
}

bool add_to(Form& sum, const Form& more) {
  if (!is_power_of_two(sum.denominator) || !is_power_of_two(more.denominator) ||
      sum.denominator < more.denominator ||
      !std::ranges::includes(sum.terms, more.terms, {}, serial_of, serial_of))
    return false;
  thread_local Integer scale;
  mpz_tdiv_q_2exp(raw(scale), raw(sum.denominator), bits_of(more.denominator) - 1);
  auto like = sum.terms.begin();
  for (const Term& term : more.terms) {
    while (like->atom != term.atom) ++like;
    mpz_addmul(raw(like->coefficient), raw(term.coefficient), raw(scale));
  }
  drop_zeros(sum);
  cancel(sum, more.denominator);
  if (sum.terms.empty()) sum.denominator = 1;
  return true;
}

std::optional<Form> rational_root(const Form& a, int degree) {
  if (!a.is_rational() || (degree == 2 && mpz_perfect_square_p(raw(a.terms[0].coefficient)) == 0))
    return std::nullopt;
  Integer top;
  Integer bottom;
  if (mpz_root(raw(top), raw(a.terms[0].coefficient), degree) == 0 ||
      mpz_root(raw(bottom), raw(a.denominator), degree) == 0)
    return std::nullopt;
  return Form::ratio(top, bottom);
}

Form root(const Form& a, int degree) {
  std::optional<Form> rational = rational_root(a, degree);
  return rational ? std::move(*rational) : atom_form(Atom::Kind::root, degree, a);
}

Form power(const Form& a, int exponent) {
  if (a.terms.empty()) return {};
  if (a.is_rational()) {
    if ((a.bits() - 2) * exponent > max_integer_bits) throw BudgetExceeded("a power is too long");
    return Form::ratio(pow(a.terms[0].coefficient, exponent), pow(a.denominator, exponent));
  }
  if (exponent <= 8 && share_a_small_field(a, a))
    return exponent == 1 ? a : a * power(a, exponent - 1);
  const Factored base(a);
  const Atom* atom = as_root(base.shape, exponent);
  return (atom != nullptr ? atom->left : atom_form(Atom::Kind::power, exponent, base.shape)) *
         power(base.factor, exponent);
}

Estimate estimate(const Form& a) {
  const auto [bottom, bottom_exponent] = leading_bits(a.denominator);
  const double rounding = 0x1p-52 * static_cast<double>(4 + a.terms.size());
  Estimate sum{0, least_error};
  for (const Term& term : a.terms) {
    const auto [top, exponent] = leading_bits(term.coefficient);
    const double weight = scaled_by(top / bottom, exponent - bottom_exponent);
    const Estimate atom = term.atom ? term.atom->estimate : Estimate{1, 0};
    sum.value += weight * atom.value;
    sum.error += (std::abs(weight) + least_error / rounding) *
                 (std::abs(atom.value) * rounding + 2 * atom.error);
  }
  return bounded(sum);
}

std::optional<std::string> expression(const Form& a, std::size_t limit) {
  std::string text = a.terms.empty() ? "0" : "";
  for (const Term& term : a.terms) {
    const Form weight = Form::ratio(abs(term.coefficient), a.denominator);
    std::string number = weight.terms[0].coefficient.str();
    if (weight.denominator != 1) number += "/" + weight.denominator.str();
    if (!text.empty()) text += term.coefficient < 0 ? " - " : " + ";
    if (text.empty() && term.coefficient < 0) text = "-";
    if (!term.atom || number != "1") text += term.atom ? number + "*" : number;
    if (text.size() > limit) return std::nullopt;
    if (!term.atom) continue;
    const auto atom = expression(*term.atom, limit - text.size());
    if (!atom) return std::nullopt;
    text += *atom;
  }
  if (text.size() > limit) return std::nullopt;
  return text;
}

}  // namespace nearg::detail
