#pragma once

// Where to put one neighbour, or to pause several, so that a traced comparison comes out the other
// way.

#include "nearg/exact/model.hpp"
#include "nearg/fuzz/process/service.hpp"
#include "nearg/properties/solver/tracing.hpp"

namespace nearg::detail {

struct Flip {
  std::vector<Point> offsets{};  ///< Entry i is the variables xi and yi. All are rational.
  std::optional<Real> sight{};
  Path path{};             ///< Its last comparison is the one to flip.
  std::string variable{};  ///< One of that comparison's. Its robot is the one to move.
  bool on_axis = false;    ///< Robots in line are where rules most often matter.

  std::size_t entry() const { return std::stoul(variable.substr(1)); }
};

bool is_tractable(const Comparison& comparison);
/// The same for one in which several robots are free.
bool is_at_most_quadratic(const Comparison& comparison);

/// Its answers depend on the flips alone, not on what it has solved before.
class FlipSolver {
 public:
  FlipSolver();

  /// For each flip, its robot's new offset, if one was found. Throws Interrupted, or
  /// Service::Died.
  std::vector<std::optional<Point>> solve(std::span<const Flip> flips);
  /// Values of t0, t1 and so on, each above 0 and at most 1, for which the path's last comparison
  /// comes out the other way, and those before it do not. As many as can keep their `old` ones.
  std::optional<std::vector<Real>> solve(const Path& path, const std::vector<Real>& old);
  /// Ends this process's solver.
  void release() { service_.close(); }

 private:
  Service service_;
};

}  // namespace nearg::detail
