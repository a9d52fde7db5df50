#include "nearg/fuzz/search/transform.hpp"

namespace nearg::detail {

Scenario transformed(Scenario scenario, const Similarity& map) {
  Parameters& given = scenario.parameters;
  for (Real* length : {&given.V, &given.D, &given.epsilon}) *length = settle(*length * map.scale);
  if (scenario.model.delta) scenario.model.delta = settle(*scenario.model.delta * map.scale);
  for (Point& p : scenario.robots) p = map(p);
  return scenario;
}

Trace transformed(Trace trace, const Similarity& map) {
  trace.scenario = transformed(std::move(trace.scenario), map);
  for (Event& event : trace.events) {
    for (Advance& advance : event.movers) {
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
  drop(trace.scenario.robots);
  drop(trace.scenario.mirrored);
  const auto gone = [&](int robot) { return robot >= first && robot < first + count; };
  for (Event& event : trace.events) {
    std::erase_if(event.lookers, gone);
    std::erase_if(event.movers, [&](const Advance& advance) { return gone(advance.robot); });
    for (int& robot : event.lookers) robot -= robot >= first ? count : 0;
    for (Advance& advance : event.movers) advance.robot -= advance.robot >= first ? count : 0;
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
  const Parameters& given = scenario.parameters;
  std::size_t bits = bit_size(given.V) + bit_size(given.D) + bit_size(given.epsilon);
  for (const Point& p : scenario.robots) bits += bit_size(p);
  return bits;
}

}  // namespace nearg::detail
