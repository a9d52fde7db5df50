#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// A robot may turn traitor at any instant, which is the same as a traitor that has kept to the
/// protocol so far. It never volunteers: fuzz/choosers/traitors.cpp reads the protocol to place it.
struct Byzantine : Feature {
  static constexpr std::string_view name = "Byzantine robots";
  static constexpr Option option{"byzantine",
                                 "F",
                                 "Up to F robots are the adversary's; claims speak of the others",
                                 "Byzantine robots up to {}",
                                 4,
                                 0,
                                 100'000};
  static constexpr auto setting = &Model::byzantine;
  static auto& asked(auto& options) { return options.byzantine; }
  static void narrow(Model& model) { model.byzantine = 0; }

  using Act = Betrayal;
  static constexpr const char* act_key = "betray";
  static constexpr const char* verb = "betray the others";
  static void transcribe(auto& event, auto& act) {
    event.required("to", act.place);
    event.maybe("colour", act.colour);
  }

  /// One robot is always spared.
  static bool is_offered(const Engine& engine, int robot) {
    return engine.is_traitor(robot) ||
           (engine.is_live(robot) && engine.traitors() < engine.model().byzantine &&
            engine.faulty() < engine.size() - 1);
  }
  static void perform(Engine& engine, const Act& act) { engine.betray(act); }

  /// On each of the `anchors`, beyond it and at the rim of its sight; amid the `loyal` robots; far
  /// from them on each side; and out of sight.
  static std::vector<Point> places_on_offer(const Engine& engine, std::span<const int> loyal,
                                            std::span<const int> anchors);
  /// Those places in every colour, for the robot of this act.
  static std::vector<Act> variants_of(const Engine& engine, const Act& act);
  static bool changes_anything(const Engine& engine, const Act& act);
  static std::optional<Sample> sample(const Scenario& start);

  static void restate(const Engine& engine, Scenario& /*start*/, std::vector<Event>& opening) {
    for (const int robot : engine.grid().everyone()) {
      if (engine.is_traitor(robot)) opening.emplace_back(Act{{robot}, engine.position(robot)});
    }
  }

  static std::string words_for_act(const Engine& engine, int robot);
  static std::string refusal(const Model& model);

  static void recheck_act(auto& run, int traitor, const Act& act) {
    auto& robot = run.robots[traitor];
    robot.traitor = true;
    robot.origin = robot.destination =
        robot.position = {run.number(act.place.x()), run.number(act.place.y())};
    robot.next_colour = robot.colour = act.colour.value_or(robot.colour);
    run.last_change = run.event;
    run.require(std::ranges::count_if(run.robots, [](const auto& r) { return r.traitor; }) <=
                    run.scenario.model.byzantine,
                "too many robots are traitors");
  }
};

}  // namespace nearg::detail::feature
