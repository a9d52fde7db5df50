#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "nearg/core/model/event.hpp"
#include "nearg/core/model/lamps.hpp"
#include "nearg/core/model/scenario.hpp"

namespace nearg::detail {

/// What a Look shows where robots have lights, or frames, radii or errors of their own.
template <Kernel K>
struct BasicPerception {
  using FT = typename K::FT;
  using Point = typename K::Point_2;

  BasicFrame<K> frame{};
  std::optional<FT> radius{};  ///< In the global unit; set where robots have their own.
  std::vector<Point> others{};
  std::optional<int> light{};
  std::vector<int> lights{};
  std::vector<int> robots{}, order{};  ///< Those of the snapshot, where some may be hidden.
};

}  // namespace nearg::detail
