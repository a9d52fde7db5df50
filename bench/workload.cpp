#include "workload.hpp"

#include <rapidcheck/Random.h>

#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/registry.hpp"
#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/fuzz/starts/starts.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

namespace {

const Registry& registry() {
  static const Registry all = Registry::built_in();
  return all;
}

/// The words from which version 0.1 built this run's start, so that the two can be compared.
Genome genome_of(int run) {
  rc::Random source(run);
  Genome genome(genome_length);
  for (std::uint32_t& word : genome) word = static_cast<std::uint32_t>(source.next());
  return genome;
}

}  // namespace

const Subject& monitored() {
  static const Subject subject = registry().subject(registry().protocol("near-gathering"));
  return subject;
}

Scenario start_of(const Workload& workload, int run) {
  Setup setup{.problem = &registry().problem(""),
              .V = 1,
              .D = Real(0.75),
              .epsilon = Real(0.125),
              .min_robots = workload.robots,
              .max_robots = workload.robots,
              .shape = find_by_name(registry().shapes(), "tree", "shape")};
  setup.model.rigid = workload.rigid;
  return build_start(setup, {}, genome_of(run)).scenario;
}

const ProblemSpec& problem() { return registry().problem(""); }

void play(Game& game, const Workload& workload, int run) {
  const Strategy strategy{find_by_name(registry().adversaries(), workload.adversary, "adversary"),
                          static_cast<std::uint64_t>(run), workload.short_numbers};
  if (play_run(game, strategy, {.always_to_the_end = true}) != RunEnd())
    throw std::runtime_error("a run did not end well");
}

std::vector<Trace> record(const Workload& workload) {
  std::vector<Trace> traces;
  for (int run = 0; run < workload.runs; ++run) {
    Trace& trace = traces.emplace_back(start_of(workload, run));
    Game game(trace.scenario, monitored(), &problem());
    game.execution.record_into(trace.events);
    play(game, workload, run);
  }
  return traces;
}

std::vector<Trace> in_doubles(const std::vector<Trace>& traces) {
  const Subject unwatched{monitored().protocol};
  std::vector<Trace> followed;
  for (const Trace& exact : traces) {
    Trace& trace = followed.emplace_back(exact.scenario);
    trace.scenario.model.arithmetic = Arithmetic::plain;
    round_to_format(trace.scenario);
    Execution execution(trace.scenario, unwatched);
    execution.record_into(trace.events);
    for (const Event& event : exact.events) execution.apply_leniently(event);
  }
  return followed;
}

void report_looks(benchmark::State& state, std::int64_t looks) {
  state.counters["looks"] = {static_cast<double>(looks), benchmark::Counter::kIsRate};
}

}  // namespace nearg::detail
