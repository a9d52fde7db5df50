#include "nearg/fuzz/proofs/induction.hpp"

#include "nearg/fuzz/proofs/predicates.hpp"

namespace nearg::detail {
namespace {

using Beginning = SymbolicRun::Beginning;

/// A round up to some instant of its moves.
SymbolicRun into_a_round(const SwarmConjecture& conjecture) {
  SymbolicRun run = conjecture.from(Beginning::at_rest);
  const std::vector<SymbolicRobot>& robots = run.first().robots;
  for (int robot = 1; conjecture.is_symmetric && robot < conjecture.robots; ++robot)
    run.facts.add(robots[robot - 1].at.x() <= robots[robot].at.x());
  run.look(run.any_lookers());
  run.move(run.live_robots());
  return run;
}

SwarmPredicate of_destinations(const SwarmPredicate& predicate) {
  return {"", [test = predicate.of](SymbolicSwarm swarm) {
            for (SymbolicRobot& robot : swarm.robots) robot.at = robot.to;
            return test(swarm);
          }};
}

/// A guess has no name.
class Induction {
 public:
  Induction(const SwarmConjecture& conjecture, bool guesses)
      : conjecture_(conjecture), guesses_(guesses) {
    for (const auto* asked : {&conjecture.invariants, &conjecture.claims})
      kept_.insert(kept_.end(), asked->begin(), asked->end());
    for (const SwarmPredicate& assumption : conjecture.assumptions) {
      if (guesses) kept_.insert(kept_.end(), {{"", assumption.of}, of_destinations(assumption)});
    }
    for (const SwarmPredicate& claim : conjecture.claims) {
      if (guesses) kept_.push_back(of_destinations(claim));
    }
    if (guesses) std::ranges::copy(plain_guesses(conjecture.setting), std::back_inserter(kept_));
  }

  InductionResult run() {
    const InductionStep start{conjecture_.from_a_start(), "at a start", true};
    const std::vector<InductionStep> steps = steps_of(conjecture_);
    weed(start, start.run.facts);
    for (std::size_t calm = 0, turn = 0; calm < steps.size() && !is_in_vain(); ++turn) {
      const InductionStep& step = steps[turn % steps.size()];
      calm = weed(step, facts_before(step).with(step.run.is_sound())) ? 0 : calm + 1;
    }
    if (is_in_vain()) return result_;
    for (const InductionStep& step : steps) judge_looks(step);
    judge_mid_rounds();
    if (conjecture_.ranking && !is_in_vain()) {
      const auto obstacle =
          obstacle_to_ranking(conjecture_, std::bind_front(&Induction::known, this));
      for (const SwarmPredicate& goal : conjecture_.goals) note(goal.name, obstacle);
    }
    return result_;
  }

 private:
  /// Without guesses it is all or nothing.
  bool is_in_vain() const { return !guesses_ && !result_.obstacles.empty(); }

  Formula known(const SymbolicSwarm& swarm) const {
    Formula all;
    for (const SwarmPredicate& predicate : kept_) all = all && predicate.of(swarm);
    return all;
  }
  Facts facts_before(const InductionStep& step) const {
    return step.run.facts.with(known(step.run.first()));
  }

  void note(const std::string& name, const std::optional<Obstacle>& obstacle) {
    if (!obstacle) return;
    if (result_.obstacles.empty()) result_.first = name;
    result_.obstacles.emplace(name, *obstacle);
  }

  /// Drops some of what may be false after the step, if anything may. Returns whether it did.
  bool weed(const InductionStep& step, const Facts& facts) {
    std::vector<SwarmPredicate> open = std::exchange(kept_, {});
    const std::size_t count = open.size();
    while (!open.empty() && !is_in_vain()) {
      std::vector<Formula> conclusions;
      conclusions.reserve(open.size());
      for (const SwarmPredicate& predicate : open)
        conclusions.push_back(predicate.of(step.run.swarm()));
      const std::vector<bool> doubts = conjecture_.solver.doubts_about(facts, conclusions);
      if (std::ranges::count(doubts, true) == 0) break;
      std::vector<SwarmPredicate> rest;
      for (std::size_t i = 0; i < open.size(); ++i) {
        if (!doubts[i]) {
          rest.push_back(open[i]);
        } else if (!open[i].name.empty() && follows(open[i], step, facts)) {
          kept_.push_back(open[i]);
        }
      }
      open = std::move(rest);
    }
    kept_.insert(kept_.end(), open.begin(), open.end());
    return kept_.size() < count;
  }

