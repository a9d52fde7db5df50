// A stale move can stand in any ratio to the gap, so a table's graph of states may be infinite. But
// its colours do not depend on the places, and all places lie on one line. Two finite graphs, each
// of which has every run of the robots among its own, then prove gathering:
//
// 1. `Ends` shows that no fair run cuts moves for ever.
// 2. `Ties` shows that from any places, a fair run without cuts gathers.
//
// Both play ASYNC, which holds the runs of every other scheduler. Where that scheduler shows a
// colour with the Look, they do so too.

#include "nearg/fuzz/exhaustive/table_abstraction.hpp"

#include <map>

#include "nearg/exact/coverage.hpp"
#include "nearg/fuzz/exhaustive/state_graph.hpp"

namespace nearg::detail {
namespace {

/// For each robot that Looks, how many halves of the way to the other it chooses to go.
using Halves = std::array<std::optional<int>, 2>;

/// Knows nothing of the places. It serves to find the colours that can come up.
struct AnyPlaces {
  static std::vector<AnyPlaces> any() { return {{}}; }
  static std::vector<AnyPlaces> after_move(int /*robot*/) { return any(); }
  static std::vector<AnyPlaces> after_look(const Halves& /*halves*/) { return any(); }
  static bool is_as_wanted() { return true; }
  auto operator<=>(const AnyPlaces&) const = default;
};

/// The span of the two positions and the two destinations never grows. In a run that cuts moves for
/// ever, it tends to a limit at least delta wide, and from some time on it exceeds that limit by
/// less than delta / 2. At all times some place is at or beyond each end of the limit.
struct Ends {
  enum Zone : std::uint8_t { low, inside, high };

  std::array<Zone, 2> at{}, to{};
  std::array<bool, 2> may_have_covered_delta{};
  bool may_have_cut = false;  ///< In the last event.

  static std::vector<Zone> between(Zone a, Zone b) {
    std::vector<Zone> zones{low, inside, high};
    std::erase_if(zones, [&](Zone zone) { return zone < std::min(a, b) || zone > std::max(a, b); });
    return zones;
  }

  static std::vector<Ends> possible(std::vector<Ends> states) {
    std::erase_if(states, [](const Ends& ends) {
      const auto [least, most] = std::minmax({ends.at[0], ends.at[1], ends.to[0], ends.to[1]});
      return least != low || most != high;
    });
    return states;
  }

  static std::vector<Ends> any() {
    std::vector<Ends> all;
    for (int code = 0; code < 81; ++code) {
      const auto zone = [code](int unit) { return static_cast<Zone>(code / unit % 3); };
      all.push_back({{zone(1), zone(3)}, {zone(9), zone(27)}, {true, true}});
    }
    return possible(all);
  }

  std::vector<Ends> after_move(int robot) const {
    std::vector<Ends> all;
    for (const Zone stop : between(at.at(robot), to.at(robot))) {
      Ends& next = all.emplace_back(Ends{at, to, may_have_covered_delta});
      next.at.at(robot) = stop;
      next.may_have_covered_delta.at(robot) |= stop == inside || stop != at.at(robot);
    }
    return possible(all);
  }

  std::vector<Zone> destinations(int robot, int halves) const {
    if (halves != 1) return {at.at(halves == 0 ? robot : 1 - robot)};
    return std::abs(at[0] - at[1]) == 2 ? std::vector{inside} : between(at[0], at[1]);
  }

  std::vector<Ends> after_look(const Halves& halves) const {
    std::vector<Ends> all{{at, to, may_have_covered_delta}};
    for (const int robot : {0, 1}) {
      const std::optional<int>& chosen = halves.at(robot);
      if (!chosen) continue;
      if (at.at(robot) != to.at(robot) && !may_have_covered_delta.at(robot)) return {};
      for (Ends next : std::exchange(all, {})) {
        next.may_have_cut |= std::exchange(next.may_have_covered_delta.at(robot), false);
        for (const Zone destination : destinations(robot, *chosen))
          all.emplace_back(next).to.at(robot) = destination;
      }
    }
    return possible(all);
  }

  bool is_as_wanted() const { return !may_have_cut; }
  auto operator<=>(const Ends&) const = default;
};

/// Which of the two positions, the two destinations and the robots' midpoint are sure to coincide.
struct Ties {
  using Places = std::array<double, 4>;  ///< The positions, and then the destinations.

  std::uint32_t pairs = 0;  ///< A bit for each pair of those five.

  static std::uint32_t bit(int a, int b) { return 1U << (5 * a + b); }

  static std::uint32_t pairs_in(const Places& places) {
    const auto [p, q, to_p, to_q] = places;
    const std::array five{p, q, to_p, to_q, (p + q) / 2};
    std::uint32_t found = 0;
    for (int a = 0; a < 5; ++a) {
      for (int b = 0; b < a; ++b) found |= five.at(a) == five.at(b) ? bit(a, b) : 0;
    }
    return found;
  }

  /// The ties that hold after a linear change. It is enough to try places that span all those with
  /// the present ties, and those at 0, 1 and 2 from robot 0 do.
  template <class Change>
  Ties after(const Change& change) const {
    Ties kept{pairs_in({})};
    for (int code = 0; code < 27; ++code) {
      const auto place = [code](int unit) { return static_cast<double>(code / unit % 3); };
      Places places{0, place(1), place(3), place(9)};
      if ((pairs_in(places) & pairs) != pairs) continue;
      change(places);
      kept.pairs &= pairs_in(places);
    }
    return kept;
  }

