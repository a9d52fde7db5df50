// A Real is a double, a bound on that double's error, and a node if the error is not zero.
//
// Arithmetic first tries plain doubles, and keeps the result if no bit was lost. Otherwise it
// makes a node that only remembers the operation and its operands, and widens the error bound.
// A comparison whose two estimates are further apart than their errors is answered at once.
// Only a closer one works the nodes out: to a Fraction where it can, and
// else to a Form, whose sign enclosure.cpp finds. Nothing is ever rounded away.

#include "nearg/exact/number/real.hpp"

#include <algorithm>

#include <atomic>
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/number/fraction.hpp"
#include "nearg/exact/number/lazy.hpp"
#include "nearg/exact/number/real_tracer.hpp"
#include "nearg/exact/number/spare_digits.hpp"

namespace nearg {
namespace detail {

namespace {
thread_local constinit RealTracer* tracer = nullptr;
std::atomic<std::uint64_t> stray_reads = 0;

[[gnu::always_inline]] inline bool is_traced(const Real& a, const Real& b) {
  // The first test spares a shared library the search for its thread's variables.
  return estimate(a).error + estimate(b).error == HUGE_VAL && tracer != nullptr &&
         (tracer->mark_of(a) != nullptr || tracer->mark_of(b) != nullptr);
}
}  // namespace

/// An operation that waits until its exact result is needed, and from then on that result.
struct Lazy::Node : Counted {
  enum class State : std::uint8_t { waiting, fraction, general };

  State state = State::waiting;
  Operation operation = Operation::add;
  bool involves_root = false;  ///< Only while it waits.
  int depth = 0;
  Real a;
  Real b;
  Node* next_spare = nullptr;
  std::optional<Estimate> sharp;    ///< Of the result, once it is asked for.
  RealTracer::Mark mark = nullptr;  ///< If it is traced. `a` is then its value, unless `b` is 0.
  std::uint64_t marked_by = 0;
  Fraction fraction;
  std::optional<Form> form;  ///< For a fraction, only once it is asked for.

  /// Works the value out, and returns whether it is held as a fraction.
  static bool is_fraction(const Real& x) {
    Node* own = node(x);
    if (own != nullptr && own->state == State::waiting) own->resolve();
    return own == nullptr || own->state == State::fraction;
  }
  static bool awaits_root(const Real& x) { return node(x) != nullptr && node(x)->involves_root; }

  /// Whether the value waits to be worked out from fractions and one irrational square root, in a
  /// way that cannot cancel it. Seeing that is far cheaper than working it out.
  static bool has_lone_root(const Real& x) {
    if (!awaits_root(x) || node(x)->operation == Operation::power) return false;
    const Node& own = *node(x);
    if (own.operation == Operation::root)
      return own.b == 2 && !awaits_root(own.a) && is_fraction(own.a) && !is_square(view(own.a));
    const bool in_a = awaits_root(own.a);
    if (in_a == awaits_root(own.b) || (!in_a && own.operation == Operation::divide)) return false;
    // The other side awaits no root, so working it out leaves this side waiting.
    const Real& other = in_a ? own.b : own.a;
    const bool adds = own.operation == Operation::add || own.operation == Operation::subtract;
    return has_lone_root(in_a ? own.a : own.b) && is_fraction(other) && (adds || other != 0);
  }

  /// The sign of x - bound, for such a value and a rational: each operation is undone on the bound.
  static int compare_lone_root(const Real& x, const Real& bound) {
    const Node& own = *node(x);
    const auto order = [](const Real& p, const Real& q) { return p == q ? 0 : p < q ? -1 : 1; };
    if (own.operation == Operation::root) return bound < 0 ? 1 : order(own.a, bound * bound);
    const bool in_a = awaits_root(own.a);
    const Real& inner = in_a ? own.a : own.b;
    const Real& other = in_a ? own.b : own.a;
    if (own.operation == Operation::add) return compare_lone_root(inner, bound - other);
    if (own.operation == Operation::subtract)
      return in_a ? compare_lone_root(inner, bound + other)
                  : -compare_lone_root(inner, other - bound);
    return order(other, 0) * compare_lone_root(inner, own.operation == Operation::multiply
                                                          ? bound / other
                                                          : bound * other);
  }

  static FractionView view(const Real& x) {
    return node(x) != nullptr ? node(x)->fraction.view() : FractionView(estimate(x).value);
  }

