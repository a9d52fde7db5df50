#include "nearg/fuzz/exhaustive/expander.hpp"

#include "nearg/fuzz/exhaustive/mid_moves.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/fuzz/schedules/run.hpp"

namespace nearg::detail {
namespace {

/// Such states are slow, and hardly ever come back.
bool has_long_roots(const Engine& engine) {
  return std::ranges::any_of(engine.positions(),
                             [](const Point& p) { return !is_rational(p) && bit_size(p) > 256; });
}

StateGraph::Facts facts_of(const Execution& execution) {
  const Engine& engine = execution.engine();
  StateGraph::Robots owing = 0;
  StateGraph::Robots live = 0;
  for (int robot = 0; robot < engine.size(); ++robot) {
    if (engine.is_live(robot) || engine.busy(robot)) owing |= 1U << robot;
    if (engine.is_live(robot)) live |= 1U << robot;
  }
  constexpr unsigned most_recurrent_goals = 15;
  unsigned lapses = 0;
  for (unsigned recurrent = 0; const Goal* goal : execution.goals()) {
    const unsigned bit = goal->is_recurrent() ? ++recurrent : 0;
    if (bit > most_recurrent_goals)
      throw BudgetExceeded("a search takes up to 15 claims from infinitely_often");
    if (goal->is_lapsing()) lapses |= 1U << bit;
  }
  return {owing, live, execution.finished(), static_cast<std::uint16_t>(lapses)};
}

/// The factor in the square of the swarm's size, which was `before`.
Real growth_to(const Execution& execution, const Real& before) {
  // Once all are on one point, the scheduler's frames can bring them back at any size.
  if (SavedSwarm(execution.engine()).baseline() == Point()) return power_of_two(128);
  return settle(execution.viewpoint().squared_unit() / before);
}

bool may_cut(const Scenario& start, const Bounds& bounds) {
  return !start.model.rigid && bounds.stops != std::vector<Real>{1};
}

}  // namespace

Expander::Expander(const Scenario& start, Walker& walker, const ProblemSpec& problem,
                   const Bounds& bounds, Exploration& result,
                   std::function<void()> mind_the_budgets)
    : walker_(walker),
      problem_(problem),
      bounds_(bounds),
      result_(result),
      mind_the_budgets_(std::move(mind_the_budgets)),
      weighs_cycles_(walker.beginning().ignores_scale() &&
                     (may_cut(start, bounds) || !start.stopping)) {}

void Expander::add_starts() {
  for (State start = 0; start < walker_.starts().size(); ++start) {
    walker_.begin_at(start);
    if (walker_.beginning().violation()) return note_witness(StateGraph::Way(start, {}));
    next_.push_back(visit(walker_.beginning(), std::nullopt, {}).first);
  }
}

void Expander::expand(States states) {
  for (std::size_t i = 0; i < states.size() && !is_decided(); ++i) {
    if (i % block_size == 0 && i + block_size <= states.size())
      walker_.begin_at(graph_.path_to(states[i]).first);
    follow_events(states[i]);
    if (!harvest_ && !witness_) mind_the_budgets();
  }
}

void Expander::follow_events(State state) {
  auto [start, path] = graph_.path_to(state);
  const Execution& parent = walker_.execution_at(start, path);
  const Frame viewpoint = parent.viewpoint();
  for (Choice choice : walker_.choices_at(parent, viewpoint)) {
    const bool is_whole = try_every_fall([&, depth = path.size()](Faces& faces) {
      choice.coins = 0;
      for (std::size_t toss = 0; toss < faces.size(); ++toss)
        choice.coins |= static_cast<unsigned>(faces[toss]) << toss;
      Execution& child = walker_.copy_of(depth);
      child.tosser().follow(std::move(faces));
      const bool is_legal = !child.try_apply(walker_.event_of(choice, parent.engine(), viewpoint));
      faces = child.tosser().scripted();
      return !is_legal || arrive({state, parent, viewpoint, depth}, choice, child);
    });
    if (witness_) return;
    result_.blind_spots.coins_left_out |= !is_whole;
  }
  if (bounds_.hunts_loops) return;
  const MidMoves between = follow_moves_from(parent);
  if (!between.violation.empty()) witness_.emplace(start, std::move(path));
  result_.blind_spots |= {!between.is_whole, between.lets_a_goal_lapse};
}

bool Expander::arrive(const Origin& from, Choice choice, Execution& child) {
  const auto& [state, parent, viewpoint, depth] = from;
  ++result_.transitions;
  result_.looks += child.looks() - parent.looks();
  if (is_false_alarm(child, problem_)) child.overrule();
  if (child.violation()) {
    child.tally(result_.tally);
    witness_.emplace(graph_.path_to(state)).second.push_back(choice);
    return false;
  }
  const auto [reached, is_new] = visit(child, state, choice);
  // A Look in which all stay leads to no new state, and yet tests a claim.
  if (!is_new && depth == 0 && !bounds_.hunts_loops) child.tally(result_.tally);
  const bool is_hopeless =
      is_new && (bounds_.hunts_loops || bounds_.seeks_the_latest) && has_long_roots(child.engine());
  is_pruned_ = is_pruned_ || is_hopeless;
  if (is_new && !child.finished() && !is_hopeless) next_.push_back(reached);
  if (parent.goals().empty()) return true;
  StateGraph::Robots lookers = 0;
  for (const int robot : lookers_of(walker_.bare_event(choice))) lookers |= 1U << robot;
  add_edge(
      {state, reached, choice, lookers, child.engine().cuts() != parent.engine().cuts()},
      weighs_cycles_ ? std::optional(growth_to(child, viewpoint.squared_unit())) : std::nullopt);
  return true;
}

std::pair<Expander::State, bool> Expander::visit(const Execution& execution,
                                                 std::optional<State> parent, Choice choice) {
  key_.clear();
  execution.add_state_key(key_ << walker_.traits(), bounds_.guesses);
  const std::string_view key = key_.bytes();
  if (harvest_ && parent) {
    if (const std::optional<State> known = known_.find(key)) return {*known, false};
    const auto [number, is_new] = harvested_.add(key);
    if (is_new) {
      harvest_->finds.push_back(
          {*parent, choice, facts_of(execution), static_cast<std::uint32_t>(key.size())});
      harvest_->keys += key;
    }
    return {known_.size() + number, false};
  }
  const auto [state, is_new] = known_.add(key);
  if (!is_new) return {state, false};
  graph_.add_state(facts_of(execution), parent, choice);
  if (!bounds_.hunts_loops) execution.tally(result_.tally);
  ++result_.states;
  return {state, true};
}

void Expander::add_edge(const StateGraph::Edge& edge, std::optional<Real> growth) {
  if (!harvest_) return graph_.add_edge(edge, std::move(growth));
  harvest_->edges.push_back(edge);
  if (growth) harvest_->growths.push_back(std::move(*growth));
}

Harvest Expander::harvest(States states) {
  const bool had_failed = host_test_has_failed();
  Harvest& harvest = harvest_.emplace(Harvest{known_.size()});
  result_.transitions = result_.looks = 0;
  for (std::size_t done = 0; done < states.size();) {
    const States block = states.subspan(done, std::min(block_size, states.size() - done));
    expand(block);
    // The test framework never hears of what fails in a worker, so that block is left undone.
    if (witness_ || host_test_has_failed() != had_failed) break;
    done += block.size();
    harvest.extent = {
        done,          harvest.finds.size(), harvest.edges.size(), result_.transitions,
        result_.looks, result_.blind_spots};
  }
  harvest.witness = witness_;
  return std::move(harvest);
}

bool Expander::has_room_for(const Harvest& harvest) const {
  return result_.states + static_cast<std::int64_t>(harvest.extent.finds) <= bounds_.max_states;
}

std::string Expander::take_in(const Harvest& harvest) {
  std::string are_new;
  std::vector<State> numbers;
  std::string_view keys = harvest.keys;
  for (const Harvest::Find& find : std::span(harvest.finds).first(harvest.extent.finds)) {
    const auto [state, is_new] = known_.add(keys.substr(0, find.key_size));
    keys.remove_prefix(find.key_size);
    numbers.push_back(state);
    are_new += static_cast<char>(is_new);
    if (!is_new) continue;
    graph_.add_state(find.facts, find.parent, find.choice);
    ++result_.states;
    if (!find.facts.finished) next_.push_back(state);
  }
  for (std::size_t i = 0; i < harvest.extent.edges; ++i) {
    StateGraph::Edge edge = harvest.edges[i];
    if (edge.to >= harvest.first_number) edge.to = numbers[edge.to - harvest.first_number];
    graph_.add_edge(edge, weighs_cycles_ ? std::optional(harvest.growths[i]) : std::nullopt);
  }
  result_.transitions += harvest.extent.transitions;
  result_.looks += harvest.extent.looks;
  result_.blind_spots |= harvest.extent.blind_spots;
  return are_new;
}

Tally Expander::tally_of(const Harvest& harvest, const std::string& is_new) {
  Tally tally;
  for (std::size_t i = 0; i < is_new.size(); ++i) {
    if (is_new[i] == 0) continue;
    auto [start, path] = graph_.path_to(harvest.finds[i].parent);
    path.push_back(harvest.finds[i].choice);
    walker_.execution_at(start, path).tally(tally);
  }
  return tally;
}

}  // namespace nearg::detail
