#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Colours : Feature {
  static constexpr std::string_view name = "lights";
  static constexpr Option option{
      "colours", "N", "Give the robots lights, with colours 0 to N - 1", "colours {}", 2, 1, 1000};
  static constexpr auto setting = &Model::colours;
  static auto& asked(auto& options) { return options.colours; }
};

struct HalfSeenLights : Feature {
  static constexpr std::string_view name = "lights that not all can see";
  static constexpr Option option{
      "lights", "WORD",
      "Who sees a light: full (default), external (the others) or internal (its owner)",
      "{} lights"};
  static constexpr auto setting = &Model::lights;
  static auto& asked(auto& options) { return options.lights; }

  static std::string misfit(const Model& model, Norm) {
    return model.colours > 0 ? "" : "`lights` needs `colours`: without them there are no lights";
  }
};

struct FirstColours : Feature {
  static constexpr std::string_view name = "a rule for the first colours";
  static constexpr Option option{"start-colours", "WORD",
                                 "any (default), same for all, or the first for all",
                                 "start colours {}"};
  static constexpr auto setting = &Model::start_colours;
  static auto& asked(auto& options) { return options.start_colours; }

  static std::string misfit(const Model& model, Norm) {
    return model.colours > 0 ? ""
                             : "`start-colours` needs `colours`: without them there are no lights";
  }
};

}  // namespace nearg::detail::feature
