#pragma once

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// What a shrinker must leave as it is.
struct Fixed {
  bool start = false;
  bool parameters = false;
};

/// A simpler trace whose first violation is of the same property: fewest robots, then fewest
/// events, then shortest numbers. Its budget counts Looks, so one input gives one result. An
/// interrupt ends it early.
Counterexample shrink(Counterexample found, const Subject& subject, Fixed fixed);

}  // namespace nearg::detail
