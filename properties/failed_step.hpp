#pragma once

#include "nearg/protocol.hpp"

namespace nearg::detail {

/// A step that breaks what was to be shown. Its first state may well be unreachable.
struct FailedStep {
  std::string claim;
  std::string event;  ///< Such as "after a Look of robot 0".
  Parameters given;
  PlainSwarm before, after;
  bool is_certain;  ///< Otherwise the solver found it with products taken for free variables.
  bool is_a_start;
};

}  // namespace nearg::detail
