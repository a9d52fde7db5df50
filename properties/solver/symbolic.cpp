#include "nearg/properties/solver/symbolic.hpp"

#include <map>
#include <set>

#include <algorithm>
#include "nearg/properties/solver/z3_decide.hpp"
#include "nearg/properties/solver/z3_linear.hpp"

namespace nearg::detail {

struct SolverNode {
  z3::expr expr;
};

struct Theory::State {
  struct Root {
    z3::expr variable;
    z3::expr definition;
  };

  z3::context context;
  std::map<std::pair<unsigned, int>, Root> roots;  ///< By the radicand's identity and the degree.
  std::vector<z3::expr> radicands;                 ///< Keeps those identities alive.
  std::uint64_t fresh_variables = 0;

  std::string fresh_name() { return "fresh" + std::to_string(fresh_variables++); }
};

namespace {

thread_local Theory::State* current = nullptr;

Theory::State& state() {
  if (current == nullptr) throw std::logic_error("a solver term needs a Theory");
  return *current;
}

std::shared_ptr<const SolverNode> hold(const z3::expr& expr) {
  return std::make_shared<SolverNode>(SolverNode{expr});
}
template <class Wrapper>
const z3::expr& raw(const Wrapper& wrapper) {
  return wrapper.node().expr;
}

std::vector<z3::expr> all_raw(const std::vector<Symbol>& symbols) {
  std::vector<z3::expr> terms;
  terms.reserve(symbols.size());
  for (const Symbol& term : symbols) terms.push_back(raw(term));
  return terms;
}

void collect_ids(const z3::expr& expr, std::set<unsigned>& ids) {
  for (std::vector waiting{expr}; !waiting.empty();) {
    const z3::expr part = waiting.back();
    waiting.pop_back();
    if (!ids.insert(part.id()).second) continue;
    for (unsigned i = 0; i < part.num_args(); ++i) waiting.push_back(part.arg(i));
  }
}

/// The formula, and the definitions of the roots that it mentions.
z3::expr with_definitions(const Theory::State& theory, z3::expr formula) {
  std::set<unsigned> mentioned;
  collect_ids(formula, mentioned);
  std::set<unsigned> defined;
  for (std::size_t before = SIZE_MAX; std::exchange(before, defined.size()) != defined.size();) {
    for (const auto& [key, root] : theory.roots) {
      if (!mentioned.contains(root.variable.id()) || !defined.insert(root.variable.id()).second)
        continue;
      collect_ids(root.definition, mentioned);
      formula = formula && root.definition;
    }
  }
  return formula;
}

}  // namespace

Formula::Formula(bool value) : node_(hold(state().context.bool_val(value))) {}
Symbol::Symbol(int value) : node_(hold(state().context.real_val(value))) {}
Symbol::Symbol(const Real& rational)
    : node_(hold(state().context.real_val(rational.to_string().c_str()))) {}
Symbol Symbol::variable(const std::string& name) {
  return Symbol(hold(state().context.real_const(name.c_str())));
}
Symbol Symbol::fresh() { return variable(state().fresh_name()); }
Formula Formula::fresh() {
  return Formula(hold(state().context.bool_const(state().fresh_name().c_str())));
}

Formula operator&&(const Formula& a, const Formula& b) { return Formula(hold(raw(a) && raw(b))); }
Formula operator||(const Formula& a, const Formula& b) { return Formula(hold(raw(a) || raw(b))); }
Formula operator!(const Formula& a) { return Formula(hold(!raw(a))); }
Formula operator==(const Formula& a, const Formula& b) { return Formula(hold(raw(a) == raw(b))); }
Symbol operator+(const Symbol& a, const Symbol& b) { return Symbol(hold(raw(a) + raw(b))); }
Symbol operator-(const Symbol& a, const Symbol& b) { return Symbol(hold(raw(a) - raw(b))); }
Symbol operator*(const Symbol& a, const Symbol& b) { return Symbol(hold(raw(a) * raw(b))); }
Symbol operator/(const Symbol& a, const Symbol& b) { return Symbol(hold(raw(a) / raw(b))); }
Formula operator<(const Symbol& a, const Symbol& b) { return Formula(hold(raw(a) < raw(b))); }
Formula operator<=(const Symbol& a, const Symbol& b) { return Formula(hold(raw(a) <= raw(b))); }
Formula operator==(const Symbol& a, const Symbol& b) { return Formula(hold(raw(a) == raw(b))); }

Symbol choose(const Formula& condition, const Symbol& then, const Symbol& otherwise) {
  return Symbol(hold(z3::ite(raw(condition), raw(then), raw(otherwise))));
}

Formula choose(const Formula& condition, const Formula& then, const Formula& otherwise) {
  return Formula(hold(z3::ite(raw(condition), raw(then), raw(otherwise))));
}

Symbol root(const Symbol& radicand, int degree) {
  Theory::State& theory = state();
  const std::pair key(raw(radicand).id(), degree);
  if (!theory.roots.contains(key)) {
    const Symbol variable = Symbol::variable("root" + std::to_string(theory.roots.size()));
    Symbol product = variable;
    for (int i = 1; i < degree; ++i) product = product * variable;
    // A negative radicand leaves the root free, so that a definition can never hide a case.
    const Formula definition = radicand < 0 || (0 <= variable && product == radicand);
    theory.radicands.push_back(raw(radicand));
    theory.roots.emplace(key, Theory::State::Root{raw(variable), raw(definition)});
  }
  return Symbol(hold(theory.roots.at(key).variable));
}

Theory::Theory(TimeLimiter limiter) : state_(std::make_unique<State>()) {
  if (current != nullptr) throw std::logic_error("only one Theory may be alive");
  if (limiter != nullptr)
    attempts_ = limiter([&context = state_->context](const std::string& request) {
      return is_for_linear_models(request) ? find_linear_models(context, request)
                                           : make_attempt(context, request);
    });
  current = state_.get();
}

Theory::~Theory() { current = nullptr; }

Answer Theory::solve(const Formula& formula, double seconds, const std::vector<Symbol>& wanted,
                     Hope hope) const {
  return decide(with_definitions(*state_, raw(formula)), seconds, all_raw(wanted), attempts_, hope);
}

Answer Theory::solve_whole(const Formula& formula, double seconds,
                           const std::vector<Symbol>& wanted) const {
  return decide_whole(with_definitions(*state_, raw(formula)), seconds, all_raw(wanted), attempts_);
}

LinearModels Theory::solve_linearly(const Formula& formula, double seconds,
                                    const std::vector<Symbol>& wanted, int most) const {
  return linear_models(query_of(with_definitions(*state_, raw(formula)), all_raw(wanted)), seconds,
                       most, attempts_);
}

Answer Theory::sample(const Formula& formula, const std::vector<Symbol>& wanted) const {
  return sample_of(with_definitions(*state_, raw(formula)), all_raw(wanted));
}

struct LinearFacts::Solvers {
  std::array<z3::solver, 2> both = linear_solvers(state().context);
};

LinearFacts::LinearFacts() : solvers_(std::make_unique<Solvers>()) {}
LinearFacts::~LinearFacts() = default;

void LinearFacts::push(const Formula& fact) {
  z3::params as_monomials(state().context);
  as_monomials.set("som", true);
  const z3::expr expanded = with_definitions(state(), raw(fact)).simplify(as_monomials);
  for (z3::solver& solver : solvers_->both) {
    solver.push();
    solver.add(expanded);
  }
}

void LinearFacts::pop() {
  for (z3::solver& solver : solvers_->both) solver.pop();
}

bool LinearFacts::are_refuted() {
  return std::ranges::all_of(solvers_->both,
                             [](z3::solver& solver) { return solver.check() == z3::unsat; });
}

std::string Theory::script(const Formula& formula) const {
  const z3::expr query = with_definitions(*state_, raw(formula));
  return Z3_benchmark_to_smtlib_string(state_->context, "", "QF_NRA", "unknown", "", 0, nullptr,
                                       query);
}

}  // namespace nearg::detail
