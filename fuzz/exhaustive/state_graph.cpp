#include "nearg/fuzz/exhaustive/state_graph.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <deque>
#include <map>

#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {

void StateGraph::add_state(Facts facts, std::optional<State> parent, Choice choice) {
  const auto state = static_cast<State>(nodes_.size());
  nodes_.push_back({facts, parent.value_or(state), choice});
}

void StateGraph::add_edge(Edge edge, std::optional<Real> growth) {
  edges_.push_back(edge);
  has_coins_ = has_coins_ || edge.choice.coins != 0;
  if (growth) growths_.push_back(std::move(*growth));
}

StateGraph::Way StateGraph::path_to(State state) const {
  Path path;
  path.reserve(32);
  for (; state != nodes_[state].parent; state = nodes_[state].parent)
    path.push_back(nodes_[state].choice);
  std::reverse(path.begin(), path.end());
  return {state, std::move(path)};
}

std::size_t StateGraph::first_edge_from(State state) const {
  return std::ranges::lower_bound(edges_, state, {}, &Edge::from) - edges_.begin();
}

StateGraph::Components StateGraph::strong_components(const std::vector<bool>& taken) const {
  std::vector<std::pair<State, State>> arcs;
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    if (taken[i]) arcs.emplace_back(edges_[i].from, edges_[i].to);
  }
  const boost::compressed_sparse_row_graph<boost::directedS> graph(
      boost::edges_are_sorted, arcs.begin(), arcs.end(), nodes_.size());
  Components parts{std::vector<State>(nodes_.size()), {}, {}, taken};
  const std::size_t count = boost::strong_components(
      graph, boost::make_iterator_property_map(parts.of.begin(), get(boost::vertex_index, graph)));
  parts.lookers.resize(count);
  parts.has_exit.resize(count);
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const State part = parts.of[edges_[i].from];
    if (part != parts.of[edges_[i].to]) parts.has_exit[part] = true;
    parts.is_inner[i] = taken[i] && part == parts.of[edges_[i].to];
    if (parts.is_inner[i]) parts.lookers[part] |= edges_[i].lookers;
  }
  return parts;
}

// The falls of one event lie side by side, and the first is all tails.
StateGraph::Components StateGraph::components(std::vector<bool> taken) const {
  for (;; throw_if_interrupted()) {
    Components parts = strong_components(taken);
    if (!has_coins_) return parts;
    taken = parts.is_inner;
    for (std::size_t first = 0, end = 0; first < edges_.size(); first = end) {
      bool stays = taken[first];
      for (end = first + 1; end < edges_.size() && edges_[end].choice.coins != 0; ++end)
        stays = stays && taken[end];
      for (std::size_t i = first; i < end; ++i) taken[i] = stays;
    }
    if (taken == parts.is_inner) return parts;
  }
}

bool StateGraph::is_fair(const Components& parts, State state) const {
  const Robots owing = nodes_[state].facts.owing;
  return owing != 0 && parts.lookers[parts.of[state]] == owing;
}

std::vector<StateGraph::State> StateGraph::suspects(const Components& parts, unsigned goal) const {
  std::vector<State> found;
  std::vector<bool> has_one(parts.lookers.size());
  for (State state = 0; state < nodes_.size(); ++state) {
    if (!lapses(state, goal) || !is_fair(parts, state) || has_one[parts.of[state]]) continue;
    has_one[parts.of[state]] = true;
    found.push_back(state);
  }
  return found;
}

// Breadth first, with those who have Looked as part of the place.
StateGraph::Walk StateGraph::walk(const Components& parts, State from, State to,
                                  Robots lookers) const {
  using Place = std::pair<State, Robots>;
  const Place first(from, 0);
  const Place last(to, lookers);
  std::map<Place, std::pair<Place, std::size_t>> came_from{{first, {}}};
  for (std::deque queue{first}; !came_from.contains(last); queue.pop_front()) {
    const Place here = queue.front();
    for (std::size_t i = first_edge_from(here.first);
         i < edges_.size() && edges_[i].from == here.first; ++i) {
      const Place next(edges_[i].to, (here.second | edges_[i].lookers) & lookers);
      if (parts.is_inner[i] && came_from.try_emplace(next, here, i).second) queue.push_back(next);
    }
  }
  Walk steps;
  for (Place place = last; place != first; place = came_from[place].first)
    steps.push_back(came_from[place].second);
  std::reverse(steps.begin(), steps.end());
  return steps;
}

StateGraph::Cycle StateGraph::cycle_of(State start, const Walk& steps) const {
  Cycle cycle{start, {}};
  for (const std::size_t i : steps) cycle.choices.push_back(edges_[i].choice);
  return cycle;
}

