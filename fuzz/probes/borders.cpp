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

}  // namespace

std::vector<Lead> leads_from_borders(const Setup& setup, const ProtocolSpec& reference,
                                     Random random) try {
  const Purpose purpose{
      .robots = std::clamp(random.between(2, 4), setup.min_robots, setup.max_robots),
      .to_the_end = false,
      .attempts = attempts_of_a_probe};
  const Scenario start = build_start(setup, purpose, random_genome(random)).scenario;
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

  const Numerals numerals = start.model.numerals();
  const Norm box{Norm::infinity};
  std::vector<Lead> leads;
  for (const Real& share : borders) {
    const Point place = in_format(start.model, from + way * share);
    const double ulp =
        numerals.step_at(larger(length(box, place), yardstick(start) / 256).to_double());
    const Point step = way * (Real(ulp) / length(box, way));
    const Real far = power_of_two(
        random.between(3, std::max(3, numerals.digits_at(yardstick(start).to_double()) - 6)));
    for (const Real& steps : {Real(0), Real(1), Real(-1), far, -far}) {
      const Point beside = place + step * steps;
      if (!within(box, beside, numerals.widest())) continue;
      if (auto lead = with_neighbour_at({start, 0, neighbour}, beside, setup))
        leads.push_back(std::move(*lead));
    }
  }
  return leads;
} catch (const Starved&) {
  return {};
} catch (const BudgetExceeded&) {
  return {};
}

}  // namespace nearg::detail
