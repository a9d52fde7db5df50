#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// The move event that puts two robots on one point, if their pending moves allow that. Unless it
/// is `worth_any_digits`, the point is short.
std::optional<Moves> collision_course(const Engine& engine, int robot, int other,
                                      bool worth_any_digits = true);
/// The same for any other robot.
std::optional<Moves> collision_course(const Engine& engine, int robot);

}  // namespace nearg::detail
