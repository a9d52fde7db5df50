#include "nearg/properties/lenient_replay.hpp"

#include <array>

namespace nearg::detail {
namespace {

/// The parts of the event that are possible now, each as an event.
class LegalParts {
 public:
  LegalParts(const Engine& engine, const Event& event) : engine_(engine) {
    std::visit([this](const auto& kind) { add(kind); }, event);
  }

  std::array<Event, 4> events() && {
    return {std::move(shows_), std::move(crashes_), std::move(moves_), std::move(looks_)};
  }

 private:
  void show(int robot) {
    if (engine_.lamps().is_changing(robot)) shows_.robots.push_back(robot);
  }

  void add(const Shows& shows) {
    for (const int robot : shows.robots) show(robot);
  }

  void add(const Crashes& crashes) {
    for (const int robot : crashes.robots) {
      if (engine_.is_live(robot)) crashes_.robots.push_back(robot);
    }
  }

  void add(const Moves& moves) {
    for (const Advance& advance : moves.advances) {
      if (!engine_.pending(advance.robot)) continue;
      show(advance.robot);
      Point stop;
      const Fault fault = engine_.find_stop(advance, stop);
      if (fault == Fault::none && stop != engine_.position(advance.robot))
        moves_.advances.push_back(advance);
      if (fault == Fault::off_segment) moves_.advances.push_back({advance.robot});
    }
  }

  void add(const Looks& looks) {
    for (std::size_t i = 0; i < looks.robots.size(); ++i) {
      const int robot = looks.robots[i];
      const bool taken =
          engine_.model().scheduler == Scheduler::centralized && !looks_.robots.empty();
      if (!engine_.is_live(robot) || taken) continue;
      looks_.robots.push_back(robot);
      if (looks.sensings.empty()) continue;
      const bool possible =
          fault_in_sensing(engine_.scenario(), robot, looks.sensings[i]) == Fault::none;
      looks_.sensings.push_back(possible ? looks.sensings[i] : Sensing());
    }
    if (looks_.robots.empty()) return;
    std::vector<int> scratch;
    for (const int robot : engine_.ended_by(looks_.robots, scratch)) {
      show(robot);
      if (engine_.pending(robot) && engine_.fault_in_cut(robot) != Fault::none)
        moves_.advances.push_back({robot});
    }
  }

  const Engine& engine_;
  Shows shows_;
  Crashes crashes_;
  Moves moves_;
  Looks looks_;
};

}  // namespace

void apply_leniently(Execution& execution, const Event& event) {
  for (const Event& part : LegalParts(execution.engine(), event).events()) {
    if (size_of(part) > 0 && !execution.violation()) execution.try_apply(part);
  }
}

}  // namespace nearg::detail
