#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Colours : Feature {
  static constexpr std::string_view name = "lights";
  static constexpr Option option{
      "colours", "N", "Give the robots lights, with colours 0 to N - 1", "colours {}", 2, 1, 1000};
  static constexpr auto setting = &Model::colours;
  static auto& asked(auto& options) { return options.colours; }

  static void mark(const Engine& engine, int robot, Key& key) {
    if (engine.model().colours > 0)
      key << engine.lamps().shown()[robot] << engine.lamps().chosen()[robot];
  }

  using Act = Shows;
  static constexpr const char* act_key = "light";
  static constexpr const char* verb = "change colour";

  static bool is_offered(const Engine& engine, int robot) {
    return engine.lamps().is_changing(robot);
  }

  /// Those that show their new colour now, though they need not yet.
  static std::vector<int> volunteers(const Engine& engine, const Occasion& now, const Whim& whim) {
    std::vector<int> hasty;
    if (now.is_on_the_way || engine.lamps().changing() == 0) return hasty;
    std::ranges::copy_if(now.robots, std::back_inserter(hasty), [&](int robot) {
      return is_offered(engine, robot) && whim.stream(robot).one_in(whim.is_steady ? 2 : 3);
    });
    return hasty;
  }

  static void restate(const Engine& engine, Scenario& start, std::vector<Event>& /*opening*/) {
    start.colours = engine.lamps().shown();
  }

  static std::string words_for_act(const Engine& engine, int robot) {
    return "shows colour " + std::to_string(engine.lamps().shown()[robot]);
  }
  static std::string refusal(const Model&) { return "has no new colour to show"; }

  static void recheck_act(auto& run, int lighter) {
    auto& robot = run.robots[lighter];
    if (std::exchange(robot.colour, robot.next_colour) != robot.next_colour)
      run.last_change = run.event;
  }

  static void perceive(const Engine& engine, int robot, const Sensing&, std::span<const int> others,
                       Perception& seen) {
    const Model& model = engine.model();
    if (model.colours == 0) return;
    if (model.lights != Lights::external) seen.light = engine.lamps().shown()[robot];
    if (model.lights == Lights::internal) return;
    seen.lights.clear();
    for (const int other : others) seen.lights.push_back(engine.lamps().shown()[other]);
  }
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
