#pragma once

#include "nearg/properties/monitor.hpp"

namespace nearg::detail {

/// Lemma 6, for a Look at which the robot terminated.
void require_sees_everyone(Monitor& monitor, const Sighting& look);

}  // namespace nearg::detail
