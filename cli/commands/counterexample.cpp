// A counterexample as a file, and as a few lines for a reader.

#include <fmt/format.h>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/formats/vocabulary.hpp"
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

std::string words_for_start(const Parameters& given, std::span<const Point> robots,
                            std::size_t most_told) {
  std::vector<std::string> places;
  for (const Point& p : robots.first(robots.size() <= most_told ? robots.size() : 0))
    places.push_back(show(p));
  return fmt::format("{} robot{}{}{}; V = {}, D = {}, epsilon = {}{}", robots.size(),
                     robots.size() == 1 ? "" : "s", places.empty() ? "" : " at ",
                     fmt::join(places, ", "), show(given.V), show(given.D), show(given.epsilon),
                     given.norm.p == 2 ? "" : ", norm " + word_for(given.norm));
}

std::string story_of(const Trace& trace, const Subject& subject) {
  std::string story =
      "  start        " +
      words_for_start(trace.scenario.parameters, trace.scenario.robots, most_robots_told) + "\n";
  std::size_t untold = trace.events.size() > most_events_told ? trace.events.size() - 4 : 0;
  if (trace.loop && trace.events.size() - *trace.loop <= most_events_told)
    untold = std::min(untold, *trace.loop);
  Execution execution(trace.scenario, subject);
  for (std::size_t i = 0; i < trace.events.size(); ++i) {
    execution.apply(trace.events[i]);
    if (i >= untold && i == trace.loop)
      story += "  loop         the events from here on repeat for ever\n";
    if (i >= untold)
      story += fmt::format("  event {:<6} {}\n", i, tell(execution.engine(), trace.events[i]));
  }
  return story;
}

ReportedViolation save_counterexample(const Invocation& call, const TraceHeader& header,
                                      const Subject& subject, const Counterexample& found) {
  const HeldInterrupt held;
  const std::string text = trace_text(header, found.trace, subject);
  const std::filesystem::path folder = call.job.outputs.traces;
  const std::string path =
      folder / fmt::format("{}-{}.json", found.violation.property, short_hash(text));
  const bool saved = call.try_to_write([&] { write_file(path, text); });
  if (!saved)
    call.console.err << "A violation was found, but its trace cannot be saved. Here it is:\n"
                     << text;
  std::string replay = fmt::format("{} replay {}", call.program, shell_quoted(path));
  if (subject.external && subject.asks_protocol())
    replay += " --exec " + shell_quoted(call.job.program);
  return {found.violation,
          path,
          replay,
          replay,
          std::nullopt,
          story_of(found.trace, subject),
          second_opinion(found.trace, subject, second_opinion_seconds),
          saved ? "" : text};
}

}  // namespace nearg::detail
