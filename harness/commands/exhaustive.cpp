#include <fmt/format.h>

#include "nearg/exact/menu.hpp"
#include "nearg/harness/commands/commands.hpp"

namespace nearg::detail {
namespace {

Conclusion evidence_of(const SearchWork& work) {
  if (work.closed && work.abstract_states > 0)
    return Proved{"two finite abstractions of the table",
                  "two robots with these colours, from any places and with any stops",
                  "the tracer, Z3, and the argument for the abstractions, which is on paper"};
  return work.closed ? Conclusion(Closed{work.sampled}) : Bounded{work.depth, work.sampled};
}

}  // namespace

Names only_sampled(const Scenario& start, const Bounds& bounds, const Exploration& found) {
  Names stops;
  for (const Real& stop : bounds.stops) stops.push_back(stop.to_string());
  Names sampled;
  if (!start.model.rigid || !start.model.atomic_rounds)
    sampled.push_back(fmt::format("stops at {}", fmt::join(stops, ", ")));
  if (found.blind_spots.claim_not_followed)
    sampled.emplace_back("a claim between those stops, where it could not be solved for");
  if (found.blind_spots.coins_left_out)
    sampled.push_back(fmt::format("coins after the first {} of an event", most_tosses_tried));
  if (start.model.crashes >= std::ssize(start.robots))
    sampled.emplace_back("crashes that spare one robot");
  for (const feature::Sample& sample : samples_in(start)) {
    if (sample.entries > 1) sampled.push_back(fmt::format("{} {}", sample.entries, sample.words));
  }
  return sampled;
}

ReportData search_exhaustively(Task& task) {
  const Job& job = task.job;
  Bounds bounds = job.exhaustive.value();
  ProgressMeter meter(task.listener, job.plan.seconds);
  bounds.on_progress = [&](int depth, std::int64_t states) {
    if (meter.is_due()) meter.tell(fmt::format("depth {}, {} states", depth + 1, states));
  };
  const Scenario& start = job.setup.start.value();
  task.announce("every schedule: " + describe(job));
  const Exploration found =
      explore_with_narrower_models(start, job.subject, *job.setup.problem, bounds);

  SearchWork work{found.depth,       found.closed,          {},
                  found.starts,      samples_in(start),     found.states,
                  found.transitions, found.abstract_states, found.is_from_a_narrower_model};
  for (const Real& stop : bounds.stops) work.stops.push_back(stop.to_string());
  work.sampled = only_sampled(start, bounds, found);
  ReportData report{.command = "check",
                    .work = work,
                    .tally = found.tally,
                    .properties = job.subject.property_names(),
                    .unjudged = found.open_goals};
  if (job.setup.problem->assumption) {
    report.tally.add("starts", "accepted", static_cast<std::int64_t>(found.starts));
    report.tally.add("starts", "rejected", static_cast<std::int64_t>(found.rejected));
  }
  report.tally.ledger.add({found.shortest ? RunEnd::Kind::violated : RunEnd::Kind::held});
  if (found.shortest) {
    report.violations.push_back(task.save(job.header, job.subject, *found.shortest));
    report.violations.back().reproduce = task.command_for(job.asked);
  } else if (found.doubt) {
    report.conclusion = *found.doubt;
  } else if (!found.open_goals.empty()) {
    report.conclusion =
        Doubt{fmt::format("{} cannot be judged while longer schedules reach new states",
                          fmt::join(found.open_goals, " and ")),
              "Raise `depth`, give fewer `stops`, or name only safety properties with `property`"};
  } else {
    report.conclusion =
        unless(doubt_about(report.tally.ledger, report.properties), evidence_of(work));
  }
  return report;
}

}  // namespace nearg::detail
