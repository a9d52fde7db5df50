#include "nearg/fuzz/choosers/landmarks.hpp"

#include "nearg/properties/solver/polynomial.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_others = 5;

/// Each function gives a polynomial in the share of the way, which is zero at the landmark.
struct Way {
  /// Square to the normal, through the point.
  Polynomial line(const Point& through, const Point& normal) const {
    return Polynomial({dot(from - through, normal), dot(step, normal)});
  }
  Polynomial circle(const Point& centre, const Real& squared_radius) const {
    const Point offset = from - centre;
    return Polynomial(
        {dot(offset, offset) - squared_radius, 2 * dot(offset, step), dot(step, step)});
  }
  Polynomial circle(const Point& a, const Point& b, const Point& c) const {
    const Point u = b - a;
    const Point v = c - a;
    if (cross(u, v) == 0) return {};
    const Point sum = v * dot(u, u) - u * dot(v, v);
    const Point radius = Point(sum.y(), -sum.x()) * (1 / (2 * cross(u, v)));
    return circle(a + radius, dot(radius, radius));
  }

  Point from;
  Point step;
};

std::vector<Polynomial> figures_on(const Way& way, const std::vector<Point>& others,
                                   const Scenario& start) {
  std::vector<Polynomial> figures;
  for (std::size_t i = 0; i < others.size(); ++i) {
    const Point& a = others[i];
    for (const Point& normal : {Point(1, 0), Point(0, 1), Point(1, 1), Point(1, -1), way.step})
      figures.push_back(way.line(a, normal));
    for (const auto& radius : {start.parameters.V, start.parameters.D, start.parameters.epsilon}) {
      if (radius) figures.push_back(way.circle(a, *radius * *radius));
    }
    for (std::size_t k = 0; k < i; ++k) {
      const Point& b = others[k];
      const Point side = b - a;
      const Point middle = (a + b) * Real(0.5);
      figures.insert(figures.end(),
                     {way.line(a, {-side.y(), side.x()}), way.line(middle, side), way.line(a, side),
                      way.line(b, side), way.circle(middle, dot(side, side) / 4),
                      way.circle(a, dot(side, side)), way.circle(b, dot(side, side))});
      for (std::size_t m = 0; m < k; ++m) figures.push_back(way.circle(a, b, others[m]));
    }
  }
  return figures;
}

}  // namespace

std::vector<Real> landmarks_on_the_way(const Engine& engine, int robot, const Point& stop,
                                       Random& random) {
  std::vector<int> order(engine.grid().everyone().begin(), engine.grid().everyone().end());
  random.shuffle(order);
  std::vector<Point> others;
  for (const int other : order) {
    if (other != robot && others.size() < most_others) others.push_back(engine.position(other));
  }
  const Way way{engine.position(robot), stop - engine.position(robot)};
  std::vector<Real> shares;
  for (const Polynomial& figure : figures_on(way, others, engine.scenario())) {
    for (const Zero& zero : zeros_of(figure)) shares.push_back(zero.low);
  }
  const auto roughly = [](const Real& share) { return estimate(share).value; };
  std::ranges::sort(shares, {}, roughly);
  shares.erase(std::ranges::unique(shares, {}, roughly).begin(), shares.end());
  return shares;
}

}  // namespace nearg::detail
