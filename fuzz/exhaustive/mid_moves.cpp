#include "nearg/fuzz/exhaustive/mid_moves.hpp"

#include "nearg/fuzz/choosers/pauses.hpp"
#include "nearg/fuzz/schedules/hazards.hpp"

namespace nearg::detail {
namespace {

constexpr int most_cells_of_a_move = 256;

bool breaks_a_claim(const Execution& execution, const Moves& moves) {
  Execution ahead(execution);
  return !ahead.try_apply(moves) && ahead.violation();
}

}  // namespace

MidMoves follow_moves_from(const Execution& execution) {
  const Engine& engine = execution.engine();
  MidMoves found;
  if (engine.model().atomic_rounds) return found;
  std::vector<Advance> all;
  for (const int robot : engine.grid().everyone()) {
    if (!engine.pending(robot) || engine.lamps().is_changing(robot)) continue;
    all.push_back({robot});
    found.violation = collision_course(engine, robot, execution.subject());
    if (found.violation && breaks_a_claim(execution, *found.violation)) return found;
  }
  found.violation.reset();
  for (const PropertySpec& claim : execution.subject().properties) {
    const std::size_t ways = !claim.is_told_by ? 0 : all.size() + (all.size() > 1 ? 1 : 0);
    for (std::size_t way = 0; way < ways; ++way) {
      const PauseForAClaim along = pause_for(
          claim, engine, way < all.size() ? std::span(all).subspan(way, 1) : std::span(all),
          most_cells_of_a_move);
      found.is_whole = found.is_whole && along.is_whole;
      if (!along.pause) continue;
      if (breaks_a_claim(execution, *along.pause)) return {along.pause};
      found.lets_a_goal_lapse |= claim.kind != PropertySpec::Kind::safety;
    }
  }
  return found;
}

}  // namespace nearg::detail
