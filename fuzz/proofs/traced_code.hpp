#pragma once

// A user's functions, traced once for a proof of executions.

#include "nearg/fuzz/proofs/symbolic_swarm.hpp"
#include "nearg/properties/fold_steps.hpp"
#include "nearg/properties/solver/tabulated.hpp"
#include "nearg/protocol.hpp"

namespace nearg::detail {

/// Each function throws Untraceable or Interrupted. All come before the proof's solver exists.
class CodeTracer {
 public:
  explicit CodeTracer(const ProofSetting& setting) : setting_(setting) {}

  /// The results are those of `decision_in`.
  Tabulated of_protocol(const ViewFunction& protocol, const std::vector<LookTest>& claims,
                        int others);
  /// One whole number, which is -1 where the function throws.
  Tabulated of_swarm(const std::function<std::int64_t(const SwarmState&)>& function, int robots,
                     bool may_terminate);

  /// The first result of `start` and of `step` is 1 where they throw, and the state follows.
  struct Fold {
    Tabulated start, step, decide;
  };
  Fold of_fold(const FoldSteps& fold);

  std::size_t paths() const { return paths_; }

 private:
  using ViewCode = std::function<std::vector<Real>(const View&, const TracedRun&)>;
  Tabulated of_view(const ViewCode& code, int others, const std::vector<int>& fallback);
  Tabulated counted(Tabulated traced);
  std::vector<Real> results_of(const Decision& decision) const;

  const ProofSetting& setting_;
  std::size_t paths_ = 0;
};

/// `state` is a fold's.
Substitution substitution_for(const SymbolicView& view, const std::vector<Symbol>& state = {});
Substitution substitution_for(const ProofSetting& setting, const SymbolicSwarm& swarm);
SymbolicDecision decision_in(const Tabulated& traced, Substitution substitution,
                             Formula& definitions);
bool may_terminate(const Tabulated& decision);

}  // namespace nearg::detail
