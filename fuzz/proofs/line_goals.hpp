#pragma once

#include "nearg/fuzz/proofs/conjecture.hpp"
#include "nearg/properties/subject.hpp"

namespace nearg::detail {

struct AbstractProof {
  std::optional<std::string>
      obstacle{};  ///< It refutes nothing: an abstraction has more runs than the robots.
  std::int64_t states = 0;
};

/// Of gathering or convergence, from any places, for two robots or for robots on a line.
/// `first_colours` has a list for each start; if it is empty, they are any that the model allows.
AbstractProof prove_by_abstraction(const SwarmConjecture& conjecture, PropertySpec::Meaning goal,
                                   const std::vector<std::vector<int>>& first_colours = {});

}  // namespace nearg::detail
