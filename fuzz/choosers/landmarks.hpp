#pragma once

#include "nearg/exact/model.hpp"
#include "nearg/exact/random.hpp"

namespace nearg::detail {

/// For code that cannot be traced: some shares of the way from the robot to `stop` at which
/// geometry suggests that a rule may change. It is then in line, on a circle or at a tie with
/// others.
std::vector<Real> landmarks_on_the_way(const Engine& engine, int robot, const Point& stop,
                                       Random& random);

}  // namespace nearg::detail