  bool follows(const SwarmPredicate& predicate, const InductionStep& step, const Facts& facts) {
    const std::string& name = predicate.name;
    const std::optional<Obstacle> obstacle =
        guesses_ ? step.obstacle_to(conjecture_, facts, predicate.of(step.run.swarm()), name,
                                    predicate.failure())
                 : Obstacle();
    note(name, obstacle);
    return !obstacle;
  }

  void judge_looks(const InductionStep& step) {
    if (step.run.events().front().kind != SymbolicEvent::Kind::look) return;
    const Facts facts = facts_before(step);
    const auto raises =
        step.obstacle_to(conjecture_, facts, step.run.is_sound(), "the protocol",
                         "the protocol raises, or makes a choice that the model forbids,");
    for (const auto* asked : {&conjecture_.invariants, &conjecture_.claims, &conjecture_.goals}) {
      for (const SwarmPredicate& predicate : *asked) note(predicate.name, raises);
    }
    for (std::size_t i = 0; i < conjecture_.look_claims.size(); ++i) {
      const std::string& name = conjecture_.look_claims[i];
      note(name, raises ? raises
                        : step.obstacle_to(conjecture_, facts, step.run.has_kept(i), name,
                                           name + " is false"));
    }
  }

  void judge_mid_rounds() {
    const Model& model = conjecture_.setting.model;
    if (!has_rounds(model.scheduler)) return;
    InductionStep step{into_a_round(conjecture_), "in the midst of a round of {}"};
    if (model.crashes > 0) step.run.crash(step.run.any_robots());
    const Facts facts = facts_before(step).with(step.run.is_sound());
    for (const SwarmPredicate& claim : conjecture_.claims) {
      if (claim.is_for_round_ends || result_.obstacles.contains(claim.name)) continue;
      note(claim.name, step.obstacle_to(conjecture_, facts, claim.of(step.run.swarm()), claim.name,
                                        claim.failure()));
    }
  }

  const SwarmConjecture& conjecture_;
  bool guesses_;
  std::vector<SwarmPredicate> kept_;
  InductionResult result_;
};

}  // namespace

// Where nothing minds the robots' numbers, robot 0 stands for any, and its snapshot's order too.
std::vector<InductionStep> steps_of(const SwarmConjecture& conjecture) {
  const Model& model = conjecture.setting.model;
  std::vector<InductionStep> steps;
  const auto add = [&](const char* words, void (SymbolicRun::*event)(const Cast&)) {
    for (int robot = 0; robot < (conjecture.is_symmetric ? 1 : conjecture.robots); ++robot) {
      SymbolicRun run =
          conjecture.from(has_rounds(model.scheduler) ? Beginning::at_rest : Beginning::anywhere);
      run.keeps_order = conjecture.is_symmetric;
      (run.*event)(run.only(robot));
      steps.push_back({std::move(run), words});
    }
  };
  if (model.crashes > 0) add("after a crash of {}", &SymbolicRun::crash);
  if (has_rounds(model.scheduler)) {
    SymbolicRun run = into_a_round(conjecture);
    if (model.crashes > 0) run.crash(run.any_robots());
    run.cut(run.live_robots());
    steps.push_back({std::move(run), "after a round of {}"});
    return steps;
  }
  add("after a move of {}", &SymbolicRun::move);
  if (model.scheduler == Scheduler::move_atomic || model.bound > 0)
    add("after another's Look has ended the move of {}", &SymbolicRun::cut);
  if (model.colours > 0 && !delays_lights(model.scheduler)) {
    // Those that Look together miss each other's new colours.
    SymbolicRun run = conjecture.from(Beginning::anywhere);
    run.look(run.any_lookers());
    steps.push_back({std::move(run), "after a Look of {}"});
    return steps;
  }
  if (model.colours > 0) add("after a change of colour of {}", &SymbolicRun::show);
  add("after a Look of {}", &SymbolicRun::look);
  return steps;
}

InductionResult prove_by_induction(const SwarmConjecture& conjecture) {
  const InductionResult unaided = Induction(conjecture, false).run();
  return unaided.obstacles.empty() ? unaided : Induction(conjecture, true).run();
}

}  // namespace nearg::detail