  static std::vector<Ties> any() { return {{}}; }
  bool has_arrived(int robot) const { return (pairs & bit(2 + robot, robot)) != 0; }

  std::vector<Ties> after_move(int robot) const {
    if (has_arrived(robot)) return {};
    const Ties at_the_end = after([&](Places& places) { places.at(robot) = places.at(2 + robot); });
    // A tie that holds at both ends of a move holds all along it.
    return {at_the_end, {pairs & at_the_end.pairs}};
  }

  std::vector<Ties> after_look(const Halves& halves) const {
    if ((halves[0] && !has_arrived(0)) || (halves[1] && !has_arrived(1))) return {};
    return {after([&](Places& places) {
      for (const int robot : {0, 1}) {
        const double gap = places.at(1 - robot) - places.at(robot);
        if (const auto& chosen = halves.at(robot))
          places.at(2 + robot) = places.at(robot) + gap * *chosen / 2;
      }
    })};
  }

  bool is_as_wanted() const { return pairs == pairs_in({}); }
  auto operator<=>(const Ties&) const = default;
};

struct Colours {
  std::array<int, 2> shown{}, chosen{};

  bool are_shown(int robot) const { return shown.at(robot) == chosen.at(robot); }
  auto operator<=>(const Colours&) const = default;
};

template <class Places>
class AbstractGraph {
 public:
  AbstractGraph(const RuleTable& table, Scheduler scheduler, const std::vector<Colours>& starts)
      : table_(table), delays_lights_(delays_lights(scheduler)) {
    for (const Colours& colours : starts) {
      for (const Places& places : Places::any()) number_of({colours, places}, std::nullopt);
    }
    for (StateGraph::State from = 0; from < states_.size(); ++from) expand(from);
  }

  std::int64_t size() const { return std::ssize(states_); }
  /// Whether every fair run comes to be as wanted for good.
  bool settles() const { return !graph_.fair_cycle_off_goal(); }
  std::vector<Colours> colours() const {
    std::vector<Colours> all;
    all.reserve(states_.size());
    for (const State& state : states_) all.push_back(state.first);
    return all;
  }

 private:
  using State = std::pair<Colours, Places>;
  static constexpr StateGraph::Robots both = 3;

  StateGraph::State number_of(const State& state, std::optional<StateGraph::State> parent) {
    const auto [entry, is_new] = numbers_.emplace(state, states_.size());
    if (is_new) {
      states_.push_back(state);
      graph_.add_state({both, false, state.second.is_as_wanted()}, parent, {});
    }
    return entry->second;
  }

  void add_edges(StateGraph::State from, const Colours& colours, const std::vector<Places>& ways,
                 StateGraph::Robots lookers = 0) {
    for (const Places& places : ways)
      graph_.add_edge({from, number_of({colours, places}, from), {}, lookers, false}, std::nullopt);
  }

  void add_look(StateGraph::State from, StateGraph::Robots lookers) {
    const auto [colours, places] = states_[from];
    Colours next = colours;
    Halves halves;
    for (const int robot : {0, 1}) {
      if ((lookers >> robot & 1U) == 0) continue;
      if (!colours.are_shown(robot)) return;
      const RuleTable::Rule& rule =
          table_.rule(colours.shown.at(robot), colours.shown.at(1 - robot));
      halves.at(robot) = rule.halves;
      next.chosen.at(robot) = rule.colour;
    }
    if (!delays_lights_) next.shown = next.chosen;
    add_edges(from, next, places.after_look(halves), lookers);
  }

  void expand(StateGraph::State from) {
    const auto [colours, places] = states_[from];
    for (const int robot : {0, 1}) {
      Colours next = colours;
      next.shown.at(robot) = next.chosen.at(robot);
      add_edges(from, next,
                colours.are_shown(robot) ? places.after_move(robot) : std::vector{places});
    }
    for (StateGraph::Robots lookers = 1; lookers <= both; ++lookers) add_look(from, lookers);
  }

  const RuleTable& table_;
  bool delays_lights_;
  std::vector<State> states_;
  std::map<State, StateGraph::State> numbers_;
  StateGraph graph_;
};

}  // namespace

TableProof prove_gathering(const RuleTable& table, std::span<const Scenario> starts) {
  const Model& model = starts.front().model;
  if (starts[0].robots.size() != 2 || !model.unlimited_sight ||
      !covers::table_abstraction.includes(model))
    return {};
  std::vector<Colours> first;
  for (const Scenario& start : starts) {
    const bool has_colours = table.colours() > 1 && !start.colours.empty();
    const std::array shown{has_colours ? start.colours[0] : 0, has_colours ? start.colours[1] : 0};
    first.push_back({shown, shown});
  }
  const std::vector<Colours> colours =
      AbstractGraph<AnyPlaces>(table, model.scheduler, first).colours();
  const AbstractGraph<Ties> ties(table, model.scheduler, colours);
  if (model.rigid) return {true, ties.settles(), ties.size()};
  const AbstractGraph<Ends> ends(table, model.scheduler, colours);
  return {ends.settles(), ties.settles(), ties.size() + ends.size()};
}

}  // namespace nearg::detail
