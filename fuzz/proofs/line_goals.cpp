// Robots converge if no fair run keeps their span wider than a point. They gather if no fair run
// cuts moves for ever, and every fair run without cuts gathers.

#include "nearg/fuzz/proofs/line_goals.hpp"

#include "nearg/fuzz/proofs/line_places.hpp"

namespace nearg::detail {
namespace {

using Ending = SymbolicDecision::Ending;

/// One thing that one of two robots may decide.
struct PairRule {
  int own, other;  ///< The colours.
  bool are_together;
  int colour;
  Real share;  ///< Of the way to the other.

  Formula fits(const SymbolicView& view, const SymbolicDecision& decision) const {
    return view.light == own && view.lights[0] == other &&
           (view.others[0] == SymbolicPoint()) == Formula(are_together) &&
           decision.colour == colour && decision.move == view.others[0] * Symbol(share) &&
           decision.ends(Ending::goes_on);
  }
};

/// All that the protocol does in any frame, if it keeps to the line through the two.
std::vector<PairRule> pair_rules_of(const SwarmConjecture& conjecture) {
  const std::size_t most_rules = std::size_t{8} * std::max(1, conjecture.setting.model.colours *
                                                                  conjecture.setting.model.colours);
  Facts facts;
  const SymbolicView view = any_view(conjecture.setting, 1, facts);
  const SymbolicDecision decision = conjecture.rule.decide(view, facts.relaxed);
  Valuation wanted;
  for (const SymbolicPoint& point : {view.others[0], decision.move}) wanted.want(point);
  for (const Symbol& mark : {view.light, view.lights[0], decision.colour, decision.ending})
    wanted.want(mark);
  for (std::vector<PairRule> rules; rules.size() <= most_rules;) {
    const Possibility found = conjecture.solver.fully(facts, wanted);
    if (found.is_ruled_out) return rules;
    if (!found.example)
      throw NoAbstraction("the solver could not show that the two keep to their line");
    const Valuation& value = *found.example;
    if (value.whole(decision.ending) != static_cast<int>(Ending::goes_on))
      throw NoAbstraction("the protocol may terminate or raise");
    const Point offset = value(view.others[0]);
    const Real share =
        offset == Point() ? Real(0) : dot(value(decision.move), offset) / dot(offset, offset);
    if (offset * share != value(decision.move))
      throw NoAbstraction("a robot may leave the line through the two");
    if (!is_rational(share)) break;
    rules.push_back({value.whole(view.light), value.whole(view.lights[0]), offset == Point(),
                     value.whole(decision.colour), share});
    facts.add(!rules.back().fits(view, decision));
  }
  throw NoAbstraction("a move is not one of a few shares of the way to the other; try `on-a-line`");
}

SymbolicRule on_their_line(const std::vector<PairRule>& rules) {
  const auto decide = [rules](const SymbolicView& view, Formula& definitions) {
    SymbolicDecision decision{
        {Symbol::fresh(), 0}, Symbol::fresh(), static_cast<int>(Ending::goes_on)};
    Formula fits_one(false);
    for (const PairRule& rule : rules) fits_one = fits_one || rule.fits(view, decision);
    definitions = definitions && fits_one;
    return decision;
  };
  return {decide, false, false, false, false, false};
}

/// Throws NoAbstraction unless every Look on the line has such an outcome.
void require_of_each_look(const SwarmConjecture& conjecture, const char* failure,
                          const std::function<Formula(const SymbolicRun&)>& test) {
  SymbolicRun run = conjecture.from(SymbolicRun::Beginning::at_rest);
  run.keeps_order = true;
  run.look(run.only(0));
  if (!conjecture.solver.fully(run.facts.with(!test(run))).is_ruled_out)
    throw NoAbstraction(failure);
}

Formula goes_on(const SymbolicRun& run) {
  return run.is_sound() && run.swarm().robots[0].is(RobotStatus::live);
}

Formula keeps_to_the_span(const SymbolicRun& run) {
  const Symbol& end = run.swarm().robots[0].to.x();
  return !run.first().all([&](const SymbolicRobot& robot) { return robot.at.x() < end; }) &&
         !run.first().all([&](const SymbolicRobot& robot) { return end < robot.at.x(); });
}

std::vector<AbstractColours> colours_that_come_up(const SwarmConjecture& conjecture,
                                                  const std::vector<std::vector<int>>& given) {
  std::vector<AbstractColours> first;
  first.reserve(given.size());
  for (const std::vector<int>& colours : given)
    first.push_back({{colours.begin(), colours.end()}, {colours.begin(), colours.end()}});
  if (given.empty()) {
    const SymbolicRun run = conjecture.from(SymbolicRun::Beginning::start);
    std::vector<Symbol> shown;
    for (const SymbolicRobot& robot : run.first().robots) shown.push_back(robot.shown);
    for (const Digits& colours : all_digits(conjecture.solver, run.facts, shown))
      first.push_back({colours, colours});
  }
  const Model& model = conjecture.setting.model;
  return model.colours < 2 ? first : explore(*ties_of(conjecture, true), model, first).colours;
}

std::int64_t prove_on_a_line(const SwarmConjecture& line, bool gathers,
                             const std::vector<std::vector<int>>& first_colours) {
  const Model& model = line.setting.model;
  require_of_each_look(line, "the protocol may terminate or raise", goes_on);
  // With that shown, no state needs a robot that has terminated.
  SwarmConjecture conjecture = line;
  conjecture.rule.may_terminate = false;
  const std::vector<AbstractColours> colours = colours_that_come_up(conjecture, first_colours);
  std::int64_t states = 0;
  const auto require_settling = [&](AbstractPlaces& places, const char* failure) {
    const AbstractRuns runs = explore(places, model, colours);
    states += runs.states;
    if (!runs.settle) throw NoAbstraction(failure);
  };
  if (gathers)
    require_settling(*ties_of(conjecture),
                     "its abstraction has a fair run without cuts that never gathers");
  if (gathers && model.rigid) return states;
  require_of_each_look(conjecture, "a robot may head beyond all the others", keeps_to_the_span);
  require_settling(*ends_of(conjecture, gathers),
                   gathers ? "its abstraction has a fair run that cuts moves for ever"
                           : "its abstraction has a fair run whose span stays wide");
  return states;
}

}  // namespace

AbstractProof prove_by_abstraction(const SwarmConjecture& conjecture, PropertySpec::Meaning goal,
                                   const std::vector<std::vector<int>>& first_colours) try {
  const Model& model = conjecture.setting.model;
  const bool gathers = goal == PropertySpec::Meaning::gathering;
  if ((!gathers && goal != PropertySpec::Meaning::convergence) || !model.unlimited_sight ||
      (!model.on_a_line && conjecture.robots != 2) || conjecture.robots > most_abstract_robots)
    return {
        "it needs a `ranking`: without one, only gathering and convergence are covered, with "
        "unlimited sight, for two robots or for up to 8 with `on-a-line`"};
  if (const std::string_view gap = covers::abstraction.gap_in(model); !gap.empty())
    return {"it needs a `ranking`: the abstraction does not cover " + std::string(gap)};
  if (model.on_a_line) return {std::nullopt, prove_on_a_line(conjecture, gathers, first_colours)};
  ProofSetting line = conjecture.setting;
  std::tie(line.model.on_a_line, line.model.axes) = std::pair(true, Axes::both);
  return {std::nullopt,
          prove_on_a_line({line, conjecture.solver, on_their_line(pair_rules_of(conjecture)), 2},
                          gathers, first_colours)};
} catch (const NoAbstraction& obstacle) {
  return {obstacle.what()};
}

}  // namespace nearg::detail
