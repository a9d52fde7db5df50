#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "nearg/exact/number/real.hpp"

namespace nearg::detail {

/// The states that an exhaustive search has reached, and the events between them.
///
/// A state may stand for all its scaled copies. A cycle then ends at another size than it began,
/// and one that shrinks must cut no move: no delta would allow that for ever.
///
/// A cycle counts only within a part of the graph that no fall of the coins leads out of.
class StateGraph {
 public:
  using State = std::uint32_t;
  using Robots = std::uint8_t;  ///< A bit for each robot.

  /// An event, and what each robot's Look shows or which variant of an act it is, as indices into
  /// the search's lists.
  struct Choice {
    std::uint16_t event = 0;
    std::array<std::uint16_t, 4> sensings{};
    std::uint16_t coins = 0;  ///< A bit for each toss of the event. These are not the scheduler's.

    bool operator==(const Choice&) const = default;
  };
  using Path = std::vector<Choice>;
  using Way = std::pair<State, Path>;  ///< A start, and a path from it.

  struct Edge {
    State from;
    State to;
    Choice choice;
    Robots lookers;
    bool cuts;
  };

  struct Facts {
    Robots owing;     ///< Those that must act again: the live ones, and any with a colour to show.
    Robots live = 0;  ///< For counting epochs.
    bool finished;
    /// Bit 0 is for all goals that must hold for good, and each other bit for a recurrent one.
    std::uint16_t lapses;
  };

  struct Cycle {
    State start;
    Path choices;
  };

  /// Starts come first, and have no parent. Any other state's parent is on a shortest path to it.
  void add_state(Facts facts, std::optional<State> parent, Choice choice);
  /// `growth` is the factor in the square of the swarm's size. Give it for all edges, or for none.
  void add_edge(Edge edge, std::optional<Real> growth);
  /// The start from which the state was first reached, and the way from there.
  Way path_to(State state) const;

  /// A cycle that can be repeated for ever, in which every live robot Looks, through a state where
  /// a goal is false, or for a recurrent goal through no others. With `unshrinking`, only one that
  /// ends no smaller than it began.
  std::optional<Cycle> fair_cycle_off_goal(bool unshrinking = false) const;
  std::optional<Cycle> uncut_cycle_off_goal() const;
  struct Arrival {
    Way way;
    std::int64_t epoch;
  };
  /// A way that ends as the goals come to hold, in as late an epoch as any. Empty if the scheduler
  /// or the coins can put that off at will. The graph must be closed.
  std::optional<Arrival> latest_arrival() const;
  bool has_fair_cycle() const;
  bool has_coins() const { return has_coins_; }
  /// Whether from some state no fair execution goes on: neither to an end, nor round a cycle.
  bool has_dead_end() const;

 private:
  struct Node {
    Facts facts;
    State parent;
    Choice choice;
  };

  using Walk = std::vector<std::size_t>;  ///< Indices of edges.

  /// The strongly connected parts of the graph that some of the edges make.
  struct Components {
    std::vector<State> of;
    std::vector<Robots> lookers;
    std::vector<bool> has_exit;
    std::vector<bool> is_inner;  ///< For each edge: it was taken, and lies within one part.
  };

  /// The index of the first edge from this state, or from a later one.
  std::size_t first_edge_from(State state) const;
  /// For each state, whether a goal lapses there or can do so later.
  std::vector<bool> before_a_lapse() const;
  Components strong_components(const std::vector<bool>& taken) const;
  /// Those that are left once every event is dropped whose coins may leave its part.
  Components components(std::vector<bool> taken) const;
  Components components() const { return components(std::vector<bool>(edges_.size(), true)); }
  bool is_fair(const Components& parts, State state) const;
  bool lapses(State state, unsigned goal) const {
    return (nodes_[state].facts.lapses >> goal & 1U) != 0;
  }
  /// The edges that a cycle against this goal may take.
  std::vector<bool> edges_against(unsigned goal, bool may_cut) const;
  /// The first cycle that `find` gives for a goal.
  template <class Find>
  std::optional<Cycle> against_any_goal(const Find& find) const;
  /// The earliest state off the goal in each fair part.
  std::vector<State> suspects(const Components& parts, unsigned goal) const;
  /// A shortest walk on inner edges, in which these robots Look.
  Walk walk(const Components& parts, State from, State to, Robots lookers) const;
  Cycle cycle_of(State start, const Walk& steps) const;
  std::optional<Cycle> any_cycle(const std::vector<bool>& taken, unsigned goal) const;
  std::optional<Cycle> unshrinking_cycle(unsigned goal) const;
  Real growth_along(const Walk& steps) const;
  /// Raises `size` to the greatest growth on any way to each state, unless some cycle grows.
  std::optional<Walk> growing_cycle(const Walk& among, std::vector<Real>& size) const;

  std::vector<Node> nodes_;
  std::vector<Edge> edges_;  ///< In the order of `from`.
  std::vector<Real> growths_;
  bool has_coins_ = false;
};

}  // namespace nearg::detail
