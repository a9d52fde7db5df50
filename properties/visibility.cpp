#include <fmt/core.h>

#include "nearg/properties/general.hpp"
#include "nearg/properties/overlay.hpp"
#include "nearg/properties/start_neighbours.hpp"

namespace nearg::detail {
namespace {

/// The claim of Ando et al. Pairs that come into sight later are not held to it, since a robot
/// may enter and leave another's sight while neither Looks.
class Visibility : public Monitor {
 public:
  Visibility(ExecutionState& state, std::string_view name)
      : Monitor(state, name), start_(engine()), neighbours_(engine().size()) {}

  void on_look(const Sighting& look) override {
    if (neighbours_[look.robot].empty()) neighbours_[look.robot] = first_seen_by(look.robot);
    for (const int other : neighbours_[look.robot]) {
      if (engine().is_traitor(other)) continue;
      if (moved_) exercise();
      if (engine().sees(look.robot, other)) continue;
      const Real& radius = engine().scenario().radius(look.robot);
      fail({look.robot, other},
           fmt::format("{} Looks and no longer sees {}, though they started within V = {}; their "
                       "distance is {}",
                       placed(look.robot), placed(other), show(radius),
                       distance_beside(look.robot, other, radius)),
           {},
           disk_border(
               engine().model().radii ? fmt::format("robot {}'s V", look.robot) : "distance V",
               engine().norm(), radius));
    }
  }

  void on_move(std::span<const Stride> /*strides*/) override { moved_ = true; }

  std::optional<double> slack() const override { return room_in_sight(engine()); }

 private:
  std::vector<int> first_seen_by(int robot) const {
    const Scenario& scenario = engine().scenario();
    const std::vector<Point>& start = scenario.robots;
    return start_.of(engine(), robot, {}, [&](int other) {
      return within(engine().norm(), start[other] - start[robot],
                    smaller(scenario.radius(robot), scenario.radius(other)));
    });
  }

  StartNeighbours start_;
  std::vector<std::vector<int>> neighbours_;  ///< Filled in at each robot's first Look.
  bool moved_ = false;
};

}  // namespace

double room_in_sight(const Engine& engine) {
  const Scenario& start = engine.scenario();
  const auto gap = [&](const Point& p, const Point& q) {
    const Rough offset = roughly(q) - roughly(p);
    return engine.norm().length(offset.x(), offset.y());
  };
  double least = HUGE_VAL;
  for (int robot = 0; robot < engine.size(); ++robot) {
    for (int other = 0; other < robot; ++other) {
      const double V =
          std::min(estimate(start.radius(robot)).value, estimate(start.radius(other)).value);
      const double before = gap(start.robots[robot], start.robots[other]);
      const double after = gap(engine.destination(robot), engine.destination(other));
      // A little beyond V, so that a link of just that length which stays so has all its room.
      const double limit = V * (1 + 0x1p-4);
      if (before > V) continue;
      const double share = (limit - after) / (limit - before);
      // Rounding can only part a pair that ends all but V apart, wherever it began.
      least = std::min(least, start.model.is_exact() || after <= before ? share : (V - after) / V);
    }
  }
  return least;
}

PropertySpec visibility() {
  PropertySpec spec{
      "visibility", "robots that start in sight of each other are in sight at every Look",
      watch_with<Visibility>(), PropertySpec::Kind::safety,
      [](const Model& model, Norm) -> std::string_view {
        if (model.opaque)
          return "it is a claim about distances, and opaque robots hide others in range";
        return model.unlimited_sight ? "with unlimited sight it cannot fail" : "";
      }};
  spec.meaning = PropertySpec::Meaning::visibility;
  return spec;
}

}  // namespace nearg::detail
