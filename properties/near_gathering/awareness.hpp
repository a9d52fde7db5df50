#pragma once

#include "nearg/properties/near_gathering/paper_monitor.hpp"
#include "nearg/properties/start_neighbours.hpp"

namespace nearg::detail {

/// Whom each robot had in R at its last Look, or at the start if it has not Looked.
class Awareness {
 public:
  explicit Awareness(const Engine& at_the_start);

  /// Takes in a Look, and returns those whom the robot had in R before and has no longer.
  std::span<const int> update(const Engine& engine, const Geometry& geometry, const Sighting& look);
  /// Whether the robot of the last update had anyone in R before it.
  bool had_company() const { return had_company_; }

  bool has_looked(int robot) const { return has_looked_[robot] != 0; }
  /// For a robot that has Looked.
  const std::vector<int>& seen_by(int robot) const { return seen_[robot]; }
  std::vector<int> held_by(const Engine& engine, const Geometry& geometry, int robot) const;
  bool saw(const Engine& engine, const Geometry& geometry, int robot, int other) const;

 private:
  StartNeighbours start_;
  QuickVector<QuickVector<int>> seen_;
  QuickVector<std::uint8_t> has_looked_;

  bool had_company_ = false;

  ScratchVector<int> lost_;
};

/// A monitor that keeps that record.
class AwarenessMonitor : public PaperMonitor {
 public:
  AwarenessMonitor(ExecutionState& state, std::string_view name)
      : PaperMonitor(state, name), awareness_(engine()) {}
  void describe_memory(Key& key) const override;

 protected:
  std::span<const int> note(const Sighting& look) {
    return awareness_.update(engine(), geometry(), look);
  }
  const Awareness& awareness() const { return awareness_; }
  bool saw(int robot, int other) const {
    return awareness_.saw(engine(), geometry(), robot, other);
  }
  bool mutual(int robot, int other) const { return saw(robot, other) && saw(other, robot); }

 private:
  Awareness awareness_;
};

}  // namespace nearg::detail
