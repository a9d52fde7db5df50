#include "nearg/properties/transform.hpp"

#include <functional>
#include "nearg/exact/features/all.hpp"

namespace nearg::detail {

Scenario transformed(Scenario scenario, const ScaleAndShift& map) {
  const auto scale = [&](Real& length) { length = settle(length * map.scale); };
  Model& model = scenario.model;
  Lengths& given = scenario.parameters;
  for (std::optional<Real>* length : {&given.V, &given.D, &given.epsilon, &model.delta,
                                      &model.connected_at, &model.rounding, &model.separation}) {
    if (*length) scale(**length);
  }
  if (model.radii) {
    scale(model.radii->first);
    scale(model.radii->second);
  }
  std::for_each(scenario.radii.begin(), scenario.radii.end(), scale);
  for (Point& p : scenario.robots) p = map(p);
  return scenario;
}

Trace transformed(Trace trace, const ScaleAndShift& map) {
  trace.scenario = transformed(std::move(trace.scenario), map);
  for (Event& event : trace.events) {
    if (auto* betrayal = std::get_if<Betrayal>(&event)) betrayal->place = map(betrayal->place);
    for (Advance& advance : advances_of(event)) {
      if (advance.until == Advance::Until::point) advance.point = map(advance.point);
      if (advance.until == Advance::Until::distance) advance.amount = advance.amount * map.scale;
    }
  }
  return trace;
}

Trace without_robots(Trace trace, int first, int count) {
  const auto drop = [&](auto& items) {
    if (!items.empty()) items.erase(items.begin() + first, items.begin() + first + count);
  };
  Scenario& start = trace.scenario;
  drop(start.robots);
  feature::for_each_trait([&]<class F>(F) { drop(start.*F::trait); });
  const auto gone = [&](int robot) { return robot >= first && robot < first + count; };
  const auto renumber = [&](auto& parts, const auto& robot_of) {
    std::erase_if(parts, [&](auto& part) { return gone(std::invoke(robot_of, part)); });
    for (auto& part : parts) {
      int& robot = std::invoke(robot_of, part);
      robot -= robot >= first ? count : 0;
    }
  };
  const auto in_looks = [&](Looks& looks) {
    for (std::ptrdiff_t i = std::ssize(looks.sensings); i-- > 0;) {
      feature::for_each_choice([&]<class F>(F) { F::visit_list(looks.sensings[i], renumber); });
      if (gone(looks.robots[i])) looks.sensings.erase(looks.sensings.begin() + i);
    }
    renumber(looks.robots, std::identity());
  };
  for (Event& event : trace.events) {
    std::visit(
        Overloaded{in_looks, [&](Moves& moves) { renumber(moves.advances, &Advance::robot); },
                   [&](auto& others) { renumber(others.robots, std::identity()); }},
        event);
  }
  return trace;
}

std::vector<Real> roundings_of(const Real& value, const Real& coarsest) {
  std::vector<Real> shorter;
  for (int finer = 0; finer < 64; finer += 1 + finer / 12) {
    const int unit = binary_exponent(coarsest) - finer;
    const Real below = floor_to(value, unit);
    if (below == value) break;
    for (const Real& rounded : {below, settle(below + power_of_two(unit))}) {
      if (bit_size(rounded) < bit_size(value) &&
          std::count(shorter.begin(), shorter.end(), rounded) == 0)
        shorter.push_back(rounded);
    }
  }
  return shorter;
}

std::size_t bit_size(const Scenario& scenario) {
  const Parameters given = shown(scenario.parameters);
  std::size_t bits = bit_size(given.V) + bit_size(given.D) + bit_size(given.epsilon);
  for (const Point& p : scenario.robots) bits += bit_size(p);
  for (const Real& radius : scenario.radii) bits += bit_size(radius);
  return bits;
}

}  // namespace nearg::detail
