#include "nearg/fuzz/near_gathering/tactics.hpp"

namespace nearg::detail {
namespace {

/// rho and epsilon'.
Scales figure2_scales(const Parameters& given) {
  const Real rho = smaller(given.V / 4, given.V - given.D);
  return {rho, smaller(given.epsilon, rho / 2)};
}

/// On either side of rho/2, where epsilon' changes its formula.
Real epsilon_around_half_rho(const Parameters& given, Choices& choices) {
  const Real half_rho = figure2_scales(given).margin / 2;
  const int kind = choices.below(8);
  Real epsilon = half_rho * power_of_two(-choices.between(0, 2));
  if (kind >= 5) epsilon = given.V * choices.between(1, 16) / 8;
  if (kind == 4) epsilon = half_rho * power_of_two(-choices.between(3, choices.one_in(2) ? 40 : 8));
  return epsilon;
}

/// In doubles, this gives the hardened build's operating range.
double hardened_ulp(const Parameters& given, int robots) {
  return 0x1p-8 * figure2_scales(given).finish.to_double() / (robots + 1);
}

/// Steps of rho/4 across the start's box, and then halvings down to the final size.
double cycles_to_cross(const Scenario& start, const Scales& scales) {
  const Box box = bounding_box(start.robots);
  const Point span = box.high - box.low;
  const double steps = ((span.x() + span.y()) / (scales.margin / 4)).to_double();
  return std::min(steps, 1e9) + 2 * (12 + binary_exponent(scales.margin / scales.finish));
}

}  // namespace

Calibration figure2_calibration() {
  return {{{160, 40}, {160, 60}, {160, 100}, {160, 20}, {70, 10}},
          figure2_scales,
          epsilon_around_half_rho,
          hardened_ulp,
          cycles_to_cross};
}

}  // namespace nearg::detail
