// `check --exhaustive`.

#include "nearg/fuzz/search/exhaustive.hpp"

#include <fmt/format.h>

#include "nearg/cli/commands/commands.hpp"

namespace nearg::detail {
namespace {

Bounds bounds_from(const Options& options) {
  Bounds bounds;
  bounds.depth = static_cast<int>(options.whole("--depth", 1, 10'000).value_or(bounds.depth));
  bounds.max_states = static_cast<std::int64_t>(
      options.whole("--max-states", 1, INT64_MAX).value_or(bounds.max_states));
  bounds.seconds = options.positive("--time");
  if (!options.has("--stops")) return bounds;
  bounds.stops.clear();
  for (const std::string& word : options.list("--stops")) {
    bounds.stops.push_back(in_context("--stops", [&] { return Real::parse(word); }));
    if (bounds.stops.back() <= 0 || bounds.stops.back() > 1 || bounds.stops.size() > 8) {
      throw InputError("--stops: give up to 8 fractions, each above 0 and at most 1");
    }
  }
  return bounds;
}

}  // namespace

Report exhaustive_command(const Invocation& call, const Job& job) {
  for (const char* flag : {"--cases", "--case", "--shard", "--checkpoint", "--adversary",
                           "--keep-going", "--max-looks"}) {
    if (call.options.has(flag))
      throw InputError(std::string(flag) + " does not apply to --exhaustive");
  }
  if (!job.setup.start || job.setup.start->robots.size() < 2 ||
      job.setup.start->robots.size() > 4) {
    throw InputError("--exhaustive needs a file with a start of 2 to 4 robots");
  }
  const Bounds bounds = bounds_from(call.options);
  call.announce("every schedule: " + describe(job));
  const Exploration found = explore(*job.setup.start, job.subject, bounds);

  std::vector<std::string> stops;
  stops.reserve(bounds.stops.size());
  for (const Real& stop : bounds.stops) stops.push_back(stop.to_string());
  const std::string extent =
      found.closed ? "of any length" : fmt::format("of up to {} events", found.depth);
  Report report{
      "check",
      fmt::format("no violation in any schedule {} with stops at {} ({} states, {} transitions)",
                  extent, fmt::join(stops, ", "), found.states, found.transitions),
      found.doubt};
  report.tally = found.tally;
  report.tally.add("total", "cases");
  report.properties = property_names(job.subject);
  report.details["exhaustive"] = {{"depth", found.depth},
                                  {"closed", found.closed},
                                  {"stops", stops},
                                  {"states", found.states},
                                  {"transitions", found.transitions}};
  if (found.shortest) {
    report.summary = fmt::format("the shortest counterexample has {} events; {}",
                                 found.shortest->trace.events.size(), report.summary);
    report.violations.push_back(
        save_counterexample(call, job.header, job.subject, *found.shortest));
    report.violations.back().reproduce = call.program + " " + case_arguments(call.options);
  }
  return report;
}

}  // namespace nearg::detail
