#pragma once

#include "nearg/fuzz/probes/flips.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/fuzz/setup.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// A violation at the moment when it is seen.
struct Witness {
  Violation violation;
  std::optional<Trace> trace;  ///< Of a foreign protocol, with its answers, unless that is long.
  bool is_confirmed;
};

/// Hears of a violation before anything slow is done about it, and of nothing if it proves false.
using Lookout = std::function<void(std::optional<Witness>)>;

/// Plays the case with this index, and adds what it covered to the tally. The result depends on
/// the arguments alone. With `record`, the trace of a violation is left there.
std::optional<Violation> run_case(const Setup& setup, const Subject& subject, FlipSolver& solver,
                                  std::uint64_t seed, std::uint64_t index, Tally& tally,
                                  Trace* record = nullptr, const Lookout& lookout = {});

/// Plays that case's run again, without its probes, and keeps all of it.
Trace trace_of_case(const Setup& setup, const Subject& subject, std::uint64_t seed,
                    std::uint64_t index);

/// A run that did not reach its goal.
struct OpenRun {
  Scenario start;
  Strategy strategy;
  bool is_thorough;
  std::int64_t credit;
  std::string cause;
};

/// Plays that case's run again, without its probes.
std::optional<OpenRun> open_run_of(const Setup& setup, const Subject& subject, std::uint64_t seed,
                                   std::uint64_t index);

}  // namespace nearg::detail
