#include "nearg/fuzz/exhaustive/mid_moves.hpp"

#include "nearg/exact/menu.hpp"
#include "nearg/fuzz/choosers/pauses.hpp"
#include "nearg/fuzz/schedules/hazards.hpp"

namespace nearg::detail {
namespace {

constexpr int most_cells_of_a_move = 256;

bool break_a_claim(const Execution& execution, const std::vector<Event>& events) {
  Execution ahead(execution);
  for (const Event& event : events) {
    if (!ahead.violation() && ahead.try_apply(event)) return false;
  }
  return ahead.violation().has_value();
}

void follow(const Execution& execution, std::span<const Advance> advances, const Event* act,
            MidMoves& found) {
  for (const PropertySpec& claim : execution.subject().properties) {
    if (!claim.is_followed_along_moves() || !found.violation.empty()) continue;
    const PauseForAClaim along =
        pause_for(claim, execution.engine(), advances, most_cells_of_a_move, act);
    found.is_whole = found.is_whole && along.is_whole;
    if (!along.pause) continue;
    std::vector<Event> events{*along.pause};
    if (act != nullptr) events.push_back(*act);
    if (claim.breaks_step && !break_a_claim(execution, events))
      events.emplace_back(Moves{{advances.begin(), advances.end()}});
    if (break_a_claim(execution, events)) found.violation = std::move(events);
    found.lets_a_goal_lapse |= claim.kind != PropertySpec::Kind::safety;
  }
}

}  // namespace

MidMoves follow_moves_from(const Execution& execution) {
  const Engine& engine = execution.engine();
  const bool tests_states = execution.subject().follows_moves();
  MidMoves found;
  std::vector<Advance> all;
  for (const int robot : engine.grid().everyone()) {
    if (engine.pending(robot) && !engine.lamps().is_changing(robot)) all.push_back({robot});
  }
  if (engine.model().atomic_rounds) {  // A round may still end with a robot anywhere on its way.
    found.is_whole =
        !tests_states || all.empty() || (engine.model().rigid && !offers_an_act(engine));
    return found;
  }
  for (const Advance& alone : all) {
    const auto moves = collision_course(engine, alone.robot, execution.subject());
    if (moves && break_a_claim(execution, {*moves})) return {{*moves}};
  }
  if (!tests_states) return found;
  for (const Advance& alone : all) {
    follow(execution, {&alone, 1}, nullptr, found);
    for (const Event& act : acts_open_to(engine, alone.robot))
      follow(execution, {&alone, 1}, &act, found);
  }
  if (all.size() > 1) follow(execution, all, nullptr, found);
  return found;
}

}  // namespace nearg::detail
