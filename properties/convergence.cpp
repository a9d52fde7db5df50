#include <fmt/core.h>

#include "nearg/exact/protocol_adapters.hpp"
#include "nearg/properties/general.hpp"
#include "nearg/properties/goal.hpp"

namespace nearg::detail {
namespace {

// Halvings of the start's scale.
constexpr int least_depth = 10;
constexpr int usual_depth = 20;
constexpr int thorough_depth = 64;
constexpr int largest_drawn_unit = 48;  // Fixed point is that much coarser for such a robot.
constexpr int ulps_of_a_point = 64;     // A step of a small share of that is rounded away.

/// The least of V, epsilon and the start's width.
Real scale_of(const Scenario& start) {
  const Box box = bounding_box(start.robots);
  const Real width = length(Norm{Norm::infinity}, box.high - box.low);
  const Real scale = width == 0 ? yardstick(start) : smaller(yardstick(start), width);
  return settle(smaller(start.parameters.epsilon.value_or(scale), scale));
}

/// No finite run shows a limit, so this follows it a long way: the box around the robots and their
/// destinations must get that small, and be so at the end of many epochs in a row. A swarm that
/// rests or loops has shown its limit, and that must be a point.
class Convergence : public Goal {
 public:
  Convergence(ExecutionState& state, std::string_view name)
      : Goal(state, name),
        scale_(scale_of(engine().scenario())),
        had_to_shrink_(engine().model().is_exact() ? span() != Point() : !is_a_point()) {}

  void after_event() override {
    if (!state().epochs.just_ended() || state().is_searched) return;
    const Real size = length(Norm{Norm::infinity}, span());
    const bool is_small =
        size <= scale_ * power_of_two(state().is_thorough ? -thorough_depth : -usual_depth) ||
        holds();
    stayed_ = is_small ? stayed_ + 1 : 0;
    if (state().last_toss && !is_small && size > scale_ * power_of_two(-least_depth))
      last_wide_ = state().events;
    depths_.push_back(size == 0 ? INT_MAX / 2 : binary_exponent(scale_) - binary_exponent(size));
    if (settled()) achieve();
  }

  bool holds() const override { return is_a_point(); }
  bool lapses_under(const Similarity& map) const override { return map.turn.squared_unit() >= 1; }
  bool was_upset_since(std::size_t event) const override { return last_wide_ >= event; }
  bool settled() const override { return stayed_ >= 8 + 2 * engine().model().colours; }

  // It is well on its way, and each of the last quarters of the run stayed below the one before.
  bool stands_at_cutoff() const override {
    if (settled() || depths_.size() < 4) return settled();
    const auto shallowest = [&](std::ptrdiff_t quarter) {
      return *std::min_element(depths_.begin() + std::ssize(depths_) * quarter / 4,
                               depths_.begin() + std::ssize(depths_) * (quarter + 1) / 4);
    };
    return shallowest(3) >= least_depth && shallowest(3) > shallowest(2) + 1 &&
           shallowest(2) >= shallowest(1);
  }

  Invariance invariance() const override {
    return engine().model().rounding ? Invariance::shifts : Invariance::similarities;
  }

  Shortfall shortfall() const override {
    return {{0},
            fmt::format("the robots and their moves span {}, and never converge to a point",
                        show(length(Norm{Norm::infinity}, span())))};
  }

  // A start on one point has not been seen to converge, nor has a lone survivor.
  void tally(Tally& tally) const override {
    const bool was_tested = had_to_shrink_ && engine().size() - engine().faulty() > 1;
    was_tested ? Goal::tally(tally) : tally.ledger.add_tests(name(), {});
    if (was_tested && state().is_thorough && engine().model().is_exact())
      tally.ledger.add_tests(fmt::format("{} to 2^-{}", name(), thorough_depth),
                             {settled() || held_at_rest() ? 1 : 0});
  }

 private:
  bool is_a_point() const {
    return within(engine().norm(), span(),
                  convergence_allowance(engine().scenario(), engine().has_terminated_robots()));
  }
  Point span() const {
    std::vector<Point> places;
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (!engine().is_faulty(robot)) places.push_back(engine().position(robot));
      if (engine().pending(robot)) places.push_back(engine().destination(robot));
    }
    if (places.empty()) return {};
    const Box box = bounding_box(places);
    return box.high - box.low;
  }

  Real scale_;
  bool had_to_shrink_;
  int stayed_ = 0;
  std::optional<std::size_t> last_wide_;  ///< An event. Only coins can upset it.
  std::vector<int> depths_;               ///< At the end of each epoch.
};

}  // namespace

Real convergence_allowance(const Scenario& start, bool some_terminated) {
  if (!start.model.is_exact()) {
    double farthest = 0;
    for (const Point& p : start.robots)
      farthest = std::max({farthest, std::abs(p.x().to_double()), std::abs(p.y().to_double())});
    const Numerals numerals = start.model.numerals();
    const bool is_coarser = start.model.own_units && numerals.kind == Numerals::Kind::fixed;
    return ulps_of_a_point * numerals.step_at(farthest) * (is_coarser ? largest_drawn_unit : 1);
  }
  if (start.model.rounding) {
    const Real scale = yardstick(start);
    return smaller(start.parameters.epsilon.value_or(scale), scale) * power_of_two(-least_depth);
  }
  return some_terminated && start.hides_epsilon() ? 4 * told_parameters(start).epsilon : Real();
}

Real finest_distance(const Scenario& start) {
  return scale_of(start) * power_of_two(-thorough_depth);
}

PropertySpec convergence() {
  PropertySpec spec{"convergence",
                    "the swarm shrinks towards a point, as far as the runs could follow it",
                    watch_with<Convergence>(), PropertySpec::Kind::convergence};
  spec.meaning = PropertySpec::Meaning::convergence;
  return spec;
}

}  // namespace nearg::detail
