#pragma once

#include <optional>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

struct Adversary;
struct ProblemSpec;
struct Shape;

/// What the user fixes about the cases. The generators choose the rest.
struct Setup {
  const ProblemSpec* problem = nullptr;
  std::optional<Scenario> start{};  ///< If set, only schedules vary, and the next group is unused.

  std::optional<Real> V{};
  std::optional<Real> D{};
  std::optional<Real> epsilon{};
  bool needs_epsilon = true;  ///< With unlimited sight it is left out unless needed or given.
  int min_robots = 2;
  int max_robots = 8;
  bool some_larger = false;  ///< Some executions may have more robots than that.
  const Shape* shape = nullptr;
  std::optional<double> extent{};  ///< In floats, starts lie no further from the origin.
  Norm norm{};
  Model model{};

  const Adversary* adversary = nullptr;
  std::optional<std::int64_t> max_looks{};
  bool keeps_rows = false;      ///< Each run adds a row for the CSV file to its tally.
  bool keeps_branches = false;  ///< The tally holds how the protocol's comparisons came out.
};

/// Whether the user has fixed some length, so that a start may not be scaled.
inline bool fixes_a_length(const Setup& setup) {
  const Model& model = setup.model;
  return model.unlimited_sight || setup.V || setup.D || setup.epsilon || model.delta ||
         model.connected_at || model.rounding || model.number || model.separation;
}

}  // namespace nearg::detail
