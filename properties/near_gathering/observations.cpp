// The paper's smaller claims about one robot's cycle.

#include "nearg/properties/near_gathering/observations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "nearg/properties/catalogue.hpp"

namespace nearg::detail {
namespace {

bool in_view(const Sighting& look, int other) {
  return std::find(look.snapshot.robots.begin(), look.snapshot.robots.end(), other) !=
         look.snapshot.robots.end();
}

void limited_sight(Monitor& monitor, const Sighting& look) {
  for (int other = 0; other < monitor.engine().size(); ++other) {
    if (other == look.robot) continue;
    const bool near = monitor.engine().sees(look.robot, other);
    if (!near) monitor.exercise();
    if (near == in_view(look, other)) continue;
    monitor.fail({look.robot, other},
                 fmt::format("the snapshot of {} wrongly {} {}", monitor.placed(look.robot),
                             near ? "omits" : "holds", monitor.placed(other)));
  }
}

void robot_ahead(Monitor& monitor, const Sighting& look) {
  if (!monitor.engine().pending(look.robot)) return;
  monitor.exercise();
  const Point move = monitor.plan(look.robot);
  bool right_is_fine = move.x() <= 0;
  bool up_is_fine = move.y() <= 0;
  for (const int other : look.snapshot.robots) {
    const Point offset = monitor.offset(look.robot, other);
    right_is_fine = right_is_fine || move.x() < offset.x();
    up_is_fine = up_is_fine || move.y() < offset.y();
  }
  if (right_is_fine && up_is_fine) return;
  monitor.fail({look.robot}, fmt::format("{} heads for {} with no robot strictly beyond that",
                                         monitor.placed(look.robot),
                                         show(monitor.engine().destination(look.robot))));
}

void short_moves(Monitor& monitor, const Stride& stride) {
  monitor.exercise();
  const Geometry& geometry = monitor.geometry();
  const Point& origin = monitor.engine().origin(stride.robot);
  if (within(geometry.norm, monitor.offset(origin, stride.to), geometry.longest_move) &&
      16 * geometry.unframed(geometry.longest_move) <= monitor.engine().scenario().parameters.V) {
    return;
  }
  monitor.fail({stride.robot}, fmt::format("{} has come more than rho/4 from {} in one cycle",
                                           monitor.placed(stride.robot), show(origin)));
}

/// Proposition 1, on the horizontal line through each visible robot.
void annulus_width(Monitor& monitor, const Sighting& look) {
  const Geometry& g = monitor.geometry();
  for (const int other : look.snapshot.robots) {
    const Real height = monitor.offset(look.robot, other).y();
    if (magnitude(height) > g.inner) continue;
    monitor.exercise();
    if (g.norm.chord(g.outer, height) - g.norm.chord(g.inner, height) >= g.rho / 2) continue;
    monitor.fail({look.robot, other},
                 "the annulus is narrower than rho/2 on the line through " + monitor.placed(other));
  }
}

void sees_everyone(Monitor& monitor, const Sighting& look) {
  if (!monitor.engine().terminated(look.robot)) return;
  monitor.exercise();
  require_sees_everyone(monitor, look);
}

class FixedDestination : public Monitor {
 public:
  FixedDestination(Stage& stage, std::string_view name)
      : Monitor(stage, name), chosen_(engine().positions()) {}

  void on_look(const Sighting& look) override {
    chosen_[look.robot] = engine().destination(look.robot);
  }

  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides) {
      exercise();
      if (engine().destination(stride.robot) == chosen_[stride.robot]) continue;
      fail({stride.robot}, fmt::format("{} no longer heads for {}, which it chose at its last Look",
                                       placed(stride.robot), show(chosen_[stride.robot])));
    }
  }

 private:
  std::vector<Point> chosen_;
};

}  // namespace

void require_sees_everyone(Monitor& monitor, const Sighting& look) {
  if (std::ssize(look.snapshot.robots) + 1 == monitor.engine().size()) return;
  int unseen = 0;
  while (unseen == look.robot || in_view(look, unseen)) ++unseen;
  monitor.fail({look.robot, unseen},
               fmt::format("{} terminates without seeing {}, which is more than V = {} away",
                           monitor.placed(look.robot), monitor.placed(unseen),
                           show(monitor.engine().scenario().parameters.V)));
}

std::vector<PropertySpec> observations() {
  return {
      {"limited-sight", "a snapshot holds the robots within V, and no others",
       make_monitor<EachLook<limited_sight>>},
      {"robot-ahead", "a robot moves only if another lies strictly beyond its destination",
       make_monitor<EachLook<robot_ahead>>},
      {"short-moves", "a cycle covers at most rho/4, which is at most V/16",
       make_monitor<EachStride<short_moves>>},
      {"fixed-destination", "a destination does not change between two Looks",
       make_monitor<FixedDestination>},
      {"annulus-width", "a segment across the annulus between D2 and D1 is at least rho/2 long",
       make_monitor<EachLook<annulus_width>>},
      {"sees-everyone", "a robot terminates only if it sees every robot",
       make_monitor<EachLook<sees_everyone>>},
  };
}

}  // namespace nearg::detail
