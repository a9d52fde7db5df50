#include "nearg/fuzz/starts/starts.hpp"
#include "nearg/exact/menu.hpp"

#include <fmt/core.h>

#include <array>
#include "nearg/exact/connectivity.hpp"
#include "nearg/exact/features/all.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/spelling.hpp"

namespace nearg::detail {
namespace {

constexpr int attempts_at_a_wish = 4;

/// A power of two for V: enough to overflow any machine integer, or to vanish in a tolerance.
int choose_scale(const Setup& setup, const Purpose& purpose, Choices& choices) {
  const Model& model = setup.model;
  const bool is_free = !setup.V && !setup.D && !model.connected_at && !model.delta &&
                       !model.separation && !model.rounding && model.is_exact() &&
                       setup.norm.p <= 8;  // So is infinity.
  const int exponent = choices.between(8, 72) * (choices.one_in(2) ? -1 : 1);
  return choices.one_in(6) && is_free && purpose.at_any_scale ? exponent : 0;
}

/// Fixed point must hold a swarm of some width in any robot's unit, and its V needs digits enough.
Real within_range(Real V, const Model& model) {
  const Numerals numerals = model.numerals();
  if (numerals.kind != Numerals::Kind::fixed) return V;
  const double widths = model.own_units && model.unlimited_sight ? 512 : 32;
  while (numerals.digits_at(V.to_double()) < 16) V *= 2;
  while (widths * V.to_double() > numerals.widest() && numerals.digits_at(V.to_double()) > 5)
    V /= 2;
  while (V < 4 * model.separation.value_or(0) && 4 * V.to_double() < numerals.widest()) V *= 2;
  return V;
}

Parameters choose_parameters(const Setup& setup, int robots, bool taut, int scale,
                             Choices& choices) {
  const Model& model = setup.model;
  const Numerals numerals = model.numerals();
  const Calibration& calibration = setup.problem->calibration;
  const auto [base, gap] = choices.pick(calibration.ranges);
  const auto digits_of = [&](const Real& length) { return numerals.digits_at(length.to_double()); };
  Real V = base;
  Real share = Real(base - gap) / base;
  if (choices.one_in(8) || taut) {
    const int digits = digits_of(setup.V.value_or(setup.D.value_or(within_range(1, model))));
    share = 1 - power_of_two(
                    -choices.between(4, model.is_exact() ? 40 : std::clamp(digits / 2 - 2, 4, 24)));
  }
  if (choices.one_in(model.is_exact() ? 8 : 2)) {
    V = choices.pick(std::array{Real(1), Real(1) / 10, Real(1000), Real(22) / 7});
  }
  if (model.separation)  // From 16 to some 500 robots' widths.
    V *= power_of_two(binary_exponent(*model.separation / V) + choices.between(5, 8));
  V = within_range(V, model) * power_of_two(scale);
  // With unlimited sight, nothing else would bound the width of a start.
  while (model.number && model.unlimited_sight && scale == 0 &&
         robots * V.to_double() > setup.extent.value_or(HUGE_VAL) &&
         numerals.digits_at(V.to_double()) > 10 && V > 16 * model.separation.value_or(0))
    V /= 2;
  if (model.number && choices.one_in(8))
    V += Real(numerals.step_at(V.to_double())) * (choices.one_in(2) ? 1 : -1);
  if (setup.D) V = *setup.D / share;
  if (const auto& link = model.connected_at) V = setup.D && *setup.D >= *link ? V : *link;
  V = setup.V.value_or(V);
  Parameters given{settle(V), settle(setup.D.value_or(V * share)), 1, setup.norm};
  Real epsilon = calibration.draw_epsilon(given, choices);
  // Even a large swarm then has some thousand ulps of room for each pair.
  if (!model.is_exact())
    raise_to(epsilon, smaller(V, V * robots * robots * power_of_two(12 - digits_of(V))));
  if (model.separation) raise_to(epsilon, 2 * robots * *model.separation);
  if (model.number) lower_to(epsilon, Real(numerals.widest() / 2));
  given.epsilon = settle(setup.epsilon.value_or(epsilon));
  return given;
}

/// How far from the origin a build is tried. Its user knows best, but ours have a stated range.
double farthest_place(const Setup& setup, const Parameters& given, int robots) {
  const Numerals numerals = setup.model.numerals();
  const double range =
      numerals.kind == Numerals::Kind::fixed
          ? numerals.widest() / 4
          : setup.problem->calibration.coarsest_ulp(given, robots) / numerals.step_at(1);
  return std::min(setup.model.number ? numerals.widest() : range, setup.extent.value_or(range));
}

/// In floats, often as far out as the build's range allows.
Point choose_origin(const Setup& setup, const Parameters& given, int robots, Choices& choices) {
  const Model& model = setup.model;
  // A pass is taken to speak of the extent that was asked for, so most starts lie right there.
  if (model.number && setup.extent && choices.one_in(2)) {
    const double edge =
        std::max(0.0, farthest_place(setup, given, robots) - robots * given.V.to_double());
    const Point corner =
        StartBuilder::reflected({1, Real(choices.between(48, 64)) / 64}, choices.below(8));
    return in_format(model, corner * Real(0.99 * edge));
  }
  if (!choices.one_in(model.is_exact() ? 8 : 2)) return {};
  double reach = 4 * given.V.to_double();
  if (!model.is_exact()) {
    const double farthest = farthest_place(setup, given, robots);
    const int halvings = model.numerals().digits_at(1) * 10 / 13;
    reach = std::max(0.0, 0.99 * farthest - robots * given.V.to_double()) *
            std::ldexp(1.0, choices.one_in(2) ? 0 : -choices.below(std::max(8, halvings)));
  }
  const auto coordinate = [&] {
    const Real share = Real(choices.between(-1024, 1024)) / 1024;
    return in_format(model,
                     model.is_exact() ? 4 * given.V * share : Real(reach * share.to_double()));
  };
  const Real x = coordinate();
  return {x, coordinate()};
}

/// A shape puts robots on ties and borders, and a build goes wrong just beside them.
void nudge_by_ulps(Scenario& start, Choices& choices) {
  const Numerals numerals = start.model.numerals();
  for (int nudges = choices.one_in(3) ? choices.between(1, 3) : 0; nudges > 0; --nudges) {
    Point& place = start.robots[choices.below(start.robots.size())];
    const Point before = place;
    const Point way = StartBuilder::reflected({1, choices.below(2)}, choices.below(8));
    const double size = length(Norm{Norm::infinity}, place).to_double();
    const Real ulp = numerals.step_at(std::max(size, start.parameters.V.value().to_double() / 256));
    if (size + ulp.to_double() > numerals.widest()) continue;
    place = in_format(start.model, place + way * ulp);
    if (!is_valid(start)) place = before;
  }
}

/// Moves the last robots onto earlier ones, as far as the start stays valid.
void double_up(Scenario& start, bool in_towers, Choices& choices) {
  if (choices.one_in(4) || in_towers) {  // Towers of equal height are the hardest to break.
    Scenario piled = start;
    const std::size_t towers = choices.between(2, 3);
    for (std::size_t robot = towers; robot < piled.robots.size(); ++robot)
      piled.robots[robot] = piled.robots[robot % towers];
    if (is_valid(piled)) start = std::move(piled);
    return;
  }
  for (std::size_t robot = start.robots.size() - 1; robot > 0 && choices.one_in(2); --robot) {
    const Point own = std::exchange(start.robots[robot], Point(start.robots[choices.below(robot)]));
    if (!is_valid(start)) start.robots[robot] = own;
  }
}

/// The start was grown for some finite V. The robots are told only what is needed or given.
void lift_the_horizon(Scenario& start, const Setup& setup) {
  start.parameters.V.reset();
  start.parameters.D = setup.D;
  if (!setup.needs_epsilon) start.parameters.epsilon = setup.epsilon;
}

GeneratedStart grow_start(const Setup& setup, const Purpose& purpose, Choices& choices) {
  const int robots =
      purpose.robots > 0 ? purpose.robots : choices.between(setup.min_robots, setup.max_robots);
  const Shape* shape =
      purpose.shape != nullptr ? purpose.shape : &choices.pick(setup.problem->shapes);
  if (setup.shape != nullptr) shape = setup.shape;

  const int scale = choose_scale(setup, purpose, choices);
  Scenario scenario{.parameters = lengths_in(choose_parameters(
                        setup, std::max(robots, purpose.padded), purpose.taut, scale, choices)),
                    .model = setup.model};
  round_to_format(scenario);
  const Parameters given = shown(scenario.parameters);
  require_valid(scenario.parameters);
  const Point origin = choose_origin(setup, given, std::max(robots, purpose.padded), choices);
  scenario.robots = {setup.model.on_a_line ? Point(origin.x(), 0) : origin};

  const Scales scales = setup.problem->scales_of(scenario);
  const Real link = longest_link(scenario).value();
  const bool shortened = purpose.to_the_end && link > 32 * scales.margin;
  const Real size = scenario.model.separation.value_or(0);
  if (size > link && robots > 1)
    throw InputError(spelt("`separation` is more than " + to_decimal(link) +
                           ", the distance at which a start is connected; give a larger `D`"));
  StartBuilder builder(scenario, robots,
                       shortened ? smaller(link, larger(6 * scales.margin, 4 * size)) : link,
                       scales, choices);
  builder.sweep = purpose.sweep;
  builder.may_use_roots = purpose.with_roots && scenario.model.is_exact();
  shape->grow(builder);
  if (scenario.model.number) nudge_by_ulps(scenario, choices);
  if (scenario.model.shared_points) double_up(scenario, purpose.in_towers, choices);
  if (purpose.padded <= robots) return {std::move(scenario), shape->name, 1, scale > 0};
  // A buffer that is too small keeps either the first robots of a snapshot or the last.
  const int partner = choices.one_in(3) ? 1 : purpose.padded - 1;
  builder.pad_to(purpose.padded);
  std::swap(scenario.robots[1], scenario.robots[partner]);
  return {std::move(scenario), shape->name, partner, scale > 0};
}

/// A user's points, under lengths that connect them as far as those are ours to choose.
GeneratedStart own_start(const Setup& setup, Choices& choices) {
  const std::uint64_t high = choices.word();
  const Lineup lineup = setup.problem->own_starts(high << 32U | choices.word());
  Scenario start{.parameters = {}, .robots = lineup, .model = setup.model};
  if (start.robots.empty() || std::ssize(start.robots) > 100'000)
    throw InputError(spelt("`starts` must give 1 to 100000 points"));
  for (Point& p : start.robots) p = settle(p);
  start.model.shared_points = setup.problem->allows_shared_points && coincident_pair(start.robots);
  const int robots = static_cast<int>(start.robots.size());
  const int width = binary_exponent(yardstick(start));
  const Genome of_lengths{choices.word(), choices.word()};
  const bool is_free = !setup.V && !setup.D && !setup.model.connected_at;
  const int usual = setup.model.separation ? binary_exponent(*setup.model.separation) : 0;
  for (int scale = is_free ? width - usual - 16 : 0;; ++scale) {
    Choices same(of_lengths);
    start.parameters = lengths_in(choose_parameters(setup, robots, false, scale, same));
    if (!is_free || (setup.model.unlimited_sight ? *start.parameters.D >= power_of_two(width)
                                                 : cut_off(start).empty()))
      break;
  }
  Lengths& given = start.parameters;
  for (int tries = 0; !setup.D && setup.V && tries < 40 && !cut_off(start).empty(); ++tries)
    given.D = settle((given.D.value() + given.V.value()) / 2);
  cast_roles(lineup, start);
  round_to_format(start);
  return {.scenario = std::move(start),
          .shape = "own",
          .has_unseen_lights = !lineup.light.empty() && setup.model.colours == 0};
}

GeneratedStart any_start(const Setup& setup, const Purpose& wish, Choices& choices) {
  GeneratedStart start = setup.start           ? GeneratedStart{*setup.start, "file"}
                         : grows_shapes(setup) ? grow_start(setup, wish, choices)
                                               : own_start(setup, choices);
  if (!setup.start && setup.model.unlimited_sight) lift_the_horizon(start.scenario, setup);
  draw_traits(start.scenario, choices);
  start.scenario.has_own_schedule = has_own_schedule(setup);
  return start;
}

}  // namespace

void cast_roles(const Lineup& lineup, Scenario& start) {
  if (start.model.colours > 0) start.colours = lineup.light;
  std::tie(start.norths, start.mirrored, start.radii) =
      std::tie(lineup.north, lineup.mirrored, lineup.radius);
  feature::for_each_trait([&]<class F>(F) {
    const std::size_t roles = (start.*F::trait).size();
    if (roles != 0 && roles != start.robots.size())
      throw InputError(fmt::format("{}: give one for each of the {} robots, not {}", F::key,
                                   start.robots.size(), roles));
  });
}

GeneratedStart build_start(const Setup& setup, const Purpose& purpose, const Genome& genome) {
  Choices choices(genome);
  const ProblemSpec& problem = *setup.problem;
  std::string unfit;
  Purpose wish = purpose;
  for (int attempt = 0; attempt < purpose.attempts; ++attempt) {
    throw_if_interrupted();
    // Some shapes and sizes may never give a start of this problem, so the wish is soon dropped.
    if (attempt == attempts_at_a_wish)
      wish = {.to_the_end = purpose.to_the_end,
              .with_roots = purpose.with_roots,
              .at_any_scale = purpose.at_any_scale};
    GeneratedStart start;
    try {
      start = any_start(setup, wish, choices);
    } catch (const NoRoom& cause) {
      unfit = cause.what();
      continue;
    }
    unfit = problem.unfit_start(start.scenario);
    if (!unfit.empty() || !problem.is_assumed(start.scenario)) continue;
    if (!setup.start && problem.own_starts)
      in_context(spelt("`starts`"), [&] { require_valid(start.scenario); });
    start.rejected = attempt;
    return start;
  }
  if (problem.assumption || purpose.attempts < most_attempts) throw Starved(purpose.attempts);
  throw InputError("no valid start was found: " + unfit);
}

}  // namespace nearg::detail