  void finish(State result) {
    state = result;
    sharp.reset();
    involves_root = false;
    a = b = Real();
    depth = 0;
  }

  void hold(Form&& value) {
    const bool is_rational = value.is_rational();
    if (is_rational) fraction.assign(value);
    form.emplace(std::move(value));
    finish(is_rational ? State::fraction : State::general);
  }

  void resolve() {
    if (operation == Operation::traced) [[unlikely]]
      return escape();
    if (is_fraction(a) && is_fraction(b) && evaluate_fraction()) return finish(State::fraction);
    Node* const changed = work_in_place();
    hold(changed != nullptr ? std::exchange(changed->form, std::nullopt).value() : evaluate());
  }

  /// The node, if it holds roots and nothing but this operation can ask for it.
  static Node* spendable(const Real& x) {
    return !is_fraction(x) && node(x)->references == 1 ? node(x) : nullptr;
  }

  /// A move by half an offset is the commonest long sum. Returns the operand that now holds the
  /// result, if any.
  Node* work_in_place() const {
    if (operation == Operation::divide && node(b) == nullptr && b == 2) {
      Node* const whole = spendable(a);
      return whole != nullptr && halve(whole->form.value()) ? whole : nullptr;
    }
    Node* const sum = operation == Operation::add ? spendable(b) : nullptr;
    std::optional<Form> scratch;
    return sum != nullptr && add_to(sum->form.value(), Lazy::form(a, scratch)) ? sum : nullptr;
  }

  [[gnu::noinline]] void escape() {
    if (tracer != nullptr) tracer->on_escape();
    if (tracer == nullptr || tracer->serial_ != marked_by) ++stray_reads;
    if (b == 0) throw Valueless();
    hold(Lazy::ask(a, [](const Form& value) { return value; }));
  }

  const Form& force() {
    if (state == State::waiting) resolve();
    return form ? *form : form.emplace(form_of(fraction.view()));
  }

  bool evaluate_fraction() {
    if (operation == Operation::add || operation == Operation::subtract) {
      fraction.assign_sum(view(a), view(b), operation == Operation::subtract);
    } else if (operation == Operation::multiply) {
      fraction.assign_product(view(a), view(b));
    } else if (operation == Operation::divide) {
      fraction.assign_quotient(view(a), view(b));
    }
    return operation != Operation::root && operation != Operation::power;
  }

