#pragma once

#include "nearg/fuzz/exhaustive/exhaustive.hpp"
#include "nearg/fuzz/exhaustive/state_graph.hpp"

namespace nearg::detail {

/// What a worker found beyond its share of an exhaustive search's frontier. It numbers the states
/// that are new to it from `first_number` on.
struct Harvest {
  struct Find {
    StateGraph::State parent;
    StateGraph::Choice choice;
    StateGraph::Facts facts;
    std::uint32_t key_size;
  };

  /// How far it got. Whatever the lists hold beyond this does not count.
  struct Extent {
    std::size_t expanded = 0;  ///< States of the share.
    std::size_t finds = 0;
    std::size_t edges = 0;
    std::int64_t transitions = 0;
    std::int64_t looks = 0;
    BlindSpots blind_spots{};
  };

  std::size_t first_number = 0;
  Extent extent{};
  std::vector<Find> finds{};
  std::string keys{};  ///< End to end.
  std::vector<StateGraph::Edge> edges{};
  std::vector<Real> growths{};               ///< For all edges, or for none.
  std::optional<StateGraph::Way> witness{};  ///< To a violation.

  /// Only for a fork of this process. Throws BudgetExceeded.
  std::string encode() const;
  static Harvest decode(std::string_view bytes);
};

}  // namespace nearg::detail
