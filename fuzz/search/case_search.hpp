#pragma once

// One case of a campaign: short probes guided by the monitors' slack, then a run to the end.

#include "nearg/fuzz/schedules/adversaries.hpp"
#include "nearg/fuzz/setup.hpp"

namespace nearg::detail {

/// Plays the case with this index, and adds what it covered to the tally. The result depends on
/// the arguments alone. With `record`, the trace of the last execution is left there.
std::optional<Violation> run_case(const Setup& setup, const Subject& subject, std::uint64_t seed,
                                  std::uint64_t index, Tally& tally, Trace* record = nullptr);

/// How one execution is played to its end.
struct Schedule {
  const Adversary* adversary;
  std::uint64_t seed;
  bool short_numbers = true;
  std::optional<std::int64_t> max_looks{};
};

/// A hostile phase, then a fair one. Returns why the execution is unfinished, if it is.
std::optional<std::string> play_to_the_end(Execution& execution, const Schedule& schedule);

/// Tries short schedules from one start, within a budget of Looks, for a trace that breaks
/// `property`, or any property if that is empty.
std::optional<Counterexample> attack(const Scenario& start, const Subject& subject,
                                     std::string_view property, std::uint64_t seed,
                                     std::int64_t& looks_left);

}  // namespace nearg::detail
