#pragma once

// Solving for one unknown: where on the way from 0 to 1 does some code take another branch?

#include <functional>
#include <vector>

#include "nearg/exact/number/real.hpp"

namespace nearg::detail {

struct Cells {
  /// In order. One that no Real can hold is given by a rational beside it.
  std::vector<Real> borders{};
  std::vector<Real> insides{};  ///< A short rational in each cell.
  bool is_whole = true;         ///< Every border is there and exact, and so is every cell.
  bool has_escapes = false;     ///< The code did something with a number that cannot be followed.
  std::int64_t work = 0;        ///< Operations that were traced or solved.
};

/// Cuts the open interval from 0 to 1 into cells, in each of which the code takes one path. The
/// code is run on a traced number, at most this often. What it throws ends that path alone.
Cells cells_of(const std::function<void(const Real& t)>& code, int most_runs);

}  // namespace nearg::detail
