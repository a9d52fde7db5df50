#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Every choice of valid parameters, and of this many points within V.
struct Domain {
  Lengths fixed;  ///< With limited sight, those that are left out may be any.
  bool unlimited_sight = false;
  int points = 0;
};

/// Its parameters and points, where `variable(name)` makes each number that may be any.
template <class Number, class Make>
std::pair<BasicParameters<Number>, std::vector<BasicPoint<Number>>> inputs_of(
    const Domain& domain, const Make& variable) {
  const Parameters told = shown(domain.fixed);
  const auto length = [&](const char* name, bool is_fixed, const Real& value) {
    return is_fixed || domain.unlimited_sight ? Number(value) : variable(name);
  };
  std::vector<BasicPoint<Number>> points;
  points.reserve(domain.points);
  for (int i = 0; i < domain.points; ++i)
    points.emplace_back(variable('x' + std::to_string(i)), variable('y' + std::to_string(i)));
  return {{length("V", domain.fixed.V.has_value(), told.V),
           length("D", domain.fixed.D.has_value(), told.D),
           length("epsilon", domain.fixed.epsilon.has_value(), told.epsilon), told.norm},
          std::move(points)};
}

}  // namespace nearg::detail
