#include "nearg/properties/reference.hpp"

#include <algorithm>

#include "nearg/exact/random.hpp"
#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/solver/cells.hpp"

namespace nearg::detail {
namespace {

constexpr int ulps_of_a_nudge = 4;
constexpr int steepest_slope = 64;  // Anything steeper counts as a jump.
constexpr int least_share_of_the_error = 16;
constexpr int nudges_of_all = 24;
constexpr int traced_lines = 4, most_cells_of_a_line = 16;
constexpr std::size_t most_nudged_singly = 8;

/// The signs of a nudge, for each entry. First all move at random, and then each coordinate alone.
std::vector<Point> nudge_number(std::size_t number, std::size_t entries) {
  std::vector<Point> signs(entries);
  if (number >= nudges_of_all) {
    const std::size_t single = number - nudges_of_all;
    signs[single / 4] =
        std::array{Point(1, 0), Point(-1, 0), Point(0, 1), Point(0, -1)}.at(single % 4);
    return signs;
  }
  Random random(number / 2);
  const int way = number % 2 == 0 ? 1 : -1;
  for (Point& sign : signs) {
    const int x = random.between(-1, 1);
    sign = {way * x, way * random.between(-1, 1)};
  }
  return signs;
}

/// No exact protocol is shown a robot beyond its sight.
Point kept_in_sight(const View& view, const Point& here, const Point& there) {
  const auto is_seen = [&](const Point& p) { return within(view.given.norm, p, view.given.V); };
  return is_seen(there) || !is_seen(here) ? settle(there) : here;
}

/// Rounding keeps a zero and a tower.
std::vector<Point> nudged(const View& view, const std::vector<Point>& others, std::size_t number,
                          const Real& blur) {
  const std::vector<Point> signs = nudge_number(number, others.size());
  std::vector<Point> moved = others;
  for (std::size_t i = 0; i < others.size(); ++i) {
    const Point& p = others[i];
    const Point step = signs[std::ranges::find(others, p) - others.begin()] * blur;
    const Point there(p.x() == 0 ? p.x() : p.x() + step.x(), p.y() == 0 ? p.y() : p.y() + step.y());
    moved[i] = kept_in_sight(view, p, there);
  }
  return moved;
}

}  // namespace

Reference::Reference(const Scenario& start, const ProtocolSpec& protocol)
    : numerals_(start.model.numerals()), start_(in_exact_arithmetic(start)), code_(protocol.code) {}

double Reference::blur_of(Snapshot others) const {
  double largest = 0;
  for (const Point& p : others)
    largest = std::max({largest, std::abs(roughly(p).x()), std::abs(roughly(p).y())});
  return ulps_of_a_nudge * numerals_.step_at(largest);
}

std::vector<std::vector<Point>> Reference::ties_between(const LazySnapshot& snapshot,
                                                        const std::vector<Point>& from,
                                                        const std::vector<Point>& to) {
  const auto at = [&](const Real& share) {
    std::vector<Point> others = from;
    for (std::size_t i = 0; i < others.size(); ++i) {
      if (to[i] != from[i]) others[i] = from[i] + (to[i] - from[i]) * share;
    }
    return others;
  };
  const View view = view_of(snapshot);
  const auto code = [&](const Real& share) {
    const std::vector<Point> entries = at(share);
    std::vector<Point> others(entries.size());
    for (std::size_t i = 0; i < others.size(); ++i) others[i] = entries[snapshot.entry_at(i)];
    View traced = view;
    traced.others = others;
    code_.traceable(traced);
  };
  std::vector<std::vector<Point>> ties;
  for (const Real& share : cells_of(code, most_cells_of_a_line).borders) ties.push_back(at(share));
  return ties;
}

bool Reference::jumps_near(const LazySnapshot& snapshot, const Decision& expected,
                           const Decision& got, std::optional<int> colour, bool is_thorough) {
  if (!for_nudges_) {
    Scenario blurred =
        start_;  // In this model no protocol takes a short cut through the positions.
    blurred.model.sensor_error = blurred.model.sensor_error.value_or(0);
    for_nudges_ = code_.make(blurred);
  }
  std::vector<Point> others(snapshot.size());
  for (std::size_t i = 0; i < others.size(); ++i) others[i] = snapshot[i];
  const Real blur = blur_of(others);
  const Norm box{Norm::infinity};
  const Real least_jump = larger(steepest_slope * blur,
                                 length(box, got.move - expected.move) / least_share_of_the_error);
  Perception seen = snapshot.perception != nullptr ? *snapshot.perception : Perception();
  LazySnapshot beside = snapshot;
  beside.perception = &seen;
  const auto jumps_at = [&](std::vector<Point> offsets) {
    seen.others = std::move(offsets);
    const Decision there = (*for_nudges_)(beside);
    return differ_in_kind(there, expected, colour) ||
           (!differ_in_kind(got, expected, colour) &&
            !within(box, there.move - expected.move, least_jump));
  };

  const View view = view_of(snapshot);
  std::vector<Point> as_shown = others;
  for (Point& p : as_shown)
    p = kept_in_sight(view, p, {numerals_.nearest(p.x()), numerals_.nearest(p.y())});
  if (as_shown != others && jumps_at(as_shown)) return true;
  const bool is_small = others.size() <= most_nudged_singly;
  for (std::size_t number = 0; number < nudges_of_all + (is_small ? 4 * others.size() : 0);
       ++number) {
    if (jumps_at(nudged(view, others, number, blur))) return true;
  }
  // A test for equality may be true in floats where no nudge makes it so.
  for (std::size_t line = 0; line < traced_lines && is_thorough && is_small && code_.traceable;
       ++line) {
    try {
      if (std::ranges::any_of(ties_between(snapshot, nudged(view, others, 2 * line, blur),
                                           nudged(view, others, 2 * line + 1, blur)),
                              jumps_at))
        return true;
    } catch (const RefusesRoots&) {  // NOLINT(bugprone-empty-catch): that tie is irrational.
    }
  }
  return false;
}

}  // namespace nearg::detail
