#include "nearg/fuzz/proofs/conjecture.hpp"

#include <fmt/format.h>

#include "nearg/fuzz/proofs/predicates.hpp"

namespace nearg::detail {
namespace {

PlainSwarm plain_swarm(const SymbolicSwarm& swarm, const Valuation& value, const Model& model) {
  PlainSwarm plain;
  for (const SymbolicRobot& robot : swarm.robots) {
    const auto status = static_cast<RobotStatus>(value.whole(robot.status));
    plain.positions.push_back(value(robot.at));
    plain.pending_moves.push_back(value(robot.to) - value(robot.at));
    plain.terminated.push_back(status == RobotStatus::terminated);
    plain.crashed.push_back(status == RobotStatus::crashed);
    if (model.colours > 0) plain.lights.push_back(value.whole(robot.shown));
  }
  return plain;
}

std::string words_for_actors(const SymbolicRun& run, const Valuation& value) {
  std::vector<int> actors;
  for (int robot = 0; !run.events().empty() && robot < run.first().size(); ++robot) {
    if (value.whole(run.events().front().acts[robot]) == 1) actors.push_back(robot);
  }
  return actors.empty()
             ? "no robot"
             : fmt::format("robot{} {}", actors.size() > 1 ? "s" : "", fmt::join(actors, ", "));
}

}  // namespace

SymbolicRun SwarmConjecture::from_a_start() const {
  SymbolicRun run = from(SymbolicRun::Beginning::start);
  require_valid_places(run, setting, !is_a_pair_of_many);
  for (const SwarmPredicate& assumption : assumptions) run.facts.add(assumption.of(run.first()));
  return run;
}

std::optional<Obstacle> InductionStep::obstacle_to(const SwarmConjecture& conjecture,
                                                   const Facts& facts, const Formula& conclusion,
                                                   const std::string& name,
                                                   const std::string& failure) const {
  const BasicParameters<Symbol> lengths = lengths_of(conjecture.setting);
  Valuation wanted;
  wanted.want(run);
  for (const Symbol& length : {lengths.V, lengths.D, lengths.epsilon}) wanted.want(length);
  const Possibility found = conjecture.solver.fully(facts.with(!conclusion), wanted);
  if (found.is_ruled_out) return std::nullopt;
  const std::string event = fmt::format(
      fmt::runtime(words), found.example ? words_for_actors(run, *found.example) : "some robot");
  Obstacle obstacle{fmt::format(
      "{}{} {}", found.is_certain ? "" : "the solver could not rule out that ", failure, event)};
  if (!run.events().empty()) obstacle.cause += ", from a state that may be unreachable";
  if (const auto& value = found.example) {
    const Model& model = conjecture.setting.model;
    obstacle.step = {
        name,
        event,
        {(*value)(lengths.V), (*value)(lengths.D), (*value)(lengths.epsilon), lengths.norm},
        plain_swarm(run.first(), *value, model),
        plain_swarm(run.swarm(), *value, model),
        found.is_certain,
        is_a_start};
  }
  return obstacle;
}

}  // namespace nearg::detail
