#include "nearg/rapidcheck.hpp"

#include <fmt/format.h>

#include "nearg/cli/api/own_protocol.hpp"
#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/vocabulary.hpp"
#include "nearg/fuzz/generators.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/properties/process/host.hpp"

namespace nearg {
namespace detail {
namespace {

const Registry& built_in_registry() {
  static const Registry registry = Registry::built_in();
  return registry;
}

RunResult execute_in(const Registry& registry, std::string_view name, const Start& start,
                     const Schedule& schedule, const Names& properties) {
  const DefaultArithmetic arithmetic;
  const ProtocolSpec& protocol = registry.protocol(name);
  const ProblemSpec& problem = registry.problem(protocol.problem);
  const Subject subject = registry.subject(protocol, properties);
  Trace trace{{start.parameters, start.robots}};
  require_valid(trace.scenario);
  require_sensible(protocol, {}, start.parameters.norm);
  const Strategy strategy{
      schedule.adversary.empty()
          ? nullptr
          : find_by_name(registry.adversaries(), schedule.adversary, "adversary"),
      schedule.seed, schedule.cuts_long_numbers, parse_scheduler(schedule.scheduler),
      schedule.opening};
  RunResult result;
  for (const bool stopping : subject.stopping_modes()) {
    trace.scenario.stopping = stopping;
    trace.events.clear();
    Execution execution(trace.scenario, subject);
    execution.record_into(trace.events);
    try {
      result.doubt = test_to_the_end(execution, problem, strategy).value_or("");
    } catch (const BudgetExceeded& exceeded) {
      result.doubt = exceeded.what();
    }
    result.positions = execution.engine().positions();
    result.story = result.doubt;
    if (const auto& violation = execution.violation();
        violation && !is_false_alarm(execution, problem)) {
      trace.loop = loop_start(*violation);
      result.violated = violation->property;
      result.story = fmt::format("{} is violated\n{}  {}.", violation->property,
                                 story_of(trace, subject), violation->message);
    }
    if (!result.passed()) break;
  }
  return result;
}

}  // namespace
}  // namespace detail

RunResult execute(const Protocol& protocol, const Start& start, const Schedule& schedule,
                  const std::vector<std::string>& properties) {
  return detail::execute_in(detail::registry_with(protocol), protocol.name, start, schedule,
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
  if (!options.shape.empty())
    setup.shape = detail::find_by_name(registry.shapes(), options.shape, "shape");
  return rc::gen::map(detail::starts(setup), [](const detail::GeneratedStart& start) {
    return Start{start.scenario.parameters, start.scenario.robots};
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
  out << detail::words_for_start(start.parameters, start.robots, start.robots.size());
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
