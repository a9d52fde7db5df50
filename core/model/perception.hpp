#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "nearg/core/model/event.hpp"
#include "nearg/core/model/lamps.hpp"
#include "nearg/core/model/scenario.hpp"

namespace nearg::detail {

/// What a Look shows where robots have lights, or frames, radii or errors of their own.
template <Kernel K>
struct BasicPerception {
  using FT = typename K::FT;
  using Point = typename K::Point_2;

  BasicFrame<K> frame{};
  std::optional<FT> radius{};  ///< In the global unit; set where robots have their own.
  std::vector<Point> others{};
  std::optional<int> light{};
  std::vector<int> lights{};
  std::vector<int> robots{}, order{};  ///< Those of the snapshot, where some may be hidden.

  void take_in(const BasicScenario<K>& scenario, const std::vector<Point>& positions,
               const Lamps& lamps, int robot, std::span<const int> visible,
               const BasicSensing<K>& sensing) {
    frame = sensing.frame ? *sensing.frame : scenario.frame(robot);
    if (!scenario.radii.empty()) radius = scenario.radii[robot];
    others.clear();
    const FT size = NumberTraits<FT>::settle(frame.squared_unit());
    for (const int other : visible) {
      Point p(positions[other].x() - positions[robot].x(),
              positions[other].y() - positions[robot].y());
      const auto error = std::find_if(sensing.errors.begin(), sensing.errors.end(),
                                      [&](const auto& e) { return e.robot == other; });
      if (error != sensing.errors.end())
        p = complex_product(p, Point(error->share.x() + FT(1), error->share.y()));
      p = frame.to_local(p, size);
      others.emplace_back(NumberTraits<FT>::settle(p.x()), NumberTraits<FT>::settle(p.y()));
    }
    if (scenario.model.colours == 0) return;
    if (scenario.model.lights != Lights::external) light = lamps.shown()[robot];
    if (scenario.model.lights == Lights::internal) return;
    lights.clear();
    for (const int other : visible) lights.push_back(lamps.shown()[other]);
  }
};

/// What forbids the scheduler to distort this robot's Look in that way.
template <Kernel K>
Fault fault_in_sensing(const BasicScenario<K>& scenario, int robot,
                       const BasicSensing<K>& sensing) {
  const BasicModel<typename K::FT>& model = scenario.model;
  if (sensing.frame && !(model.changing_frames && model.permits(*sensing.frame)))
    return Fault::forbidden_frame;
  int previous = -1;
  for (const auto& [other, share] : sensing.errors) {
    const bool listed_well =
        other > previous && other != robot && other < std::ssize(scenario.robots);
    if (!listed_well || !model.sensor_error ||
        !Norm{}.within(share.x(), share.y(), *model.sensor_error))
      return Fault::forbidden_error;
    previous = other;
  }
  if (sensing.order.empty()) return Fault::none;
  thread_local std::vector<bool> is_listed;
  is_listed.assign(scenario.robots.size(), false);
  for (const int other : sensing.order) {
    if (other < 0 || other >= std::ssize(is_listed) || other == robot || is_listed[other])
      return Fault::forbidden_order;
    is_listed[other] = true;
  }
  return Fault::none;
}

}  // namespace nearg::detail
