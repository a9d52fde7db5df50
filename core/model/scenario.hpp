#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "nearg/core/model/decision.hpp"

namespace nearg::detail {

enum class Scheduler : std::uint8_t { async, ssync, fsync };
enum class Axes : std::uint8_t { both, one };
enum class Arithmetic : std::uint8_t { exact, hardened, plain };

/// The start, and the rules that the scheduler must obey.
template <Kernel K>
struct BasicScenario {
  BasicParameters<typename K::FT> parameters;
  std::vector<typename K::Point_2> robots{};
  std::vector<bool> mirrored{};  ///< Whose x-axis points west; empty when both axes are agreed.
  Axes axes = Axes::both;
  Scheduler scheduler = Scheduler::async;
  bool rigid = false;
  std::optional<typename K::FT> delta{};
  Arithmetic arithmetic = Arithmetic::exact;  ///< Unless exact, every position is a double.
  bool stopping = true;                       ///< False to watch the robots converge instead.
};

/// One robot's part in a move event.
template <Kernel K>
struct BasicAdvance {
  enum class Until : std::uint8_t { destination, fraction, distance, point };

  int robot = 0;
  Until until = Until::destination;
  typename K::FT amount{0};  ///< A fraction of the whole move, or a distance from its origin.
  typename K::Point_2 point{0, 0};
};

/// Robots that Look at one instant, or robots that advance together; never both.
template <Kernel K>
struct BasicEvent {
  std::vector<int> lookers{};
  std::vector<BasicAdvance<K>> movers{};
};

}  // namespace nearg::detail
