// How far a search goes.

#include <random>

#include "nearg/harness/cluster.hpp"
#include "nearg/harness/job/steps.hpp"

namespace nearg::detail {

void choose_plan(Job& job) {
  const Request& options = job.options;
  Plan& plan = job.plan;
  if (!options.seed) refuse(options, {"shard", "case"}, "needs `seed`");
  if ((job.is(Command::check) || job.is(Command::validate)) && !options.case_number)
    refuse(options, {"save"}, "needs `case`, since a campaign has many executions");
  if (options.operating_range)
    refuse(options, {"time", "case", "shard", "checkpoint", "regressions"},
           "does not apply to `operating-range`, which plays several whole campaigns");
  plan.seed = options.seed.value_or(std::random_device()());
  plan.seconds = options.time;
  const std::int64_t usual = job.subject.is_outside() || job.is(Command::worst) ? 200 : 500;
  plan.cases = options.cases.value_or(plan.seconds ? most_cases : usual);
  // Under a launcher that starts a process for each core, one job each is right.
  const bool launched = options.shard && !options.shard->index;
  plan.jobs = options.jobs.value_or(launched ? 1 : std::min(available_cores(), most_jobs));
  plan.forks = !options.no_fork;
  plan.keep_going = options.keep_going || job.is(Command::validate);
  if (!options.case_number) return;
  if (options.shard || options.checkpoint)
    throw InputError(spelt("`case` plays one case: it takes no `shard` or `checkpoint`"));
  plan.resume.position = *options.case_number;
  plan.cases = *options.case_number + 1;
  plan.keep_going = false;
}

void choose_bounds(Job& job) {
  constexpr std::int64_t states_worth_ending = 30'000;
  const Request& options = job.options;
  if (job.is(Command::worst)) return;
  if (!options.exhaustive)
    return refuse(options, {"depth", "stops", "max-states"}, "needs `exhaustive`");
  refuse(options,
         {"cases", "case", "shard", "checkpoint", "adversary", "keep-going", "max-looks",
          "regressions", "csv"},
         "does not apply to `exhaustive`");
  const std::size_t robots = job.setup.start ? job.setup.start->robots.size() : 0;
  if (robots < 2 || robots > 4)
    throw InputError(spelt("`exhaustive` needs a file with a start of 2 to 4 robots"));
  Bounds& bounds = job.exhaustive.emplace();
  bounds.depth = options.depth.value_or(bounds.depth);
  if (!options.stops.empty()) bounds.stops = options.stops;
  bounds.max_states = options.max_states.value_or(bounds.max_states);
  // An outside program is held to its earlier answers, which only one process can know.
  bounds.jobs = job.plan.forks && !job.subject.is_outside() ? job.plan.jobs : 1;

  const Model& model = job.setup.model;
  if (!options.depth && (model.colours > 0 || model.unlimited_sight))
    bounds.spare_states = states_worth_ending;
}

}  // namespace nearg::detail
