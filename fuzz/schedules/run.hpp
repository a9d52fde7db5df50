#pragma once

// One run: an execution that is played from its start to a typed end.

#include "nearg/fuzz/schedules/game.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"

namespace nearg::detail {

struct RunBudget {
  std::optional<std::int64_t> looks{};  ///< The default grows with the swarm.
  /// Otherwise a run with no goal has a fixed length, since safety speaks of every prefix.
  bool always_to_the_end = false;
  /// It follows convergence further, and plays on for safety's sake once its goals are met.
  bool is_thorough = true;
  /// Asked when the default budget is spent. It is then made larger, unless this says no.
  std::function<bool()> deserves_more = [] { return true; };
  std::int64_t credit = 0;  ///< For solving, in Looks.
  Tally* tally = nullptr;   ///< For what solving did.
};

/// Campaigns, `run` and RapidCheck properties all play their runs here.
RunEnd play_run(Game& game, const Strategy& strategy, const RunBudget& budget = {});

/// How many events the execution has put to the test: none, unless some robot has moved.
std::size_t depth_of(const Execution& execution);

/// For a test of safety, which speaks of every prefix: one whose numbers ran out has held so far.
RunEnd as_a_prefix(const RunEnd& end, std::size_t depth, Tally& tally);

/// What an open run was seen to do, beyond the cause of its end; it may be nothing.
std::string evidence_of_drift(const Execution& execution);

/// Whether the violation is only believed after `is_false_alarm`.
bool needs_confirming(const Execution& execution);

/// Whether a violation rests on promises that nobody has checked in the protocol's source, and a
/// fair continuation reaches the goal after all.
bool is_false_alarm(const Execution& execution, const ProblemSpec& problem);

}  // namespace nearg::detail
