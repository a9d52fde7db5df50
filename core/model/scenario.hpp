#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "nearg/core/model/decision.hpp"

namespace nearg::detail {

/// Each allows every execution of those after it.
enum class Scheduler : std::uint8_t { async, ssync, fsync };
enum class Axes : std::uint8_t { both, one };
enum class Arithmetic : std::uint8_t { exact, hardened, plain };

/// What robots sense, and what the scheduler may do. The norm is among the robots' parameters.
template <class FT>
struct BasicModel {
  Axes axes = Axes::both;
  Scheduler scheduler = Scheduler::async;
  bool rigid = false;
  std::optional<FT> delta{};
  Arithmetic arithmetic = Arithmetic::exact;  ///< Unless exact, every position is a double.
};

/// A start in a model.
template <Kernel K>
struct BasicScenario {
  BasicParameters<typename K::FT> parameters;
  std::vector<typename K::Point_2> robots{};
  std::vector<bool> mirrored{};  ///< Whose x-axis points west; empty when both axes are agreed.
  BasicModel<typename K::FT> model{};
  bool stopping = true;  ///< False to watch the robots converge instead.
  /// In doubles, the bound on coordinates that a build is told, if it is not the start's own.
  std::optional<double> extent{};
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
