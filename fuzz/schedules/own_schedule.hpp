#pragma once

#include "nearg/fuzz/schedules/adversaries.hpp"

namespace nearg::detail {

/// Has a user's function make the schedule of one execution.
///
/// The function may have a memory, so a state that comes back does not show that it would go round
/// again. A loop counts only once the function has been seen to repeat it many times.
class OwnSchedule {
 public:
  static constexpr std::size_t looks_for_a_habit = 256;  ///< Events.

  OwnSchedule(ScheduleBuilder& builder, Execution& execution, const Adversary& adversary);
  OwnSchedule(const OwnSchedule&) = delete;
  OwnSchedule& operator=(const OwnSchedule&) = delete;
  ~OwnSchedule() = default;

  /// Plays turns until the execution is over or has seen this many Looks.
  void play(std::int64_t looks);
  /// The same for a while, with a few seeds again and again, in the hope of a loop.
  void hunt_for_a_loop(std::int64_t looks);

  // For the function.

  const Execution& execution() const { return execution_; }
  /// Until then a turn is played whole, so that the next one begins as the function expects.
  bool takes_no_event() const {
    return execution_.violation() || execution_.engine().has_ended() ||
           builder_.growth().is_too_long();
  }
  /// Throws IllegalEvent.
  void apply(Event event);

 private:
  /// The calls from one Look event up to the next repeat with this period.
  struct Habit {
    std::size_t period;
    std::size_t first_call;  ///< Of those that the loop would begin with.
    std::size_t first_event;
  };

  void play_turn(std::uint64_t seed);
  void before_a_look();
  std::optional<std::size_t> period_of_calls() const;

  ScheduleBuilder& builder_;
  Execution& execution_;
  OwnTurn turn_;
  int idle_turns_ = 0;
  int calls_in_this_turn_ = 0;
  bool hunts_ = false;
  Key since_a_look_;
  std::vector<std::string> calls_;  ///< In a hunt: those that led up to each Look event.
  std::optional<Habit> habit_;
};

}  // namespace nearg::detail
