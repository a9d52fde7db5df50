#pragma once

#include <benchmark/benchmark.h>

#include "nearg/fuzz/schedules/game.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Seeded random trees with V = 1, D = 3/4 and epsilon = 1/8, each played to termination.
struct Workload {
  int robots;
  std::string_view adversary = "uniform";
  bool rigid = false;
  bool short_numbers = true;
  int runs = 16;
};

/// Near-gathering with the four headline monitors.
const Subject& monitored();

Scenario start_of(const Workload& workload, int run);
/// Plays one run to its end. Throws if it does not terminate.
const ProblemSpec& problem();
void play(Game& game, const Workload& workload, int run);
std::vector<Trace> record(const Workload& workload);
/// The same schedules, as far as the plain build in doubles can follow them.
std::vector<Trace> in_doubles(const std::vector<Trace>& traces);

void report_looks(benchmark::State& state, std::int64_t looks);

void time_cgal(benchmark::State& state, const Workload& workload);

}  // namespace nearg::detail
