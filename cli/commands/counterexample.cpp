// A counterexample as a file, and as a few lines for a reader.

#include <fmt/format.h>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_robots_told = 8;
constexpr std::size_t most_events_told = 14;

std::string tell(const Engine& engine, const Event& event) {
  std::vector<std::string> parts;
  for (const int robot : event.lookers) {
    std::string outcome = engine.terminated(robot) ? "terminates" : "stays";
    if (engine.pending(robot)) outcome = "heads for " + show(engine.destination(robot));
    parts.push_back(fmt::format("robot {} Looks and {}", robot, outcome));
  }
  for (const Advance& advance : event.movers) {
    parts.push_back(fmt::format("robot {} moves {}to {}", advance.robot,
                                engine.pending(advance.robot) ? "part of the way, " : "",
                                show(engine.position(advance.robot))));
  }
  if (parts.size() > most_robots_told)
    return fmt::format("{} robots {}", parts.size(), event.movers.empty() ? "Look" : "move");
  return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace

std::string story_of(const Trace& trace, const Subject& subject) {
  const Parameters& given = trace.scenario.parameters;
  std::vector<std::string> places;
  for (const Point& p : trace.scenario.robots) {
    if (trace.scenario.robots.size() <= most_robots_told) places.push_back(show(p));
  }
  std::string story =
      fmt::format("  start        {} robots{}{}; V = {}, D = {}, epsilon = {}\n",
                  trace.scenario.robots.size(), places.empty() ? "" : " at ",
                  fmt::join(places, ", "), show(given.V), show(given.D), show(given.epsilon));
  const std::size_t untold = trace.events.size() > most_events_told ? trace.events.size() - 4 : 0;
  Execution execution(trace.scenario, subject);
  for (std::size_t i = 0; i < trace.events.size(); ++i) {
    execution.apply(trace.events[i]);
    if (i >= untold)
      story += fmt::format("  event {:<6} {}\n", i, tell(execution.engine(), trace.events[i]));
  }
  return story;
}

ReportedViolation save_counterexample(const Invocation& call, const TraceHeader& header,
                                      const Subject& subject, const Counterexample& found) {
  const HeldInterrupt held;
  const std::string text = trace_text(header, found.trace, subject);
  const std::filesystem::path folder = call.options.has("--out") ? call.path("--out") : "out";
  const std::string path =
      folder / fmt::format("{}-{}.json", found.violation.property, short_hash(text));
  try {
    write_file(path, text);
  } catch (const InputError&) {
    call.console.err << "A violation was found, but its trace cannot be saved. Here it is:\n"
                     << text;
    throw;
  }
  std::string replay = fmt::format("{} replay {}", call.program, shell_quoted(path));
  if (subject.outside && subject.asks_protocol())
    replay += " --exec " + shell_quoted(call.options.text("--exec"));
  return {found.violation, path, replay, replay, std::nullopt, story_of(found.trace, subject)};
}

}  // namespace nearg::detail
