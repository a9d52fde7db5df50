// A user's function in doubles against our own build of the same code, in whole campaigns.

#include <benchmark/benchmark.h>

#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/nearg.hpp"
#include "workload.hpp"

namespace nearg::detail {
namespace {

BasicDecision<Rough> plain_figure2(const FloatParameters<double>& given,
                                   std::span<const Rough> others) {
  return NearGathering<Cartesian<double>>(given)(others);
}

/// Our own shapes would soon find the faults of this code.
std::vector<Point> scattered(std::mt19937_64& random) {
  std::vector<Point> robots(8);
  std::uniform_real_distribution<double> coordinate(0, 0.5);
  for (Point& p : robots) p = {coordinate(random), coordinate(random)};
  return robots;
}

void time_campaigns(benchmark::State& state, const AnyProtocol& protocol, Options options) {
  options.starts = scattered;
  options.property = {"mutual-awareness", "collision-freedom", "termination"};
  options.V = Real(1);
  options.D = Real(0.75);
  options.epsilon = Real(0.125);
  options.adversary = "uniform";
  options.seed = 1;
  options.cases = 200;
  options.no_fork = true;
  std::int64_t looks = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const Report report = check(protocol, options);
    if (!report.passed()) throw std::runtime_error(report.text());
    looks += report.looks();
  }
  report_looks(state, looks);
}

void time_ours(benchmark::State& state) { time_campaigns(state, {}, {.arith = Arithmetic::plain}); }
void time_yours(benchmark::State& state) { time_campaigns(state, in_floats(plain_figure2), {}); }

BENCHMARK(time_ours)->Name("campaign/plain")->Unit(benchmark::kMillisecond);
BENCHMARK(time_yours)->Name("campaign/in_floats")->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace nearg::detail
