#include "nearg/properties/solver/prover.hpp"

namespace nearg::detail {
namespace {

using Kind = Answer::Kind;

std::vector<Symbol> terms_of_interest(const Conjecture& conjecture,
                                      const Implication& implication) {
  std::vector<Symbol> terms{conjecture.given.D, conjecture.given.epsilon};
  for (const SymbolicPoint& p : implication.robots) terms.insert(terms.end(), {p.x(), p.y()});
  return terms;
}

Scenario scenario_from(const std::vector<Real>& values, Norm norm) {
  Scenario model{{1, values[0], values[1], norm}, {Point()}};
  for (std::size_t i = 2; i < values.size(); i += 2)
    model.robots.emplace_back(values[i], values[i + 1]);
  return model;
}

}  // namespace

Proof prove(const Obligation& obligation, Norm norm, double seconds, TimeLimiter limiter) {
  const Theory theory(limiter);
  const Conjecture conjecture = obligation.state(norm);

  const auto has_model = [&](const Formula& formula) {
    return theory.solve(formula, seconds, {}, Hope::model).kind == Kind::satisfiable;
  };
  Proof proof;
  for (const Implication& implication : conjecture.cases) {
    const Formula hypothesis = conjecture.valid && implication.hypothesis;
    const Formula counter = hypothesis && !implication.conclusion;
    proof.scripts.emplace_back(implication.name, theory.script(counter));
    if (proof.result == Proof::Result::refuted) continue;

    const std::vector<Symbol> terms = terms_of_interest(conjecture, implication);
    const Answer answer = theory.solve(counter, seconds, terms);
    if (answer.kind == Kind::satisfiable) {
      const Answer nicer = theory.solve(counter && conjecture.typical && implication.realistic,
                                        std::min(seconds, 10.0), terms);
      proof.result = Proof::Result::refuted;
      proof.detail = "case " + implication.name;
      proof.model = scenario_from((nicer.kind == Kind::satisfiable ? nicer : answer).values, norm);
    } else if (answer.kind == Kind::unknown) {
      proof.result = Proof::Result::unknown;
      proof.detail = "case " + implication.name + " ran out of time";
    } else if (!has_model(hypothesis && conjecture.typical) && !has_model(hypothesis)) {
      proof.result = Proof::Result::unknown;
      proof.detail = "case " + implication.name +
                     " may be vacuous: no state was found that meets its hypothesis";
    }
  }
  return proof;
}

}  // namespace nearg::detail
