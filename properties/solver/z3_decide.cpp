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

/// A lucky order answers at once, so the first few dozen restarts are short.
double seconds_of_restart(double number) { return 0.008 * (1 + number * number / 144); }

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
  solver.set("ctrl_c", false);  // Or Z3 keeps the signal for itself.
  solver.add(formula);
  const z3::check_result result = solver.check();
  if (result == z3::unknown && solver.reason_unknown().find("memory") != std::string::npos)
    throw std::bad_alloc();
  if (result != z3::sat) return result == z3::unsat ? "unsat" : "";
  std::string text = "sat";
  const z3::model model = solver.get_model();
  for (const z3::expr& term : wanted) text += " " + words_for_value(model.eval(term, true));
  std::erase(text, '?');
  return text;
}

/// Attempts are numbered. Those of the complete procedure count from 1, and differ in their orders.
constexpr int general_attempt = 0;
/// These two take each product for a free variable, which keeps clear of the nonlinear procedure.
constexpr int first_linear_attempt = -2;

z3::solver solver_for(z3::context& context, int attempt) {
  if (attempt < general_attempt) return linear_solvers(context).at(attempt - first_linear_attempt);
  if (attempt == general_attempt) return {context, z3::solver::simple()};
  z3::params order(context);
  order.set("shuffle_vars", attempt > 1);
  order.set("seed", static_cast<unsigned>(attempt));
  return z3::with(z3::tactic(context, "qfnra-nlsat"), order).mk_solver();
}

/// Z3 sets up its tables on first use, which each new process would otherwise do again.
void warm_up() {
  static const bool is_warm = [] {
    z3::context own;
    const z3::expr x = own.real_const("x");
    for (const int attempt : {-2, -1, 0, 2})
      make_attempt(own, std::to_string(attempt) + query_of(x * x == 4));
    return true;
  }();
  static_cast<void>(is_warm);
}

class Search {
 public:
  Search(double seconds, const std::vector<z3::expr>& wanted, const TimedWork& attempts)
      : seconds_(seconds), wanted_(wanted), attempts_(attempts) {}

  Answer decide(const z3::expr& formula, Hope hope) const {
    const std::string query = query_of(formula, wanted_);
    if (hope == Hope::refutation && all_refuse(query, first_linear_attempt, 2, 0.5))
      return {Kind::unsatisfiable};
    Answer answer = attempt(query, general_attempt, seconds_of_a_lone_attempt);
    if (answer.kind == Kind::satisfiable) return answer;
    const bool refused = answer.kind == Kind::unsatisfiable;
    if (refused) answer = attempt(query, 2, seconds_of_a_lone_attempt);
    return answer.kind != Kind::unknown ? answer : split(formula.simplify(), refused ? 1 : 2);
  }

  /// Every third attempt is the general one, whose refusal counts once.
  Answer decide_whole(const z3::expr& formula) const {
    const std::string query = query_of(formula, wanted_);
    std::set<int> refusals;
    for (int turn = 0; seconds_left() > 0; ++turn) {
      const int number = turn % 3 == 0 ? general_attempt : turn;
      if (refusals.contains(number)) continue;
      Answer answer = attempt(query, number, seconds_of_a_lone_attempt * std::pow(1.2, turn));
      if (answer.kind == Kind::unsatisfiable) refusals.insert(number);
      if (answer.kind == Kind::satisfiable || refusals.size() == 2) return answer;
    }
    return {Kind::unknown};
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// A branch is closed once this many attempts have called it unsatisfiable.
  Answer split(const z3::expr& formula, int refusals) const {
    if (formula.is_false()) return {Kind::unsatisfiable};
    const std::optional<z3::expr> condition = find_condition(formula);
    if (!condition) return restart_until_decided(query_of(formula, wanted_), refusals);
    z3::expr_vector plain(formula.ctx());
    for (unsigned i = 0; formula.is_and() && i < formula.num_args(); ++i) {
      if (!find_condition(formula.arg(i))) plain.push_back(formula.arg(i));
    }
    if (!plain.empty() &&
        all_refuse(query_of(z3::mk_and(plain)), 1, refusals, seconds_of_a_lone_attempt))
      return {Kind::unsatisfiable};
    Answer answer = split(assuming(formula, *condition, true), refusals);
    return answer.kind == Kind::unsatisfiable
               ? split(assuming(formula, *condition, false), refusals)
               : answer;
  }

  Answer attempt(const std::string& query, int number, double slice) const {
    if (seconds_left() <= 0) return {Kind::unknown};
    return answer_from(
        attempts_(std::to_string(number) + query, std::min(slice, seconds_left())).value_or(""));
  }

  bool all_refuse(const std::string& query, int first, int count, double slice) const {
    for (int number = first; number < first + count; ++number) {
      if (attempt(query, number, slice).kind != Kind::unsatisfiable) return false;
    }
    return true;
  }

  Answer restart_until_decided(const std::string& query, int refusals) const {
    for (int number = 1; seconds_left() > 0; ++number) {
      Answer answer = attempt(query, number, seconds_of_restart(number));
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
  const TimedWork& attempts_;
};

}  // namespace

std::string query_of(const z3::expr& formula, const std::vector<z3::expr>& wanted) {
  z3::expr_vector equations(formula.ctx());
  for (const z3::expr& term : wanted) equations.push_back(term == 0);
  const z3::array<Z3_ast> raw(equations);
  // A last assertion of "true" would be left out.
  const z3::expr last = formula.is_true() ? !formula.ctx().bool_val(false) : formula;
  return Z3_benchmark_to_smtlib_string(formula.ctx(), "", "", "unknown", "", raw.size(), raw.ptr(),
                                       last);
}

std::vector<z3::expr> wanted_in(const z3::expr_vector& query) {
  std::vector<z3::expr> wanted;
  for (int i = 0; i + 1 < static_cast<int>(query.size()); ++i) wanted.push_back(query[i].arg(0));
  return wanted;
}

std::string make_attempt(z3::context& context, const std::string& request) {
  std::size_t digits = 0;
  const int number = std::stoi(request, &digits);
  const z3::expr_vector asserted = context.parse_string(&request[digits]);
  const z3::solver solver = solver_for(context, number);
  if (number < general_attempt)  // Its models are none of the formula's.
    return verdict_of(solver, asserted.back(), {}) == "unsat" ? "unsat" : "";
  return verdict_of(solver, asserted.back(), wanted_in(asserted));
}

std::array<z3::solver, 2> linear_solvers(z3::context& context) {
  const auto solver_of = [&](unsigned arithmetic) {
    z3::solver solver(context, z3::solver::simple());
    solver.set("arith.solver", arithmetic);
    solver.set("arith.nl", false);
    solver.set("ctrl_c", false);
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
              const TimedWork& attempts, Hope hope) {
  warm_up();
  return Search(seconds, wanted, attempts).decide(formula, hope);
}

Answer decide_whole(const z3::expr& formula, double seconds, const std::vector<z3::expr>& wanted,
                    const TimedWork& attempts) {
  warm_up();
  return Search(seconds, wanted, attempts).decide_whole(formula);
}

}  // namespace nearg::detail
