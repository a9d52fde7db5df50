#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "nearg/core/geometry/cloud.hpp"

namespace nearg::detail {

/// Double estimates of the robots' positions, hashed into cells so that a Look costs the same
/// however large the swarm is.
class Grid {
 public:
  Grid(std::size_t robots, double range)
      : cell_(range * (1 + 0x1p-6)),
        buckets_(robots > small_swarm && range > 1e-100 && range < 1e100 ? std::bit_ceil(2 * robots)
                                                                         : 0),
        bucket_of_(buckets_.empty() ? 0 : robots, unplaced) {
    all_.reserve(robots);
    all_.size = robots;
    std::iota(all_.ids.begin(), all_.ids.end(), 0);
  }

  void place(int robot, Estimate x, Estimate y) {
    all_.put(robot, robot, {x.value, y.value});
    blur_ = std::max({blur_, x.error, y.error});
    if (buckets_.empty()) return;
    const double farthest = std::max(std::abs(x.value), std::abs(y.value));
    if (!(blur_ < cell_ * 0x1p-10 && farthest < cell_ * 0x1p40)) {
      buckets_.clear();  // Cells can no longer be trusted, so every search sees every robot.
      return;
    }
    const std::size_t bucket = bucket_at({x.value, y.value});
    if (bucket == bucket_of_[robot]) return;
    if (bucket_of_[robot] != unplaced) {
      for (const std::size_t near : block_around(bucket_of_[robot]))
        buckets_[near].erase(std::ranges::lower_bound(buckets_[near], robot));
    }
    for (const std::size_t near : block_around(bucket))
      buckets_[near].insert(std::ranges::lower_bound(buckets_[near], robot), robot);
    bucket_of_[robot] = bucket;
  }

  /// At least the robots within range of the query's centre. `scratch` may hold them.
  [[gnu::always_inline]] Cloud candidates(const Query& query, CloudBuffer& scratch) const {
    return buckets_.empty() ? cloud() : gathered(buckets_[bucket_of_[query.skipped]], scratch);
  }

  /// Whether an offset of up to this much on each axis counts as within range.
  bool covers(double reach) const { return reach < cell_ * (1 - 0x1p-8); }
  bool has_cells() const { return !buckets_.empty(); }
  Cloud cloud() const { return all_.cloud(); }
  std::span<const int> everyone() const { return cloud().robots(); }
  Rough operator[](int robot) const { return cloud()[robot]; }
  /// No estimate is further than this from its coordinate.
  double blur() const { return blur_; }

 private:
  static constexpr std::size_t small_swarm = 1024;
  static constexpr std::size_t cost_of_gathering = 8;  ///< For one robot, against scanning one.
  static constexpr std::size_t unplaced = SIZE_MAX;

  Cloud gathered(const std::vector<int>& near, CloudBuffer& scratch) const {
    const Cloud all = cloud();
    if (near.size() * cost_of_gathering > all.size) return all;
    scratch.reserve(near.size());
    for (std::size_t i = 0; i < near.size(); ++i) scratch.put(i, near[i], all[near[i]]);
    scratch.size = near.size();
    return scratch.cloud();
  }

  std::array<std::size_t, 9> block_around(std::size_t bucket) const {
    const std::size_t corner = bucket - row_stride() - 1;
    std::array<std::size_t, 9> block{};
    for (std::size_t cell = 0; cell < block.size(); ++cell)
      block.at(cell) = (corner + cell / 3 * row_stride() + cell % 3) & (buckets_.size() - 1);
    return block;
  }

  // Near the golden section of the table, so that the nine cells around any cell are distinct.
  std::size_t row_stride() const { return buckets_.size() * 633 / 1024 | 1U; }

  std::size_t bucket_at(const Rough& p) const {
    const auto index = [&](double coordinate) {
      return static_cast<std::size_t>(static_cast<std::int64_t>(std::floor(coordinate / cell_)));
    };
    return (index(p.x()) + index(p.y()) * row_stride()) & (buckets_.size() - 1);
  }

  CloudBuffer all_;
  double cell_;
  double blur_ = 0;
  /// The robots in the nine cells around each cell, in order. Robots seldom change their cell.
  QuickVector<std::vector<int>> buckets_;
  QuickVector<std::size_t> bucket_of_;
};

}  // namespace nearg::detail
