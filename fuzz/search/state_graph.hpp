#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace nearg::detail {

/// The states that an exhaustive search has reached, and the events between them.
class StateGraph {
 public:
  using State = std::uint32_t;
  using Robots = std::uint8_t;  ///< A bit for each robot.
  using Path = std::vector<std::uint16_t>;

  struct Edge {
    State from;
    State to;
    std::uint16_t event;
    Robots lookers;
  };
  struct Facts {
    Robots live;
    bool finished;
    bool goals_hold;
  };
  struct Cycle {
    State start;
    Path events;
  };

  /// The first edge into a state is on a shortest path to it.
  State add_state(Facts facts, State parent, std::uint16_t event);
  void add_edge(Edge edge) { edges_.push_back(edge); }
  Path path_to(State state) const;

  /// A cycle in which every live robot Looks, through the earliest state where a goal is false.
  std::optional<Cycle> fair_cycle_off_goal() const;
  bool has_fair_cycle() const;
  /// Whether from some state no fair execution goes on: neither to an end, nor round a cycle.
  bool has_dead_end() const;

 private:
  struct Node {
    Facts facts;
    State parent;
    std::uint16_t event;
  };
  struct Components {
    std::vector<State> of;
    std::vector<Robots> lookers;
    std::vector<bool> has_exit;
  };

  Components components() const;
  bool is_fair(const Components& parts, State state) const;

  std::vector<Node> nodes_;
  std::vector<Edge> edges_;  ///< In the order of `from`.
};

}  // namespace nearg::detail
