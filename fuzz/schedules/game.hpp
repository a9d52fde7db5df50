#pragma once

#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {

/// One execution, and its trace. Whoever chooses the events, `play` says how it ended.
class Game {
 public:
  /// A slow protocol need not be asked everything again when a violation comes within so many
  /// events.
  static constexpr std::size_t usual_events = 20'000;
  static constexpr std::size_t all_events = SIZE_MAX;

  /// `start` is a Scenario, or a Trace that is about to be followed. Without a problem, a
  /// certificate that rests on promises is taken at its word.
  Game(const auto& start, const Subject& subject, const ProblemSpec* problem,
       std::size_t events_kept = 0, Execution::Recorder on_event = {})
      : execution(start, subject), problem_(problem), events_kept_(events_kept) {
    listen(std::move(on_event));
  }
  Game(const Game&) = delete;
  Game& operator=(const Game&) = delete;
  ~Game() = default;

  /// `drive` applies events, and returns the end but for any violation. A false alarm stays in the
  /// execution. A violation has a cause if the numbers ran out after it. Interrupted passes
  /// through.
  RunEnd play(const std::function<RunEnd()>& drive);

  /// `play` then takes a certificate at its word, and the caller must confirm it.
  void leave_unconfirmed() { confirms_ = false; }
  const ProblemSpec& problem() const { return *problem_; }
  bool is_full() const { return trace_.events.size() >= events_kept_; }
  /// As far as it was kept.
  Trace trace() const;
  /// Empty unless there is a violation, and all events up to it were kept.
  std::optional<Counterexample> counterexample() const;

  Execution execution;

 private:
  void listen(Execution::Recorder on_event);

  const ProblemSpec* problem_;
  bool confirms_ = problem_ != nullptr;
  std::size_t events_kept_;
  Trace trace_;  ///< Without its start.
};

}  // namespace nearg::detail
