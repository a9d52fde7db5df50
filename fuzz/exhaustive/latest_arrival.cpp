// The longest way through a graph of states, counted in epochs.

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/exhaustive/state_graph.hpp"

namespace nearg::detail {
namespace {

/// A state, and above it the robots that have Looked in the epoch under way.
using TimedState = std::uint64_t;
constexpr unsigned bits_of_a_state = 32;

struct LongestWay {
  std::int64_t epochs = -1;  ///< That have ended.
  TimedState from = 0;
  std::optional<std::size_t> edge{};
};

}  // namespace

std::vector<bool> StateGraph::before_a_lapse() const {
  std::vector<std::vector<State>> sources(nodes_.size());
  for (const Edge& edge : edges_) sources[edge.to].push_back(edge.from);
  std::vector<bool> is_before(nodes_.size());
  std::vector<State> open;
  for (State state = 0; state < nodes_.size(); ++state) {
    if (lapses(state, 0)) open.push_back(state);
  }
  while (!open.empty()) {
    const State state = open.back();
    open.pop_back();
    if (is_before[state]) continue;
    is_before[state] = true;
    open.insert(open.end(), sources[state].begin(), sources[state].end());
  }
  return is_before;
}

std::optional<StateGraph::Arrival> StateGraph::latest_arrival() const {
  const std::vector<bool> is_early = before_a_lapse();
  std::vector<bool> taken(edges_.size());
  for (std::size_t i = 0; i < edges_.size(); ++i) taken[i] = is_early[edges_[i].to];
  const Components parts = strong_components(taken);
  std::unordered_map<TimedState, LongestWay> ways;
  std::deque<TimedState> open;
  for (State state = 0; state < nodes_.size(); ++state) {
    const Robots live = nodes_[state].facts.live;
    if (live != 0 && parts.lookers[parts.of[state]] == live) return std::nullopt;
    if (nodes_[state].parent == state) ways[open.emplace_back(state)].epochs = 0;
  }
  LongestWay latest{0};  // Its epoch need not have ended.
  for (; !open.empty(); open.pop_front()) {
    throw_if_interrupted();
    const TimedState here = open.front();
    const auto state = static_cast<State>(here);
    for (std::size_t i = first_edge_from(state); i < edges_.size() && edges_[i].from == state;
         ++i) {
      const Edge& edge = edges_[i];
      const std::uint64_t looked = here >> bits_of_a_state | edge.lookers;
      const bool ends = looked != 0 && (nodes_[edge.to].facts.live & ~looked) == 0;
      const std::int64_t before = ways[here].epochs;
      const std::int64_t of_last_look = before + (looked != 0 ? 1 : 0);
      if (lapses(state, 0) && !lapses(edge.to, 0) && of_last_look > latest.epochs)
        latest = {of_last_look, here, i};
      if (!taken[i]) continue;
      const TimedState there = (ends ? 0 : looked << bits_of_a_state) | edge.to;
      const LongestWay longer{before + (ends ? 1 : 0), here, i};
      if (longer.epochs > ways[there].epochs) ways[open.emplace_back(there)] = longer;
    }
  }
  Arrival arrival{{}, latest.epochs};
  for (LongestWay step = latest; step.edge; step = ways[step.from]) {
    arrival.way.first = edges_[*step.edge].from;
    arrival.way.second.push_back(edges_[*step.edge].choice);
  }
  std::ranges::reverse(arrival.way.second);
  return arrival;
}

}  // namespace nearg::detail
