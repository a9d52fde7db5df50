#pragma once

#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {

/// A simpler trace whose first violation is of the same property: fewest robots, then fewest
/// events, then shortest numbers. What the setup fixes stays fixed. An interrupt ends it early.
Counterexample shrink(Counterexample found, const Subject& subject, const Setup& setup);

/// Only the first step of that: the trace with as few robots as will do.
Counterexample with_fewest_robots(Counterexample found, const Subject& subject, const Setup& setup);

/// Tries short schedules from one start, within a budget of Looks, for a trace that breaks
/// `property`, or any property if that is empty.
std::optional<Counterexample> attack(const Scenario& start, const Subject& subject,
                                     const ProblemSpec& problem, std::string_view property,
                                     std::uint64_t seed, std::int64_t& looks_left);

}  // namespace nearg::detail
