#include "nearg/fuzz/probes/borders.hpp"

#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/solver/cells.hpp"

namespace nearg::detail {
namespace {

constexpr int most_cells_of_a_line = 16;
constexpr std::size_t most_borders_played = 3;

/// The shares of the way at which the reference's answer to robot 0 takes another branch.
std::vector<Real> borders_along(const Scenario& build, int neighbour, const Point& way,
                                const ViewFunction& function) {
  const Scenario start = in_exact_arithmetic(build);
  const Engine engine(start);
  LazySnapshot snapshot = engine.snapshot_of(0);
  Perception perception;
  engine.perceive(snapshot, 0, {}, perception);
  const auto entry = std::ranges::find(snapshot.robots, neighbour) - snapshot.robots.begin();
  if (entry == std::ssize(snapshot.robots)) return {};
  Viewer viewer(start);
  const View view = viewer.view_of(snapshot);
  const Point local_way = settle(start.frame(0).to_local(way));
  const auto code = [&](const Real& share) {
    std::vector<Point> others(view.others.begin(), view.others.end());
    others[entry] = others[entry] + local_way * share;
    View traced = view;
    traced.others = others;
    function(traced);
  };
  return cells_of(code, most_cells_of_a_line).borders;
}

Scenario small_start(const Setup& setup, Random& random) {
  const Purpose purpose{
      .robots = std::clamp(random.between(2, 4), setup.min_robots, setup.max_robots),
      .to_the_end = false,
      .attempts = attempts_of_a_probe};
  return build_start(setup, purpose, random_genome(random)).scenario;
}

/// With the neighbour so many ulps along the way from that place.
std::vector<Lead> leads_beside(const Setup& setup, const Scenario& start, int neighbour,
                               const Point& place, const Point& way,
                               const std::vector<Real>& ulps) {
  const Numerals numerals = start.model.numerals();
  const Norm box{Norm::infinity};
  const Real ulp = numerals.step_at(larger(length(box, place), yardstick(start) / 256).to_double());
  std::vector<Lead> leads;
  for (const Real& steps : ulps) {
    const Point beside = place + way * (steps * ulp / length(box, way));
    if (!within(box, beside, numerals.widest())) continue;
    if (auto lead = with_neighbour_at({start, 0, neighbour}, beside, setup))
      leads.push_back(std::move(*lead));
  }
  return leads;
}

}  // namespace

std::vector<Lead> leads_at_the_rim(const Setup& setup, Random random) try {
  const Scenario start = small_start(setup, random);
  if (start.robots.size() < 2 || !start.parameters.V) return {};
  const int neighbour = random.between(1, static_cast<int>(start.robots.size()) - 1);
  const Point way = start.robots[neighbour] - start.robots[0];
  const Point direction =
      way == Point() || random.one_in(3) ? StartBuilder::reflected({1, 0}, random.below(8)) : way;
  const Point rim =
      start.robots[0] + direction * (start.radius(0) / length(start.parameters.norm, direction));
  return leads_beside(setup, start, neighbour, rim, direction, {0, -1});
} catch (const Starved&) {
  return {};
}

std::vector<Lead> leads_from_borders(const Setup& setup, const ProtocolSpec& reference,
                                     Random random) try {
  const Scenario start = small_start(setup, random);
  if (!reference.code.traceable || start.robots.size() < 2) return {};
  const int neighbour = random.between(1, static_cast<int>(start.robots.size()) - 1);
  const int across = random.between(-64, 64);
  Point aim = Point(across, random.between(-64, 64)) * (yardstick(start) / 64);
  if (!within(start.parameters.norm, aim, yardstick(start))) aim = aim * Real(0.5);
  const Point& from = start.robots[neighbour];
  const Point way = settle(start.robots[0] + aim - from);
  std::vector<Real> borders = borders_along(start, neighbour, way, reference.code.traceable);
  while (borders.size() > most_borders_played)
    borders.erase(borders.begin() + random.below(borders.size()));

  const int digits = start.model.numerals().digits_at(yardstick(start).to_double());
  std::vector<Lead> leads;
  for (const Real& share : borders) {
    const Real far = power_of_two(random.between(3, std::max(3, digits - 6)));
    std::ranges::move(
        leads_beside(setup, start, neighbour, from + way * share, way, {0, 1, -1, far, -far}),
        std::back_inserter(leads));
  }
  return leads;
} catch (const Starved&) {
  return {};
} catch (const BudgetExceeded&) {
  return {};
}

}  // namespace nearg::detail
