#pragma once

#include "nearg/fuzz/registry.hpp"

namespace nearg::detail {

struct Opinion {
  enum class Result : std::uint8_t {
    agrees,
    partial,  ///< The execution is the same, but a property that matters has no second judge.
    disagrees,
    not_run
  };

  Result result = Result::not_run;
  std::string detail{};
};

/// Replays a legal trace on CGAL's own exact kernel with square roots, within this much processor
/// time, and compares the execution and its verdict with ours. That replay has an engine and
/// judges of its own, and uses none of our arithmetic or filters.
Opinion second_opinion(const Trace& trace, const Subject& subject, double seconds);

}  // namespace nearg::detail
