#include "nearg/exact/protocol_adapters.hpp"

#include <map>

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/kernel/cgal_kernel.hpp"
#include "nearg/exact/kernel/min_circle.hpp"
#include "nearg/exact/key.hpp"
#include "nearg/exact/recent_decisions.hpp"
#include "nearg/exact/rounded_answers.hpp"

namespace nearg::detail {
namespace {

class WholeSnapshot : public Compute {
 public:
  WholeSnapshot(ViewFunction function, const Scenario& scenario)
      : function_(std::move(function)), viewer_(scenario) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    return snapshot.by_entries(function_(viewer_.view_of(snapshot)));
  }

 private:
  ViewFunction function_;
  Viewer viewer_;
};

class Rounded : public Compute {
 public:
  Rounded(std::unique_ptr<Compute> exact, Real step)
      : exact_(std::move(exact)), step_(std::move(step)) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    Decision decision = (*exact_)(snapshot);
    decision.move = {towards_zero(decision.move.x()), towards_zero(decision.move.y())};
    return decision;
  }

 private:
  Real towards_zero(const Real& a) const {
    const Real size = floor_to(magnitude(a) / step_, 0) * step_;
    return settle(a < 0 ? -size : size);
  }

  std::unique_ptr<Compute> exact_;
  Real step_;
};

/// The V of unlimited sight, doubled as often as it takes to hold these offsets in any norm.
Real sight_beyond(Snapshot others) {
  Real sight(unlimited_radius);
  for (const Point& p : others) {
    const auto [x, y] = std::pair(estimate(p.x()), estimate(p.y()));
    if (std::abs(x.value) + x.error + std::abs(y.value) + y.error < unlimited_radius / 2) continue;
    const Real far = length(Norm{1}, p);
    if (sight < far) sight = larger(sight, power_of_two(binary_exponent(far) - 1));
    while (sight < far) sight = settle(2 * sight);
  }
  return sight;
}

}  // namespace

Viewer::Viewer(const Scenario& scenario)
    : common_{.given = told_parameters(scenario),
              .unlimited_sight = scenario.model.unlimited_sight,
              .least_V = shown(scenario.parameters).V} {
  feature::for_each([&]<class F>(F) { F::tell(scenario.model, common_); });
  if (scenario.model.number) numerals_ = scenario.model.numerals();
  const auto& [V, D, epsilon, norm] = scenario.parameters;
  if (scenario.model.own_units)
    scaled_ = {V.has_value(), V.has_value(), D.has_value(), epsilon.has_value()};
}

Real Viewer::as_held(const Real& a) const {
  return numerals_ ? Real(shown_in(*numerals_, numerals_->nearest(a))) : settle(a);
}

const View& Viewer::view_of(const LazySnapshot& snapshot) {
  snapshot.copy_to(others_);
  if (numerals_) {
    for (Point& p : others_) p = {as_held(p.x()), as_held(p.y())};
  }
  common_.others = others_;
  if (common_.unlimited_sight) common_.given.V = common_.least_V = sight_beyond(others_);
  if (snapshot.perception == nullptr) return common_;
  const Perception& seen = *snapshot.perception;
  snapshot.copy_lights_to(lights_);
  own_ = common_;
  own_.light = seen.light;
  own_.lights = lights_;
  if (seen.radius) own_.given.V = *seen.radius;
  const std::array told{&own_.given.V, &own_.least_V, &own_.given.D, &own_.given.epsilon};
  std::optional<Real> unit;
  for (std::size_t i = 0; i < told.size(); ++i) {
    if (!scaled_[i]) continue;
    if (!unit) unit = length(Norm{}, seen.frame.north);
    *told[i] = as_held(*told[i] / *unit);
  }
  return own_;
}

Parameters told_parameters(const Scenario& scenario) {
  Parameters told = shown(scenario.parameters);
  if (scenario.hides_epsilon())
    told.epsilon = smaller(told.epsilon, told.V - told.D) * power_of_two(-64);
  return told;
}

double extent_of(const Scenario& scenario) {
  if (scenario.extent) return *scenario.extent;
  double extent = 0;
  for (const Point& p : scenario.robots) {
    extent = std::max({extent, std::abs(p.x().to_double()), std::abs(p.y().to_double())});
  }
  return extent;
}

std::unique_ptr<Compute> view_compute(ViewFunction function, const Scenario& scenario) {
  return std::make_unique<WholeSnapshot>(std::move(function), scenario);
}

ComputeFactory from_function(ViewFunction function) {
  return [function = std::move(function)](const Scenario& scenario) {
    return view_compute(function, scenario);
  };
}

ViewFunction prepared(std::function<ViewFunction(const Parameters&)> prepare,
                      const Scenario& scenario) {
  if (scenario.model.has_common_parameters()) return prepare(told_parameters(scenario));
  // Besides saving time, a root that is taken only once cancels in later comparisons.
  return [prepare = std::move(prepare),
          known = std::map<std::string, ViewFunction>()](const View& view) mutable {
    if (known.size() > 1000) known.clear();
    Key key;
    key << view.given.V << view.given.D << view.given.epsilon;
    ViewFunction& function = known[std::string(key.bytes())];
    if (!function) function = prepare(view.given);
    return function(view);
  };
}

std::unique_ptr<Compute> rounded(std::unique_ptr<Compute> exact, const Real& step) {
  return std::make_unique<Rounded>(std::move(exact), step);
}

ViewFunction classic_function(ClassicMove move) {
  return [move](const View& view) {
    return from_cgal(
        Classic<CgalKernel>(view.given, move, min_circle<CgalKernel>)(to_cgal(view.others)));
  };
}

std::unique_ptr<Compute> classic_compute(ClassicMove move, const Scenario& scenario) {
  const auto prepare = [move](const Parameters& given) {
    return [protocol = Classic<CgalKernel>(given, move, min_circle<CgalKernel>)](const View& view) {
      return from_cgal(protocol(to_cgal(view.others)));
    };
  };
  return view_compute(with_recent_decisions(prepared(prepare, scenario)), scenario);
}

}  // namespace nearg::detail
