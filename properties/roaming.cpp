#include "nearg/properties/roaming.hpp"

#include <bit>

namespace nearg::detail {

void Roaming::note(std::int64_t epoch, std::span<const Point> places, const Point& origin) {
  const Box now = bounding_box(places);
  const Box before = visited_.value_or(Box{now.low - origin, now.high - origin});
  visited_ = bounding_box(std::array{before.low, before.high, now.low - origin, now.high - origin});
  if (!std::has_single_bit(static_cast<std::uint64_t>(epoch))) return;
  std::shift_left(sizes_.begin(), sizes_.end(), 1);
  sizes_.back() = settle(length(Norm{1}, visited_->high - visited_->low));
}

// Steps of 1/k gain as much in each doubling, and go on without end. Steps of 1/k^2 gain half.
bool Roaming::goes_on() const {
  const auto gain = [&](std::size_t i) { return sizes_.at(i + 1) - sizes_.at(i); };
  return gain(0) > 0 && 4 * gain(1) >= 3 * gain(0) && 4 * gain(2) >= 3 * gain(1);
}

}  // namespace nearg::detail
