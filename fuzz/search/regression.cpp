#include "nearg/fuzz/search/regression.hpp"

#include "nearg/fuzz/schedules/lenient_replay.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {

std::string_view regression_misfit(const Trace& saved, const Setup& setup) {
  const Model& model = saved.scenario.model;
  if (saved.scenario.parameters.norm != setup.norm) return "it is in another norm";
  if (model.axes != setup.model.axes) return "its robots agree on other axes";
  if ((model.arithmetic == Arithmetic::exact) != (setup.model.arithmetic == Arithmetic::exact))
    return "it is in another arithmetic";
  return setup.problem->unfit_start(saved.scenario);
}

std::optional<Counterexample> replay_regression(const Trace& saved, const Subject& subject,
                                                const Setup& setup) {
  Trace fitted = saved;
  Model& model = fitted.scenario.model;
  model.arithmetic = setup.model.arithmetic;
  model.scheduler = std::max(model.scheduler, setup.model.scheduler);
  if (!has_rational_stops(setup.model))
    std::tie(model.rigid, model.delta) = std::tie(setup.model.rigid, setup.model.delta);

  Trace played{fitted.scenario};
  Execution execution(fitted, subject);
  execution.record_into(played.events);
  for (const Event& event : saved.events) {
    throw_if_interrupted();
    if (!execution.over()) apply_leniently(execution, event);
  }
  if (!execution.violation() || is_false_alarm(execution, *setup.problem)) return std::nullopt;
  played.loop = loop_start(*execution.violation());
  return {{std::move(played), *execution.violation()}};
}

}  // namespace nearg::detail
