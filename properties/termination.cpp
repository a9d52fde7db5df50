#include <fmt/core.h>

#include <algorithm>

#include "nearg/geometry.hpp"
#include "nearg/properties/general.hpp"
#include "nearg/properties/goal.hpp"
#include "nearg/properties/overlay.hpp"

namespace nearg::detail {
namespace {

/// Whether some disk of this radius holds all the points.
bool fit_in_disk(std::span<const Point> points, Norm norm, const Real& radius) {
  const Box box = bounding_box(points);
  if (within(norm, box.high - box.low, 2 * radius)) return true;
  if (norm.p == 2) return smallest_circle(points).squared_radius <= radius * radius;
  // In norms 1 and infinity, disks that meet in pairs share a point. In the rest, these two
  // tests leave a gap.
  for (const Point& p : points) {
    throw_if_interrupted();
    for (const Point& q : points) {
      if (!within(norm, p - q, 2 * radius)) return false;
    }
  }
  const Point centre = smallest_circle(points).centre;
  const auto near_centre = [&](const Point& p) { return within(norm, p - centre, radius); };
  if (norm.p < 2 || std::all_of(points.begin(), points.end(), near_centre)) return true;
  throw BudgetExceeded("cannot tell whether the robots fit in a disk of this norm");
}

/// Judges only where robots have stopped: where the live ones will go, no prefix shows.
class Termination : public Goal {
 public:
  using Goal::Goal;

  void on_look(const Sighting& look) override {
    if (!engine().terminated(look.robot)) return;
    if (engine().live() == 0) return judge_the_end();
    if (!extremes_) extremes_ = {look.robot, look.robot, look.robot, look.robot};
    for (const int other : *extremes_) require_near(look.robot, other);
    const Point& here = engine().position(look.robot);
    auto& [left, right, lowest, highest] = *extremes_;
    if (here.x() < engine().position(left).x()) left = look.robot;
    if (here.x() > engine().position(right).x()) right = look.robot;
    if (here.y() < engine().position(lowest).y()) lowest = look.robot;
    if (here.y() > engine().position(highest).y()) highest = look.robot;
  }

  void on_fault() override {
    if (engine().live() == 0) judge_the_end();
  }

  bool holds() const override { return engine().live() == 0; }
  std::optional<Arrival> arrival() const override {
    return holds() ? std::optional(Arrival{state().epochs.of_last_look(), state().events})
                   : std::nullopt;
  }
  bool lapses_under(const Similarity& /*map*/) const override { return true; }

  Shortfall shortfall() const override {
    std::vector<int> live;
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (engine().is_live(robot)) live.push_back(robot);
    }
    return {live, placed(live.front()) + " never terminates"};
  }

 private:
  void require_near(int robot, int other) {
    const Real& epsilon = parameters().epsilon.value();
    if (within(engine().norm(), engine().position(robot) - engine().position(other), 2 * epsilon))
      return;
    fail({robot, other},
         fmt::format("{} and {} have terminated, and no disk of radius epsilon = {} holds both: "
                     "their distance is {}",
                     placed(robot), placed(other), show(epsilon),
                     distance_beside(robot, other, 2 * epsilon)),
         Certificate{"end"}, disk_border("distance 2ε", engine().norm(), 2 * epsilon));
  }

  std::string words_for_least_disk(const std::vector<Point>& places) const {
    if (engine().norm().p != 2) return "";
    return ": the least radius is " +
           show_miss(sqrt(smallest_circle(places).squared_radius), parameters().epsilon.value());
  }

  void judge_the_end() {
    std::vector<int> robots;
    std::vector<Point> places;
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (engine().is_faulty(robot)) continue;
      robots.push_back(robot);
      places.push_back(engine().position(robot));
    }
    if (const auto pair = coincident_pair(places)) {
      const int first = robots[pair->first];
      const int second = robots[pair->second];
      fail({first, second},
           fmt::format("{} and {} terminated at the same point", placed(first), placed(second)),
           Certificate{"end"});
    }
    if (!places.empty() && !is_moot() &&
        !fit_in_disk(places, engine().norm(), parameters().epsilon.value())) {
      fail(std::move(robots),
           fmt::format("all robots terminated, but no disk of radius epsilon = {} holds them{}",
                       show(parameters().epsilon.value()), words_for_least_disk(places)),
           Certificate{"end"});
    }
  }

  std::optional<std::array<int, 4>> extremes_;  ///< Of the robots that have terminated.
};

}  // namespace

PropertySpec termination() {
  PropertySpec spec{"termination",
                    "every robot stops for good, all apart and within a disk of radius epsilon",
                    watch_with<Termination>(), PropertySpec::Kind::goal};
  spec.meaning = PropertySpec::Meaning::termination;
  return spec;
}

}  // namespace nearg::detail
