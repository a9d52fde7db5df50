#pragma once

#include <vector>

#include "nearg/fuzz/probes/branches.hpp"

namespace nearg::detail {

/// Starts with a neighbour just V away, and one ulp nearer.
std::vector<Lead> leads_at_the_rim(const Setup& setup, Random random);

/// Leads one neighbour along a line, and traces where the reference takes another branch. The
/// starts have it on such borders, one ulp beside them, and somewhat further off.
std::vector<Lead> leads_from_borders(const Setup& setup, const ProtocolSpec& reference,
                                     Random random);

}  // namespace nearg::detail
