#pragma once

#include <string>
#include <vector>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Notices when no live robot can ever move again: each has Looked at the present configuration
/// and stayed. Robots are oblivious and deterministic, so each would only do the same again.
class Standstill {
 public:
  explicit Standstill(const Engine& engine) : engine_(engine), stayed_in_(engine.size()) {}

  void on_move() {
    ++configuration_;
    staying_ = 0;
  }

  /// Whether this Look completes the certificate.
  bool on_look(int robot) {
    if (engine_.phase(robot) == Phase::resting && !stays(robot)) {
      stayed_in_[robot] = configuration_;
      ++staying_;
    }
    return staying_ == engine_.live();
  }

  void describe(std::string& key) const {
    for (int robot = 0; robot < engine_.size(); ++robot) key += stays(robot) ? 's' : '-';
  }

  std::vector<int> live_robots() const {
    std::vector<int> live;
    for (int robot = 0; robot < engine_.size(); ++robot) {
      if (!engine_.terminated(robot)) live.push_back(robot);
    }
    return live;
  }

  static constexpr const char* certificate =
      "every live robot has Looked at this configuration and stayed, so none will ever move";

 private:
  bool stays(int robot) const { return stayed_in_[robot] == configuration_; }

  const Engine& engine_;
  std::vector<std::uint64_t> stayed_in_;
  std::uint64_t configuration_ = 1;
  int staying_ = 0;
};

}  // namespace nearg::detail
