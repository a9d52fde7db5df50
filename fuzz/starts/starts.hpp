#pragma once

#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {

/// What a start is for, besides the user's wishes.
struct Purpose {
  const Shape* shape = nullptr;  ///< Null for any. Yields to the user's.
  int robots = 0;                ///< Zero for any number that the user allows.
  bool taut = false;             ///< D is close to V.
  bool to_the_end = true;  ///< The run must end in time, so a tiny margin means a small swarm.
};

struct GeneratedStart {
  Scenario scenario;
  std::string_view shape;
};

/// Builds a valid start of the setup's problem, from any genome. If the user has fixed the start,
/// it is that one, with a handedness for each robot that needs one.
GeneratedStart build_start(const Setup& setup, const Purpose& purpose, const Genome& genome);

}  // namespace nearg::detail
