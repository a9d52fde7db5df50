#pragma once

#include "nearg/fuzz/near_gathering/slips.hpp"
#include "nearg/fuzz/registry.hpp"

namespace nearg::detail {

/// Figure 2 with each stop rule and each ending. `lemmas` are what "all" adds to its claims.
std::vector<ProtocolSpec> figure2_protocols(const Names& lemmas);
std::vector<ProtocolSpec> figure2_mutants(const Names& lemmas);

// The same protocols, and second judges of their claims, on CGAL's own kernel.
SecondProtocolFactory figure2_on_sqrt_kernel(StopRule stop_rule, Ending ending);
SecondProtocolFactory mutant_on_sqrt_kernel(const MutantSpec& slip);

}  // namespace nearg::detail
