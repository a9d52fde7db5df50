// Z3's complete procedure either answers these formulas at once or never, depending on the order
// of the variables and on the conditionals of Compute. So this file splits on the conditions, and
// restarts each branch under new orders. That procedure has also called satisfiable formulas
// unsatisfiable, under some orders and not others. So that answer needs two attempts that agree.

#include "nearg/properties/solver/z3_decide.hpp"

#include <chrono>
#include <optional>
#include <set>
#include <sstream>

namespace nearg::detail {
namespace {

using Kind = Answer::Kind;

constexpr double seconds_of_a_lone_attempt = 0.04;
constexpr double seconds_more_each_restart = 0.005;

/// An atom of an innermost condition in a term.
std::optional<z3::expr> find_condition(const z3::expr& expr, std::set<unsigned>& visited) {
  if (!visited.insert(expr.id()).second) return std::nullopt;
  const bool conditional = expr.is_ite() && !expr.is_bool();
  for (unsigned i = 0; i < (conditional ? 1 : expr.num_args()); ++i) {
    if (auto found = find_condition(expr.arg(i), visited)) return found;
  }
  if (!conditional) return std::nullopt;
  z3::expr atom = expr.arg(0);
  while (atom.num_args() > 0 && atom.arg(0).is_bool()) atom = atom.arg(0);
  return atom;
}

std::optional<z3::expr> find_condition(const z3::expr& expr) {
  std::set<unsigned> visited;
  return find_condition(expr, visited);
}

z3::expr assuming(z3::expr formula, const z3::expr& condition, bool value) {
  z3::expr_vector from(formula.ctx());
  z3::expr_vector to(formula.ctx());
  from.push_back(condition);
  to.push_back(formula.ctx().bool_val(value));
  return (formula.substitute(from, to) && (value ? condition : !condition)).simplify();
}

/// A rational, and then the same number exactly if it is a root of a quadratic.
std::string words_for_value(const z3::expr& value) {
  z3::context& context = value.ctx();
  const auto digits = [&](const z3::expr& a) -> std::string {
    return Z3_get_numeral_string(context, a);
  };
  if (!value.is_algebraic()) return digits(value) + ' ' + digits(value);
  const z3::expr_vector poly(context, Z3_algebraic_get_poly(context, value));
  const std::string rounded = value.get_decimal_string(15);
  if (poly.size() != 3) return rounded + ' ' + value.get_decimal_string(60);
  const z3::expr middle = (-poly[1] / (2 * poly[2])).simplify();
  const z3::expr square = (middle * middle - poly[0] / poly[2]).simplify();
  return rounded + ' ' + digits(middle) + (Z3_algebraic_lt(context, value, middle) ? '-' : '+') +
         "sqrt(" + digits(square) + ')';
}

Answer answer_from(const std::string& text) {
  std::istringstream words(text);
  std::string word;
  if (!(words >> word)) return {Kind::unknown};
  Answer answer{word == "unsat" ? Kind::unsatisfiable : Kind::satisfiable};
  for (std::string exact; words >> word >> exact;) {
    answer.values.push_back(Real::parse(word));
    answer.exact.push_back(Real::parse(exact));
  }
  return answer;
}

/// "unsat", "sat" and the wanted values, or nothing.
std::string verdict_of(z3::solver solver, const z3::expr& formula,
                       const std::vector<z3::expr>& wanted) {
  solver.add(formula);
  const z3::check_result result = solver.check();
  if (result != z3::sat) return result == z3::unsat ? "unsat" : "";
  std::string text = "sat";
  const z3::model model = solver.get_model();
  for (const z3::expr& term : wanted) text += " " + words_for_value(model.eval(term, true));
  std::erase(text, '?');
  return text;
}

/// Attempt 0 is Z3's general solver.
z3::solver solver_for(z3::context& context, unsigned attempt) {
  if (attempt == 0) return {context, z3::solver::simple()};
  z3::params order(context);
  order.set("shuffle_vars", attempt > 1);
  order.set("seed", attempt);
  return z3::with(z3::tactic(context, "qfnra-nlsat"), order).mk_solver();
}

/// Whether the formula is unsatisfiable even with each product taken for a free variable. Z3's two
/// linear solvers must agree. This is quick, and keeps clear of the nonlinear procedure.
bool is_linearly_refuted(const z3::expr& formula, double seconds, TimeLimiter limiter) {
  const auto both_refuse = [&] {
    for (z3::solver& solver : linear_solvers(formula.ctx())) {
      solver.add(formula);
      if (solver.check() != z3::unsat) return std::string();
    }
    return std::string("unsat");
  };
  return seconds > 0 && limiter(std::min(seconds, 1.0), both_refuse) == "unsat";
}

/// Z3 sets up its tables on first use, which each attempt's process would otherwise do again.
void warm_up() {
  static const bool is_warm = [] {
    z3::context own;
    const z3::expr x = own.real_const("x");
    for (const unsigned attempt : {0U, 2U}) verdict_of(solver_for(own, attempt), x * x == 4, {});
    for (const z3::solver& solver : linear_solvers(own)) verdict_of(solver, x > 1, {});
    return true;
  }();
  static_cast<void>(is_warm);
}

class Search {
 public:
  Search(double seconds, const std::vector<z3::expr>& wanted, TimeLimiter limiter)
      : seconds_(seconds), wanted_(wanted), limiter_(limiter) {}

