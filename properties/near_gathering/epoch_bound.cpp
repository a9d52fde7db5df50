#include <fmt/core.h>

#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg::detail {
namespace {

/// `ends_in_time` of proofs/Statement.v, for the greatest delta that the execution allows so far.
class EpochBound : public PaperMonitor {
 public:
  using PaperMonitor::PaperMonitor;

  void after_event() override {
    if (!state().epochs.just_ended() || !engine().scenario().stopping) return;
    exercise();
    if (engine().live() == 0) return;
    if (!way_) way_ = way_to_the_corner(engine().scenario());
    const std::int64_t epochs = state().epochs.count();
    const Real gain = gain_of_two_epochs(geometry(), engine().shortest_cut());
    if (Real((epochs - 1) / 2) * gain <= *way_) return;
    int robot = 0;
    while (engine().terminated(robot)) ++robot;
    fail({robot},
         fmt::format("{} is live after {} epochs, though any two must bring the swarm {} nearer "
                     "to l, and it had only {} to go in all",
                     placed(robot), epochs, show(geometry().unframed(gain)),
                     show(geometry().unframed(*way_))));
  }

  void describe_memory(Key& key) const override {
    const std::optional<Real>& cut = engine().shortest_cut();
    key << Real(state().epochs.count()) << cut.value_or(0);
    for (int robot = 0; robot < engine().size(); ++robot) key << state().epochs.has_looked(robot);
  }

 private:
  std::optional<Real> way_;
};

}  // namespace

Real way_to_the_corner(const Scenario& start) {
  const Geometry geometry(start);
  const Point corner = geometry.corner_of(start);
  Real way;
  for (const Point& robot : start.robots) {
    const Point left = corner - geometry.framed(robot);
    way = settle(way + left.x() + left.y());
  }
  return way;
}

Real gain_of_two_epochs(const Geometry& geometry, const std::optional<Real>& delta) {
  const Real uncut = smaller(geometry.rho / 12, geometry.stop / 4);
  return delta ? smaller(uncut, *delta * geometry.scale) : uncut;
}

PropertySpec epoch_bound() {
  return {.name = "epoch-bound",
          .summary = "all robots terminate within the proved number of epochs",
          .make = watch_with<EpochBound>(),
          .misfit = [](const Model& model, Norm norm) -> std::string_view {
            if (!covers::lemmas.includes(model))
              return "it is proved without crashes or rounding, for starts connected at D";
            return unless_exact(model, norm);
          }};
}

}  // namespace nearg::detail
