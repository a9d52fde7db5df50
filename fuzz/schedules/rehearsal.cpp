#include "nearg/fuzz/schedules/rehearsal.hpp"

#include "nearg/exact/menu.hpp"
#include "nearg/fuzz/choosers/pauses.hpp"
#include "nearg/fuzz/schedules/hazards.hpp"
#include "nearg/fuzz/schedules/run.hpp"

namespace nearg::detail {
namespace {

constexpr int epochs_for_safety = 2;
constexpr int epochs_for_a_goal = 3;

bool can_look(const Engine& engine, int robot) {
  std::vector<int> scratch;
  return engine.is_live(robot) &&
         std::ranges::none_of(engine.ended_by({&robot, 1}, scratch),
                              [&](int ended) { return owes_a_move(engine, ended); });
}

}  // namespace

Rehearsal::Rehearsal(const Execution& execution, std::vector<Event> events)
    : execution_(execution), events_(std::move(events)) {
  execution_.record_into(events_);
}

void Rehearsal::let_look(int observer, bool alone) {
  const Engine& engine = execution_.engine();
  Looks looks{{observer}};
  for (const int robot : engine.grid().everyone()) {
    if (robot != observer &&
        (engine.model().scheduler == Scheduler::fsync || (!alone && can_look(engine, robot))))
      looks.robots.push_back(robot);
  }
  play(looks);
}

void Rehearsal::play_on(std::uint64_t seed) {
  const Engine& engine = execution_.engine();
  for (int robot = 0; robot < engine.size() && !execution_.over(); ++robot) {
    if (const auto moves = collision_course(engine, robot, execution_.subject())) play(*moves);
  }
  if (execution_.over() || !can_solve_in(engine)) return;
  ScheduleBuilder builder(execution_, seed, 0);
  builder.sampler().withhold_acts();
  const int epochs =
      execution_.goals().empty() ? epochs_for_safety : epochs_for_a_goal + engine.model().colours;
  for (int epoch = 0; epoch < epochs && can_solve_in(engine); ++epoch)
    play_fair(builder, execution_.looks() + engine.live());
}

bool Rehearsal::has_struck() const {
  return execution_.violation() && !needs_confirming(execution_);
}

std::optional<std::vector<Event>> violation_after(const Rehearsal& before, const Moves& pause,
                                                  int observer, Random& random,
                                                  std::int64_t& looks) {
  std::optional<std::vector<Event>> found;
  const auto attempt = [&](const Rehearsal& from, const auto& sequel) {
    if (found) return;
    Rehearsal rehearsal(from);
    try {
      sequel(rehearsal);
      rehearsal.play_on(random.next());
    } catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch): it was only a try.
    } catch (const RefusesRoots&) {    // NOLINT(bugprone-empty-catch)
    }
    looks += rehearsal.execution().looks() - from.execution().looks();
    if (rehearsal.has_struck()) found = rehearsal.events();
  };
  Rehearsal paused(before);
  try {
    paused.play(pause);
  } catch (const BudgetExceeded&) {
    return std::nullopt;
  } catch (const RefusesRoots&) {
    return std::nullopt;
  }
  if (paused.has_struck()) return paused.events();
  const Engine& engine = paused.execution().engine();
  if (can_look(engine, observer)) {
    for (const bool alone : {true, false})
      attempt(paused, [&](Rehearsal& r) { r.let_look(observer, alone); });
  }
  for (const Event& act : acts_open_to(engine, pause.advances.back().robot))
    attempt(paused, [&](Rehearsal& r) { r.play(act); });
  return found;
}

}  // namespace nearg::detail
