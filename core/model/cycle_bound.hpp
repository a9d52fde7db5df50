#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "nearg/core/geometry/quick_vector.hpp"

namespace nearg::detail {

/// Counts the cycles that robots start during each other's, for k-bounded asynchrony. Two that
/// start at one instant count as during each other.
class CycleBound {
 public:
  CycleBound(int bound, std::size_t robots) : bound_(bound), starts_(bound > 0 ? robots : 0) {}

  void on_look(std::span<const int> robots) {
    ++now_;
    for (const int robot : robots) {
      std::vector<std::uint64_t>& times = starts_[robot];
      if (std::ssize(times) == bound_) times.erase(times.begin());
      times.push_back(now_);
    }
  }

  /// How many cycles `other` has started since the robot's last Look; at most the bound.
  int starts_during(int robot, int other) const {
    const std::vector<std::uint64_t>& times = starts_[other];
    return static_cast<int>(times.end() -
                            std::lower_bound(times.begin(), times.end(), starts_[robot].back()));
  }

  /// Whether the cycle of a robot that has Looked must end before these others can Look.
  bool forbids(int robot, std::span<const int> lookers) const {
    return std::any_of(lookers.begin(), lookers.end(),
                       [&](int other) { return starts_during(robot, other) == bound_; });
  }

 private:
  int bound_;
  std::uint64_t now_ = 0;
  QuickVector<QuickVector<std::uint64_t>> starts_;  ///< The times of each robot's latest Looks.
};

}  // namespace nearg::detail
