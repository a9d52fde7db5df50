#pragma once

#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {

/// How one execution is scheduled, from any start: an opening, a hostile phase, and a fair one.
struct Strategy {
  const Adversary* adversary = nullptr;  ///< Null for no hostile phase.
  std::uint64_t seed = 0;
  bool short_numbers = true;
  Scheduler style = Scheduler::async;  ///< It keeps to this scheduler, if the model's is weaker.
  std::vector<Step> opening{};
};

/// Returns why the execution is unfinished, if it is. The default budget grows with the swarm.
std::optional<std::string> play_to_the_end(Execution& execution, const ProblemSpec& problem,
                                           const Strategy& strategy,
                                           std::optional<std::int64_t> max_looks = {});

/// The same, but with no goal to reach the run has a fixed length and is never unfinished: safety
/// speaks of every prefix.
std::optional<std::string> test_to_the_end(Execution& execution, const ProblemSpec& problem,
                                           const Strategy& strategy,
                                           std::optional<std::int64_t> max_looks = {});

/// Makes the builder carry out whatever hazard of the problem a Look opens.
void exploit_hazards(ScheduleBuilder& builder, const ProblemSpec& problem);
/// Plays until the execution is over or has seen this many Looks or turns.
void play_hostile(ScheduleBuilder& builder, const Adversary& adversary, std::int64_t looks,
                  std::int64_t turns = INT64_MAX);
/// Plays rounds in which every live robot completes a cycle, within the same bounds.
void play_fair(ScheduleBuilder& builder, std::int64_t looks);

/// Whether a violation rests on promises that nobody has checked in the protocol's source, and a
/// fair continuation reaches the goal after all.
bool is_false_alarm(const Execution& execution, const ProblemSpec& problem);

}  // namespace nearg::detail
