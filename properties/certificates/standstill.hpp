#pragma once

#include "nearg/exact/key.hpp"

namespace nearg::detail {

/// Notices when no live robot can ever move again: each has Looked at the present configuration
/// and stayed, and not by chance. Robots are oblivious, so shown the same again, each would do the
/// same.
class Standstill {
 public:
  explicit Standstill(int robots) : stayed_in_(robots) {}

  /// A robot has moved, changed its colour or become faulty.
  void on_change() {
    ++configuration_;
    staying_ = 0;
  }

  void on_look(int robot, bool rests) {
    staying_ += (rests ? 1 : 0) - (stays(robot) ? 1 : 0);
    stayed_in_[robot] = rests ? configuration_ : 0;
  }

  bool reached(const Engine& engine) const {
    return staying_ == engine.live() && engine.lamps().changing() == 0;
  }

  void describe(Key& key) const {
    for (const std::uint64_t stayed : stayed_in_) key << (stayed == configuration_);
  }

 private:
  bool stays(int robot) const { return stayed_in_[robot] == configuration_; }

  QuickVector<std::uint64_t> stayed_in_;
  std::uint64_t configuration_ = 1;
  int staying_ = 0;
};

}  // namespace nearg::detail
