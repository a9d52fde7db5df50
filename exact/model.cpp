#include "nearg/exact/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace nearg::detail {
Parameters shown(const Lengths& lengths) {
  return {lengths.V.value_or(Real(unlimited_radius)), lengths.D.value_or(0),
          lengths.epsilon.value_or(0), lengths.norm};
}

Lengths lengths_in(const Parameters& given, bool unlimited_sight) {
  if (!unlimited_sight) return {given.V, given.D, given.epsilon, given.norm};
  const auto unless_zero = [](const Real& a) { return a == 0 ? std::nullopt : std::optional(a); };
  return {{}, unless_zero(given.D), unless_zero(given.epsilon), given.norm};
}

std::vector<int> robots_of(const Event& event) {
  const auto movers = [](const Moves& moves) {
    std::vector<int> robots(moves.advances.size());
    std::ranges::transform(moves.advances, robots.begin(), &Advance::robot);
    return robots;
  };
  return std::visit(Overloaded{movers, [](const auto& others) { return others.robots; }}, event);
}

Box bounding_box(std::span<const Point> points) {
  Box box{points[0], points[0]};
  for (const Point& p : points) {
    box.low = {smaller(box.low.x(), p.x()), smaller(box.low.y(), p.y())};
    box.high = {larger(box.high.x(), p.x()), larger(box.high.y(), p.y())};
  }
  return box;
}

std::vector<int> loyal_robots(const Engine& engine) {
  std::vector<int> loyal;
  std::ranges::copy_if(engine.grid().everyone(), std::back_inserter(loyal),
                       [&](int robot) { return !engine.is_traitor(robot); });
  return loyal;
}

std::vector<Point> loyal_places(const Engine& engine) {
  if (engine.traitors() == 0) return engine.positions();
  std::vector<Point> places;
  for (const int robot : loyal_robots(engine)) places.push_back(engine.position(robot));
  return places;
}

std::optional<std::pair<int, int>> coincident_pair(const std::vector<Point>& robots) {
  std::vector<int> order(robots.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int i, int j) { return comes_before(robots[i], robots[j]); });
  const auto first = std::adjacent_find(order.begin(), order.end(),
                                        [&](int i, int j) { return robots[i] == robots[j]; });
  if (first == order.end()) return std::nullopt;
  return std::pair(first[0], first[1]);
}

Real yardstick(const Scenario& start) {
  if (start.parameters.V) return *start.parameters.V;
  const Box box = bounding_box(start.robots);
  const Real side = length(Norm{Norm::infinity}, box.high - box.low);
  return side == 0 ? Real(1) : settle(side);
}

bool has_roots(const Scenario& start) {
  const auto is_irrational = [](const auto& value) { return !is_rational(value); };
  const Parameters given = shown(start.parameters);
  return std::ranges::any_of(std::array{given.V, given.D, given.epsilon}, is_irrational) ||
         std::ranges::any_of(start.robots, is_irrational) ||
         std::ranges::any_of(start.norths, is_irrational);
}

Real in_format(const Model& model, const Real& a) {
  if (model.is_exact()) return settle(a);
  const Numerals numerals = model.numerals();
  const double rounded = numerals.nearest(a);
  if (!numerals.is_in_range(rounded) || std::abs(rounded) > 2 * numerals.widest())
    throw InputError(to_decimal(a) + " is too large for " +
                     (model.number ? numerals.name() : "a double"));
  return rounded;
}

void round_to_format(Scenario& scenario) {
  Model& model = scenario.model;
  if (model.is_exact()) return;
  const auto round = [&](Real& length) {
    const Real rounded = in_format(model, length);
    if (rounded == 0 && length > 0)
      throw InputError("the length " + to_decimal(length) + " is too small for " +
                       model.numerals().name());
    length = rounded;
  };
  Lengths& given = scenario.parameters;
  for (std::optional<Real>* length : {&given.V, &given.D, &given.epsilon, &model.connected_at}) {
    if (*length) round(**length);
  }
  if (model.radii) {
    round(model.radii->first);
    round(model.radii->second);
  }
  std::ranges::for_each(scenario.radii, round);
  for (Point& p : scenario.robots) p = in_format(model, p);
}

template class BasicEngine<Exact, select_in_lanes, WiderModel>;
template struct BasicFrame<Exact>;
template struct BasicLazySnapshot<Exact>;

}  // namespace nearg::detail

template class std::vector<nearg::Real>;
template class std::vector<nearg::Point>;
template class std::vector<nearg::detail::Advance>;
