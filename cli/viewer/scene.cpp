#include "nearg/cli/viewer/scene.hpp"

#include <numbers>

#include "nearg/properties/near_gathering/awareness.hpp"

namespace nearg::detail {
namespace {

/// Collects each event's part of the scene. It judges nothing.
class Witness : public AwarenessMonitor {
 public:
  Witness(Stage& stage, SceneEvent& event) : AwarenessMonitor(stage, "scene"), event_(event) {}

  std::vector<std::vector<int>> in_r() const {
    std::vector<std::vector<int>> all;
    all.reserve(engine().size());
    for (int robot = 0; robot < engine().size(); ++robot) all.push_back(awareness().seen_by(robot));
    return all;
  }

  void on_look(const Sighting& look) override {
    awareness().update(look.robot, look.snapshot);
    const Point& destination = engine().destination(look.robot);
    event_.looks.push_back({look.robot,
                            look.decision.terminates,
                            destination,
                            {look.snapshot.robots.begin(), look.snapshot.robots.end()},
                            awareness().seen_by(look.robot),
                            look.decision.explanation.taken.rule,
                            limiting_neighbour(look),
                            destination - engine().position(look.robot)});
  }

  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides)
      event_.moves.push_back({stride.robot, stride.to, !engine().pending(stride.robot)});
  }

 private:
  int limiting_neighbour(const Sighting& look) const {
    const Reason reason = look.decision.explanation.taken;
    if (reason.neighbour >= 0) return look.snapshot.robots[reason.neighbour];
    if (reason.rule != Rule::extent || !engine().pending(look.robot)) return -1;
    // Rule 3 applies to the box, so find the robot that spans it.
    const Point direction = plan(look.robot);
    return *std::max_element(look.snapshot.robots.begin(), look.snapshot.robots.end(),
                             [&](int a, int b) {
                               const Point gap = offset(a, b);
                               return (direction.x() > 0 ? gap.x() : gap.y()) > 0;
                             });
  }

  SceneEvent& event_;
};

/// Points along a star-shaped border, by the distance to it in each direction.
template <class Distance>
std::vector<Rough> sweep(double from, double to, const Distance& distance) {
  constexpr int steps_per_turn = 1440;
  const int steps = std::max(
      1,
      static_cast<int>(std::round(std::abs(to - from) / (2 * std::numbers::pi) * steps_per_turn)));
  std::vector<Rough> points;
  for (int i = 0; i <= steps; ++i) {
    const double angle = from + (to - from) * i / steps;
    const Rough direction(std::cos(angle), std::sin(angle));
    points.push_back(direction * distance(direction));
  }
  return points;
}

}  // namespace

SceneEnd stage_scene(const Job& job, SceneSink& sink) {
  const Scenario& start = job.setup.start.value();
  Execution execution(start, job.subject);
  SceneEvent event;
  auto witness = std::make_unique<Witness>(execution.stage(), event);
  sink.begin(witness->in_r());
  execution.attach(std::move(witness));
  const SameRun* twin = nullptr;
  if (start.arithmetic != Arithmetic::exact) {
    auto monitor = std::make_unique<SameRun>(execution.stage(), "scene", true);
    twin = monitor.get();
    execution.attach(std::move(monitor));
  }
  std::vector<Point> exact_places = start.robots;
  const std::vector<Event> none;
  for (const Event& next : job.schedule ? *job.schedule : none) {
    if (execution.violation()) break;
    event = {};
    execution.apply(next);
    for (int robot = 0; twin != nullptr && robot < twin->exact().size(); ++robot) {
      if (twin->exact().position(robot) == exact_places[robot]) continue;
      exact_places[robot] = twin->exact().position(robot);
      event.exact_moves.push_back({robot, exact_places[robot], true});
    }
    sink.add(event);
  }
  return {execution.violation(), twin != nullptr ? twin->parting() : std::nullopt};
}

std::vector<Region> regions_of(const Scenario& scenario) {
  using std::numbers::pi;
  const Geometry geometry(scenario);
  const auto plain = [&](const Real& length) { return geometry.unframed(length).to_double(); };
  const auto disk = [&](double radius, Norm norm) {
    return [=](const Rough& u) {
      return radius / (norm.p > 1000 ? Norm{Norm::infinity} : norm).length(u.x(), u.y());
    };
  };
  const double inner = plain(geometry.inner);
  const double corner = plain(geometry.halt_line());
  const auto sight = disk(scenario.parameters.V.to_double(), geometry.norm);
  const auto rim = [&](const Rough& u) {
    return std::min(disk(plain(geometry.outer), geometry.norm)(u),
                    disk(inner, {Norm::infinity})(u));
  };
  // H1 runs out along R from p1 to the axis, and back along D2 and the line through p1.
  const double p1_angle = std::atan2(inner, -corner);
  std::vector<Rough> halt = sweep(p1_angle, pi, rim);
  for (const Rough& p : sweep(pi, p1_angle, [&](const Rough& u) {
         return std::min(rim(u), std::max(disk(inner, geometry.norm)(u), -corner / u.x()));
       })) {
    halt.push_back(p);
  }
  std::vector<Rough> quadrant = sweep(pi / 2, pi, sight);
  quadrant.emplace_back();

  std::vector<Region> regions{{"V", sweep(0, 2 * pi, sight)}, {"Q1", quadrant}, {"Q2", quadrant},
                              {"R", sweep(0, 2 * pi, rim)},   {"H1", halt},     {"H2", halt}};
  for (Region& region : regions) {
    for (Rough& p : region.outline) {
      if (region.name.ends_with('2')) p = transposed(p);
      if (geometry.turns) p = turned_back(p) * std::numbers::sqrt2;
    }
  }
  return regions;
}

}  // namespace nearg::detail
