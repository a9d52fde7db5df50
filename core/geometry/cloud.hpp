#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "nearg/core/geometry/quick_vector.hpp"
#include "nearg/core/geometry/rough_region.hpp"

namespace nearg::detail {

/// Estimated points of some robots, in rising order of their numbers. The arrays are flat and can
/// be read `padding` entries past the end, so that vector instructions can take them in.
struct Cloud {
  static constexpr std::size_t padding = 8;

  Rough operator[](std::size_t i) const { return {x[i], y[i]}; }
  std::span<const int> robots() const { return {ids, size}; }

  const double* x = nullptr;
  const double* y = nullptr;
  const int* ids = nullptr;
  std::size_t size = 0;
};

/// Owns the arrays of a cloud.
struct CloudBuffer {
  /// Empties it, with room for this many.
  void reserve(std::size_t most) {
    size = 0;
    unsure.clear();
    if (ids.size() >= most + Cloud::padding) return;
    ids.resize(most + Cloud::padding);
    coordinates.resize(2 * ids.size());
  }

  double* x() { return coordinates.data(); }
  double* y() { return coordinates.data() + ids.size(); }
  Cloud cloud() const {
    return {coordinates.data(), coordinates.data() + ids.size(), ids.data(), size};
  }

  void put(std::size_t i, int robot, const Rough& p) {
    ids[i] = robot;
    x()[i] = p.x();
    y()[i] = p.y();
  }

  /// Drops the unsure entries whose robots fail the exact test.
  template <class Test>
  void settle_doubts(const Test& belongs) {
    std::erase_if(unsure, [&](std::size_t i) { return belongs(ids[i]); });
    if (unsure.empty()) return;
    std::size_t kept = unsure[0];
    for (std::size_t i = kept, next = 0; i < size; ++i) {
      next < unsure.size() && unsure[next] == i ? void(++next) : put(kept++, ids[i], cloud()[i]);
    }
    size = kept;
  }

  QuickVector<double> coordinates;
  QuickVector<int> ids;
  std::size_t size = 0;
  QuickVector<std::size_t> unsure;  ///< Indices of the entries that a selection could not settle.
};

/// What a selection keeps of the robots that may lie in a region.
enum class Keep : std::uint8_t {
  offsets,  ///< Their numbers, and their offsets from the centre.
  robots,   ///< Their numbers alone.
  doubts    ///< The numbers of just those that may also lie outside it.
};

struct Query {
  bool keeps(const Rough& offset) const {
    return !region.surely_misses(offset) & (keep != Keep::doubts || !region.surely_holds(offset));
  }

  Rough centre;
  int skipped;  ///< The robot at the centre.
  const RoughRegion& region;
  Keep keep;
};

/// The plain way to select, against which the one in vector instructions is tested.
inline void select_one_by_one(const Cloud& among, const Query& query, CloudBuffer& chosen) {
  chosen.reserve(among.size);
  for (std::size_t i = 0; i < among.size; ++i) {
    const Rough offset = among[i] - query.centre;
    if (among.ids[i] == query.skipped || !query.keeps(offset)) continue;
    if (query.keep != Keep::doubts && !query.region.surely_holds(offset))
      chosen.unsure.push_back(chosen.size);
    chosen.put(chosen.size++, among.ids[i], offset);
  }
}

}  // namespace nearg::detail
