#include "nearg/fuzz/campaign/regression.hpp"

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

namespace {

/// The saved start in the setup's model, with whatever the trace forbids the scheduler besides.
Scenario fitted_start(Scenario start, const Setup& setup) {
  const Model saved = std::exchange(start.model, setup.model);
  start.model.scheduler = stricter(setup.model.scheduler, saved.scheduler);
  if (has_rational_stops(setup.model))
    std::tie(start.model.rigid, start.model.delta) = std::tie(saved.rigid, saved.delta);
  return start;
}

}  // namespace

std::string_view regression_misfit(const Trace& saved, const Setup& setup) {
  const Model& model = saved.scenario.model;
  if (saved.scenario.parameters.norm != setup.norm) return "it is in another norm";
  if (model.axes != setup.model.axes) return "its robots agree on other axes";
  if (model.is_exact() != setup.model.is_exact() || model.numerals() != setup.model.numerals())
    return "it is in another arithmetic";
  if (model.unlimited_sight != setup.model.unlimited_sight)
    return "its robots have another kind of sight";
  if (setup.needs_epsilon && !saved.scenario.parameters.epsilon) return "it has no epsilon";
  if (!is_valid(fitted_start(saved.scenario, setup))) return "its start is none of this model";
  if (!setup.problem->is_assumed(saved.scenario)) return "its start does not meet the assumption";
  return setup.problem->unfit_start(saved.scenario);
}

std::optional<Counterexample> replay_regression(const Trace& saved, const Subject& subject,
                                                const Setup& setup) {
  const Trace fitted{fitted_start(saved.scenario, setup), saved.events, saved.loop};
  Game game(fitted, subject, setup.problem, Game::all_events);
  const RunEnd end = game.play([&] {
    for (const Event& event : saved.events) {
      throw_if_interrupted();
      if (!game.execution.violation()) game.execution.apply_leniently(event);
    }
    return RunEnd();
  });
  if (end.is_open()) throw BudgetExceeded(end.cause);
  return end.kind == RunEnd::Kind::violated ? game.counterexample() : std::nullopt;
}

}  // namespace nearg::detail