std::optional<StateGraph::Cycle> StateGraph::any_cycle(const std::vector<bool>& taken,
                                                       unsigned goal) const {
  const Components parts = components(taken);
  const std::vector<State> starts = suspects(parts, goal);
  if (starts.empty()) return std::nullopt;
  return cycle_of(starts[0], walk(parts, starts[0], starts[0], nodes_[starts[0]].facts.owing));
}

Real StateGraph::growth_along(const Walk& steps) const {
  Real growth = 1;
  for (const std::size_t i : steps) growth = settle(growth * growths_[i]);
  return growth;
}

// Bellman and Ford's method. A cycle among the last edges to raise each state is one that grows.
std::optional<StateGraph::Walk> StateGraph::growing_cycle(const Walk& among,
                                                          std::vector<Real>& size) const {
  std::map<State, std::size_t> raised_by;
  for (bool raised = true; std::exchange(raised, false);) {
    throw_if_interrupted();
    for (const std::size_t i : among) {
      const Real reached = size[edges_[i].from] * growths_[i];
      if (reached <= size[edges_[i].to]) continue;
      size[edges_[i].to] = settle(reached);
      raised_by[edges_[i].to] = i;
      raised = true;
    }
    std::map<State, State> met_from;
    for (const auto& entry : raised_by) {
      State state = entry.first;
      while (raised_by.contains(state) && met_from.try_emplace(state, entry.first).second)
        state = edges_[raised_by.at(state)].from;
      if (!raised_by.contains(state) || met_from[state] != entry.first) continue;
      Walk cycle{raised_by.at(state)};
      while (edges_[cycle.back()].from != state)
        cycle.push_back(raised_by.at(edges_[cycle.back()].from));
      std::reverse(cycle.begin(), cycle.end());
      return cycle;
    }
  }
  return std::nullopt;
}

// A cycle that grows, taken often enough, makes up for any other. Where none does, those that keep
// their size are the cycles of the edges that lose nothing against the best way to their ends.
std::optional<StateGraph::Cycle> StateGraph::unshrinking_cycle(unsigned goal) const {
  const Components parts = components(edges_against(goal, true));
  std::map<State, Walk> inner_edges;
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    if (parts.is_inner[i]) inner_edges[parts.of[edges_[i].from]].push_back(i);
  }
  std::vector<Real> size(nodes_.size(), 1);
  std::vector<bool> lossless(edges_.size());
  for (const State start : suspects(parts, goal)) {
    const Walk& among = inner_edges[parts.of[start]];
    if (const std::optional<Walk> pump = growing_cycle(among, size)) {
      const State gate = edges_[pump->front()].from;
      Walk steps = walk(parts, start, gate, 0);
      const Walk back = walk(parts, gate, start, nodes_[start].facts.owing);
      for (const Real on_the_way_back = growth_along(back);
           growth_along(steps) * on_the_way_back < 1;)
        steps.insert(steps.end(), pump->begin(), pump->end());
      steps.insert(steps.end(), back.begin(), back.end());
      return cycle_of(start, steps);
    }
    for (const std::size_t i : among)
      lossless[i] = size[edges_[i].from] * growths_[i] == size[edges_[i].to];
  }
  return any_cycle(lossless, goal);
}

std::vector<bool> StateGraph::edges_against(unsigned goal, bool may_cut) const {
  std::vector<bool> taken(edges_.size());
  for (std::size_t i = 0; i < edges_.size(); ++i)
    taken[i] = (may_cut || !edges_[i].cuts) && (goal == 0 || lapses(edges_[i].to, goal));
  return taken;
}

template <class Find>
std::optional<StateGraph::Cycle> StateGraph::against_any_goal(const Find& find) const {
  unsigned lapsing = 0;
  for (const Node& node : nodes_) lapsing |= node.facts.lapses;
  for (unsigned goal = 0; lapsing >> goal != 0; ++goal) {
    if ((lapsing >> goal & 1U) == 0) continue;
    if (std::optional<Cycle> cycle = find(goal)) return cycle;
  }
  return std::nullopt;
}

std::optional<StateGraph::Cycle> StateGraph::uncut_cycle_off_goal() const {
  return against_any_goal(
      [&](unsigned goal) { return any_cycle(edges_against(goal, false), goal); });
}

std::optional<StateGraph::Cycle> StateGraph::fair_cycle_off_goal(bool unshrinking) const {
  if (growths_.empty())
    return against_any_goal(
        [&](unsigned goal) { return any_cycle(edges_against(goal, true), goal); });
  if (std::optional<Cycle> uncut = unshrinking ? std::nullopt : uncut_cycle_off_goal())
    return uncut;
  return against_any_goal([&](unsigned goal) { return unshrinking_cycle(goal); });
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
