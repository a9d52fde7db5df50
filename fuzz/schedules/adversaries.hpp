#pragma once

#include "nearg/fuzz/schedules/schedule_builder.hpp"

namespace nearg::detail {

using Turn = std::function<void()>;

class OwnSchedule;
/// Plays a turn of a user's function, with random numbers from this seed.
using OwnTurn = std::function<void(std::uint64_t seed)>;

struct Adversary {
  std::string_view name;
  std::string_view summary;
  /// Draws the adversary's plan for one execution, and returns the function that plays a turn.
  Turn (*prepare)(ScheduleBuilder&);
  bool periodic = false;  ///< Every turn is the same and is fair, so it lasts for the whole run.
  /// In place of `prepare`, for a user's function. It then makes the whole schedule.
  std::function<OwnTurn(OwnSchedule&)> own{};
};

std::vector<Adversary> general_adversaries();
std::vector<Adversary> periodic_adversaries();
/// Its first turn plays the trace up to its loop, and each turn plays that loop. The trace must
/// outlive it.
Turn following(ScheduleBuilder& builder, const Trace& lasso);
Adversary dodging_adversary();
Adversary head_start_adversary();
Adversary first_step_adversary();

/// Something dangerous that pending moves can do. Its reaction makes them do it.
using Hazard = Reaction (*)(ScheduleBuilder&);
/// Pending moves that can collide.
Reaction crossing_paths(ScheduleBuilder& builder);

/// A reaction that tries the robot with each other one, while one of the two holds a move.
template <class Act>
Reaction with_each_other(ScheduleBuilder& builder, const Act& act) {
  return [&builder, act](int robot) {
    for (int other = 0; other < builder.engine().size(); ++other) {
      if (other != robot && (builder.can_move(robot) || builder.can_move(other)) &&
          act(robot, other))
        return true;
    }
    return false;
  };
}

/// Up to `cycles` whole cycles, for as long as the robot keeps moving.
void sprint(ScheduleBuilder& builder, int robot, int cycles);
/// A Look, unless the robot holds a move already.
void hold(ScheduleBuilder& builder, int robot);
/// One of the pair holds a stale move while the other sprints; then the move is carried out.
void duel(ScheduleBuilder& builder, int holder, int runner, int cycles);

/// The other robot with the lowest score, from the offset to it.
template <class Score>
int partner_of(ScheduleBuilder& builder, int robot, const Score& score) {
  int best = robot;
  double lowest = HUGE_VAL;
  for (int other = 0; other < builder.engine().size(); ++other) {
    const double value = score(builder.engine().grid()[other] - builder.engine().grid()[robot]);
    if (other != robot && value < lowest) {
      best = other;
      lowest = value;
    }
  }
  return best;
}

}  // namespace nearg::detail
