#pragma once

// A second, literal reading of Figure 2, set by set, over CGAL's exact kernel with square roots.
// It shares no code with the protocol. Parameters and snapshots are rational; the norm is 2.

#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Whether the reference makes this decision: the same rational move, or the same irrational one
/// to 2^-400 of its length.
bool reference_agrees(const Parameters& given, Snapshot others, StopRule stop_rule,
                      const Decision& decision);

/// Whether the protocol's own source, instantiated on that kernel, decides exactly as the
/// reference.
bool protocol_on_cgal_agrees(const Parameters& given, Snapshot others);

}  // namespace nearg::detail
