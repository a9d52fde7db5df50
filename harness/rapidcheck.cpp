#include "nearg/rapidcheck.hpp"

#include <fmt/format.h>

#include "nearg/exact/menu.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/story.hpp"
#include "nearg/formats/trace_file.hpp"
#include "nearg/formats/vocabulary.hpp"
#include "nearg/fuzz/generators.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/fuzz/sensible.hpp"
#include "nearg/harness/job/job.hpp"
#include "nearg/harness/own_protocol.hpp"

namespace nearg {
namespace detail {
namespace {

const Registry& built_in_registry() {
  static const Registry registry = registry_with(nullptr);
  return registry;
}

/// In the start's model, and where that is silent in the protocol's.
Scenario scenario_of(const Start& start, const Names& protocols_flags = {}) {
  Request options;
  add_model_flags(options, start.model);
  add_model_flags(options, protocols_flags);
  const Model model = with_options({}, options);
  return {.parameters = lengths_in(start.parameters, model.unlimited_sight),
          .robots = start.robots,
          .model = model,
          .colours = start.lights};
}

RunResult execute_in(const Registry& registry, std::string_view name, const Start& start,
                     const Schedule& schedule, const Names& properties) {
  const DefaultArithmetic arithmetic;
  const ProtocolSpec& protocol = registry.protocol(name);
  const ProblemSpec& problem = registry.problem(protocol.intent.problem);
  Scenario scenario = scenario_of(start, protocol.intent.model_flags);
  adopt_numbers_of(protocol, scenario.model);
  round_to_format(scenario);
  const Model& model = scenario.model;
  Subject subject = registry.subject(protocol, properties);
  fit_to_model(subject, model, start.parameters.norm, properties);
  require_sensible(protocol, model, start.parameters.norm);
  Random random(schedule.seed);
  draw_traits(scenario, random);
  if (model.number && !is_valid(scenario))
    in_context("in " + model.numerals().name() + ", which the model of gen::start should name too",
               [&] { require_valid(scenario); });
  require_valid(scenario);
  if (!scenario.parameters.epsilon && subject.checks("termination"))
    throw InputError("termination needs an epsilon");
  const Strategy strategy{
      schedule.adversary.empty()
          ? nullptr
          : find_by_name(registry.adversaries(), schedule.adversary, "adversary"),
      schedule.seed, schedule.cuts_long_numbers, parse_choice<Scheduler>(schedule.scheduler),
      schedule.opening};
  RunResult result;
  for (const bool stopping : subject.stopping_modes()) {
    subject.set_stopping(scenario, stopping);
    Game game(scenario, subject, &problem, Game::all_events);
    RunEnd end = play_run(game, strategy);
    const Execution& execution = game.execution;
    if (Tally unread; execution.goals().empty())
      end = as_a_prefix(end, depth_of(execution), unread);
    result.positions = execution.engine().positions();
    result.story = result.doubt = end.cause;
    if (const auto& violation = execution.violation(); end.kind == RunEnd::Kind::violated) {
      result.doubt.clear();
      result.violated = violation->property;
      result.story = fmt::format("{} is violated\n{}  {}.", violation->property,
                                 story_of(game.trace(), subject), violation->message);
    }
    result.trace_text = [header = TraceHeader{protocol.name, properties},
                         trace = std::make_shared<Trace>(game.trace()),
                         violation = result.violated ? execution.violation() : std::nullopt] {
      return trace_text(header, *trace, violation);
    };
    if (!result.passed()) break;
  }
  return result;
}

}  // namespace
}  // namespace detail

void RunResult::save(const std::filesystem::path& path) const {
  if (!trace_text) throw InputError("this result comes from no execution, so it has no trace");
  const detail::DefaultArithmetic arithmetic;
  detail::write_file(path, trace_text());
}

RunResult execute(const Protocol& protocol, const Start& start, const Schedule& schedule,
                  const std::vector<std::string>& properties) {
  return detail::execute_in(detail::registry_with(&protocol), protocol.name, start, schedule,
                            properties);
}

RunResult execute(std::string_view protocol, const Start& start, const Schedule& schedule,
                  const std::vector<std::string>& properties) {
  return detail::execute_in(detail::built_in_registry(), protocol, start, schedule, properties);
}

rc::Gen<Start> gen::start(const StartOptions& options) {
  if (options.min_robots < 1 || options.max_robots < options.min_robots ||
      options.max_robots > detail::max_robots) {
    throw InputError("a start needs 1 <= min_robots <= max_robots <= 100000");
  }
  const detail::Registry& registry = detail::built_in_registry();
  detail::Setup setup{.problem = &registry.problem(""),
                      .min_robots = options.min_robots,
                      .max_robots = options.max_robots,
                      .norm = options.norm};
  detail::Request flags;
  detail::add_model_flags(flags, options.model);
  setup.model = detail::with_options({}, flags);
  detail::choose_lengths_and_sizes(setup, flags);
  // No length is told where that would keep the scheduler from hiding the scale.
  setup.needs_epsilon = !setup.model.own_units;
  if (!options.shape.empty())
    setup.shape = detail::find_by_name(registry.shapes(), options.shape, "shape");
  return rc::gen::map(detail::starts(setup),
                      [model = options.model](const detail::GeneratedStart& start) {
                        return Start{shown(start.scenario.parameters), start.scenario.robots, model,
                                     start.scenario.colours};
                      });
}

rc::Gen<Schedule> gen::schedule() {
  return rc::gen::map(
      detail::strategies({&detail::built_in_registry().problem("")}),
      [](const detail::Strategy& strategy) {
        return Schedule{strategy.opening,
                        std::string(strategy.adversary == nullptr ? "" : strategy.adversary->name),
                        strategy.seed, detail::word_for(strategy.style), strategy.short_numbers};
      });
}

void showValue(const Real& value, std::ostream& out) { out << detail::show(value); }
void showValue(const Point& point, std::ostream& out) { out << detail::show(point); }

void showValue(const Start& start, std::ostream& out) {
  out << detail::words_for_start(detail::scenario_of(start), start.robots.size());
}

void showValue(const Schedule& schedule, std::ostream& out) {
  static constexpr std::array verbs{"Look", "move half-way", "move"};
  for (const Step& step : schedule.opening) {
    out << fmt::format("{} {}; ", verbs.at(static_cast<std::size_t>(step.kind)),
                       fmt::join(step.robots, " and "));
  }
  if (!schedule.adversary.empty()) out << "the adversary " << schedule.adversary << "; ";
  out << fmt::format("fair rounds ({}, seed {})", schedule.scheduler, schedule.seed);
}

}  // namespace nearg
