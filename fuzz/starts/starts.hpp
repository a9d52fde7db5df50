#pragma once

#include "nearg/fuzz/setup.hpp"
#include "nearg/fuzz/starts/shapes.hpp"

namespace nearg::detail {

/// What a start is for, besides the user's wishes.
struct Purpose {
  const Shape* shape = nullptr;  ///< Null for any.
  int max_robots = INT32_MAX;    ///< Yields to the user's minimum.
  bool crowded = false;          ///< As many robots as that allows.
  bool taut = false;             ///< D is close to V.
  bool to_the_end = true;        ///< The run must end in time, so a tiny sigma means a small swarm.
  bool larger = false;           ///< Beyond the usual size, for slips that need many neighbours.
};

struct Start {
  Scenario scenario;
  std::string_view shape;
};

/// Builds a start that satisfies Assumption 1, from any genome.
Start build_start(const Setup& setup, const Purpose& purpose, const Genome& genome);

/// One draw from the RapidCheck generator of genomes.
Genome draw_genome(std::uint64_t seed);

}  // namespace nearg::detail
