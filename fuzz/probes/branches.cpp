#include "nearg/fuzz/probes/branches.hpp"

#include <fmt/core.h>

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/menu.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_flips = 8;
constexpr int generations = 4;

struct FollowedLook {
  const Scenario* start;
  int robot;
  std::vector<int> seen{};  ///< Entry i is the variables xi and yi.
  std::vector<Point> offsets{};
  Real sight{};
  std::vector<TracedRun::Branch> branches{};
};

/// Empty if the function cannot take this Look, which the other probes are left to find out.
std::optional<FollowedLook> follow(const Scenario& start, int robot, const ViewFunction& function) {
  FollowedLook look{&start, robot};
  const Engine engine(start);
  LazySnapshot snapshot = engine.snapshot_of(robot);
  Perception perception;
  engine.perceive(snapshot, robot, {}, perception);
  look.seen.assign(snapshot.robots.begin(), snapshot.robots.end());
  Viewer viewer(start);
  View view = viewer.view_of(snapshot);
  look.offsets.assign(view.others.begin(), view.others.end());
  look.sight = view.given.V;
  if (!std::ranges::all_of(look.offsets, [](const Point& p) { return is_rational(p); }) ||
      !is_rational(look.sight))
    return std::nullopt;
  TracedRun run;
  std::vector<Point> traced;
  traced.reserve(look.offsets.size());
  for (const Point& p : look.offsets) {
    traced.emplace_back(run.variable(fmt::format("x{}", traced.size()), p.x()),
                        run.variable(fmt::format("y{}", traced.size()), p.y()));
  }
  view.others = traced;
  try {
    function(view);
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception&) {
    return std::nullopt;
  }
  look.branches = run.branches();
  return look;
}

/// Flips, and the Look that each comes from.
struct ChosenFlips {
  std::vector<Flip> flips;
  std::vector<const FollowedLook*> looks;
};

Flip flip_of(const FollowedLook& look, std::size_t branch) {
  Flip flip{look.offsets};
  if (!look.start->model.unlimited_sight) flip.sight = look.sight;
  for (const TracedRun::Branch& taken : std::span(look.branches).first(branch + 1))
    flip.path.push_back(taken.comparison);
  return flip;
}

void note_branches(const std::vector<FollowedLook>& looks, CasePlayer& player) {
  if (!player.setup.keeps_branches) return;
  for (const FollowedLook& look : looks) {
    player.tally.add("tracing", "Looks");
    for (const auto& [comparison, site] : look.branches) {
      if (!site.empty())
        player.tally.add(comparison.holds ? "branches taken" : "branches not taken", site);
    }
  }
}

using Outcomes = std::set<std::pair<std::string, bool>>;

/// Of the comparisons that no earlier generation has met. Adds theirs to the outcomes.
ChosenFlips choose_flips(const std::vector<FollowedLook>& looks, Outcomes& outcomes,
                         Random& random) {
  const Outcomes earlier = outcomes;
  for (const FollowedLook& look : looks) {
    for (const auto& [comparison, site] : look.branches) outcomes.emplace(site, comparison.holds);
  }
  std::vector<std::pair<const FollowedLook*, std::size_t>> candidates;
  for (const FollowedLook& look : looks) {
    for (std::size_t i = 0; i < look.branches.size(); ++i) {
      const auto& [comparison, site] = look.branches[i];
      if (!site.empty() && !outcomes.contains({site, !comparison.holds}) &&
          !earlier.contains({site, comparison.holds}))
        candidates.emplace_back(&look, i);
    }
  }
  ChosenFlips chosen;
  std::map<std::string, int> times;
  for (std::size_t draws = 0;
       draws < 8 * most_flips && !candidates.empty() && chosen.flips.size() < most_flips; ++draws) {
    const auto [look, branch] = random.pick(candidates);
    const auto& [comparison, site] = look->branches[branch];
    if (!is_tractable(comparison) || ++times[site] > 3) continue;
    const std::set<std::string> names = variables_of(comparison);
    Flip& flip = chosen.flips.emplace_back(flip_of(*look, branch));
    flip.variable = *std::next(names.begin(), random.below(names.size()));
    flip.on_axis = earlier.empty() && random.one_in(2);
    chosen.looks.push_back(look);
  }
  return chosen;
}

