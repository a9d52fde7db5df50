#pragma once

#include <optional>

#include "nearg/fuzz/proofs/proof_solver.hpp"
#include "nearg/properties/failed_step.hpp"

namespace nearg::detail {

/// A theorem about one size of swarm, in the solver's terms.
struct SwarmConjecture {
  const ProofSetting& setting;
  const ProofSolver& solver;
  SymbolicRule rule;
  int robots;
  bool is_a_pair_of_many = false;
  std::vector<SwarmPredicate> assumptions{};
  std::vector<SwarmPredicate> invariants{};
  std::vector<SwarmPredicate> claims{};    ///< Of every state.
  std::vector<std::string> look_claims{};  ///< In the order of a decision's.
  std::vector<SwarmPredicate> goals{};
  std::function<Symbol(const SymbolicSwarm&, Formula& definitions)> ranking{};
  bool is_symmetric = false;  ///< None of those minds the robots' numbers.

  SymbolicRun from(SymbolicRun::Beginning beginning) const {
    return {setting, rule, robots, beginning};
  }
  /// From any valid start that is assumed.
  SymbolicRun from_a_start() const;
};

/// Why something is not proved.
struct Obstacle {
  std::string cause;
  std::optional<FailedStep> step{};
};
/// By the name of what they hinder.
using Obstacles = std::map<std::string, Obstacle>;

/// Some events from any state of a kind, with all that may be assumed of that state.
struct InductionStep {
  SymbolicRun run;
  const char* words;  ///< With "{}" for the robots of its first event.
  bool is_a_start = false;

  /// Empty if the conclusion follows. `failure` says what it would mean, as in "x is false".
  std::optional<Obstacle> obstacle_to(const SwarmConjecture& conjecture, const Facts& facts,
                                      const Formula& conclusion, const std::string& name,
                                      const std::string& failure) const;
};

}  // namespace nearg::detail
