#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// Robots live on the x-axis, and every frame's x-axis lies along it.
struct OnALine : Feature {
  static constexpr std::string_view name = "robots on a line";
  static constexpr Option option{
      "on-a-line", nullptr, "Robots live on the x-axis; a move off it is an error", "on a line", 4};
  static constexpr auto setting = &Model::on_a_line;
  static auto& asked(auto& options) { return options.on_a_line; }
  static std::string misfit(const Model& model, Norm) {
    return model.sensor_error ? "`sensor-error` would show robots off the line of `on-a-line`" : "";
  }

  /// The offset that takes this one's place in a shape: its longer part, along the line.
  static Point flattened(const Point& offset) {
    return {magnitude(offset.x()) < magnitude(offset.y()) ? offset.y() : offset.x(), 0};
  }

  static std::string fault_in_places(const Scenario& start) {
    for (std::size_t robot = 0; start.model.on_a_line && robot < start.robots.size(); ++robot) {
      if (start.robots[robot].y() != 0)
        return "robot " + std::to_string(robot) + " is at " + show(start.robots[robot]) +
               spelt(", but `on-a-line` needs y = 0");
    }
    return "";
  }
};

}  // namespace nearg::detail::feature
