#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "nearg/core/geometry/grid.hpp"
#include "nearg/core/model/decision.hpp"
#include "nearg/core/model/perception.hpp"

namespace nearg::detail {

/// A snapshot in the looking robot's own frame. Exact offsets are worked out on demand.
template <Kernel K>
struct BasicLazySnapshot {
  using Point = typename K::Point_2;

  const Point* observer = nullptr;
  const Point* positions = nullptr;
  std::span<const int> robots{};  ///< The others that are visible, as indices of `positions`.
  Cloud offsets{};                ///< Their estimated offsets, in the global frame.
  double blur = 0;                ///< Bounds the error of each estimated position.
  bool mirrored = false;
  const BasicPerception<K>* perception = nullptr;  ///< Null where the model has no need of one.

  /// The entries in the order in which the robot is shown them; empty for their own order.
  std::span<const int> order{};

  std::size_t size() const { return robots.size(); }
  /// The entry that the robot is shown in this place.
  std::size_t entry_at(std::size_t place) const { return order.empty() ? place : order[place]; }

  /// Shows these robots first. The order is kept in `entries`.
  void put_first(std::span<const int> first, std::vector<int>& entries) {
    order = {};
    if (first.empty()) return;
    entries.clear();
    thread_local std::vector<bool> is_placed;
    is_placed.assign(size(), false);
    for (const int robot : first) {
      const auto entry = std::lower_bound(robots.begin(), robots.end(), robot);
      if (entry == robots.end() || *entry != robot) continue;
      is_placed[entries.emplace_back(entry - robots.begin())] = true;
    }
    for (int entry = 0; entry < std::ssize(robots); ++entry) {
      if (!is_placed[entry]) entries.push_back(entry);
    }
    order = entries;
  }

  Point operator[](std::size_t i) const {
    if (perception != nullptr) return perception->others[i];
    const Point& other = positions[robots[i]];
    return Point(mirrored ? observer->x() - other.x() : other.x() - observer->x(),
                 other.y() - observer->y());
  }

  void copy_estimates_to(std::vector<Rough>& snapshot) const {
    snapshot.resize(size());
    for (std::size_t i = 0; i < size(); ++i) snapshot[i] = offsets[entry_at(i)];
  }

  void copy_to(std::vector<Point>& snapshot) const {
    snapshot.clear();
    for (std::size_t i = 0; i < size(); ++i) snapshot.push_back((*this)[entry_at(i)]);
  }

  void copy_lights_to(std::vector<int>& lights) const {
    lights.resize(perception != nullptr ? perception->lights.size() : 0);
    for (std::size_t i = 0; i < lights.size(); ++i) lights[i] = perception->lights[entry_at(i)];
  }

  /// Has a decision on such a copy name its neighbour by its entry here.
  BasicDecision<Point> by_entries(BasicDecision<Point> decision) const {
    int& neighbour = decision.explanation.decisive.neighbour;
    if (neighbour >= 0 && neighbour < std::ssize(order)) neighbour = order[neighbour];
    return decision;
  }
};

/// The Compute phase. Its answer depends on the snapshot alone; members are for scratch space.
template <Kernel K>
class BasicCompute {
 public:
  BasicCompute() = default;
  BasicCompute(const BasicCompute&) = delete;
  BasicCompute& operator=(const BasicCompute&) = delete;
  virtual ~BasicCompute() = default;

  virtual BasicDecision<typename K::Point_2> operator()(const BasicLazySnapshot<K>& snapshot) = 0;
};

}  // namespace nearg::detail
