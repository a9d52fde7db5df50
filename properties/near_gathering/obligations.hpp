#pragma once

#include "nearg/properties/near_gathering/traced_steps.hpp"
#include "nearg/properties/solver/prover.hpp"

namespace nearg::detail {

using StepTracer = std::function<TracedSteps(const BasicParameters<Traced>&)>;

/// What must be proved of this variation on Figure 2 for safety and termination to follow.
std::vector<Obligation> figure2_obligations(const StepTracer& protocol);

}  // namespace nearg::detail
