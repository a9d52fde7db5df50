#pragma once

// Follows each path through code that is written on Real.

#include "nearg/properties/solver/path_solver.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {

/// The paths do not show all that the code does.
struct Untraceable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

using TracedCode = std::function<std::vector<Real>(TracedRun&)>;

/// It goes depth first, yes before no, and leaves out what linear reasoning rules out.
class PathWalk {
 public:
  /// Empty if the code threw.
  using Results = std::optional<std::vector<const Operation*>>;

  PathWalk(PathSolver& solver, TracedCode code);
  PathWalk(const PathWalk&) = delete;
  PathWalk& operator=(const PathWalk&) = delete;
  ~PathWalk() = default;

  /// Takes the present path to its end. Throws Untraceable or Interrupted.
  Results walk();
  /// Changes the last yes that can be a no. Returns whether there was one.
  bool turn_back();
  /// Throws Untraceable if a traced number has been read outside its run.
  void mind_stray_escapes() const;

  const Path& path() const { return walk_.path; }
  std::size_t paths() const { return paths_; }

 private:
  Results walk_once();

  PathSolver& solver_;
  TracedCode code_;
  Walk walk_;
  std::size_t paths_ = 0;
  std::uint64_t strays_before_ = RealTracer::stray_escapes();
};

}  // namespace nearg::detail
