#pragma once

// Adapters from pure protocol functions to the engine's Compute phase.

#include <functional>
#include <memory>

#include "nearg/core/classic/classic.hpp"
#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// A protocol: the one form in which nearg takes a user's, a program's and most of its own.
using ViewFunction = std::function<Decision(const View&)>;
/// Readies a protocol for one start.
using ComputeFactory = std::function<std::unique_ptr<Compute>(const Scenario&)>;

/// The parameters of a robot with the common V and unit. A hidden epsilon is too small to reach.
Parameters told_parameters(const Scenario& scenario);

/// The bound on every coordinate that a build in doubles is told.
double extent_of(const Scenario& scenario);

/// Puts together all that a robot knows at a Look.
class Viewer {
 public:
  explicit Viewer(const Scenario& scenario);
  /// Valid until the next call.
  const View& view_of(const LazySnapshot& snapshot);

 private:
  Real as_held(const Real& a) const;

  std::optional<Numerals> numerals_;
  View common_;
  View own_;
  std::array<bool, 4> scaled_{};  ///< Which of V, least_V, D and epsilon are in a robot's own unit.
  std::vector<Point> others_;
  std::vector<int> lights_;
};

/// Shows `function` all that the robot knows at each Look.
std::unique_ptr<Compute> view_compute(ViewFunction function, const Scenario& scenario);
ComputeFactory from_function(ViewFunction function);

/// For a protocol that derives constants from its parameters: `prepare` makes its function for one
/// set, and is called once for each that the scenario's robots are told.
ViewFunction prepared(std::function<ViewFunction(const Parameters&)> prepare,
                      const Scenario& scenario);

/// The same protocol, with each coordinate of a move cut down to a multiple of `step`.
std::unique_ptr<Compute> rounded(std::unique_ptr<Compute> exact, const Real& step);

ViewFunction classic_function(ClassicMove move);
/// The same, with its constants worked out once and its recent answers recalled.
std::unique_ptr<Compute> classic_compute(ClassicMove move, const Scenario& scenario);

}  // namespace nearg::detail
