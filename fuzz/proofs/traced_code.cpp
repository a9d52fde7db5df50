#include "nearg/fuzz/proofs/traced_code.hpp"

#include "nearg/fuzz/process/service.hpp"

namespace nearg::detail {
namespace {

using Ending = SymbolicDecision::Ending;

constexpr std::size_t place_of_the_ending = 3;
const std::vector<int>& raised() {
  static const std::vector results{0, 0, SymbolicDecision::same_colour,
                                   static_cast<int>(Ending::raises)};
  return results;
}

std::string numbered(const char* stem, std::size_t number) { return stem + std::to_string(number); }

Point traced_point(const Model& model, const TracedRun& run, const char* x, const char* y,
                   int number) {
  const Real along = run.variable(numbered(x, number));
  return {along, model.on_a_line ? Real(0) : run.variable(numbered(y, number))};
}

/// Those that are not fixed are variables.
Parameters traced_lengths(const ProofSetting& setting, const Lengths& fixed, const TracedRun& run) {
  Parameters lengths = shown(fixed);
  if (!fixed.V && !setting.model.unlimited_sight) lengths.V = run.variable("V");
  if (!fixed.D && setting.has_d()) lengths.D = run.variable("D");
  if (!fixed.epsilon && setting.has_epsilon()) lengths.epsilon = run.variable("epsilon");
  return lengths;
}

std::map<std::string, Symbol> variables_for(const BasicParameters<Symbol>& lengths) {
  return {{"V", lengths.V}, {"D", lengths.D}, {"epsilon", lengths.epsilon}};
}

}  // namespace

Tabulated CodeTracer::counted(Tabulated traced) {
  paths_ += traced.paths;
  return traced;
}

Tabulated CodeTracer::of_view(const ViewCode& code, int others, const std::vector<int>& fallback) {
  const Model& model = setting_.model;
  const Lengths fixed = model.own_units ? Lengths{.norm = setting_.fixed.norm} : setting_.fixed;
  PathSolver solver({fixed, model.unlimited_sight, model.unlimited_sight ? 0 : others},
                    in_a_service);
  const auto on_any_view = [&](const TracedRun& run) {
    View view{.given = traced_lengths(setting_, fixed, run),
              .unlimited_sight = model.unlimited_sight};
    if (model.unlimited_sight) view.given.V = run.variable("V");
    view.least_V = view.given.V;
    if (model.colours > 0 && model.lights != Lights::external)
      view.light = any_below(run, "#own", model.colours);
    std::vector<Point> points;
    std::vector<int> lights;
    for (int other = 0; other < others; ++other) {
      points.push_back(traced_point(model, run, "x", "y", other));
      if (model.colours > 0 && model.lights != Lights::internal)
        lights.push_back(any_below(run, numbered("#light", other), model.colours));
    }
    view.others = points;
    view.lights = lights;
    return code(view, run);
  };
  return counted(tabulate(solver, on_any_view, fallback));
}

// It throws where the engine would.
std::vector<Real> CodeTracer::results_of(const Decision& decision) const {
  const Model& model = setting_.model;
  const bool chooses = model.colours > 0 && decision.light;
  const int colour = chooses ? decision.light.value() : SymbolicDecision::same_colour;
  if (chooses && (colour < 0 || colour >= model.colours)) throw InputError("no such colour");
  if (decision.terminates) return {0, 0, colour, static_cast<int>(Ending::terminates)};
  if (model.on_a_line && decision.move.y() != 0) throw InputError("a move off the line");
  return {decision.move.x(), model.on_a_line ? Real(0) : decision.move.y(), colour,
          static_cast<int>(Ending::goes_on)};
}

Tabulated CodeTracer::of_protocol(const ViewFunction& protocol, const std::vector<LookTest>& claims,
                                  int others) {
  std::vector<int> fallback = raised();
  fallback.resize(fallback.size() + claims.size());
  const auto decide = [&](const View& view, const TracedRun&) {
    const Decision decision = protocol(view);
    std::vector<Real> results = results_of(decision);
    for (const LookTest& claim : claims) results.emplace_back(claim(view, decision) ? 1 : 0);
    return results;
  };
  return of_view(decide, others, fallback);
}

CodeTracer::Fold CodeTracer::of_fold(const FoldSteps& fold) {
  std::optional<std::size_t> size;
  const auto measure = [&](const View& view, const TracedRun&) {
    const std::size_t numbers = fold.start(view).size();
    size = size.value_or(numbers);
    return std::vector<Real>();
  };
  of_view(measure, 0, {});
  std::vector<int> fallback{1};
  fallback.resize(1 + size.value_or(0));
  const auto any_state = [&](const TracedRun& run) {
    FoldSteps::State state;
    for (std::size_t i = 1; i < fallback.size(); ++i)
      state.push_back(run.variable(numbered("state", i - 1)));
    return state;
  };
  const auto unraised = [&](FoldSteps::State state) {
    state.insert(state.begin(), 0);
    if (state.size() != fallback.size()) throw InputError("a state of another size");
    return state;
  };
  const auto start = [&](const View& view, const TracedRun&) { return unraised(fold.start(view)); };
  const auto step = [&](const View& view, const TracedRun& run) {
    return unraised(fold.after(view, any_state(run)));
  };
  const auto decide = [&](const View& view, const TracedRun& run) {
    return results_of(fold.decide(view, any_state(run)));
  };
  return {of_view(start, 0, fallback), of_view(step, 1, fallback), of_view(decide, 0, raised())};
}

Tabulated CodeTracer::of_swarm(const std::function<std::int64_t(const SwarmState&)>& function,
                               int robots, bool may_terminate) {
  const Model& model = setting_.model;
  PathSolver solver({setting_.fixed, model.unlimited_sight}, in_a_service);
  const auto on_any_swarm = [&](const TracedRun& run) {
    PlainSwarm swarm;
    for (int robot = 0, crashes = 0; robot < robots; ++robot) {
      swarm.positions.push_back(traced_point(model, run, "x", "y", robot));
      swarm.pending_moves.push_back(traced_point(model, run, "u", "v", robot));
      const bool has_crashed =
          crashes < model.crashes && any_below(run, numbered("#crashed", robot), 2) == 1;
      crashes += has_crashed ? 1 : 0;
      swarm.crashed.push_back(has_crashed);
      swarm.terminated.push_back(may_terminate && !has_crashed &&
                                 any_below(run, numbered("#terminated", robot), 2) == 1);
      if (model.colours > 0)
        swarm.lights.push_back(any_below(run, numbered("#light", robot), model.colours));
    }
    const Parameters given = traced_lengths(setting_, setting_.fixed, run);
    return std::vector<Real>{Real(function(SwarmState(swarm, given)))};
  };
  return counted(tabulate(solver, on_any_swarm, {-1}));
}

Substitution substitution_for(const SymbolicView& view, const std::vector<Symbol>& state) {
  std::map<std::string, Symbol> variables = variables_for(view.given);
  variables.emplace("#own", view.light);
  for (std::size_t i = 0; i < view.others.size(); ++i) {
    variables.insert({{numbered("x", i), view.others[i].x()},
                      {numbered("y", i), view.others[i].y()},
                      {numbered("#light", i), view.lights[i]}});
  }
  for (std::size_t i = 0; i < state.size(); ++i) variables.emplace(numbered("state", i), state[i]);
  return Substitution(std::move(variables));
}

Substitution substitution_for(const ProofSetting& setting, const SymbolicSwarm& swarm) {
  std::map<std::string, Symbol> variables = variables_for(lengths_of(setting));
  for (std::size_t i = 0; i < swarm.robots.size(); ++i) {
    const SymbolicRobot& robot = swarm.robots[i];
    const SymbolicPoint move = robot.to - robot.at;
    variables.insert({{numbered("x", i), robot.at.x()},
                      {numbered("y", i), robot.at.y()},
                      {numbered("u", i), move.x()},
                      {numbered("v", i), move.y()},
                      {numbered("#crashed", i), as_flag(robot.is(RobotStatus::crashed))},
                      {numbered("#terminated", i), as_flag(robot.is(RobotStatus::terminated))},
                      {numbered("#light", i), robot.shown}});
  }
  return Substitution(std::move(variables));
}

SymbolicDecision decision_in(const Tabulated& traced, Substitution substitution,
                             Formula& definitions) {
  std::vector<Symbol> values;
  values.reserve(traced.results.size());
  for (const Traced& result : traced.results)
    values.push_back(substitution.value_of(result, definitions));
  return {{values[0], values[1]},
          values[2],
          values[place_of_the_ending],
          {values.begin() + place_of_the_ending + 1, values.end()}};
}

bool may_terminate(const Tabulated& decision) {
  std::set<const Operation*> seen;
  for (std::vector waiting{decision.results[place_of_the_ending].operation()}; !waiting.empty();) {
    const Operation* part = waiting.back();
    waiting.pop_back();
    if (seen.insert(part).second && part->kind == Operation::Kind::if_less)
      waiting.insert(waiting.end(), {part->operands[2], part->operands[3]});
  }
  return seen.contains(Traced(static_cast<int>(Ending::terminates)).operation());
}

}  // namespace nearg::detail
