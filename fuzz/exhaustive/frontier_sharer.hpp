#pragma once

#include "nearg/fuzz/exhaustive/expander.hpp"

namespace nearg::detail {

/// Shares a frontier with forked workers, where that is worth a fork.
///
/// Their harvests are taken in the frontier's order, and whatever a worker leaves undone, for any
/// reason, this process does itself. So the search is the one that a single process would make.
class FrontierSharer {
 public:
  FrontierSharer(Expander& expander, int jobs) : expander_(expander), jobs_(jobs) {}

  void expand(Expander::States frontier);

 private:
  Expander& expander_;
  std::size_t jobs_;
  double seconds_a_block_ = 0;
};

}  // namespace nearg::detail
