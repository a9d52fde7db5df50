#include "nearg/fuzz/search/state_graph.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <deque>
#include <map>

namespace nearg::detail {

StateGraph::State StateGraph::add_state(Facts facts, State parent, std::uint16_t event) {
  nodes_.push_back({facts, parent, event});
  return static_cast<State>(nodes_.size() - 1);
}

StateGraph::Path StateGraph::path_to(State state) const {
  Path path;
  for (; state != 0; state = nodes_[state].parent) path.push_back(nodes_[state].event);
  std::reverse(path.begin(), path.end());
  return path;
}

StateGraph::Components StateGraph::components() const {
  std::vector<std::pair<State, State>> arcs;
  arcs.reserve(edges_.size());
  for (const Edge& edge : edges_) arcs.emplace_back(edge.from, edge.to);
  const boost::compressed_sparse_row_graph<boost::directedS> graph(
      boost::edges_are_sorted, arcs.begin(), arcs.end(), nodes_.size());
  Components parts{std::vector<State>(nodes_.size()), {}, {}};
  const std::size_t count = boost::strong_components(
      graph, boost::make_iterator_property_map(parts.of.begin(), get(boost::vertex_index, graph)));
  parts.lookers.resize(count);
  parts.has_exit.resize(count);
  for (const Edge& edge : edges_) {
    const State part = parts.of[edge.from];
    if (part == parts.of[edge.to]) {
      parts.lookers[part] |= edge.lookers;
    } else {
      parts.has_exit[part] = true;
    }
  }
  return parts;
}

bool StateGraph::is_fair(const Components& parts, State state) const {
  const Robots live = nodes_[state].facts.live;
  return live != 0 && parts.lookers[parts.of[state]] == live;
}

std::optional<StateGraph::Cycle> StateGraph::fair_cycle_off_goal() const {
  const Components parts = components();
  State start = 0;
  while (start < nodes_.size() && (nodes_[start].facts.goals_hold || !is_fair(parts, start)))
    ++start;
  if (start == nodes_.size()) return std::nullopt;

  // Breadth first through the component, with those who have Looked as part of the place.
  using Place = std::pair<State, Robots>;
  std::map<Place, std::pair<Place, std::uint16_t>> came_from;
  const Place first(start, 0);
  const Place last(start, nodes_[start].facts.live);
  for (std::deque queue{first}; !came_from.contains(last); queue.pop_front()) {
    const Place here = queue.front();
    auto edge = std::partition_point(edges_.begin(), edges_.end(),
                                     [&](const Edge& e) { return e.from < here.first; });
    for (; edge != edges_.end() && edge->from == here.first; ++edge) {
      const Place next(edge->to, here.second | edge->lookers);
      if (parts.of[edge->to] == parts.of[start] &&
          came_from.try_emplace(next, here, edge->event).second)
        queue.push_back(next);
    }
  }
  Cycle cycle{start, {}};
  for (Place place = last; place != first; place = came_from[place].first)
    cycle.events.push_back(came_from[place].second);
  std::reverse(cycle.events.begin(), cycle.events.end());
  return cycle;
}

bool StateGraph::has_fair_cycle() const {
  const Components parts = components();
  for (State state = 0; state < nodes_.size(); ++state) {
    if (is_fair(parts, state)) return true;
  }
  return false;
}

bool StateGraph::has_dead_end() const {
  const Components parts = components();
  for (State state = 0; state < nodes_.size(); ++state) {
    if (!nodes_[state].facts.finished && !parts.has_exit[parts.of[state]] && !is_fair(parts, state))
      return true;
  }
  return false;
}

}  // namespace nearg::detail
