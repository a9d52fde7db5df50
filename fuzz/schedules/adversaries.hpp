#pragma once

#include <functional>

#include "nearg/fuzz/schedules/schedule_builder.hpp"

namespace nearg::detail {

struct Adversary {
  std::string_view name;
  std::string_view summary;
  /// Draws the adversary's plan for one execution, and returns the function that plays a turn.
  std::function<void()> (*prepare)(ScheduleBuilder&);
};

std::span<const Adversary> adversaries();

/// Plays until the execution is over or has seen this many Looks.
void play_hostile(ScheduleBuilder& builder, const Adversary& adversary, std::int64_t looks);
/// Plays rounds in which every live robot completes a cycle, until the builder is over.
void play_fair(ScheduleBuilder& builder, std::int64_t looks);

/// After a robot's Look: if its move and another's pending one can collide or part an aware pair,
/// makes it so.
void exploit_hazard(ScheduleBuilder& builder, int robot);

}  // namespace nearg::detail
