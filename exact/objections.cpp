#include "nearg/exact/objections.hpp"
#include "nearg/exact/readable.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "nearg/exact/features/all.hpp"
#include "nearg/exact/menu.hpp"

namespace nearg::detail {
namespace {

std::string requested_stop(const Event& event, int robot) {
  const std::span<const Advance> advances = advances_of(event);
  const Advance& advance = *std::ranges::find(advances, robot, &Advance::robot);
  if (advance.until == Advance::Until::point) return show(advance.point);
  return (advance.until == Advance::Until::fraction ? "fraction " : "distance ") +
         show(advance.amount);
}

/// Why the event would end the robot's cycle.
std::string cause_of_the_end(const Engine& engine, const Event& event, int robot) {
  const Model& model = engine.model();
  if (std::holds_alternative<Moves>(event)) return "cannot move yet: ";
  if (has_rounds(model.scheduler)) return "must end its move before the next round: ";
  if (std::ranges::count(lookers_of(event), robot) > 0) return "cannot Look yet: ";
  if (model.scheduler == Scheduler::move_atomic && engine.phase(robot) == Phase::paused)
    return "must end its move before anyone Looks: ";
  return fmt::format(
      "must end its cycle first, since the bound lets no other start more than {} during it: ",
      model.bound);
}

std::string complaint_about(const Engine& engine, const Event& event, Objection objection) {
  const int robot = objection.robot;
  const Model& model = engine.model();
  const auto route = [&] {
    return fmt::format("its move runs from {} and ends at {}", show(engine.origin(robot)),
                       show(engine.destination(robot)));
  };
  const auto cut = [&](const std::string& obstacle) {
    return cause_of_the_end(engine, event, robot) + obstacle;
  };
  switch (objection.fault) {
    case Fault::no_such_robot:
      return fmt::format("does not exist; robots count from 0 to {}", engine.size() - 1);
    case Fault::listed_twice:
      return "is listed twice";
    case Fault::terminated:
      return "has terminated and cannot act";
    case Fault::crashed:
      return "has crashed and cannot act";
    case Fault::traitor:
      return "is a traitor, and follows no protocol";
    case Fault::never_looked:
      return "cannot move before its first Look";
    case Fault::not_moved:
      return cut("it has not moved at all, and " + route());
    case Fault::rigid_cut:
      return cut("moves are rigid, and " + route());
    case Fault::short_cut:
      return cut("it has moved less than delta, and " + route());
    case Fault::colour_not_shown:
      return cut("it has not shown its new colour");
    case Fault::absent_from_round:
      return "is missing; under fsync every live robot Looks in every round";
    case Fault::not_alone:
      return "cannot Look with another; the centralized scheduler runs one cycle at a time";
    case Fault::off_segment:
      return "cannot reach " + requested_stop(event, robot) + "; " + route();
    case Fault::backwards:
      return "cannot go back to " + requested_stop(event, robot) + "; it is already at " +
             show(engine.position(robot));
    case Fault::move_is_over:
      return model.scheduler == Scheduler::move_atomic
                 ? "cannot go on: under move-atomic, another robot's Look ended its move"
                 : "cannot go on: its move ended when another robot's Looks reached the bound";
    case Fault::forbidden_act: {
      std::string refusal;
      feature::with_act(event, [&]<class F>(F, const auto&) { refusal = F::refusal(model); });
      return refusal;
    }
    default: {
      const std::span<const int> lookers = lookers_of(event);
      return fault_in_sensing(
          engine.scenario(), robot,
          sensings_of(event)[std::ranges::find(lookers, robot) - lookers.begin()]);
    }
  }
}

}  // namespace

std::string explain(const Engine& engine, const Event& event, Objection objection) {
  if (objection.fault == Fault::empty_event) return "the event names no robot";
  return fmt::format("robot {} {}", objection.robot, complaint_about(engine, event, objection));
}

}  // namespace nearg::detail
