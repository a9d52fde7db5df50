#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Counts epochs: the shortest stretches in which every live robot Looks.
class Epochs {
 public:
  explicit Epochs(int robots) : last_look_(robots), waiting_(robots) {}

  void on_look(int robot, std::size_t event) {
    if (!looked_since(robot, began_)) --waiting_;
    last_look_[robot] = event + 1;
    of_last_look_ = count_ + 1;
  }

  void on_fault(int robot) { waiting_ -= has_looked(robot) ? 0 : 1; }

  void after_event(const Engine& engine, std::size_t event) {
    just_ended_ = waiting_ == 0 && !over_;
    if (!just_ended_) return;
    ++count_;
    began_ = event + 1;
    waiting_ = engine.live();
    over_ = waiting_ == 0;
  }

  std::int64_t count() const { return count_; }
  /// Counted from 1; 0 before the first Look.
  std::int64_t of_last_look() const { return of_last_look_; }
  bool just_ended() const { return just_ended_; }
  /// Whether the robot has Looked in this event or a later one.
  bool looked_since(int robot, std::size_t event) const { return last_look_[robot] > event; }
  bool has_looked(int robot) const { return looked_since(robot, began_); }

 private:
  QuickVector<std::size_t> last_look_;
  std::size_t began_ = 0;
  std::int64_t count_ = 0;
  std::int64_t of_last_look_ = 0;
  int waiting_;
  bool just_ended_ = false;
  bool over_ = false;
};

}  // namespace nearg::detail
