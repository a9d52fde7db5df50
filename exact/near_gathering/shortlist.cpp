#include "nearg/exact/near_gathering/shortlist.hpp"

#include <algorithm>

#include "nearg/core/near_gathering/variants.hpp"

namespace nearg::detail {
namespace {

/// One lane for each axis. The two are treated alike, and so without a branch.
using Lanes [[gnu::vector_size(16)]] = double;

Lanes least(Lanes a, Lanes b) { return a < b ? a : b; }
Lanes greatest(Lanes a, Lanes b) { return a > b ? a : b; }

double upper_bound(const Real& a) {
  return (estimate(a).value + estimate(a).error) * (1 + 0x1p-50);
}

}  // namespace

Shortlist::Shortlist(Norm norm, const Radii<Real>& radii, bool turned_frame)
    : norm_(norm),
      inner_(estimate(radii.inner)),
      outer_(estimate(radii.outer)),
      cap_(upper_bound(radii.cap)),
      stop_(upper_bound(radii.stop)),
      turned_frame_(turned_frame) {}

std::span<const int> Shortlist::of(const LazySnapshot& snapshot) {
  std::span<const Rough> offsets = snapshot.offsets;
  // Offsets of exact doubles keep their signs and their order through rounding.
  double blur = snapshot.blur == 0 ? 0 : snapshot.blur + inner_.value * 0x1p-50;
  if (turned_frame_ || snapshot.mirrored) {
    turned_.clear();
    for (const Rough& offset : offsets) {
      const Rough local(snapshot.mirrored ? -offset.x() : offset.x(), offset.y());
      turned_.push_back(turned_frame_ ? turned(local) : local);
    }
    offsets = turned_;
    blur = 2 * blur + inner_.value * 0x1p-48;
  }
  const double doubt = 2 * blur;  // Bounds the error of one offset.

  const Lanes cap{cap_, cap_};
  Lanes low{};
  Lanes high{};
  Lanes room = cap;
  for (const Rough& p : offsets) {
    const Lanes along{p.x(), p.y()};
    const Lanes across{p.y(), p.x()};
    low = least(low, along);
    high = greatest(high, along);
    room = least(room, ((along > doubt) & (across <= -doubt)) ? along : cap);
  }

  // The extreme robots alone must refute the stop rule; otherwise every robot counts.
  const double wide = stop_ * (1 + 0x1p-48) + 2 * doubt;
  const Lanes sides = high - low;
  const bool all = !(std::max(sides[0], sides[1]) > wide) || !(inner_.error < inner_.value);
  const Lanes rear = low + (std::max(high[0], high[1]) > wide ? -HUGE_VAL : 2 * doubt);
  const Lanes front = high - 2 * doubt;
  const Lanes nearest = room + 2 * doubt;
  // Rules 4 and 5 spare a robot outside D1, and one that the whole room leaves inside D2.
  const RoughDisk inner(norm_, inner_, 2 * blur);
  const RoughDisk outer(norm_, outer_, blur);
  const Lanes sweep = least(room, high);
  if (kept_.size() < offsets.size()) kept_.resize(offsets.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const double x = offsets[i].x();
    const double y = offsets[i].y();
    const Lanes along{x, y};
    const Lanes across{y, x};
    const auto extreme = (along >= front) | (along <= rear);
    const auto in_front = (along > -doubt) & (across <= doubt) & (along <= nearest);
    const auto behind = along < doubt;
    const bool leashed_x = !inner.surely_holds({std::abs(x) + sweep[0], y});
    const bool leashed_y = !inner.surely_holds({x, std::abs(y) + sweep[1]});
    const bool maybe_in_r = !outer.surely_misses(offsets[i]);
    const auto matters = extreme | in_front;
    kept_[count] = static_cast<int>(i);
    count += (all | matters[0] | matters[1] |
              (maybe_in_r & ((behind[0] & leashed_x) | (behind[1] & leashed_y)))) &
             1;
  }
  return {kept_.data(), count};
}

}  // namespace nearg::detail
