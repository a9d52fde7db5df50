#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "nearg/core/geometry/kernel.hpp"

namespace nearg::detail {

using Rough = BasicPoint<double>;

/// Double estimates of the robots' positions, hashed into cells so that a Look costs the same
/// however large the swarm is.
class Grid {
 public:
  Grid(std::size_t robots, double range)
      : points_(robots),
        everyone_(robots),
        cell_(range * (1 + 0x1p-6)),
        buckets_(robots > small_swarm && range > 1e-100 && range < 1e100 ? std::bit_ceil(2 * robots)
                                                                         : 0),
        bucket_of_(buckets_.empty() ? 0 : robots, unplaced) {
    std::iota(everyone_.begin(), everyone_.end(), 0);
  }

  void place(int robot, Estimate x, Estimate y) {
    points_[robot] = {x.value, y.value};
    blur_ = std::max({blur_, x.error, y.error});
    if (buckets_.empty()) return;
    const double farthest = std::max(std::abs(x.value), std::abs(y.value));
    if (!(blur_ < cell_ * 0x1p-10 && farthest < cell_ * 0x1p40)) {
      buckets_.clear();  // Cells can no longer be trusted, so every search sees every robot.
      return;
    }
    const std::size_t bucket = bucket_at(points_[robot]);
    if (bucket == bucket_of_[robot]) return;
    if (bucket_of_[robot] != unplaced) std::erase(buckets_[bucket_of_[robot]], robot);
    buckets_[bucket].push_back(robot);
    bucket_of_[robot] = bucket;
  }

  /// Calls `visit` with disjoint groups that together hold every robot within range of `robot`.
  template <class Visit>
  void around(int robot, const Visit& visit) const {
    if (buckets_.empty()) {
      visit(everyone());
      return;
    }
    const std::size_t corner = bucket_of_[robot] - row_stride() - 1;
    std::array<std::span<const int>, 9> groups;
    for (std::size_t cell = 0; cell < groups.size(); ++cell) {
      groups[cell] =
          buckets_[(corner + cell / 3 * row_stride() + cell % 3) & (buckets_.size() - 1)];
      __builtin_prefetch(groups[cell].data());  // In a large swarm each cell is a cache miss.
    }
    for (const std::span<const int> group : groups) visit(group);
  }

  /// Whether `around` visits the robots by their numbers.
  bool keeps_order() const { return buckets_.empty(); }
  std::span<const int> everyone() const { return everyone_; }
  const Rough& operator[](int robot) const { return points_[robot]; }
  /// No estimate is further than this from its coordinate.
  double blur() const { return blur_; }

 private:
  static constexpr std::size_t small_swarm = 48;
  static constexpr std::size_t unplaced = SIZE_MAX;

  // Near the golden section of the table, so that the nine cells around any cell are distinct.
  std::size_t row_stride() const { return buckets_.size() * 633 / 1024 | 1U; }

  std::size_t bucket_at(const Rough& p) const {
    const auto index = [&](double coordinate) {
      return static_cast<std::size_t>(static_cast<std::int64_t>(std::floor(coordinate / cell_)));
    };
    return (index(p.x()) + index(p.y()) * row_stride()) & (buckets_.size() - 1);
  }

  std::vector<Rough> points_;
  std::vector<int> everyone_;
  double cell_;
  double blur_ = 0;
  std::vector<std::vector<int>> buckets_;
  std::vector<std::size_t> bucket_of_;
};

}  // namespace nearg::detail
