#include "nearg/formats/story.hpp"

#include <fmt/format.h>

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/options.hpp"
#include "nearg/formats/vocabulary.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_robots_told = 8;
constexpr std::size_t largest_start_told = 1000;  // Any larger one comes from a file.
constexpr std::size_t most_events_told = 14;
constexpr std::size_t longest_loop_told = 40;

std::string words_for_traits(const Scenario& start, int robot) {
  std::vector<std::string> traits;
  feature::for_each_trait([&]<class F>(F) { traits.push_back(F::words_of(start, robot)); });
  std::erase(traits, "");
  return traits.empty() ? "" : fmt::format(" [{}]", fmt::join(traits, ", "));
}

std::string words_for_sensing(const Sensing& sensing) {
  std::vector<std::string> parts;
  feature::for_each_choice([&]<class F>(F) { F::describe(sensing, parts); });
  return parts.empty() ? "" : fmt::format(" [{}]", fmt::join(parts, ", "));
}

std::string words_for_look(const Engine& engine, const Looks& looks, std::size_t index,
                           std::span<const Decision> made) {
  const int robot = looks.robots[index];
  if (index < made.size() && made[index].explanation.flaw != nullptr)
    return fmt::format("robot {} Looks and gives no move that the format holds", robot);
  std::string outcome = engine.terminated(robot) ? "terminates" : "stays";
  if (engine.pending(robot))
    outcome = "heads for " + show_place(engine.scenario(), engine.destination(robot));
  if (const Lamps& lamps = engine.lamps(); engine.model().colours > 0)
    outcome += fmt::format(lamps.is_changing(robot) ? fmt::runtime(", choosing colour {}")
                                                    : fmt::runtime(" in colour {}"),
                           lamps.chosen()[robot]);
  return fmt::format("robot {} Looks{} and {}", robot,
                     looks.sensings.empty() ? "" : words_for_sensing(looks.sensings[index]),
                     outcome);
}

}  // namespace

std::string words_for_start(const Scenario& start, std::size_t most_told) {
  const Lengths& given = start.parameters;
  const std::size_t robots = start.robots.size();
  std::vector<std::string> places;
  for (int robot = 0; robot < std::ssize(start.robots) && robots <= most_told; ++robot)
    places.push_back(show_place(start, start.robots[robot]) + words_for_traits(start, robot));
  std::string text = fmt::format("{} robot{}{}{}; V = {}", robots, robots == 1 ? "" : "s",
                                 places.empty() ? "" : " at ", fmt::join(places, ", "),
                                 given.V ? show(*given.V) : "inf");

  if (given.D) text += ", D = " + show(*given.D);
  if (given.epsilon) text += ", epsilon = " + show(*given.epsilon);
  if (given.norm.p != 2) text += ", norm " + word_for(given.norm);
  return text + (anchor_of(start) ? "; O = " + show(origin_of(start)) : "");
}

std::string words_for_event(const Engine& engine, const Event& event,
                            std::span<const Decision> made) {
  const std::vector<int> robots = robots_of(event);
  const auto* looks = std::get_if<Looks>(&event);
  if (robots.size() > most_robots_told) {
    const char* verb = looks != nullptr ? "Look" : "move";
    feature::with_act(event, [&]<class F>(F, const auto&) { verb = F::verb; });
    return fmt::format("{} robots {}", robots.size(), verb);
  }
  std::vector<std::string> parts;
  for (const int robot : robots) {
    if (looks != nullptr) parts.push_back(words_for_look(engine, *looks, parts.size(), made));
    if (std::holds_alternative<Moves>(event))
      parts.push_back(fmt::format("robot {} moves {}to {}", robot,
                                  engine.pending(robot) ? "part of the way, " : "",
                                  show_place(engine.scenario(), engine.position(robot))));
    feature::with_act(event, [&]<class F>(F, const auto&) {
      parts.push_back(fmt::format("robot {} {}", robot, F::words_for_act(engine, robot)));
    });
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string words_for_model(const Model& model) {
  std::string text = word_for(model.scheduler) + (model.unlimited_sight ? ", unlimited sight" : "");
  text += std::array{"", ", one agreed axis", ", only chirality agreed", ", no agreed axis"}.at(
      static_cast<std::size_t>(model.axes));
  for (const OptionSpec& option : option_specs()) {
    const auto word = option.model ? option.model->word_in(model) : std::nullopt;
    if (word && *option.model->phrase != 0)
      text += ", " + fmt::format(fmt::runtime(option.model->phrase), *word);
  }
  return text;
}

std::string story_of(const Trace& trace, const Subject& subject, bool from_the_start) {
  std::string story =
      "  start        " + words_for_start(trace.scenario, largest_start_told) + "\n";
  std::size_t untold =
      trace.events.size() > most_events_told && !from_the_start ? trace.events.size() - 4 : 0;
  if (trace.loop && trace.events.size() - *trace.loop <= longest_loop_told)
    untold = std::min(untold, *trace.loop);
  Subject told{subject.protocol};
  if (!trace.answers.empty())
    told.protocol.code.make =
        from_function([next = trace.answers.begin()](const View&) mutable { return *next++; });
  const HeldInterrupt held;
  const TimeLimit no_limit = TimeLimit::lifted();
  Execution execution(trace.scenario, told);
  for (std::size_t i = 0; i < trace.events.size() && !(from_the_start && i >= most_events_told);
       ++i) {
    execution.apply(trace.events[i]);
    if (i < untold) continue;
    if (i == trace.loop) story += "  loop         the events from here on repeat for ever\n";
    story +=
        fmt::format("  event {:<6} {}\n", i,
                    words_for_event(execution.engine(), trace.events[i], execution.decisions()));
  }
  return story;
}

}  // namespace nearg::detail
