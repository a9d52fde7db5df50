// Compute alone in the two floating-point builds, on the snapshots of whole runs.

#include "nearg/core/hardened.hpp"
#include "nearg/core/near_gathering/variants.hpp"
#include "workload.hpp"

namespace nearg::detail {
namespace {

using Snapshots = std::vector<std::vector<Rough>>;

// Many runs, since a branch predictor can learn a few thousand snapshots by heart.
Snapshots snapshots_of(int robots) {
  Snapshots all;
  for (const Trace& trace : in_doubles(record({.robots = robots, .runs = 64}))) {
    Engine engine(trace.scenario);
    const auto compute = monitored().protocol.code.make(trace.scenario);
    const auto keep = [&](int, const LazySnapshot& snapshot, const Decision&) {
      snapshot.copy_estimates_to(all.emplace_back());
    };
    for (const Event& event : trace.events)
      lookers_of(event).empty() ? engine.move(advances_of(event))
                                : engine.look(lookers_of(event), *compute, keep);
  }
  return all;
}

template <class Build>
void time_compute(benchmark::State& state, const Build& build) {
  const Snapshots snapshots = snapshots_of(static_cast<int>(state.range(0)));
  for ([[maybe_unused]] auto iteration : state) {
    for (const auto& snapshot : snapshots) benchmark::DoNotOptimize(build(snapshot));
  }
  report_looks(state, state.iterations() * std::ssize(snapshots));
}

const volatile double V = 1;  // So that neither build is compiled for one set of parameters.

void compute_plain(benchmark::State& state) {
  time_compute(state, NearGathering<Cartesian<double>>({double{V}, 0.75, 0.125}));
}

void compute_hardened(benchmark::State& state) {
  const Hardened build = Hardened::create({V, 0.75, 0.125, 64, 64}).value();
  time_compute(state, [&](const auto& snapshot) { return build.compute(snapshot); });
}

BENCHMARK(compute_plain)->Arg(10)->Arg(20);
BENCHMARK(compute_hardened)->Arg(10)->Arg(20);

}  // namespace
}  // namespace nearg::detail
