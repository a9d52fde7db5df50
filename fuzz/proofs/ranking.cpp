// The rank of a fair run is constant from some time on, after the last crash. If the goal then ever
// holds, it holds for good. If it never does, no robot arrives, shows a colour or changes its plan.
// So all come to rest and go on Looking, which is ruled out.

#include "nearg/fuzz/proofs/induction.hpp"

namespace nearg::detail {
namespace {

Formula all_robots(const SymbolicSwarm& before, const SymbolicSwarm& after,
                   Formula (*test)(const SymbolicRobot&, const SymbolicRobot&)) {
  Formula all;
  for (int robot = 0; robot < before.size(); ++robot)
    all = all && test(before.robots[robot], after.robots[robot]);
  return all;
}

Formula changes_nothing(const SymbolicRobot& before, const SymbolicRobot& after) {
  return before.to == after.to && before.shown == after.shown && before.status == after.status &&
         (before.at == before.to) == (after.at == after.to);
}

Formula decides_nothing(const SymbolicRobot& before, const SymbolicRobot& after) {
  return changes_nothing(before, after) && before.chosen == after.chosen;
}

}  // namespace

std::optional<Obstacle> obstacle_to_ranking(
    const SwarmConjecture& conjecture, const std::function<Formula(const SymbolicSwarm&)>& known) {
  const auto goal = [&](const SymbolicSwarm& swarm, bool is_mid_round = false) {
    Formula all;
    for (const SwarmPredicate& part : conjecture.goals) {
      if (!is_mid_round || !part.is_for_round_ends) all = all && part.of(swarm);
    }
    return all;
  };
  const std::string name = "the ranking";
  const bool has_rounds = detail::has_rounds(conjecture.setting.model.scheduler);
  InductionStep any{conjecture.from(has_rounds ? SymbolicRun::Beginning::at_rest
                                               : SymbolicRun::Beginning::anywhere),
                    "in a state that the invariants allow"};
  any.run.facts.add(known(any.run.first()));
  const Symbol rank = conjecture.ranking(any.run.first(), any.run.facts.relaxed);
  if (auto obstacle = any.obstacle_to(conjecture, any.run.facts, 0 <= rank, name,
                                      "the ranking is negative or raises"))
    return obstacle;
  for (const InductionStep& step : steps_of(conjecture)) {
    const SymbolicRun& run = step.run;
    if (run.events().front().kind == SymbolicEvent::Kind::crash) continue;
    Facts facts = run.facts.with(known(run.first()));
    for (int robot = 0; robot < conjecture.robots; ++robot)
      facts.add(run.first().robots[robot].is(RobotStatus::crashed) ==
                run.swarm().robots[robot].is(RobotStatus::crashed));
    const Symbol before = conjecture.ranking(run.first(), facts.relaxed);
    const Symbol after = conjecture.ranking(run.swarm(), facts.relaxed);
    const Formula has_held = goal(run.first());
    Formula goes_on_holding = goal(run.swarm());
    if (has_rounds) {
      SymbolicRun midway = run;  // Any instant of the same moves.
      midway.go_back_to(1);
      midway.move(midway.live_robots());
      facts = {facts.relaxed && midway.facts.relaxed, midway.facts.exact, midway.facts.plain};
      goes_on_holding = goes_on_holding && goal(midway.swarm(), true);
    }
    const Formula is_idle = all_robots(run.first(), run.swarm(), changes_nothing);
    for (const auto& [conclusion, failure] :
         {std::pair(after <= before, "the ranking rises"),
          {after < before || implies(has_held, goes_on_holding),
           "the goal is lost, and the ranking does not fall,"},
          {after < before || has_held || is_idle,
           "something changes short of the goal, and the ranking does not fall,"}}) {
      if (auto obstacle = step.obstacle_to(conjecture, facts, conclusion, name, failure))
        return obstacle;
    }
  }
  InductionStep rest{conjecture.from(SymbolicRun::Beginning::at_rest), "after a Look of {}"};
  rest.run.look(rest.run.live_robots());
  const SymbolicSwarm& before = rest.run.first();
  return rest.obstacle_to(conjecture, rest.run.facts.with(known(before)),
                          goal(before) || !all_robots(before, rest.run.swarm(), decides_nothing),
                          name, "all stay as they are, short of the goal,");
}

}  // namespace nearg::detail
