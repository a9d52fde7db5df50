#pragma once

// A problem of your own. See docs/your-problem.md.

#include <random>

#include "nearg/protocol.hpp"

namespace nearg {

/// The points of a start, with a role for each robot. An empty list is left to the adversary.
struct Lineup : std::vector<Point> {
  Lineup() = default;
  Lineup(std::vector<Point> points)  // NOLINT(google-explicit-constructor)
      : std::vector<Point>(std::move(points)) {}

  std::vector<int> light;
  std::vector<Point> north;  ///< Its length is the robot's unit.
  std::vector<bool> mirrored;
  std::vector<Real> radius;
};

/// Returns a start, as points or as a Lineup. It must depend on the generator alone.
using StartMaker = std::function<Lineup(std::mt19937_64&)>;

struct Problem {
  std::string name;  ///< Letters, digits, '-' and '_'.
  /// One with a name alone, such as {"collision-freedom"}, is the built-in property of that name.
  std::vector<Property> claims;
  StateTest assume{};   ///< Only starts that pass this test count.
  StartMaker starts{};  ///< In place of nearg's own.
};

}  // namespace nearg

NEARG_NO_BINDINGS(nearg::Problem);
