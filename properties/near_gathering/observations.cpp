// The paper's smaller claims about one robot's cycle.

#include <fmt/core.h>

#include <algorithm>

#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg::detail {
namespace {

bool in_snapshot(const Sighting& look, int other) {
  return std::ranges::binary_search(look.snapshot.robots, other);
}

void limited_sight(PaperMonitor& monitor, const Sighting& look) {
  for (int other = 0; other < monitor.engine().size(); ++other) {
    if (other == look.robot) continue;
    const bool near = monitor.engine().sees(look.robot, other);
    if (!near) monitor.exercise();
    if (near == in_snapshot(look, other)) continue;
    monitor.fail({look.robot, other},
                 fmt::format("the snapshot of {} wrongly {} {}", monitor.placed(look.robot),
                             near ? "omits" : "holds", monitor.placed(other)));
  }
}

void robot_ahead(PaperMonitor& monitor, const Sighting& look) {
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
                                         monitor.place(monitor.engine().destination(look.robot))));
}

void short_moves(PaperMonitor& monitor, const Stride& stride) {
  monitor.exercise();
  const Geometry& geometry = monitor.geometry();
  const Point& origin = monitor.engine().origin(stride.robot);
  if (within(geometry.norm, monitor.offset(origin, stride.to), geometry.longest_move) &&
      16 * geometry.unframed(geometry.longest_move) <= shown(monitor.parameters()).V) {
    return;
  }
  monitor.fail({stride.robot},
               fmt::format("{} has come more than rho/4 from {} in one cycle: that is {}",
                           monitor.placed(stride.robot), monitor.place(origin),
                           show_miss(length(geometry.norm, stride.to - origin),
                                     geometry.unframed(geometry.longest_move))));
}

/// Proposition 1, on the horizontal line through each visible robot.
void annulus_width(PaperMonitor& monitor, const Sighting& look) {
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

void sees_everyone(PaperMonitor& monitor, const Sighting& look) {
  if (!monitor.engine().terminated(look.robot)) return;
  monitor.exercise();
  require_sees_everyone(monitor, look);
}

void stops_close(PaperMonitor& monitor, const Sighting& look) {
  if (!monitor.engine().terminated(look.robot)) return;
  monitor.exercise();
  const int other = robot_beyond_stop(monitor, look.robot);
  if (other < 0) return;
  const Real stop = monitor.geometry().unframed(monitor.geometry().stop);
  monitor.fail(
      {other, look.robot},
      fmt::format("{} terminates, though {} is more than epsilon' = {} away: their distance is {}",
                  monitor.placed(look.robot), monitor.placed(other), show(stop),
                  monitor.distance_beside(look.robot, other, stop)),
      {}, disk_border("distance ε′", monitor.engine().norm(), stop));
}

class FixedDestination : public Monitor {
 public:
  FixedDestination(ExecutionState& state, std::string_view name)
      : Monitor(state, name), chosen_(engine().positions()) {}

  void on_look(const Sighting& look) override {
    chosen_[look.robot] = engine().destination(look.robot);
  }

  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides) {
      exercise();
      if (engine().destination(stride.robot) == chosen_[stride.robot]) continue;
      fail({stride.robot}, fmt::format("{} no longer heads for {}, which it chose at its last Look",
                                       placed(stride.robot), place(chosen_[stride.robot])));
    }
  }

 private:
  std::vector<Point> chosen_;
};

}  // namespace

int robot_beyond_stop(const PaperMonitor& monitor, int robot) {
  const Geometry& geometry = monitor.geometry();
  for (int other = 0; other < monitor.engine().size(); ++other) {
    if (!within(geometry.norm, monitor.offset(robot, other), geometry.stop)) return other;
  }
  return -1;
}

void require_sees_everyone(Monitor& monitor, const Sighting& look,
                           std::optional<Certificate> certificate) {
  if (std::ssize(look.snapshot.robots) + 1 == monitor.engine().size()) return;
  int unseen = 0;
  while (unseen == look.robot || in_snapshot(look, unseen)) ++unseen;
  monitor.fail(
      {look.robot, unseen},
      fmt::format(
          "{} terminates without seeing {}, which is more than V = {} away: their distance is {}",
          monitor.placed(look.robot), monitor.placed(unseen), show(monitor.parameters().V.value()),
          monitor.distance_beside(look.robot, unseen, monitor.parameters().V.value())),
      std::move(certificate),
      disk_border("distance V", monitor.engine().norm(), monitor.parameters().V.value()));
}

std::vector<PropertySpec> observations() {
  return {
      {"limited-sight", "a snapshot holds the robots within V, and no others",
       at_each_look<limited_sight>()},
      {"robot-ahead", "a robot moves only if another lies strictly beyond its destination",
       at_each_look<robot_ahead>()},
      {"short-moves", "a cycle covers at most rho/4, which is at most V/16",
       at_each_stride<short_moves>()},
      {"fixed-destination", "a destination does not change between two Looks",
       watch_with<FixedDestination>()},
      {"annulus-width", "a segment across the annulus between D2 and D1 is at least rho/2 long",
       at_each_look<annulus_width>()},
      {"sees-everyone", "a robot terminates only if it sees every robot",
       at_each_look<sees_everyone>()},
      {"stops-close", "a robot terminates only within epsilon' of every robot",
       at_each_look<stops_close>()},
  };
}

}  // namespace nearg::detail
