#pragma once

#include <cstdint>
#include <utility>

#include "nearg/core/geometry/norm.hpp"

namespace nearg {

/// What every robot knows besides its snapshot.
template <class FT>
struct BasicParameters {
  FT V;        ///< The visibility radius.
  FT D;        ///< The start is connected at this distance; 0 < D < V.
  FT epsilon;  ///< The radius of the disk in which the robots must end.
  Norm norm{};
};

namespace detail {

/// The paper's six rules, by their numbers.
enum class Rule : std::uint8_t { none, one_axis, move_space, extent, halt_zone, keep_in_r, cap };

/// The rule that set the room on one axis, and the snapshot's entry that it applied to.
struct Reason {
  Rule rule = Rule::none;
  int neighbour = -1;
};

struct Explanation {
  Reason taken;
  Reason other_axis;
  bool both_axes_open = false;
};

}  // namespace detail

/// The result of Compute: terminate, or move by a displacement in the robot's own frame.
template <class P>
struct BasicDecision {
  bool terminates = false;
  P move{0, 0};
  detail::Explanation explanation{};

  static BasicDecision terminate() { return {.terminates = true}; }
  static BasicDecision move_by(P displacement) { return {.move = std::move(displacement)}; }
};

}  // namespace nearg
