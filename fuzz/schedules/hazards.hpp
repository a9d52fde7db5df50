#pragma once

#include "nearg/properties/subject.hpp"

namespace nearg::detail {

/// The move event that puts two robots on one point, if their pending moves allow that. Unless it
/// is `worth_any_digits`, the point is short.
std::optional<Moves> collision_course(const Engine& engine, int robot, int other,
                                      bool worth_any_digits = true);
/// The same for any other robot, if that would break one of the subject's claims.
std::optional<Moves> collision_course(const Engine& engine, int robot, const Subject& subject);

}  // namespace nearg::detail
