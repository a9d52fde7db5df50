#pragma once

// Some faults show against time, and not in the plane.

#include "nearg/viewer/drawing.hpp"
#include "nearg/viewer/scene.hpp"

namespace nearg::detail {

struct Chart {
  static constexpr double height = 370;
  static constexpr double left = 64;  ///< Where the time begins.

  Drawing drawing{{}, height + 8};
  double per_event = 0;  ///< Pixels.
};

/// Position against time for a loop on a line, and the diameter against time for a suspect run.
std::optional<Chart> chart_of(const Scene& scene, const SceneEnd& end);

}  // namespace nearg::detail
