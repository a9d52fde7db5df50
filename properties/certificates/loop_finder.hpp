#pragma once

#include "nearg/properties/certificates/scaling.hpp"

namespace nearg::detail {

/// Whether every live robot has Looked in this event or since, and no other has anything left to
/// do.
bool is_fair_since(std::size_t event, const ExecutionState& state);

/// The map that takes the one state to the other, if a loop could have it. With `minds_scaled`,
/// that may be one which only tracing can allow.
std::optional<Loop> loop_between(const SavedSwarm& then, const SavedSwarm& now,
                                 const Scenario& start, bool minds_scaled);

/// Notices when a fair stretch of an execution leads back to an earlier state.
///
/// By default one state is kept, from the end of epoch 1, 2, 4, 8 and so on, and the state at the
/// end of each epoch is compared with it. That costs next to nothing, and finds every loop that a
/// periodic schedule keeps up (Brent's method).
class LoopFinder {
 public:
  /// Also keeps the state before each of these events, and compares every later state with it.
  void keep_states(std::size_t first_event, std::size_t last_event) {
    first_kept_ = first_event;
    last_kept_ = last_event;
  }

  void before_event(const ExecutionState& state) {
    if (wants_looks_ && anchor_ && anchor_->next_event == state.events && kept_.empty()) {
      looks_from_ = state.events;
      looks_.clear();
    }
    if (first_kept_ <= state.events && state.events <= last_kept_) keep(state);
  }

  void on_look(const ExecutionState& state, const Sighting& look) {
    if (looks_from_) keep(state, look);
  }
  /// Also takes a state that comes back at another scale for a loop, if that `is_repeatable`.
  void mind_scaled_loops() { minds_scaled_ = true; }
  bool minds_scaled_loops() const { return minds_scaled_; }

  /// Keeps the last events, wherever a loop may have tossed coins.
  void on_event(const ExecutionState& state) {
    if (state.last_toss || keeps_states()) keep_event(state);
  }
  /// The events of such a loop. To try its coins is dear, so after a few loops this gives none.
  std::vector<Event> lap_to_try(const Loop& loop, const ExecutionState& state);
  /// A loop from this event on is always tried.
  void insist_on(std::size_t first_event) { stated_ = first_event; }

  bool keeps_states() const { return !kept_.empty(); }
  /// The loops that the event under way has closed, shortest first.
  std::vector<Loop> after_event(const ExecutionState& state);
  /// For one of those loops.
  bool is_repeatable(const Loop& loop, const Subject& subject);

 private:
  struct Moment {
    Moment(const Engine& engine, std::size_t next)
        : next_event(next), cuts(engine.cuts()), state(engine) {}

    std::size_t next_event;
    std::int64_t cuts;
    SavedSwarm state;
  };

  void keep(const ExecutionState& state);
  void keep(const ExecutionState& state, const Sighting& look);
  void keep_event(const ExecutionState& state);
  std::optional<Loop> fair_loop(const Moment& then, const Moment& now,
                                const ExecutionState& state) const;

  std::size_t first_kept_ = 1;
  std::size_t last_kept_ = 0;
  std::vector<Moment> kept_;
  std::optional<Moment> anchor_;
  bool minds_scaled_ = false;
  bool wants_looks_ = false;  ///< A scaled loop has gone by, so that the next is worth its Looks.
  std::optional<std::size_t> looks_from_;  ///< Every Look from this event on is among these:
  std::vector<SavedLook> looks_;
  std::vector<Event> last_events_;
  std::optional<std::size_t> stated_;
  int laps_left_to_try_ = 12;
};

}  // namespace nearg::detail
