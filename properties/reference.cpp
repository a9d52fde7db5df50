#include "nearg/properties/reference.hpp"

#include <algorithm>

#include "nearg/exact/random.hpp"
#include "nearg/properties/comparisons.hpp"

namespace nearg::detail {
namespace {

constexpr int ulps_of_a_nudge = 4;
constexpr int steepest_slope = 64;  // Anything steeper counts as a jump.
constexpr int least_share_of_the_error = 16;
constexpr int nudges_of_all = 24;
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

/// Rounding keeps a zero and a tower, and nobody leaves the robot's sight.
std::vector<Point> nudged(const View& view, const std::vector<Point>& others, std::size_t number,
                          const Real& blur) {
  const std::vector<Point> signs = nudge_number(number, others.size());
  std::vector<Point> moved = others;
  for (std::size_t i = 0; i < others.size(); ++i) {
    const Point& p = others[i];
    const Point step = signs[std::ranges::find(others, p) - others.begin()] * blur;
    const Point there(p.x() == 0 ? p.x() : p.x() + step.x(), p.y() == 0 ? p.y() : p.y() + step.y());
    if (within(view.given.norm, there, view.given.V) || !within(view.given.norm, p, view.given.V))
      moved[i] = settle(there);
  }
  return moved;
}

}  // namespace

Reference::Reference(const Scenario& start, const ProtocolSpec& protocol)
    : numerals_(start.model.numerals()),
      start_(in_exact_arithmetic(start)),
      make_(protocol.code.make) {}

double Reference::blur_of(Snapshot others) const {
  double largest = 0;
  for (const Point& p : others)
    largest = std::max({largest, std::abs(roughly(p).x()), std::abs(roughly(p).y())});
  return ulps_of_a_nudge * numerals_.step_at(largest);
}

bool Reference::jumps_near(const LazySnapshot& snapshot, const Decision& expected,
                           const Decision& got, std::optional<int> colour) {
  if (!for_nudges_) {
    Scenario blurred =
        start_;  // In this model no protocol takes a short cut through the positions.
    blurred.model.sensor_error = blurred.model.sensor_error.value_or(0);
    for_nudges_ = make_(blurred);
  }
  std::vector<Point> others(snapshot.size());
  for (std::size_t i = 0; i < others.size(); ++i) others[i] = snapshot[i];
  const Real blur = blur_of(others);
  const Norm box{Norm::infinity};
  const Real least_jump = larger(steepest_slope * blur,
                                 length(box, got.move - expected.move) / least_share_of_the_error);
  const View& view = view_of(snapshot);
  Perception seen = snapshot.perception != nullptr ? *snapshot.perception : Perception();
  LazySnapshot beside = snapshot;
  beside.perception = &seen;
  const std::size_t singles = others.size() <= most_nudged_singly ? 4 * others.size() : 0;
  for (std::size_t number = 0; number < nudges_of_all + singles; ++number) {
    seen.others = nudged(view, others, number, blur);
    const Decision there = (*for_nudges_)(beside);
    if (differ_in_kind(there, expected, colour) ||
        (!differ_in_kind(got, expected, colour) &&
         !within(box, there.move - expected.move, least_jump)))
      return true;
  }
  return false;
}

}  // namespace nearg::detail