std::vector<Lead> leads_of(const ChosenFlips& chosen, CasePlayer& player) {
  const std::vector<std::optional<Point>> offsets = player.solver.solve(chosen.flips);
  std::vector<Lead> leads;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const FollowedLook& look = *chosen.looks[i];
    const int moved = look.seen.at(chosen.flips[i].entry());
    if (!offsets[i]) continue;
    const Scenario& start = *look.start;
    const Point place = start.robots[look.robot] + start.frame(look.robot).to_global(*offsets[i]);
    if (!start.model.is_exact() &&
        !within(Norm{Norm::infinity}, place, start.model.numerals().widest()))
      continue;
    if (auto lead = with_neighbour_at({start, look.robot, moved}, place, player.setup))
      leads.push_back(std::move(*lead));
  }
  return leads;
}

}  // namespace

std::optional<Lead> with_neighbour_at(Lead lead, const Point& place, const Setup& setup) {
  Scenario& start = lead.start;
  const Point eye = start.robots[lead.robot];
  const Point old = std::exchange(start.robots[lead.neighbour], in_format(start.model, place));
  // A build of ours has a range that depends on the number of robots, and the start may fill it.
  const bool may_grow = start.model.arithmetic == Arithmetic::exact;
  for (const Point& link : {old, in_format(start.model, (eye + place) * Real(0.5))}) {
    if (!may_grow || is_valid(start) || std::ssize(start.robots) >= setup.max_robots) break;
    start.robots.push_back(link);
    feature::for_each_trait([&]<class F>(F) {
      if (auto& list = start.*F::trait; !list.empty())
        list.push_back(std::as_const(list)[lead.neighbour]);
    });
  }
  return setup.problem->admits(start) ? std::optional(std::move(lead)) : std::nullopt;
}

std::optional<Lead> in_other_company(const Lead& lead, const Setup& setup, Random& random) {
  const Scenario& old = lead.start;
  const ProblemSpec& problem = *setup.problem;
  const auto link = longest_link(old);
  if (!link || !covers::true_offsets.includes(old.model) || old.model.axes != Axes::both)
    return std::nullopt;
  const Genome genome = random_genome(random);
  Choices choices(genome);
  Scenario start{.parameters = old.parameters, .robots = {Point()}, .model = old.model};
  StartBuilder builder(start, std::clamp(random.between(3, 7), setup.min_robots, setup.max_robots),
                       *link, problem.scales_of(old), choices);
  const Point offset = old.robots[lead.neighbour] - old.robots[lead.robot];
  builder.make_second(builder.reach_out(0, StartBuilder::reflected(offset, random.below(8))));
  problem.grow_around_pair(builder);
  draw_traits(start, choices);
  if (start.robots.size() < 2 || !problem.admits(start)) return std::nullopt;
  return Lead{std::move(start), 0, 1};
}

std::vector<Lead> leads_from_branches(CasePlayer& player, const ViewFunction& function,
                                      const std::vector<Scenario>& starts, Random& random) {
  const OperationScope operations;
  const std::uint64_t strays = RealTracer::stray_escapes();
  std::vector<Lead> latest;
  latest.reserve(starts.size());
  for (const Scenario& start : starts)
    latest.push_back({start, random.one_in(2) ? 0 : random.below(start.robots.size()), 0});
  std::vector<Lead> all;
  Outcomes outcomes;
  // A rare branch may hold a rare branch of its own.
  for (int generation = 0; generation < generations && !latest.empty(); ++generation) {
    std::vector<FollowedLook> looks;
    for (const Lead& lead : latest) {
      throw_if_interrupted();
      if (auto look = follow(lead.start, lead.robot, function)) looks.push_back(std::move(*look));
    }
    // The branches of a function that keeps its arguments depend on what it was asked before.
    if (RealTracer::stray_escapes() != strays) return {};
    note_branches(looks, player);
    latest = leads_of(choose_flips(looks, outcomes, random), player);
    all.insert(all.end(), latest.begin(), latest.end());
  }
  return all;
}

}  // namespace nearg::detail
