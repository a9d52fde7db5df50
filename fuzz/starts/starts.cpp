#include "nearg/fuzz/starts/starts.hpp"

#include <array>

#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

/// V and sigma = V - D. In the second row p1 and p2 are rational.
constexpr std::array<std::array<int, 2>, 12> families{{{160, 40},
                                                       {1040, 260},
                                                       {160, 40},
                                                       {160, 60},
                                                       {74, 18},
                                                       {70, 10},
                                                       {74, 18},
                                                       {93, 16},
                                                       {1040, 260},
                                                       {160, 100},
                                                       {160, 20},
                                                       {1040, 130}}};

Parameters choose_parameters(const Setup& setup, int robots, bool taut, Choices& choices) {
  const bool doubles = setup.model.arithmetic != Arithmetic::exact;
  const auto [base, gap] = choices.pick(families);
  Real V = base;
  Real share = Real(base - gap) / base;
  if (choices.one_in(8) || taut) share = 1 - power_of_two(-choices.between(4, doubles ? 24 : 40));
  if (choices.one_in(doubles ? 2 : 8)) {
    V = choices.pick(std::array{Real(1), Real(1) / 10, Real(1000), Real(22) / 7});
  }
  V = setup.V.value_or(setup.D ? *setup.D / share : V);
  Parameters given{settle(V), settle(setup.D.value_or(V * share)), 1, setup.model.parameters.norm};

  const Real half_rho = Radii<Real>::of(given).cap;
  const int kind = choices.below(8);
  Real epsilon = half_rho * power_of_two(-choices.between(0, 2));
  if (kind >= 5) epsilon = V * choices.between(1, 16) / 8;
  if (kind == 4) epsilon = half_rho * power_of_two(-choices.between(3, choices.one_in(4) ? 40 : 8));
  // Keeps even a large swarm inside the hardened build's operating range.
  if (doubles) epsilon = larger(epsilon, V * robots * robots * power_of_two(-40));
  given.epsilon = settle(setup.epsilon.value_or(epsilon));
  return given;
}

/// In doubles, often as far out as the hardened build's range allows.
Point choose_origin(const Setup& setup, const Parameters& given, int robots, Choices& choices) {
  const bool doubles = setup.model.arithmetic != Arithmetic::exact;
  if (!choices.one_in(doubles ? 2 : 8)) return {};
  double reach = 4 * given.V.to_double();
  if (doubles) {
    const double range = 0x1p44 * Radii<Real>::of(given).stop.to_double() / (robots + 1);
    const double farthest = std::min(range, setup.extent.value_or(range));
    reach = std::max(0.0, 0.99 * farthest - robots * given.V.to_double()) *
            std::ldexp(1.0, choices.one_in(2) ? 0 : -choices.below(40));
  }
  const auto coordinate = [&] {
    const Real share = Real(choices.between(-1024, 1024)) / 1024;
    return doubles ? Real(reach * share.to_double()) : settle(4 * given.V * share);
  };
  const Real x = coordinate();
  return {x, coordinate()};
}

}  // namespace

Start build_start(const Setup& setup, const Purpose& purpose, const Genome& genome) {
  Choices choices(genome);
  const int most = std::clamp(purpose.max_robots, setup.min_robots, setup.max_robots);
  int robots = purpose.crowded ? most : choices.between(setup.min_robots, most);
  if (purpose.larger) robots = choices.between(setup.max_robots, 3 * setup.max_robots);
  const Shape* shape = purpose.shape != nullptr ? purpose.shape : &choices.pick(shapes());
  if (!setup.shape.empty()) shape = &find_by_name(shapes(), setup.shape, "shape");

  Scenario scenario = setup.model;
  scenario.parameters = choose_parameters(setup, robots, purpose.taut, choices);
  if (scenario.arithmetic != Arithmetic::exact) round_to_doubles(scenario);
  const Parameters& given = scenario.parameters;
  require_valid(given);
  scenario.robots = {choose_origin(setup, given, robots, choices)};

  const Real rho = Radii<Real>::of(given).rho;
  const bool shortened = purpose.to_the_end && given.D > 32 * rho;
  StartBuilder builder(scenario, robots, shortened ? 6 * rho : given.D, choices);
  shape->grow(builder);
  choose_handedness(scenario, choices);
  return {std::move(scenario), shape->name};
}

}  // namespace nearg::detail
