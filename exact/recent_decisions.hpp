#pragma once

#include "nearg/exact/protocol_adapters.hpp"

namespace nearg::detail {

/// The same function, for the Looks of one start, but a view that it has just answered is not put
/// to it again. Robots that wait see the same again and again, and so do the states of a search.
ViewFunction with_recent_decisions(ViewFunction function);

/// The same Compute, but a robot that sees all as at its last Look is given its last decision. In
/// the events that leave one state of a search, it Looks alone and with each set of others.
std::shared_ptr<Compute> with_last_decisions(std::shared_ptr<Compute> compute);

}  // namespace nearg::detail
