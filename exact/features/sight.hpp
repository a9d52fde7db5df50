#pragma once

// How far robots see, and how they may stand at the start.

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct UnlimitedSight : Feature {
  static constexpr std::string_view name = "unlimited sight";
  static bool is_in(const Model& model) { return model.unlimited_sight; }
};

struct OwnRadii : Feature {
  static constexpr std::string_view name = "unequal radii";
  static constexpr Option option{"radii", "A..B", "Each robot has its own V in this range",
                                 "radii {}"};
  static constexpr auto setting = &Model::radii;
  static auto& asked(auto& options) { return options.radii; }
  static void narrow(Model& model) {
    if (model.radii) model.radii->second = model.radii->first;
  }

  static std::string misfit(const Model& model, Norm) {
    if (!model.unlimited_sight) return "";
    return "`radii` and `V=inf` exclude each other: unlimited sight has no radius";
  }

  static void perceive(const Engine& engine, int robot, const Sensing&, std::span<const int>,
                       Perception& seen) {
    if (!engine.scenario().radii.empty()) seen.radius = engine.scenario().radii[robot];
  }

  static constexpr auto trait = &Scenario::radii;
  static constexpr const char* key = "radius";
  static constexpr int format = 2;
  static constexpr bool lasts = true;

  static std::size_t entries(const Scenario& start, int /*robot*/) {
    return start.model.radii ? 2 : 0;
  }
  static void give(Scenario& start, int robot, std::size_t entry) {
    start.radii[robot] = entry == 0 ? start.model.radii->first : start.model.radii->second;
  }
  static Real draw(const Scenario& start, auto& draws) {
    const auto& [least, most] = *start.model.radii;
    return in_format(start.model,
                     least + (most - least) * std::clamp(draws.between(-4, 12), 0, 8) / 8);
  }
  static std::optional<Sample> sample(const Scenario& start) {
    return Sample{"radii", start.model.radii && start.radii.empty() ? 2U : 1U,
                  "radii for each robot"};
  }

  static std::string fault_in(const Scenario& start, int robot) {
    const auto& range = start.model.radii;
    const Real& radius = start.radii[robot];
    if (range && range->first <= radius && radius <= range->second) return "";
    return "robot " + std::to_string(robot) + " has the radius " + show(radius) +
           spelt(", which `radii` does not allow");
  }
  static std::string words_of(const Scenario& start, int robot) {
    return start.radii.empty() ? "" : "V = " + show(start.radii[robot]);
  }
};

struct ConnectedAt : Feature {
  static constexpr std::string_view name = "starts that are connected at another distance than D";
  static constexpr Option option{"connected-at", "LENGTH",
                                 "Starts are connected at this distance, up to V, whatever D is",
                                 "connected at {}"};
  static constexpr auto setting = &Model::connected_at;
  static auto& asked(auto& options) { return options.connected_at; }
};

struct SharedPoints : Feature {
  static constexpr std::string_view name = "starts with shared points";
  static constexpr Option option{"shared-points", nullptr,
                                 "Generated starts may have several robots on one point",
                                 "shared points"};
  static constexpr auto setting = &Model::shared_points;
  static auto& asked(auto& options) { return options.shared_points; }
};

}  // namespace nearg::detail::feature