  /// A branch is closed once this many attempts have called it unsatisfiable.
  Answer run(const z3::expr& formula, int refusals) const {
    if (formula.is_false()) return {Kind::unsatisfiable};
    const std::optional<z3::expr> condition = find_condition(formula);
    if (!condition) return restart_until_decided(formula, refusals);
    z3::expr_vector plain(formula.ctx());
    for (unsigned i = 0; formula.is_and() && i < formula.num_args(); ++i) {
      if (!find_condition(formula.arg(i))) plain.push_back(formula.arg(i));
    }
    if (all_refuse(z3::mk_and(plain), refusals)) return {Kind::unsatisfiable};
    Answer answer = run(assuming(formula, *condition, true), refusals);
    return answer.kind == Kind::unsatisfiable ? run(assuming(formula, *condition, false), refusals)
                                              : answer;
  }

  Answer attempt(const z3::expr& formula, unsigned number,
                 double slice = seconds_of_a_lone_attempt) const {
    return within(slice,
                  [&] { return verdict_of(solver_for(formula.ctx(), number), formula, wanted_); });
  }

 private:
  using Clock = std::chrono::steady_clock;

  Answer within(double slice, const std::function<std::string()>& work) const {
    if (seconds_left() <= 0) return {Kind::unknown};
    return answer_from(limiter_(std::min(slice, seconds_left()), work).value_or(""));
  }

  /// Most of these attempts take less time than their process does, so they share one.
  bool all_refuse(const z3::expr& formula, unsigned attempts) const {
    const auto in_turn = [&] {
      for (unsigned number = 1; number <= attempts; ++number) {
        if (verdict_of(solver_for(formula.ctx(), number), formula, {}) != "unsat") return "";
      }
      return "unsat";
    };
    return within(attempts * seconds_of_a_lone_attempt, in_turn).kind == Kind::unsatisfiable;
  }

  Answer restart_until_decided(const z3::expr& formula, int refusals) const {
    for (unsigned number = 1; seconds_left() > 0; ++number) {
      Answer answer = attempt(formula, number, (1 + number) * seconds_more_each_restart);
      if (answer.kind == Kind::satisfiable ||
          (answer.kind == Kind::unsatisfiable && --refusals == 0))
        return answer;
    }
    return {Kind::unknown};
  }

  double seconds_left() const {
    return seconds_ - std::chrono::duration<double>(Clock::now() - began_).count();
  }

  Clock::time_point began_ = Clock::now();
  double seconds_;
  const std::vector<z3::expr>& wanted_;
  TimeLimiter limiter_;
};

}  // namespace

std::array<z3::solver, 2> linear_solvers(z3::context& context) {
  const auto solver_of = [&](unsigned arithmetic) {
    z3::solver solver(context, z3::solver::simple());
    solver.set("arith.solver", arithmetic);
    solver.set("arith.nl", false);
    return solver;
  };
  return {solver_of(2), solver_of(6)};
}

Answer sample_of(const z3::expr& formula, const std::vector<z3::expr>& wanted) {
  constexpr unsigned most_steps = 40'000;
  // These formulas are so small that the usual preparation would take longer than the search.
  const auto step = [&](const char* name) { return z3::tactic(formula.ctx(), name); };
  z3::solver solver = (step("simplify") & step("purify-arith") & step("elim-term-ite") &
                       step("tseitin-cnf") & step("nlsat"))
                          .mk_solver();
  solver.set("rlimit", most_steps);
  return answer_from(verdict_of(solver, formula, wanted));
}

Answer decide(const z3::expr& formula, double seconds, const std::vector<z3::expr>& wanted,
              TimeLimiter limiter, Hope hope) {
  warm_up();
  const Search search(seconds, wanted, limiter);
  if (hope == Hope::refutation && is_linearly_refuted(formula, seconds, limiter))
    return {Kind::unsatisfiable};
  Answer answer = search.attempt(formula, 0);
  if (answer.kind == Kind::satisfiable) return answer;
  const bool refused = answer.kind == Kind::unsatisfiable;
  if (refused) answer = search.attempt(formula, 2);
  return answer.kind != Kind::unknown ? answer : search.run(formula.simplify(), refused ? 1 : 2);
}

}  // namespace nearg::detail
