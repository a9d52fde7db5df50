#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <type_traits>
#include <vector>

namespace nearg::detail {

/// The ray from an eye on which a point lies, and its place along that ray.
template <class FT>
struct Bearing {
  enum class Side : std::uint8_t { at_the_eye, east, west, north, south };

  Side side = Side::at_the_eye;
  FT slope{};  ///< Exact numbers find the ratio of proportional terms at once.
  FT depth{};

  template <class P>
  Bearing(const P& eye, const P& p) {
    if (p.x() != eye.x()) {
      side = eye.x() < p.x() ? Side::east : Side::west;
      slope = (p.y() - eye.y()) / (p.x() - eye.x());
      depth = side == Side::east ? p.x() : -p.x();
    } else if (p.y() != eye.y()) {
      side = eye.y() < p.y() ? Side::north : Side::south;
      depth = side == Side::north ? p.y() : -p.y();
    }
  }

  bool operator<(const Bearing& other) const {
    if (side != other.side) return side < other.side;
    return slope != other.slope ? slope < other.slope : depth < other.depth;
  }
};

/// For each of the points `at(0)`, `at(1)` and so on: whether another lies strictly between it and
/// the eye.
template <class P, class At>
std::vector<bool> hidden_from(const P& eye, std::size_t points, const At& at) {
  std::vector<Bearing<std::remove_cvref_t<decltype(eye.x())>>> bearings;
  bearings.reserve(points);
  for (std::size_t i = 0; i < points; ++i) bearings.emplace_back(eye, at(i));
  std::vector<std::size_t> order(points);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t i, std::size_t j) { return bearings[i] < bearings[j]; });
  std::vector<bool> is_hidden(points);
  for (std::size_t k = 1; k < points; ++k) {
    const auto& before = bearings[order[k - 1]];
    const auto& own = bearings[order[k]];
    is_hidden[order[k]] = before.side == own.side && before.slope == own.slope &&
                          (is_hidden[order[k - 1]] || before.depth != own.depth);
  }
  return is_hidden;
}

}  // namespace nearg::detail
