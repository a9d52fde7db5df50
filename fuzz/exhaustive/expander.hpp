#pragma once

#include "nearg/fuzz/exhaustive/exhaustive.hpp"
#include "nearg/fuzz/exhaustive/harvest.hpp"
#include "nearg/fuzz/exhaustive/known_states.hpp"
#include "nearg/fuzz/exhaustive/walker.hpp"

namespace nearg::detail {

/// Grows the graph of an exhaustive search, and counts the work in `result`.
class Expander {
 public:
  using State = StateGraph::State;
  using States = std::span<const State>;

  /// How a number with roots is written depends on the numbers alive. So each block of a frontier
  /// is walked afresh, to give the same keys in any process.
  static constexpr std::size_t block_size = 64;

  /// `mind_the_budgets` follows each step. It may throw, or set `result.shortest`.
  Expander(const Scenario& start, Walker& walker, const ProblemSpec& problem, const Bounds& bounds,
           Exploration& result, std::function<void()> mind_the_budgets);

  void add_starts();
  /// The unfinished states that have been found since the last call.
  std::vector<State> take_frontier() { return std::exchange(next_, {}); }
  /// Follows every event from each state, until the search is decided.
  void expand(States states);
  bool is_decided() const { return result_.shortest || witness_ || result_.guessed_loop; }

  /// The same in a worker, which can do no other searching afterwards.
  Harvest harvest(States states);
  bool has_room_for(const Harvest& harvest) const;
  /// Adds all but the harvest's tally. Returns a byte for each find: whether it was new here too.
  std::string take_in(const Harvest& harvest);
  Tally tally_of(const Harvest& harvest, const std::string& is_new);
  void add_tally(const Tally& tally) { result_.tally.join(tally); }
  void mind_the_budgets() const { mind_the_budgets_(); }

  const StateGraph& graph() const { return graph_; }
  std::size_t size() const { return known_.size(); }
  /// Gives memory back. Only the graph can be used afterwards.
  void forget_keys() { known_.forget(); }
  bool is_pruned() const { return is_pruned_; }
  const std::optional<StateGraph::Way>& witness() const { return witness_; }
  /// A way to a violation that a worker saw. The first one stands.
  void note_witness(const std::optional<StateGraph::Way>& way) {
    if (!witness_) witness_ = way;
  }

 private:
  using Choice = StateGraph::Choice;

  struct Origin {
    State state;
    const Execution& execution;
    const Frame& viewpoint;
    std::size_t depth;
  };

  void follow_events(State state);
  /// Takes in the child that the choice has led to. Returns false at a violation.
  bool arrive(const Origin& from, Choice choice, Execution& child);
  /// Returns the state's number, and whether it is new to the graph.
  std::pair<State, bool> visit(const Execution& execution, std::optional<State> parent,
                               Choice choice);
  void add_edge(const StateGraph::Edge& edge, std::optional<Real> growth);

  Walker& walker_;
  const ProblemSpec& problem_;
  const Bounds& bounds_;
  Exploration& result_;
  std::function<void()> mind_the_budgets_;
  bool weighs_cycles_;

  KnownStates known_;
  StateGraph graph_;
  std::vector<State> next_;
  std::optional<StateGraph::Way> witness_;
  std::optional<Harvest> harvest_;  ///< Only in a worker, where it grows in place of the graph.
  KnownStates harvested_;
  Key key_;
  bool is_pruned_ = false;
};

}  // namespace nearg::detail
