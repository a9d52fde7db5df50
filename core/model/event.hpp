#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "nearg/core/model/coins.hpp"
#include "nearg/core/model/frame.hpp"

namespace nearg::detail {

/// One robot's part in a move event.
template <Kernel K>
struct BasicAdvance {
  enum class Until : std::uint8_t { destination, fraction, distance, point };

  int robot = 0;
  Until until = Until::destination;
  typename K::FT amount{0};  ///< A fraction of the whole move, or a distance from its origin.
  typename K::Point_2 point{0, 0};
};

/// The scheduler's say in what one Look shows.
template <Kernel K>
struct BasicSensing {
  /// The offset to `robot` is seen off by its complex product with `share`.
  struct Error {
    int robot;
    typename K::Point_2 share;
    bool operator==(const Error&) const = default;
  };

  std::optional<BasicFrame<K>> frame{};  ///< In place of the one that the robot started with.
  std::vector<Error> errors{};
  /// These come first in the snapshot, if they are seen. The rest follow by their numbers.
  std::vector<int> order{};
  Faces coins{};  ///< The first that the robot tosses.

  bool operator==(const BasicSensing&) const = default;
};

template <Kernel K>
struct BasicLooks {
  std::vector<int> robots{};
  std::vector<BasicSensing<K>> sensings{};  ///< One for each robot, or none.
};
template <Kernel K>
struct BasicMoves {
  std::vector<BasicAdvance<K>> advances{};
};
/// The robots show the colours that they chose.
struct Shows {
  std::vector<int> robots{};
};
struct Crashes {
  std::vector<int> robots{};
};
/// The robots are the adversary's from now on, and are here, in this colour if one is given.
template <Kernel K>
struct BasicBetrayal {
  std::vector<int> robots{};
  typename K::Point_2 place{0, 0};
  std::optional<int> colour{};
};

/// Robots that do one thing at one instant.
template <Kernel K>
using BasicEvent = std::variant<BasicLooks<K>, BasicMoves<K>, Shows, Crashes, BasicBetrayal<K>>;

/// Joins lambdas into a visitor.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// Why the model forbids an event.
enum class Fault : std::uint8_t {
  none,
  empty_event,
  no_such_robot,
  listed_twice,
  terminated,
  crashed,
  traitor,
  never_looked,
  not_moved,
  rigid_cut,
  short_cut,
  absent_from_round,
  not_alone,
  off_segment,
  backwards,
  move_is_over,
  colour_not_shown,
  forbidden_act,
  forbidden_view
};

struct Objection {
  Fault fault = Fault::none;
  int robot = -1;
  explicit operator bool() const { return fault != Fault::none; }
};

}  // namespace nearg::detail