  Form evaluate() const {
    std::optional<Form> scratch_a;
    std::optional<Form> scratch_b;
    const Form& left = Lazy::form(a, scratch_a);
    if (operation == Operation::root) return root(left, static_cast<int>(b.to_double()));
    if (operation == Operation::power) return power(left, static_cast<int>(b.to_double()));
    const Form& right = Lazy::form(b, scratch_b);
    if (operation == Operation::add) return left + right;
    if (operation == Operation::subtract) return left - right;
    return operation == Operation::multiply ? left * right : left / right;
  }
};

namespace {

constexpr int max_deferred_depth = 48;  // Forcing and destruction recurse this deep.

// Nodes come and go many times a Look, so they and their digits are kept for the next.
thread_local constinit Lazy::Node* spares = nullptr;

/// Frees a thread's spare nodes when it ends.
struct Sweeper {
  Sweeper() = default;
  Sweeper(const Sweeper&) = delete;
  Sweeper& operator=(const Sweeper&) = delete;
  ~Sweeper() {
    while (spares != nullptr) delete std::exchange(spares, spares->next_spare);
  }
};

[[gnu::noinline]] Lazy::Node* fresh_node() {
  thread_local const Sweeper sweeper;
  return new Lazy::Node;
}

Lazy::Node* new_node() {
  return spares == nullptr ? fresh_node() : std::exchange(spares, spares->next_spare);
}

/// The C library certifies no root but the square root, so its answer is checked by its power.
Estimate checked_root(Estimate a, int degree) {
  if (degree > 64) return {0, HUGE_VAL};
  const double guess = std::pow(a.value, 1.0 / degree);
  double back = guess;
  for (int i = 1; i < degree; ++i) back *= guess;
  // The true value is within this share of the guess's exact power. Near 1, a root halves a share.
  const double share = (std::abs(back - a.value) + a.error) / a.value + degree * 0x1p-52;
  return {guess, share < 0x1p-10 ? guess * share : HUGE_VAL};
}

bool is_exactly(const Real& a, double value) {
  return estimate(a).error == 0 && estimate(a).value == value;
}

}  // namespace

bool refuse_if_miscompiled() {
  if (is_miscompiled) throw std::runtime_error(miscompiled_words);
  return true;
}

void destroy(Counted* node) noexcept {
  auto* whole = static_cast<Lazy::Node*>(node);
  whole->references = 1;
  if (std::exchange(whole->state, Lazy::Node::State::waiting) == Lazy::Node::State::waiting) {
    whole->a = Real();
    whole->b = Real();
  } else if (whole->form) {
    keep_digits_of(*whole->form);
    whole->form.reset();
  }
  whole->next_spare = std::exchange(spares, whole);
}

Lazy::Node* Lazy::node(const Real& a) { return static_cast<Node*>(a.node_); }

const Form& Lazy::form(const Real& a, std::optional<Form>& scratch) {
  return a.node_ != nullptr ? node(a)->force() : scratch.emplace(Form::of(a.value_));
}

Real Lazy::from(Form form) {
  Real result(0, 1, new_node());
  node(result)->hold(std::move(form));
  return result.settled();
}

Real Lazy::defer(Operation operation, const Real& a, const Real& b, Estimate result) {
  if (is_traced(a, b)) [[unlikely]]
    return tracer->apply(operation, a, b);
  result = rounded(result);
  Node* pending = new_node();
  pending->operation = operation;
  pending->involves_root = operation == Operation::root;
  pending->depth = 1;
  const auto take = [pending](const Real& operand, Real& place) {
    place.value_ = operand.value_;
    place.error_ = operand.error_;
    place.node_ = operand.node_;
    if (Node* own = node(operand)) {
      ++own->references;
      pending->involves_root |= own->involves_root;
      pending->depth = std::max(pending->depth, own->depth + 1);
    }
  };
  take(a, pending->a);  // A new node has no operands to let go of.
  take(b, pending->b);
  Real deferred(result.value, result.error, pending);
  if (pending->depth <= max_deferred_depth) return deferred;
  InterruptibleArithmetic::heed();
  return deferred.settled();
}

Real Lazy::unknown(Node* node) { return {0, HUGE_VAL, node}; }

RealTracer::RealTracer() : outer_(std::exchange(tracer, this)) {
  static std::atomic<std::uint64_t> tracers = 0;
  serial_ = ++tracers;
}

RealTracer::~RealTracer() { tracer = outer_; }

const RealTracer* RealTracer::active() { return tracer; }

std::uint64_t RealTracer::stray_escapes() { return stray_reads; }

Real RealTracer::marked(Mark mark, const std::optional<Real>& value) const {
  Lazy::Node* node = new_node();
  node->operation = Lazy::Operation::traced;
  node->involves_root = false;
  node->depth = 0;
  node->a = value.value_or(0);
  node->b = value ? 1 : 0;
  std::tie(node->mark, node->marked_by) = std::pair(mark, serial_);
  return Lazy::unknown(node);
}

RealTracer::Mark RealTracer::mark_of(const Real& a) const {
  const Lazy::Node* node = Lazy::node(a);
  const bool is_marked = node != nullptr && node->state == Lazy::Node::State::waiting &&
                         node->operation == Lazy::Operation::traced && node->marked_by == serial_;
  return is_marked ? node->mark : nullptr;
}

const Real& RealTracer::value_of(const Real& a) const {
  return mark_of(a) != nullptr ? Lazy::node(a)->a : a;
}

Real Lazy::floor_of_fraction(const Real& a, int unit) {
  Real result(0, 1, new_node());
  node(result)->fraction.assign_floor(Node::view(a), unit);
  node(result)->finish(Node::State::fraction);
  return result.settled();
}

FractionView Lazy::fraction(const Real& a) { return Node::view(a); }

bool is_rational(const Real& a) {
  return !Lazy::Node::has_lone_root(a) && Lazy::Node::is_fraction(a);
}

bool are_twins(const Real& a, const Real& b) {
  if (estimate(a).value != estimate(b).value || estimate(a).error != estimate(b).error)
    return false;
  if (Lazy::node(a) == Lazy::node(b)) return true;
  if (Lazy::Node::is_fraction(a) != Lazy::Node::is_fraction(b)) return false;
  return Lazy::Node::is_fraction(a) ? compare(Lazy::Node::view(a), Lazy::Node::view(b)) == 0
                                    : Lazy::node(a)->form == Lazy::node(b)->form;
}

std::size_t bit_size(const Real& a) {
  if (Lazy::node(a) == nullptr) {
    const FractionView plain(estimate(a).value);
    return a == 0
               ? 1
               : std::bit_width(mpz_getlimbn(plain.mantissa(), 0)) + std::abs(plain.exponent()) + 1;
  }
  if (Lazy::Node::is_fraction(a)) return Lazy::node(a)->fraction.bits();
  return Lazy::ask(a, [](const Form& form) { return form.bits(); });
}

Real power_of_two(int exponent) {
  if (std::abs(exponent) < 1000) return Real(std::ldexp(1.0, exponent));
  const Integer big = Integer(1) << std::abs(exponent);
  return Lazy::from(exponent > 0 ? Form::ratio(big, 1) : Form::ratio(1, big));
}

int binary_exponent(const Real& a) {
  const Estimate rough = estimate(a);
  if (4 * rough.error < std::abs(rough.value)) return std::ilogb(rough.value);
  if (rough.error != 0 && Lazy::Node::is_fraction(a))
    return static_cast<int>(Lazy::node(a)->fraction.magnitude());
  return Lazy::ask(a, [](const Form& form) { return binary_exponent(form); });
}

Real floor_to(const Real& a, int exponent) {
  const Estimate rough = estimate(a);
  if (std::abs(exponent) < 400 && std::abs(rough.value) > 0x1p-400 &&
      std::abs(rough.value) < 0x1p400) {
    const double margin = rough.error == 0 ? 0 : 2 * rough.error + std::abs(rough.value) * 0x1p-51;
    const double low = std::floor(std::ldexp(rough.value - margin, -exponent));
    const double high = std::floor(std::ldexp(rough.value + margin, -exponent));
    if (low == high) return Real(std::ldexp(low, exponent));
    if (high - low == 1 && Lazy::Node::has_lone_root(a))
      return Real(std::ldexp(a < Real(std::ldexp(high, exponent)) ? low : high, exponent));
  }
  if (Lazy::Node::is_fraction(a)) return Lazy::floor_of_fraction(a, exponent);
  const Real unit = power_of_two(exponent);
  const Integer units = Lazy::ask(a / unit, [](const Form& form) { return floor(form); });
  return settle(Lazy::from(Form::ratio(units, 1)) * unit);
}

}  // namespace detail

using detail::estimate;
using detail::Lazy;

Real Real::subnormal(double value) {
  const auto bits = std::bit_cast<std::int64_t>(value);
  const auto units = static_cast<double>(bits & INT64_MAX);
  return detail::settle(Real(bits < 0 ? -units : units) * detail::power_of_two(-1074));
}

Real Real::add(const Real& a, const Real& b) {
  if (detail::is_exactly(b, 0)) return a;
  if (detail::is_exactly(a, 0)) return b;
  return Lazy::defer(Lazy::Operation::add, a, b, detail::rough_sum(estimate(a), estimate(b)));
}

Real Real::subtract(const Real& a, const Real& b) {
  if (detail::is_exactly(b, 0)) return a;
  if (a.node_ != nullptr && a.node_ == b.node_) return {};
  return Lazy::defer(Lazy::Operation::subtract, a, b,
                     detail::rough_difference(estimate(a), estimate(b)));
}

Real Real::multiply(const Real& a, const Real& b) {
  const double product = a.value_ * b.value_;
  if (a.error_ + b.error_ == 0 && detail::is_ordinary(product) &&
      std::fma(a.value_, b.value_, -product) == 0) {
    return {product, 0, nullptr};
  }
  if (detail::is_exactly(a, 0) || detail::is_exactly(b, 0)) return {};
  if (detail::is_exactly(b, 1)) return a;
  return Lazy::defer(Lazy::Operation::multiply, a, b,
                     detail::rough_product(estimate(a), estimate(b)));
}

Real Real::divide(const Real& a, const Real& b) {
  const double quotient = a.value_ / (b.value_ == 0 ? HUGE_VAL : b.value_);
  if (a.error_ + b.error_ == 0 && detail::is_ordinary(quotient) && detail::is_ordinary(a.value_) &&
      std::fma(quotient, b.value_, -a.value_) == 0) {
    return {quotient, 0, nullptr};
  }
  if (detail::is_traced(a, b)) [[unlikely]]
    return detail::tracer->apply(Lazy::Operation::divide, a, b);
  if (b == Real()) throw std::domain_error("division by zero");
  if (detail::is_exactly(a, 0) || detail::is_exactly(b, 1)) return a;
  return Lazy::defer(Lazy::Operation::divide, a, b,
                     detail::rough_quotient(estimate(a), estimate(b)));
}

Real Real::extract_root(const Real& a, int degree) {
  if (detail::is_traced(a, a) && degree > 0) [[unlikely]]
    return detail::tracer->apply(Lazy::Operation::root, a, degree);
  if (a < Real() || degree < 1) throw std::domain_error("no real root");
  if (a == Real()) return {};
  const bool is_clear_of_zero = detail::is_clear_of_zero(estimate(a));
  if (degree != 2 || !is_clear_of_zero) {
    const detail::Estimate guess = is_clear_of_zero ? detail::checked_root(estimate(a), degree)
                                                    : detail::Estimate{0, HUGE_VAL};
    const Real deferred = Lazy::defer(Lazy::Operation::root, a, degree, guess);
    return guess.error == HUGE_VAL ? deferred.settled() : deferred;
  }
  const double value = std::sqrt(a.value_);
  if (a.error_ == 0 && std::fma(value, value, -a.value_) == 0) return {value, 0, nullptr};
  return Lazy::defer(Lazy::Operation::root, a, degree, detail::rough_square_root(estimate(a)));
}

Real Real::raise(const Real& a, int exponent) {
  if (exponent < 1) throw std::domain_error("an exponent must be positive");
  Real product = 1;
  Real square = a;
  for (int rest = exponent; rest > 0; rest /= 2) {
    // Only the estimates of these products count; their operands are dropped unevaluated.
    if (rest % 2 == 1) product = product * square;
    if (rest > 1) square = square * square;
  }
  if (product.node_ == nullptr || detail::is_traced(a, a)) return product;
  return Lazy::defer(Lazy::Operation::power, a, exponent, {product.value_, product.error_});
}

bool Real::is_less(const Real& a, const Real& b) {
  return detail::is_traced(a, b) ? detail::tracer->compare(a, b, false) : compare(a, b) < 0;
}

bool Real::is_equal(const Real& a, const Real& b) {
  if (detail::is_traced(a, b)) return detail::tracer->compare(a, b, true);
  const bool only_one_is_rational = (a.node_ == nullptr && Lazy::Node::has_lone_root(b)) ||
                                    (b.node_ == nullptr && Lazy::Node::has_lone_root(a));
  return !only_one_is_rational && compare(a, b) == 0;
}

int Real::compare(const Real& a, const Real& b) {
  if (a.node_ == b.node_) return 0;
  detail::InterruptibleArithmetic::heed();
  const bool a_is_rational = detail::is_rational(a);
  const bool b_is_rational = detail::is_rational(b);
  if (a_is_rational && b_is_rational)
    return detail::compare(Lazy::Node::view(a), Lazy::Node::view(b));
  // Working one side out may have worked out a part of the other.
  if (b_is_rational && Lazy::Node::has_lone_root(a)) return Lazy::Node::compare_lone_root(a, b);
  if (a_is_rational && Lazy::Node::has_lone_root(b)) return -Lazy::Node::compare_lone_root(b, a);
  std::optional<detail::Form> scratch_a;
  std::optional<detail::Form> scratch_b;
  const detail::Form& left = Lazy::form(a, scratch_a);
  if (detail::is_exactly(b, 0)) return sign(left);
  const detail::Form& right = Lazy::form(b, scratch_b);
  if (detail::is_exactly(a, 0)) return -sign(right);
  return left == right ? 0 : sign(left - right);
}

Real Real::settled() const {
  if (detail::is_traced(*this, *this)) [[unlikely]]
    return *this;
  Lazy::Node* node = Lazy::node(*this);
  const bool is_fraction = Lazy::Node::is_fraction(*this);
  if (!node->sharp)
    node->sharp = is_fraction ? node->fraction.estimate() : detail::estimate(node->form.value());
  const auto [value, error] = *node->sharp;
  if (error == 0) return {value, 0, nullptr};
  ++node->references;
  return {value, error, node};
}

double Real::nearest() const { return nearest_double(Lazy::node(*this)->force()); }

}  // namespace nearg
