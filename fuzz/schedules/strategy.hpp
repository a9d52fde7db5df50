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
  /// In place of a periodic adversary's own turn: these events, and their loop again and again.
  std::shared_ptr<const Trace> lasso{};
  std::optional<Appointment> first_act{};
  bool rigs_coins = false;   ///< In the hostile phase, and once the goal is reached.
  bool is_patient = false;   ///< The hostile phase lasts as long as the budget allows.
  bool hunts_first = false;  ///< A user's adversary begins with a few seeds again and again.
};

/// Makes the builder carry out whatever hazard of the problem a Look opens.
void exploit_hazards(ScheduleBuilder& builder, const ProblemSpec& problem);
/// Plays until the execution is over or has seen this many Looks or turns.
void play_hostile(ScheduleBuilder& builder, const Adversary& adversary, std::int64_t looks,
                  std::int64_t turns = INT64_MAX);
/// The same for an adversary that has made its plan.
void play_turns(ScheduleBuilder& builder, const Adversary& adversary, const Turn& turn,
                std::int64_t looks, std::int64_t turns = INT64_MAX);
/// Plays rounds in which every live robot completes a cycle, within the same bounds.
void play_fair(ScheduleBuilder& builder, std::int64_t looks);

}  // namespace nearg::detail
