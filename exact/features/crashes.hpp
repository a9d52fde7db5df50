#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Crashing : Feature {
  static constexpr std::string_view name = "crashes";
  static constexpr Option option{
      "crashes", "F", "Up to F robots stop for ever", "crashes up to {}", 2, 0, 100'000};
  static constexpr auto setting = &Model::crashes;
  static auto& asked(auto& options) { return options.crashes; }
  static void narrow(Model& model) { model.crashes = 0; }

  using Act = Crashes;
  static constexpr const char* act_key = "crash";
  static constexpr const char* verb = "crash";

  /// One robot is always spared.
  static int most_in(const Engine& engine) {
    return std::min(engine.model().crashes, engine.size() - 1 - engine.traitors());
  }
  static bool is_offered(const Engine& engine, int robot) {
    return engine.is_live(robot) && engine.crashes() < most_in(engine);
  }

  static void perform(Engine& engine, const Act& act) { engine.crash(act.robots); }

  static std::vector<int> volunteers(const Engine& engine, const Occasion& now, const Whim& whim) {
    Random manner = whim.manner();
    if (engine.crashes() >= std::min(most_in(engine), 1 + manner.below(most_in(engine)))) return {};
    if (!now.is_appointed) {
      if (manner.one_in(4) || manner.one_in(2) != now.is_on_the_way) return {};
      Random timing(manner.next(), engine.crashes());
      const int doublings = timing.one_in(4) ? timing.below(12) : timing.below(4);
      if (now.looks < timing.below((engine.positions().size() << doublings) + 1)) return {};
    }
    std::vector<int> able;
    std::ranges::copy_if(now.robots, std::back_inserter(able), [&](int robot) {
      return is_offered(engine, robot) &&
             (!now.is_on_the_way || engine.phase(robot) == Phase::poised);
    });
    return able.empty() ? able : std::vector{whim.random.pick(able)};
  }

  /// Has a trace that begins in the engine's state begin with what has happened.
  static void restate(const Engine& engine, Scenario& /*start*/, std::vector<Event>& opening) {
    Crashes past;
    std::ranges::copy_if(engine.grid().everyone(), std::back_inserter(past.robots),
                         [&](int robot) { return engine.crashed(robot); });
    if (!past.robots.empty()) opening.emplace_back(past);
  }

  static std::string words_for_act(const Engine&, int /*robot*/) { return "crashes"; }
  static std::string refusal(const Model& model) {
    return "cannot crash; the model allows " + std::to_string(model.crashes) +
           (model.crashes == 1 ? " crash" : " crashes");
  }

  static void recheck_act(auto& run, int crasher, const Act&) {
    auto& robot = run.robots[crasher];
    robot.crashed = true;
    robot.origin = robot.destination = robot.position;
    robot.next_colour = robot.colour;
    run.last_change = run.event;
    run.require(std::ranges::count_if(run.robots, [](const auto& r) { return r.crashed; }) <=
                    run.scenario.model.crashes,
                "too many robots crash");
  }
};

}  // namespace nearg::detail::feature
