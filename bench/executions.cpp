// Whole executions: the same recorded schedules in exact arithmetic and in each baseline.

#include "bare.hpp"

namespace nearg::detail {
namespace {

void time_monitored(benchmark::State& state, const std::vector<Trace>& traces) {
  std::int64_t looks = 0;
  for ([[maybe_unused]] auto iteration : state) {
    for (const Trace& trace : traces) {
      Execution execution(trace.scenario, monitored());
      for (const Event& event : trace.events) execution.apply(event);
      looks += execution.looks();
    }
  }
  report_looks(state, looks);
}

void time_exact(benchmark::State& state, const Workload& workload) {
  time_monitored(state, record(workload));
}
void time_plain(benchmark::State& state, const Workload& workload) {
  time_monitored(state, in_doubles(record(workload)));
}

void time_bare(benchmark::State& state, const Workload& workload) {
  std::vector<BareRun<Cartesian<double>>> runs;
  for (const Trace& trace : in_doubles(record(workload)))
    runs.emplace_back(trace, [](const Real& a) { return a.to_double(); });
  std::int64_t looks = 0;
  for ([[maybe_unused]] auto iteration : state) {
    for (const auto& run : runs) looks += run.replay([](std::int64_t) {});
  }
  report_looks(state, looks);
}

/// With the adversary's own work, as in a campaign.
void time_live(benchmark::State& state, const Workload& workload) {
  std::int64_t looks = 0;
  for ([[maybe_unused]] auto iteration : state) {
    for (int run = 0; run < workload.runs; ++run) {
      const Scenario start = start_of(workload, run);
      Game game(start, monitored(), &problem());
      play(game, workload, run);
      looks += game.execution.looks();
    }
  }
  report_looks(state, looks);
}

const bool registered = [] {
  const auto add = [](const std::string& name, auto time, const Workload& workload) {
    return benchmark::RegisterBenchmark(name.c_str(), time, workload)
        ->Unit(benchmark::kMillisecond);
  };
  for (const auto& [name, workload] : {std::pair<std::string, Workload>("rational-10", {10}),
                                       {"rational-20", {20}},
                                       {"skewed-10", {10, "skewed"}},
                                       {"skewed-20", {20, "skewed"}},
                                       {"uncut-10", {10, "uniform", false, false}},
                                       {"uncut-skewed-10", {10, "skewed", false, false}},
                                       {"rigid-20", {20, "uniform", true}}}) {
    add(name + "/exact", time_exact, workload);
    add(name + "/live", time_live, workload);
    add(name + "/plain", time_plain, workload);
    add(name + "/bare", time_bare, workload);
    if (workload.adversary == "uniform") add(name + "/cgal", time_cgal, workload)->Iterations(1);
  }
  add("rigid-50/live", time_live, {50, "uniform", true, true, 8});
  return true;
}();

}  // namespace
}  // namespace nearg::detail
