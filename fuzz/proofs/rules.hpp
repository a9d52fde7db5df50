#pragma once

#include "nearg/fuzz/proofs/proof_solver.hpp"
#include "nearg/fuzz/proofs/traced_code.hpp"

namespace nearg::detail {

/// A protocol, traced for each number of other robots that it may see.
using TracedProtocol = std::map<int, Tabulated>;

/// It refers to the traces, and is shown not to mind what it can be shown not to mind.
SymbolicRule rule_of(const TracedProtocol& traced, const ProofSetting& setting,
                     const ProofSolver& solver);

/// What a fold may decide, in a snapshot of any size that holds the robots of the view, of which
/// there is at most one. Empty unless its `start` and `step` can be shown never to raise.
std::optional<SymbolicRule> rule_of(const CodeTracer::Fold& traced, const ProofSetting& setting,
                                    const ProofSolver& solver);

}  // namespace nearg::detail
