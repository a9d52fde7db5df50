#include "nearg/fuzz/schedules/game.hpp"

#include "nearg/fuzz/schedules/run.hpp"

namespace nearg::detail {

void Game::listen(Execution::Recorder on_event) {
  if (events_kept_ == 0) return execution.record(std::move(on_event));
  execution.record(
      [this, on_event = std::move(on_event)](const Event& event, std::span<const Decision> made) {
        if (!is_full()) {
          trace_.events.push_back(event);
          if (execution.subject().protocol.code.foreign)
            trace_.answers.insert(trace_.answers.end(), made.begin(), made.end());
        }
        if (on_event) on_event(event, made);
      });
}

RunEnd Game::play(const std::function<RunEnd()>& drive) {
  RunEnd end;
  std::string shortage;
  try {
    end = drive();
  } catch (const BudgetExceeded& exceeded) {
    end = {RunEnd::Kind::out_of_reach, shortage = exceeded.what()};
  }
  if (!execution.violation()) return end;
  if (confirms_ && is_false_alarm(execution, *problem_)) return {};
  return {RunEnd::Kind::violated, shortage};
}

Trace Game::trace() const {
  const std::optional<Violation>& violation = execution.violation();
  return {execution.engine().scenario(), trace_.events,
          violation && !is_full() ? loop_start(*violation) : std::nullopt, trace_.answers};
}

std::optional<Counterexample> Game::counterexample() const {
  if (!execution.violation() || is_full()) return std::nullopt;
  return {{trace(), *execution.violation()}};
}

}  // namespace nearg::detail
