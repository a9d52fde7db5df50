#pragma once

#include <array>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Notices a swarm that keeps reaching new places, and does not slow down.
class Roaming {
 public:
  /// At the end of each epoch, with the robots' places as they count from `origin`.
  void note(std::int64_t epoch, std::span<const Point> places, const Point& origin);
  bool goes_on() const;

 private:
  std::optional<Box> visited_;
  std::array<Real, 4> sizes_{};  ///< Of that box, at the last four doublings of the epochs.
};

}  // namespace nearg::detail
