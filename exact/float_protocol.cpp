#include "nearg/exact/float_protocol.hpp"

#include <fmt/format.h>

#include "nearg/exact/protocol_adapters.hpp"
#include "nearg/exact/purity.hpp"
#include "nearg/exact/rounded_answers.hpp"

namespace nearg::detail {
namespace {

FloatParameters<double> float_parameters(const View& view) {
  const auto radius = [&](const Real& V) {
    return view.unlimited_sight ? HUGE_VAL : V.to_double();
  };
  const auto& [V, D, epsilon, norm] = view.given;
  return {{radius(V), D.to_double(), epsilon.to_double(), norm},
          view.light,
          view.lights,
          view.unlimited_sight,
          radius(view.least_V),
          view.sensor_error.to_double()};
}

Decision decision_from(const BasicDecision<Rough>& answer) {
  const Rough& move = answer.move;
  if (answer.terminates || answer.explanation.flaw != nullptr)
    return {answer.terminates, {}, {.flaw = answer.explanation.flaw}, answer.light};
  if (std::isfinite(move.x()) && std::isfinite(move.y()))
    return {false, exactly(move), {}, answer.light};
  const auto word = [](double a) { return std::isnan(a) ? "NaN" : fmt::format("{}", a); };
  return {.explanation =
              flaw_called(fmt::format("the move ({}, {})", word(move.x()), word(move.y())))};
}

struct GuardedFloats {
  std::string name;
  FloatFunction function;
  PurityGuard guard{};
};

class InFloats : public Compute {
 public:
  InFloats(std::shared_ptr<GuardedFloats> code, const Scenario& scenario)
      : code_(std::move(code)), numerals_(scenario.model.numerals()), viewer_(scenario) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    show(snapshot);
    Decision decision = decision_from(code_->function(given_, others_));
    if (!code_->guard.is_due()) return decision;
    Coins::rewind();
    const std::string fault =
        PurityGuard::fault_in(decision, decision_from(code_->function(given_, others_)));
    if (fault.empty()) return decision;
    throw PurityGuard::error(code_->name, fault, viewer_.view_of(snapshot));
  }

 private:
  void show(const LazySnapshot& snapshot) {
    if (snapshot.perception != nullptr) {
      const View& view = viewer_.view_of(snapshot);
      given_ = float_parameters(view);
      others_.resize(view.others.size());
      std::ranges::transform(view.others, others_.begin(), roughly);
      return;
    }
    // Positions are doubles, so the estimates are the offsets, rounded once.
    snapshot.copy_estimates_to(others_);
    for (Rough& p : others_) {
      p = {shown_in(numerals_, numerals_.round(snapshot.mirrored ? -p.x() : p.x())),
           shown_in(numerals_, numerals_.round(p.y()))};
    }
  }

  std::shared_ptr<GuardedFloats> code_;
  Numerals numerals_;
  Viewer viewer_;
  FloatParameters<double> given_ = float_parameters(viewer_.view_of({}));
  std::vector<Rough> others_;
};

}  // namespace

ComputeFactory guarded_floats(const std::string& name, const FloatFunction& function) {
  return [code = std::make_shared<GuardedFloats>(GuardedFloats{name, function})](
             const Scenario& start) { return std::make_unique<InFloats>(code, start); };
}

}  // namespace nearg::detail
