#pragma once

#include <optional>
#include <string>
#include <utility>

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// Robots have a size. What they see and hide still goes by their centres.
struct Separation : Feature {
  static constexpr std::string_view name = "robots with a size";
  static constexpr Option option{"separation", "LENGTH",
                                 "Robots collide if their centres come nearer than this",
                                 "separation {}", 4};
  static constexpr auto setting = &Model::separation;
  static auto& asked(auto& options) { return options.separation; }
  static std::string misfit(const Model& model, Norm) {
    return model.shared_points ? "`separation` and `shared-points` exclude each other" : "";
  }

  /// Whether robots at this offset from each other overlap.
  static bool overlap(const Scenario& start, const Point& offset);
  /// Two robots at these places that overlap, or that coincide if they have no size.
  static std::optional<std::pair<int, int>> touching_pair(const Scenario& start,
                                                          const std::vector<Point>& places);
  /// The share of the way, from 0 to 1, at which a point that goes straight is nearest the origin.
  static Real nearest_share(Norm norm, const Point& from, const Point& to);
};

}  // namespace nearg::detail::feature
