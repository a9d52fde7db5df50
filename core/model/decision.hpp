#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "nearg/core/geometry/norm.hpp"

namespace nearg {
namespace detail {
class Coins;
}

/// What every robot knows besides its snapshot.
template <class FT>
struct BasicParameters {
  FT V;        ///< The visibility radius.
  FT D;        ///< The start is connected at this distance; 0 < D < V.
  FT epsilon;  ///< The radius of the disk in which the robots must end.
  Norm norm{};

  /// A fair coin, for a protocol at its Look. Each call is a new toss.
  template <class Source = detail::Coins>  // So that a build without nearg needs no coins.
  bool coin() const {
    return Source::toss();
  }
};

namespace detail {

/// One of the protocol's own rules, and the snapshot's entry that it applied to.
struct Reason {
  std::uint8_t rule = 0;  ///< Counts from 1 in the protocol's list of names; 0 gives no reason.
  int neighbour = -1;
};

struct Explanation {
  Reason decisive{};
  std::uint32_t rules_involved = 0;  ///< Bit r is set if rule r bore on the decision.
  bool asks_for_a_coin = false;      ///< An outside program cannot decide without one more.
  const char* flaw = nullptr;        ///< What a build in floats gave in place of a number.
};

}  // namespace detail

/// The result of Compute: terminate, or move by a displacement in the robot's own frame.
template <class P>
struct BasicDecision {
  bool terminates = false;
  P move{0, 0};
  detail::Explanation explanation{};
  std::optional<int> light{};  ///< The new colour; without one, the colour stays.

  static BasicDecision terminate() { return {.terminates = true}; }
  static BasicDecision move_by(P displacement) { return {.move = std::move(displacement)}; }

  BasicDecision with_light(int colour) const { return {terminates, move, explanation, colour}; }
};

}  // namespace nearg
