#include "nearg/fuzz/proofs/proof_solver.hpp"

#include "nearg/fuzz/process/service.hpp"

namespace nearg::detail {

void Valuation::want(const Symbol& term) {
  if (places_.emplace(&term.node(), terms_.size()).second) terms_.push_back(term);
}

void Valuation::want(const SymbolicPoint& point) {
  want(point.x());
  want(point.y());
}

void Valuation::want(const SymbolicSwarm& swarm) {
  for (const SymbolicRobot& robot : swarm.robots) {
    for (const SymbolicPoint& place : {robot.from, robot.at, robot.to}) want(place);
    for (const Symbol& mark : {robot.shown, robot.chosen, robot.status}) want(mark);
  }
}

void Valuation::want(const SymbolicRun& run) {
  want(run.first());
  for (const SymbolicEvent& event : run.events()) {
    want(event.after);
    for (const Symbol& acts : event.acts) want(acts);
    for (const SymbolicSensing& sensing : event.sensings) {
      want(sensing.north);
      want(sensing.is_mirrored);
      for (const auto& [other, place] : sensing.places) want(place);
    }
  }
}

ProofSolver::ProofSolver() : theory_(in_a_service) {}

Possibility ProofSolver::roughly(const Facts& facts, Valuation wanted, double seconds) const {
  LinearModels found = theory_.solve_linearly(facts.relaxed, seconds, wanted.terms_);
  if (found.values.empty()) return {found.are_all};
  wanted.values_ = std::move(found.values.front());
  return {false, std::move(wanted), !found.are_relaxed && !facts.exact};
}

Possibility ProofSolver::plainly(const Facts& facts, Valuation wanted, double seconds) const {
  Possibility found = roughly({facts.relaxed && facts.plain}, std::move(wanted), seconds);
  found.is_ruled_out = false;
  return found;
}

Possibility ProofSolver::fully(const Facts& facts, const Valuation& wanted, double seconds) const {
  Possibility rough = roughly(facts, wanted, seconds);
  if (rough.is_ruled_out || rough.is_certain) return rough;
  if (Possibility plain = plainly(facts, wanted); plain.is_certain) return plain;
  Answer answer =
      theory_.solve_whole(facts.relaxed && facts.exact.value_or(Formula()), seconds, wanted.terms_);
  if (answer.kind == Answer::Kind::unknown) return rough;
  if (answer.kind == Answer::Kind::unsatisfiable) return {true};
  Valuation example = wanted;
  example.values_ = std::move(answer.exact);
  return {false, std::move(example), true};
}

std::vector<bool> ProofSolver::doubts_about(const Facts& facts,
                                            const std::vector<Formula>& conclusions) const {
  Formula all;
  Valuation wanted;
  std::vector<Symbol> flags;
  for (const Formula& conclusion : conclusions) {
    all = all && conclusion;
    wanted.want(flags.emplace_back(as_flag(conclusion)));
  }
  const Possibility found = roughly(facts.with(!all), wanted);
  std::vector<bool> doubts(flags.size());
  for (std::size_t i = 0; found.example && i < flags.size(); ++i)
    doubts[i] = found.example->whole(flags[i]) == 0;
  if (!found.is_ruled_out && std::ranges::count(doubts, true) == 0) doubts.flip();
  return doubts;
}

std::optional<std::vector<std::vector<int>>> ProofSolver::all_values(
    const Facts& facts, const std::vector<Symbol>& wholes) const {
  constexpr double seconds = 20;
  constexpr int most = 50'000;
  const LinearModels found = theory_.solve_linearly(facts.relaxed, seconds, wholes, most);
  if (!found.are_all) return std::nullopt;
  std::vector<std::vector<int>> all;
  for (const std::vector<Real>& values : found.values) {
    std::vector<int>& list = all.emplace_back();
    for (const Real& value : values) list.push_back(static_cast<int>(value.to_double()));
  }
  return all;
}

}  // namespace nearg::detail
