#include <fmt/core.h>

#include <algorithm>

#include "nearg/exact/kernel/enclosing_circle.hpp"
#include "nearg/properties/catalogue.hpp"
#include "nearg/properties/certificates/standstill.hpp"
#include "nearg/properties/near_gathering/observations.hpp"

namespace nearg::detail {
namespace {

/// Whether some disk of this radius holds all the points.
bool fit_in_disk(std::span<const Point> points, Norm norm, const Real& radius) {
  const Box box = bounding_box(points);
  if (within(norm, box.high - box.low, 2 * radius)) return true;
  if (norm.p == 2) return smallest_enclosing_circle(points).squared_radius <= radius * radius;
  // In norms 1 and infinity, disks that meet in pairs share a point. In the rest, these two
  // tests leave a gap.
  for (const Point& p : points) {
    for (const Point& q : points) {
      if (!within(norm, p - q, 2 * radius)) return false;
    }
  }
  const Point centre = smallest_enclosing_circle(points).centre;
  const auto near_centre = [&](const Point& p) { return within(norm, p - centre, radius); };
  if (norm.p < 2 || std::all_of(points.begin(), points.end(), near_centre)) return true;
  throw BudgetExceeded("cannot tell whether the robots fit in a disk of this norm");
}

class Termination : public Monitor {
 public:
  Termination(Stage& stage, std::string_view name) : Monitor(stage, name), standstill_(engine()) {}

  void on_look(const Sighting& look) override {
    if (engine().terminated(look.robot)) {
      require_sees_everyone(*this, look);
      stopped_.push_back(look.robot);
      if (engine().live() == 0) return judge_the_end();
      for (int other = 0; other < engine().size(); ++other) watch(other, look.robot);
    } else if (stranding_) {
      report_stranding();
    }
    if (standstill_.on_look(look.robot)) {
      fail(standstill_.live_robots(),
           fmt::format("{} never terminates: {}", placed(standstill_.live_robots().front()),
                       Standstill::certificate));
    }
  }

  void on_move(std::span<const Stride> strides) override {
    standstill_.on_move();
    for (const Stride& stride : strides) {
      for (const int stopped : stopped_) watch(stride.robot, stopped);
    }
  }

  /// How much further a robot must head from a terminated one to be stranded.
  std::optional<double> slack() const override {
    double farthest = -HUGE_VAL;
    for (const int stopped : stopped_) {
      for (int other = 0; other < engine().size(); ++other) {
        const Rough gap = roughly(offset(engine().position(stopped), engine().destination(other)));
        farthest = std::max(farthest, rough_length(gap));
      }
    }
    return 1 - farthest / estimate(geometry().stop).value;
  }

  void describe_memory(std::string& key) const override { standstill_.describe(key); }

 private:
  struct Stranding {
    int robot;
    int stopped;
  };

  /// The part of the offset that moves up and right can only add to.
  Point lead(int robot, int stopped) const {
    const Point gap = offset(stopped, robot);
    return {larger(gap.x(), Real()), larger(gap.y(), Real())};
  }

  void watch(int robot, int stopped) {
    if (stranding_ || !stage().promises.monotone) return;
    if (within(geometry().norm, lead(robot, stopped), geometry().stop)) return;
    stranding_ = {robot, stopped};
    // A protocol whose stop rule is unknown first gets one more Look in which to terminate.
    if (stage().promises.known_stop) report_stranding();
  }

  void report_stranding() {
    if (!stranding_) return;
    const auto [robot, stopped] = *stranding_;
    const Real distance = length(geometry().norm, lead(robot, stopped));
    fail({robot, stopped},
         fmt::format("{} lies {} up and right of {}, which has terminated. That is more than "
                     "epsilon' = {} and no move can shorten it, so no live robot will ever meet "
                     "the stop rule",
                     placed(robot), show(geometry().unframed(distance)), placed(stopped),
                     show(geometry().unframed(geometry().stop))));
  }

  void judge_the_end() {
    exercise();
    const Scenario& scenario = engine().scenario();
    if (const auto pair = coincident_pair(engine().positions())) {
      fail({pair->first, pair->second}, fmt::format("{} and {} terminated at the same point",
                                                    placed(pair->first), placed(pair->second)));
    }
    if (!fit_in_disk(engine().positions(), geometry().norm, scenario.parameters.epsilon)) {
      fail(stopped_,
           fmt::format("all robots terminated, but no disk of radius epsilon = {} holds them",
                       show(scenario.parameters.epsilon)));
    }
  }

  Standstill standstill_;
  std::vector<int> stopped_;
  std::optional<Stranding> stranding_;
};

}  // namespace

PropertySpec termination() {
  return {"termination",
          "robots stop only in sight of everyone; all stop, apart, within a disk of radius epsilon",
          make_monitor<Termination>, PropertySpec::Kind::goal};
}

}  // namespace nearg::detail
