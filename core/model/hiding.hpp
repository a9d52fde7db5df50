#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "nearg/core/geometry/sight_lines.hpp"
#include "nearg/core/model/lazy_snapshot.hpp"

namespace nearg::detail {

/// How many of the others on one point are seen.
inline std::size_t most_seen(Multiplicity multiplicity, bool on_own_point) {
  if (multiplicity == Multiplicity::strong) return SIZE_MAX;
  if (on_own_point) return multiplicity == Multiplicity::none ? 0 : 1;
  return multiplicity == Multiplicity::weak ? 2 : 1;
}

/// Those in range that no other robot hides, by their numbers. Of a tower, the first in the
/// snapshot's order are seen, so the scheduler chooses whose lights show.
template <Kernel K>
std::vector<int> shown_robots(const BasicLazySnapshot<K>& in_range,
                              const BasicModel<typename K::FT>& model) {
  const typename K::Point_2& eye = *in_range.observer;
  const auto spot_of = [&](int robot) -> const auto& { return in_range.positions[robot]; };
  const std::vector<bool> is_hidden =
      model.opaque ? hidden_from(eye, in_range.size(),
                                 [&](std::size_t entry) { return spot_of(in_range.robots[entry]); })
                   : std::vector<bool>(in_range.size());
  std::vector<int> shown;
  for (std::size_t place = 0; place < in_range.size(); ++place) {
    const std::size_t entry = in_range.entry_at(place);
    if (!is_hidden[entry]) shown.push_back(in_range.robots[entry]);
  }
  if (model.multiplicity != Multiplicity::strong) {
    std::vector<int> by_spot = std::exchange(shown, {});
    std::ranges::stable_sort(by_spot, [&](int a, int b) {
      const auto &p = spot_of(a), &q = spot_of(b);
      return p.x() != q.x() ? p.x() < q.x() : p.y() < q.y();
    });
    for (std::size_t i = 0, below = 0; i < by_spot.size(); ++i) {
      const auto& spot = spot_of(by_spot[i]);
      below = i > 0 && spot == spot_of(by_spot[i - 1]) ? below + 1 : 0;
      if (below < most_seen(model.multiplicity, spot == eye)) shown.push_back(by_spot[i]);
    }
  }
  std::ranges::sort(shown);
  return shown;
}

}  // namespace nearg::detail
