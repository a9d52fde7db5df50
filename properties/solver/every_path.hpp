#pragma once

// Proves a test that is written on Real, by following each path through it.

#include "nearg/properties/solver/domain.hpp"
#include "nearg/properties/solver/prover.hpp"

namespace nearg::detail {

struct Instance {
  Parameters given;
  std::vector<Point> points;
};

struct Trial {
  bool held = false;
  std::vector<Real> results{};  ///< Whatever else a pure function would give again.
};
using InstanceTest = std::function<Trial(const Instance&)>;

struct Inquiry {
  Proof::Result result = Proof::Result::proved;
  std::string reason{};  ///< Why it is unknown.
  std::size_t paths = 0;
  /// On it the test is false or throws, when it is run on exact numbers.
  std::optional<Instance> counterexample{};
};

/// The time in force bounds it. An exception of the test's own, on an instance, is thrown on.
Inquiry prove_on_every_path(const Domain& domain, const InstanceTest& test, TimeLimiter limiter);

}  // namespace nearg::detail
