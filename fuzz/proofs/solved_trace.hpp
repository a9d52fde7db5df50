#pragma once

#include "nearg/fuzz/problem.hpp"
#include "nearg/fuzz/proofs/proof_solver.hpp"

namespace nearg::detail {

/// Turns the solver's example of a run from a start into an execution.
class SolvedTrace {
 public:
  /// `loop` is the number of the event from which the run repeats, if it does.
  SolvedTrace(const ProofSetting& setting, const SymbolicRun& run, std::optional<Symbol> loop);

  const Valuation& wanted() const { return wanted_; }
  /// Empty unless the start is one of the problem's, and the engine sees a violation.
  std::optional<Counterexample> replay(const Valuation& value, const Subject& subject,
                                       const ProblemSpec& problem) const;

 private:
  Scenario start_in(const Valuation& value) const;
  std::optional<Event> wish_for(const SymbolicEvent& event, const Valuation& value) const;

  const ProofSetting& setting_;
  const SymbolicRun& run_;
  std::optional<Symbol> loop_;
  BasicParameters<Symbol> lengths_;
  Valuation wanted_;
};

}  // namespace nearg::detail
