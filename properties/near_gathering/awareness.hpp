#pragma once

#include <algorithm>

#include "nearg/properties/near_gathering/paper_monitor.hpp"

namespace nearg::detail {

/// Whom each robot had in R at its last Look, or at the start if it has not Looked.
class Awareness {
 public:
  Awareness(const Engine& engine, const Geometry& geometry);

  /// Takes in a Look, and returns those whom the robot had in R before and has no longer.
  std::span<const int> update(const Engine& engine, const Geometry& geometry, const Sighting& look);

  const std::vector<int>& seen_by(int robot) const { return seen_[robot]; }
  bool saw(int robot, int other) const {
    return std::find(seen_[robot].begin(), seen_[robot].end(), other) != seen_[robot].end();
  }
  bool mutual(int robot, int other) const { return saw(robot, other) && saw(other, robot); }
  void describe(std::string& key) const;

 private:
  std::vector<std::vector<int>> seen_;
  std::vector<std::uint64_t> last_seen_;
  std::uint64_t looks_ = 0;
  std::vector<int> fresh_;
  std::vector<int> lost_;
};

/// A monitor that keeps that record.
class AwarenessMonitor : public PaperMonitor {
 public:
  AwarenessMonitor(Stage& stage, std::string_view name)
      : PaperMonitor(stage, name), awareness_(engine(), geometry()) {}
  void describe_memory(std::string& key) const override { awareness_.describe(key); }

 protected:
  std::span<const int> note(const Sighting& look) {
    return awareness_.update(engine(), geometry(), look);
  }
  const Awareness& awareness() const { return awareness_; }

 private:
  Awareness awareness_;
};

}  // namespace nearg::detail
