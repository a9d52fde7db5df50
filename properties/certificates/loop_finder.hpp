#pragma once

#include "nearg/properties/monitor.hpp"

namespace nearg::detail {

/// Notices when a fair stretch of an execution leads back to an earlier state.
///
/// The state is every position and pending move, and who has terminated. Snapshots are relative,
/// so in exact arithmetic robots cannot tell a shifted state from the original. They do notice a
/// turn or a change of scale, since their frames are fixed.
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

  void before_event(const Stage& stage) {
    if (first_kept_ <= stage.events && stage.events <= last_kept_) keep(stage);
  }

  bool keeps_states() const { return !kept_.empty(); }
  /// The loops that the event under way has closed, shortest first.
  std::vector<Loop> after_event(const Stage& stage);

 private:
  struct Moment {
    struct Robot {
      Point position;
      Point origin;
      Point destination;
      bool pending;
      bool terminated;
    };

    Moment(const Engine& engine, std::size_t next);

    std::size_t next_event;
    std::vector<Robot> robots;
  };

  void keep(const Stage& stage);
  static std::optional<Loop> loop_from(const Moment& then, const Stage& stage);

  std::size_t first_kept_ = 1;
  std::size_t last_kept_ = 0;
  std::vector<Moment> kept_;
  std::optional<Moment> anchor_;
};

}  // namespace nearg::detail
