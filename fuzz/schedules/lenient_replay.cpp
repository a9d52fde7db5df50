#include "nearg/fuzz/schedules/lenient_replay.hpp"

namespace nearg::detail {

void apply_leniently(Execution& execution, const Event& event) {
  const Engine& engine = execution.engine();
  Event moves;
  Event looks;
  for (const Advance& advance : event.movers) {
    if (!engine.pending(advance.robot)) continue;
    Point stop;
    const Fault fault = engine.find_stop(advance, stop);
    if (fault == Fault::none && stop != engine.position(advance.robot))
      moves.movers.push_back(advance);
    if (fault == Fault::off_segment) moves.movers.push_back({advance.robot});
  }
  for (const int robot : event.lookers) {
    if (!engine.terminated(robot)) looks.lookers.push_back(robot);
  }
  const bool ends_a_round = engine.model().scheduler != Scheduler::async && !looks.lookers.empty();
  for (const int robot : ends_a_round ? engine.grid().everyone() : looks.lookers) {
    if (engine.fault_in_cut(robot) != Fault::none) moves.movers.push_back({robot});
  }
  if (!moves.movers.empty()) execution.try_apply(moves);
  if (!looks.lookers.empty() && !execution.violation()) execution.try_apply(looks);
}

}  // namespace nearg::detail
