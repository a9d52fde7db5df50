#include "nearg/fuzz/proofs/abstract_graph.hpp"

#include <bit>
#include <set>
#include <unordered_map>

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/exhaustive/state_graph.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_abstract_states = 1'000'000;
constexpr std::size_t most_abstract_edges = 20'000'000;

class AbstractGraph {
 public:
  AbstractGraph(AbstractPlaces& places, const Model& model, int robots)
      : places_(places), model_(model), robots_(robots), everyone_((1U << robots) - 1) {}

  AbstractRuns explore(const std::vector<AbstractColours>& first) {
    for (const Digits& places : places_.seeds()) {
      for (const AbstractColours& colours : first) number_of({colours, places}, std::nullopt);
    }
    std::set<AbstractColours> colours;
    for (StateGraph::State from = 0; from < states_.size(); ++from) {
      if (from % 64 == 0) throw_if_interrupted();
      colours.insert(states_[from]->colours);
      expand(from);
    }
    return {!graph_.fair_cycle_off_goal(), std::ssize(states_), {colours.begin(), colours.end()}};
  }

 private:
  struct State {
    AbstractColours colours;
    Digits places;
    bool operator==(const State& other) const {
      return places == other.places && colours.shown == other.colours.shown &&
             colours.chosen == other.colours.chosen;
    }
  };
  struct Hash {
    std::size_t operator()(const State& state) const {
      std::size_t hash = 0;
      for (const Digits* part : {&state.places, &state.colours.shown, &state.colours.chosen}) {
        for (const std::int16_t digit : *part) hash = 31 * hash + digit;
      }
      return hash;
    }
  };

  StateGraph::State number_of(const State& state, std::optional<StateGraph::State> parent) {
    if (states_.size() > most_abstract_states || edges_ > most_abstract_edges)
      throw NoAbstraction("its abstraction has too many states");
    const auto [entry, is_new] = numbers_.try_emplace(state, states_.size());
    if (is_new) {
      states_.push_back(&entry->first);
      const std::uint16_t lapses = places_.is_as_wanted(state.places) ? 0 : 1;
      graph_.add_state({.owing = everyone_, .finished = false, .lapses = lapses}, parent, {});
    }
    return entry->second;
  }

  void add_edge(StateGraph::State from, const State& to, RobotSet lookers = 0) {
    ++edges_;
    graph_.add_edge({from, number_of(to, from), {}, lookers, false}, std::nullopt);
  }

  // Looks that show no colour at once may as well come one by one, unless they make a round.
  bool may_look_together(RobotSet lookers) const {
    if (model_.scheduler == Scheduler::fsync) return lookers == everyone_;
    return std::has_single_bit(lookers) || model_.scheduler == Scheduler::ssync ||
           (model_.scheduler == Scheduler::lc_atomic && model_.colours > 1);
  }

  void expand(StateGraph::State from) {
    const auto& [colours, places] = *states_[from];
    unsigned changing = 0;
    for (int robot = 0; robot < robots_ && !has_rounds(model_.scheduler); ++robot) {
      if (colours.shown[robot] == colours.chosen[robot]) {
        for (const Digits& next : places_.after_move(places, robot))
          add_edge(from, {colours, next});
        continue;
      }
      changing |= 1U << robot;
      State next{colours, places};
      next.colours.shown[robot] = colours.chosen[robot];
      add_edge(from, next);
    }
    for (unsigned lookers = 1; lookers <= everyone_; ++lookers) {
      if ((lookers & changing) != 0 || !may_look_together(lookers)) continue;
      for (const auto& [next, chosen] : places_.after_look(places, colours.shown, lookers)) {
        State state{colours, next};
        for (int robot = 0; robot < robots_; ++robot) {
          if ((lookers >> robot & 1U) != 0) state.colours.chosen[robot] = chosen[robot];
        }
        if (!delays_lights(model_.scheduler)) state.colours.shown = state.colours.chosen;
        add_edge(from, state, lookers);
      }
    }
  }

  AbstractPlaces& places_;
  const Model& model_;
  int robots_;
  RobotSet everyone_;
  std::unordered_map<State, StateGraph::State, Hash> numbers_;
  std::vector<const State*> states_;
  std::size_t edges_ = 0;
  StateGraph graph_;
};

}  // namespace

AbstractRuns explore(AbstractPlaces& places, const Model& model,
                     const std::vector<AbstractColours>& first) {
  return AbstractGraph(places, model, static_cast<int>(first.front().shown.size())).explore(first);
}

}  // namespace nearg::detail
