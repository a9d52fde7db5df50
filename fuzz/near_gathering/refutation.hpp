#pragma once

#include "nearg/fuzz/search/shrink.hpp"
#include "nearg/properties/near_gathering/symbolic_protocol.hpp"

namespace nearg::detail {

/// The named protocol's own code on solver terms. Throws InputError if it has no such instance.
SymbolicFactory symbolic_instance(std::string_view protocol);

/// Searches for a real execution that passes near the solver's state and violates `property`
/// (any property, if that is empty). The state may be unreachable, so there may be none.
std::optional<Counterexample> realise(const Scenario& model, const Subject& subject,
                                      std::string_view property);

}  // namespace nearg::detail
