#include "nearg/properties/near_gathering/geometry.hpp"

namespace nearg::detail {

Geometry::Geometry(const Scenario& scenario)
    : norm(scenario.parameters.norm),
      turns(scenario.model.axes == Axes::one),
      scale(turns ? settle(sqrt(Real(2))) : Real(1)) {
  const Parameters given = shown(scenario.parameters);
  const Real sigma = given.V - given.D;
  rho = settle((4 * sigma < given.V ? sigma : given.V / 4) * scale);
  longest_move = rho / 4;
  stop = smaller(given.epsilon * scale, rho / 2);
  inner = given.V * scale - rho;
  outer = inner + rho / 2;
}

Point Geometry::corner_of(const Scenario& scenario) const {
  if (!turns) return bounding_box(scenario.robots).high;
  std::vector<Point> start;
  start.reserve(scenario.robots.size());
  for (const Point& p : scenario.robots) start.push_back(settle(framed(p)));
  return bounding_box(start).high;
}

bool Geometry::in_r(const Point& offset) const {
  return within(Norm{Norm::infinity}, offset, inner) && within(norm, offset, outer);
}

bool Geometry::in_halt_zone(const Point& offset) const {
  return offset.y() > 0 && offset.x() < 0 && in_r(offset) && !within(norm, offset, inner) &&
         offset.x() < -halt_line();
}

}  // namespace nearg::detail
