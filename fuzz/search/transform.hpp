#pragma once

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Scales the plane by a positive factor, then shifts it.
struct Similarity {
  Real scale = 1;
  Point shift{};

  Point operator()(const Point& p) const { return settle(p * scale + shift); }
};

inline Scenario transformed(Scenario scenario, const Similarity& map) {
  Parameters& given = scenario.parameters;
  for (Real* length : {&given.V, &given.D, &given.epsilon}) *length = settle(*length * map.scale);
  if (scenario.delta) scenario.delta = settle(*scenario.delta * map.scale);
  for (Point& p : scenario.robots) p = map(p);
  return scenario;
}

inline Trace transformed(Trace trace, const Similarity& map) {
  trace.scenario = transformed(std::move(trace.scenario), map);
  for (Event& event : trace.events) {
    for (Advance& advance : event.movers) {
      if (advance.until == Advance::Until::point) advance.point = map(advance.point);
      if (advance.until == Advance::Until::distance) advance.amount = advance.amount * map.scale;
    }
  }
  return trace;
}

}  // namespace nearg::detail
