#include "nearg/properties/solver/traced_run.hpp"

#include <fmt/core.h>

#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_comparisons = 2000;
constexpr std::size_t most_operations = 1'000'000;
constexpr std::size_t longest_shape = 90;

// A rational that is no double is a variable whose name spells it.
bool is_a_constant(const std::string& name) { return name.starts_with('='); }

Traced rational_term(const Real& a) {
  return is_double(a) ? Traced(a.to_double()) : Traced::variable('=' + a.to_string());
}

/// Atoms are shared, so without `known` this could take exponential time.
Traced term_of_form(const Form& form, std::map<const Atom*, Traced>& known) {
  const auto work_out = [&](const Atom& atom) {
    const Traced left = term_of_form(atom.left, known);
    if (atom.kind == Atom::Kind::power) return power(left, atom.degree);
    if (atom.kind == Atom::Kind::root) return root(left, atom.degree);
    const Traced right = term_of_form(atom.right, known);
    return atom.kind == Atom::Kind::product ? left * right : left / right;
  };
  const auto of_atom = [&](const Atom& atom) {
    if (!known.contains(&atom)) known.emplace(&atom, work_out(atom));
    return known.at(&atom);
  };
  Traced sum = 0;
  for (const Term& term : form.terms) {
    const Traced weight =
        rational_term(Lazy::from(Form::ratio(term.coefficient, form.denominator)));
    sum = sum + (term.atom ? weight * of_atom(*term.atom) : weight);
  }
  return sum;
}

/// The term as a formula, cut short, in which all robots are "x" and "y" and all numbers "c".
void add_shape(const Operation& term, std::string& text) {
  using enum Operation::Kind;
  if (text.size() > longest_shape) return;
  if (term.kind == constant || term.kind == variable) {
    const bool is_number = term.kind == constant || is_a_constant(term.name);
    text += !is_number ? term.name.front() : term.kind == constant && term.number == 0 ? '0' : 'c';
    return;
  }
  text += term.kind == root ? "root(" : "(";
  add_shape(*term.operands[0], text);
  if (term.kind != root) {
    text += term.kind == add        ? " + "
            : term.kind == subtract ? " - "
            : term.kind == multiply ? "*"
                                    : "/";
    add_shape(*term.operands[1], text);
  }
  text += ')';
}

std::string site_of(const Comparison& comparison) {
  if (call_site != nullptr) return call_site() + (comparison.is_equality ? "=" : "<");
  std::string text;
  add_shape(*comparison.left, text);
  add_shape(*comparison.right, text += comparison.is_equality ? " == " : " < ");
  return text.size() > longest_shape ? text.substr(0, longest_shape) + "..." : text;
}

template <class Number>
Number result_of(Lazy::Operation operation, const Number& a, const Number& b, int degree) {
  if (operation == Lazy::Operation::add) return a + b;
  if (operation == Lazy::Operation::subtract) return a - b;
  if (operation == Lazy::Operation::multiply) return a * b;
  return operation == Lazy::Operation::divide ? a / b : root(a, degree);
}

}  // namespace

Real TracedRun::variable(const std::string& name, const std::optional<Real>& value) const {
  return marked(Traced::variable(name).operation(), value);
}

Traced TracedRun::term_of(const Real& a) const {
  if (const Mark mark = mark_of(a)) return Traced(*static_cast<const Operation*>(mark));
  if (is_rational(a)) return rational_term(a);
  std::map<const Atom*, Traced> atoms;
  return Lazy::ask(a, [&](const Form& form) { return term_of_form(form, atoms); });
}

bool TracedRun::joins_extremes() {
  const auto* run = dynamic_cast<const TracedRun*>(RealTracer::active());
  return run != nullptr && run->joins_extremes_;
}

std::optional<Real> TracedRun::extreme(const Real& a, const Real& b, bool is_the_larger) {
  const auto* run = dynamic_cast<const TracedRun*>(RealTracer::active());
  if (run == nullptr || !run->joins_extremes_ ||
      (run->mark_of(a) == nullptr && run->mark_of(b) == nullptr))
    return std::nullopt;
  const Traced first = run->term_of(a);
  const Traced second = run->term_of(b);
  const Traced term = either({first.operation(), second.operation()},
                             is_the_larger ? second : first, is_the_larger ? first : second);
  return run->marked(term.operation(), std::nullopt);
}

