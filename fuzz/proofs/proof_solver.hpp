#pragma once

#include <map>

#include "nearg/fuzz/proofs/symbolic_run.hpp"

namespace nearg::detail {

/// The terms whose values are wanted, and then those values.
class Valuation {
 public:
  void want(const Symbol& term);
  void want(const SymbolicPoint& point);
  void want(const SymbolicSwarm& swarm);
  void want(const SymbolicRun& run);

  /// The term must be a copy of one that was wanted.
  const Real& operator()(const Symbol& term) const { return values_.at(places_.at(&term.node())); }
  Point operator()(const SymbolicPoint& p) const { return {(*this)(p.x()), (*this)(p.y())}; }
  int whole(const Symbol& term) const { return static_cast<int>((*this)(term).to_double()); }

 private:
  friend class ProofSolver;

  std::vector<Symbol> terms_;
  std::map<const SolverNode*, std::size_t> places_;
  std::vector<Real> values_;
};

/// Whether some facts can hold together.
struct Possibility {
  bool is_ruled_out = false;
  std::optional<Valuation> example{};
  bool is_certain = false;  ///< Otherwise the example may only meet their linear part.
};

/// The questions of one proof. No term outlives it, and no code is traced while it lives. Each
/// question throws Interrupted.
class ProofSolver {
 public:
  ProofSolver();

  /// By linear reasoning on the relaxed facts.
  Possibility roughly(const Facts& facts, Valuation wanted = {}, double seconds = 60) const;
  /// By the same on their plain case, which rules nothing out.
  Possibility plainly(const Facts& facts, Valuation wanted = {}, double seconds = 2) const;
  /// By those two, and then in full for that long.
  Possibility fully(const Facts& facts, const Valuation& wanted = {}, double seconds = 10) const;
  /// By linear reasoning: none if all the conclusions follow, and else those that are false in one
  /// example, or all for want of one.
  std::vector<bool> doubts_about(const Facts& facts, const std::vector<Formula>& conclusions) const;
  /// Every list of values that these whole numbers may have, and perhaps more. Empty if unknown.
  std::optional<std::vector<std::vector<int>>> all_values(const Facts& facts,
                                                          const std::vector<Symbol>& wholes) const;

 private:
  Theory theory_;
};

}  // namespace nearg::detail
