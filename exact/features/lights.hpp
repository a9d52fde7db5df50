#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Colours : Feature {
  static constexpr std::string_view name = "lights";
  static constexpr Option option{
      "colours", "N", "Give the robots lights, with colours 0 to N - 1", "colours {}", 2, 1, 1000};
  static constexpr auto setting = &Model::colours;
  static auto& asked(auto& options) { return options.colours; }
  static void narrow(Model& model) {
    if (model.colours > 0) model.start_colours = StartColours::first;
  }

  static void mark(const Engine& engine, int robot, Key& key) {
    if (engine.model().colours > 0)
      key << engine.lamps().shown()[robot] << engine.lamps().chosen()[robot];
  }

  using Act = Shows;
  static constexpr const char* act_key = "light";
  static constexpr const char* verb = "change colour";

  static void perform(Engine& engine, const Act& act) { engine.show(act.robots); }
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

  static void recheck_act(auto& run, int lighter, const Act&) {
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

  static constexpr auto trait = &Scenario::colours;
  static constexpr const char* key = "light";
  static constexpr int format = 2;
  static constexpr bool lasts = false;

  static bool copies_the_first(const Model& model, std::size_t robot) {
    return model.start_colours == StartColours::same && robot > 0;
  }
  static std::size_t entries(const Scenario& start, int robot) {
    const Model& model = start.model;
    const bool is_set =
        model.start_colours == StartColours::first || copies_the_first(model, robot);
    return is_set ? 1 : model.colours;
  }
  static void give(Scenario& start, int robot, std::size_t entry) {
    start.colours[robot] =
        copies_the_first(start.model, robot) ? start.colours[0] : static_cast<int>(entry);
  }
  static int draw(const Scenario& start, auto& draws) {
    if (start.model.start_colours == StartColours::first) return 0;
    return copies_the_first(start.model, start.colours.size()) ? start.colours[0]
                                                               : draws.below(start.model.colours);
  }

  static std::string fault_in(const Scenario& start, int robot) {
    const Model& model = start.model;
    const int colour = start.colours[robot];
    const auto because = [&](const std::string& reason) {
      return "robot " + std::to_string(robot) + " starts with " + words_of(start, robot) +
             ", but " + reason;
    };
    if (model.colours == 0) return because(spelt("there are no lights without `colours`"));
    if (colour < 0 || colour >= model.colours)
      return because("the colours are 0 to " + std::to_string(model.colours - 1));
    if (model.start_colours == StartColours::first && colour != 0)
      return because("all must start with 0");
    if (model.start_colours == StartColours::same && colour != start.colours[0])
      return because("all must start with one colour");
    return "";
  }
  static std::string words_of(const Scenario& start, int robot) {
    return start.colours.empty() ? "" : "colour " + std::to_string(start.colours[robot]);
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