Real TracedRun::apply(Lazy::Operation operation, const Real& a, const Real& b) {
  if (++operations_ > most_operations)
    give_up(fmt::format("one path has over {} operations", most_operations));
  if (operations_ % 1024 == 0 && must_stop()) {
    flaw_ = flaw_.value_or(Interrupted().what());
    throw Interrupted();
  }
  const bool is_root = operation == Lazy::Operation::root;
  if (operation == Lazy::Operation::divide && decide(b, 0, true, true))
    throw std::domain_error("division by zero");
  if (is_root && decide(a, 0, false, true)) throw std::domain_error("no real root");
  const int degree = is_root ? static_cast<int>(b.to_double()) : 0;
  const Traced term = result_of(operation, term_of(a), term_of(b), degree);
  if (walk_ != nullptr) return marked(term.operation(), std::nullopt);
  return marked(term.operation(), result_of(operation, value_of(a), value_of(b), degree));
}

bool TracedRun::compare(const Real& a, const Real& b, bool for_equality) {
  return decide(a, b, for_equality, false);
}

bool TracedRun::decide(const Real& a, const Real& b, bool for_equality, bool is_guard) {
  const auto by_values = [&] {
    return for_equality ? value_of(a) == value_of(b) : value_of(a) < value_of(b);
  };
  if (mark_of(a) == nullptr && mark_of(b) == nullptr) return by_values();
  Comparison question{term_of(a).operation(), term_of(b).operation(), true, for_equality};
  if (question.left == question.right) return for_equality;
  if (const auto known = known_.find(question); known != known_.end()) return known->second;
  if (walk_ == nullptr) {
    const bool holds = by_values();
    known_[question] = holds;
    question.holds = holds;
    if (branches_.size() < most_comparisons) {
      branches_.push_back(
          {question, is_guard || sites_ == Sites::ignored ? "" : site_of(question)});
    } else if (!flaw_) {
      flaw_ = "one path has too many comparisons";
    }
    return holds;
  }
  if (known_.size() >= most_comparisons)
    give_up(
        fmt::format("one path has over {} comparisons, as in a loop that depends on the snapshot",
                    most_comparisons));
  try {
    const bool holds = walk_->answer(question);
    return known_[question] = holds;
  } catch (const std::exception& error) {
    flaw_ = flaw_.value_or(error.what());
    throw;
  }
}

void TracedRun::give_up(const std::string& reason) {
  flaw_ = flaw_.value_or(reason);
  throw std::logic_error(reason);
}

void TracedRun::on_escape() {
  if (flaw_) return;
  const std::string site = call_site != nullptr ? call_site() : "";
  flaw_ = fmt::format(
      "a number escapes the tracer{}, as by float, int, hash, rounding, printing or being kept for "
      "a later call",
      site.empty() ? "" : " at " + site.substr(0, site.find('#')));
}

std::optional<Real> constant_in(const Operation& leaf) {
  if (leaf.kind == Operation::Kind::constant) return Real(leaf.number);
  return is_a_constant(leaf.name) ? std::optional(Real::parse(leaf.name.substr(1))) : std::nullopt;
}

Evaluator<Symbol> symbols_for(std::function<Symbol(const std::string&)> variable) {
  return Evaluator<Symbol>([variable = std::move(variable)](const std::string& name) {
    return is_a_constant(name) ? Symbol(Real::parse(name.substr(1))) : variable(name);
  });
}

Formula formula_of(const Comparison& comparison, Evaluator<Symbol>& symbols) {
  const Symbol left = symbols(Traced(*comparison.left));
  const Symbol right = symbols(Traced(*comparison.right));
  const Formula asked = comparison.is_equality ? left == right : left < right;
  return comparison.holds ? asked : !asked;
}

std::set<const Operation*> parts_of(const Comparison& comparison) {
  std::set<const Operation*> parts;
  for (const Operation* side : {comparison.left, comparison.right}) {
    visit_parts(
        side, [&](const Operation* part) { return parts.contains(part); },
        [&](const Operation* part) { parts.insert(part); });
  }
  return parts;
}

std::set<std::string> variables_of(const Comparison& comparison) {
  std::set<std::string> names;
  for (const Operation* part : parts_of(comparison)) {
    if (part->kind == Operation::Kind::variable && !is_a_constant(part->name))
      names.insert(part->name);
  }
  return names;
}

}  // namespace nearg::detail
