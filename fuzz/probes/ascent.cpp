#include "nearg/fuzz/probes/ascent.hpp"

#include "nearg/exact/connectivity.hpp"
#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/fuzz/probes/probes.hpp"
#include "nearg/fuzz/schedules/hazards.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/general.hpp"

namespace nearg::detail {
namespace {

constexpr int fewest_robots_of_an_ascent = 4, most_robots_of_an_ascent = 7;
constexpr int finest_step = 12;  // Halvings of a link.
constexpr double is_there = -HUGE_VAL;

/// Lower is nearer to a fault.
using Slack = std::function<double(const Scenario&)>;

bool can_climb(const CasePlayer& player) {
  const Setup& setup = player.setup;
  return grows_shapes(setup) && setup.shape == nullptr && setup.adversary == nullptr &&
         setup.min_robots <= largest_probed_swarm && setup.max_robots > 1 &&
         (setup.model.is_exact() || player.shapes_starts_for_a_build());
}

/// An offset of about this share of a link, and no more. It is short in digits.
Point offset_of(const Scenario& start, const Rough& direction, double share) {
  const double size = start.parameters.norm.length(direction.x(), direction.y());
  const auto on_the_grid = [&](double a) {
    return Real(std::ldexp(std::trunc(std::ldexp(a * share / size, finest_step)), -finest_step));
  };
  if (!(size > 0) || !std::isfinite(size)) return {};
  return Point(on_the_grid(direction.x()), on_the_grid(direction.y())) *
         longest_link(start).value_or(power_of_two(binary_exponent(yardstick(start))));
}

/// One robot takes a step, or goes to a whole link from another one.
Scenario varied(Scenario start, Random& random) {
  const int robot = random.below(start.robots.size());
  const Point anchor =
      start.robots[(robot + 1 + random.below(start.robots.size() - 1)) % start.robots.size()];
  Point& place = start.robots[robot];
  const int across = random.between(-64, 64);
  const Rough direction(across, random.between(-64, 64));
  const int kind = random.below(4);
  if (kind == 0) {
    place = anchor + offset_of(start, direction, 1);
  } else if (kind == 1) {
    place = anchor + offset_of(start, nearest(place - anchor), 1);
  } else {
    place = place + offset_of(start, direction, std::ldexp(1.0, -random.between(1, 6)));
  }
  if (!start.model.is_exact() &&
      !within(Norm{Norm::infinity}, place, start.model.numerals().widest()))
    place = anchor;
  place = in_format(start.model, place);
  return start;
}

std::optional<Scenario> climb(CasePlayer& player, Random& random, const Slack& slack_of) try {
  const Setup& setup = player.setup;
  const int wish = random.between(fewest_robots_of_an_ascent, most_robots_of_an_ascent);
  const Purpose purpose{.shape = &player.problem.shape("tree"),
                        .robots = std::clamp(wish, setup.min_robots, setup.max_robots),
                        .taut = true,
                        .to_the_end = false,
                        .attempts = attempts_of_a_probe};
  Scenario best = build_start(setup, purpose, random_genome(random)).scenario;
  if (best.robots.size() < 2 || best.robots.size() > largest_probed_swarm) return std::nullopt;
  double least = slack_of(best);
  // A build's errors grow with any length, so with unlimited sight a climb would only spread out.
  const auto is_allowed = [&, width = yardstick(best)](const Scenario& start) {
    return (start.model.is_exact() || yardstick(start) <= width) && player.problem.admits(start);
  };
  const int steps = odds::steps_of_an_ascent / (player.subject.is_outside() ? 4 : 1);
  for (int step = 0, gained = 0;
       step < steps && step < gained + odds::steps_without_gain && std::isfinite(least); ++step) {
    Scenario next = varied(best, random);
    const double slack = is_allowed(next) ? slack_of(next) : HUGE_VAL;
    if (slack < least - 0x1p-7 * std::abs(least)) gained = step;
    if (slack <= least) std::tie(best, least) = std::pair(std::move(next), slack);
  }
  return least == is_there ? std::optional(std::move(best)) : std::nullopt;
} catch (const Starved&) {
  return std::nullopt;
} catch (const BudgetExceeded&) {
  return std::nullopt;
}

/// All Look, together if the model allows, and none has moved unless it demands that.
void let_all_look(Execution& execution) {
  const std::span<const int> everyone = execution.engine().grid().everyone();
  if (execution.engine().model().scheduler != Scheduler::centralized)
    return execution.apply_leniently(Looks{{everyone.begin(), everyone.end()}});
  for (const int robot : everyone) execution.apply_leniently(Looks{{robot}});
}

Scenario at_their_destinations(const Engine& engine) {
  Scenario there = engine.scenario();
  for (int robot = 0; robot < engine.size(); ++robot)
    there.robots[robot] = settle(engine.destination(robot));
  there.model.connected_at = there.parameters.V;
  return there;
}

}  // namespace

void climb_towards_a_violation(CasePlayer& player, Random& random) {
  if (!can_climb(player)) return;
  const std::uint64_t ticket = random.next();
  double least = HUGE_VAL;
  climb(player, random, [&](const Scenario& start) {
    double slack = HUGE_VAL;
    const auto play = [&](Execution& execution) {
      let_all_look(execution);
      std::vector<const Monitor*> guides;
      for (const auto& monitor : execution.monitors()) {
        if (monitor->slack()) guides.push_back(monitor.get());
      }
      if (!guides.empty()) slack = guides[ticket % guides.size()]->slack().value_or(HUGE_VAL);
      if (slack >= std::exchange(least, std::min(least, slack))) return RunEnd();
      for (int robot = 0; robot < execution.engine().size() && !execution.over(); ++robot) {
        if (const auto moves = collision_course(execution.engine(), robot, player.subject))
          execution.apply_leniently(*moves);
      }
      let_all_look(execution);
      return RunEnd();
    };
    ++player.tally.probes;
    player.execute(start,
                   [&](Game& game) { return game.play([&] { return play(game.execution); }); });
    return player.violation() ? is_there : slack;
  });
}

void climb_towards_an_error(CasePlayer& player, Random& random) {
  if (!can_climb(player)) return;
  climb(player, random, [&](const Scenario& start) {
    double slack = HUGE_VAL;
    const auto play = [&](Execution& execution) {
      let_all_look(execution);
      for (const auto& monitor : execution.monitors()) {
        if (monitor->name() == step_errors().name || monitor->name() == close_to_reference().name)
          slack = monitor->slack().value_or(HUGE_VAL);
      }
      return RunEnd();
    };
    ++player.tally.probes;
    player.execute(start,
                   [&](Game& game) { return game.play([&] { return play(game.execution); }); });
    return player.violation() ? is_there : slack;
  });
}

std::optional<Scenario> start_that_splits(CasePlayer& player, Random& random) {
  const Subject& subject = player.subject;
  // Where a claim keeps the swarm together, the climb towards its violation does this work.
  if (!can_climb(player) || player.setup.model.unlimited_sight || !subject.has_a_goal() ||
      subject.any(std::mem_fn(&PropertySpec::keeps_together)))
    return std::nullopt;
  const Subject bare{subject.protocol};
  return climb(player, random, [&](Scenario start) {
    subject.set_stopping(start, subject.stopping_modes().back());
    Execution execution(start, bare);
    let_all_look(execution);
    player.tally.looks += execution.looks();
    const double slack = room_in_sight(execution.engine());
    return slack < 1 && !cut_off(at_their_destinations(execution.engine())).empty() ? is_there
                                                                                    : slack;
  });
}

}  // namespace nearg::detail
