#pragma once

// Proofs about every execution of a protocol, from its code.

#include "nearg/fuzz/problem.hpp"
#include "nearg/fuzz/proofs/line_goals.hpp"

namespace nearg::detail {

struct Theorem {
  const Subject& subject;
  ProofSetting setting;
  std::vector<StateTest> assumptions{};
  std::vector<std::pair<std::string, StateTest>> invariants{};  ///< With their names.
  std::function<std::int64_t(const SwarmState&)> ranking{};
};

struct TheoremProof {
  Obstacles obstacles{};  ///< To the subject's properties and to the invariants.
  std::string first{};    ///< The name of the one to deal with first.
  std::size_t paths = 0;  ///< Through the user's functions.
};

/// For this many robots. Without a number it is for any: the protocol must then be a fold, and the
/// tests are of each pair. The time in force bounds this and the next two.
TheoremProof prove_theorem(const Theorem& theorem, std::optional<int> robots);

/// As search_symbolically.
std::optional<Counterexample> refute_theorem(const Theorem& theorem, int robots,
                                             const ProblemSpec& problem);

/// For two robots with the model and the colours of these starts, wherever they are. The protocol
/// reads no length.
AbstractProof prove_gathering(const ViewFunction& protocol, std::span<const Scenario> starts);

}  // namespace nearg::detail
