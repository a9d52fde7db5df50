#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "nearg/core/errors.hpp"
#include "nearg/core/geometry/quick_vector.hpp"

namespace nearg::detail {

/// The robots' lights. A robot chooses a colour in Compute, and shows it some time later.
class Lamps {
 public:
  /// With no `start`, every robot has colour 0.
  Lamps(int colours, std::vector<int> start, std::size_t robots)
      : colours_(colours), shown_(std::move(start)) {
    shown_.resize(colours > 0 ? robots : 0);
    chosen_ = shown_;
  }

  /// The robot has shown its last choice. Without lights, a choice changes nothing.
  void choose(int robot, int colour) {
    if (colours_ == 0) return;
    if (colour < 0 || colour >= colours_) {
      throw InputError("the protocol chose colour " + std::to_string(colour) +
                       ", but the colours are 0 to " + std::to_string(colours_ - 1));
    }
    chosen_[robot] = colour;
    changing_ += is_changing(robot) ? 1 : 0;
  }

  void show(int robot) {
    if (!is_changing(robot)) return;
    shown_[robot] = chosen_[robot];
    --changing_;
    ++changes_;
  }

  void withdraw(int robot) {
    if (!is_changing(robot)) return;
    chosen_[robot] = shown_[robot];
    --changing_;
  }

  bool is_changing(int robot) const { return colours_ > 0 && shown_[robot] != chosen_[robot]; }
  /// How many robots have yet to show their choice.
  int changing() const { return changing_; }
  std::int64_t changes() const { return changes_; }
  /// Each is empty without lights.
  const std::vector<int>& shown() const { return shown_; }
  const std::vector<int>& chosen() const { return chosen_; }

 private:
  int colours_;
  QuickVector<int> shown_;
  QuickVector<int> chosen_;
  int changing_ = 0;
  std::int64_t changes_ = 0;
};

}  // namespace nearg::detail
