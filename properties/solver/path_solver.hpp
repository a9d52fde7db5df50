#pragma once

#include <set>

#include "nearg/properties/solver/domain.hpp"
#include "nearg/properties/solver/symbolic.hpp"
#include "nearg/properties/solver/tracing.hpp"

namespace nearg::detail {

/// Says which paths an instance of a domain can take. Z3 can hang or crash on merely being shown a
/// user's terms, so none reaches it in this process. Each question throws Interrupted.
class PathSolver {
 public:
  /// What would make an instance easier to read.
  enum class Wish : std::uint8_t { none, points_apart, points_apart_and_round_lengths };

  PathSolver(const Domain& domain, TimeLimiter limiter);
  PathSolver(const PathSolver&) = delete;
  PathSolver& operator=(const PathSolver&) = delete;
  ~PathSolver();

  /// By quick reasoning, in which each product counts as a free variable.
  bool is_plainly_impossible(const Path& path);
  /// The exact values of a model are V, D, epsilon, and each point's x and y.
  Answer solve(const Path& path, Wish wish = Wish::none);

 private:
  TimedWork ask_;
  bool has_solved_ = false;
  std::set<std::pair<const Operation*, const Operation*>> too_hard_;  ///< For quick reasoning.
};

}  // namespace nearg::detail
