#include "nearg/fuzz/exhaustive/exhaustive.hpp"

#include <algorithm>

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/exhaustive/frontier_sharer.hpp"
#include "nearg/fuzz/exhaustive/mid_moves.hpp"
#include "nearg/fuzz/proofs/theorem.hpp"

namespace nearg::detail {
namespace {

// A graph that is still open at this depth mostly has numbers that grow for ever.
constexpr int most_spare_depth = 128;

/// Searches from all the variants of one start at once, with stopping on or off, and adds what it
/// finds to `result`.
class Explorer {
 public:
  Explorer(const Scenario& start, std::vector<Scenario> starts, const Subject& subject,
           const ProblemSpec& problem, const Bounds& bounds, Exploration& result)
      : subject_(subject),
        bounds_(bounds),
        result_(result),
        walker_(start, std::move(starts), subject,
                every_event(start, bounds.stops, !bounds.hunts_loops), bounds.guesses),
        expander_(start, walker_, problem, bounds, result, [this] { mind_the_budgets(); }) {
    for (const Goal* goal : walker_.beginning().goals()) goals_.emplace_back(goal->name());
    result_.starts = walker_.starts().size();
  }

  void run() {
    bool judged = false;
    try {
      search();
      const bool arrives = std::ranges::count(bounds_.stops, 1) > 0;
      judged = closed_ && arrives && !result_.shortest &&
               !(has_goals() && expander_.graph().has_dead_end());
      if (judged && result_.blind_spots.goal_lapses && expander_.graph().has_fair_cycle()) {
        judged = false;
        result_.doubt = {"a goal lapses in mid-move, which a cycle may repeat for ever",
                         "Leave out `exhaustive`, or add that point to `stops`"};
      } else if (!arrives) {
        result_.doubt = {"these stops let no move finish, but every robot may arrive",
                         "Add 1 to `stops`"};
      } else if (closed_ && !judged && !result_.shortest) {
        result_.doubt = {"these stops leave a robot no legal way to end its move",
                         "Give other `stops`"};
      }
      if (judged && bounds_.seeks_the_latest) find_the_latest();
    } catch (const BudgetExceeded& exceeded) {
      result_.doubt = {
          exceeded.what(),
          "Raise `max-states`, or search less: a lower `depth`, fewer `stops`, or `rigid`"};
    } catch (const Interrupted& interruption) {
      result_.doubt = {interruption.what(),
                       interrupted != 0
                           ? "Run it again, or give a lower `depth` or fewer `stops`"
                           : "Allow more `time`, or give a lower `depth` or fewer `stops`"};
    } catch (const std::bad_alloc&) {
      expander_.forget_keys();
      result_.doubt = {"the memory ran out", "Bound it with `max-states`"};
    }
    if (const auto& witness = expander_.witness(); witness && !result_.shortest) secure(*witness);
    if (!judged && !result_.shortest && !result_.doubt && !bounds_.seeks_the_latest)
      judge_by_abstraction();
    for (const std::string& goal : goals_) {
      if (!judged) result_.open_goals.emplace_back(goal);
      if (judged && expander_.graph().has_fair_cycle()) result_.tally.ledger.add_tests(goal, {1});
    }
    // A closed search covers every depth, so only an open one bounds the depth that is reported.
    if (result_.closed) result_.depth = closed_ ? std::max(result_.depth, depth_) : depth_;
    if (!result_.closed && !closed_) result_.depth = std::min(result_.depth, depth_);
    result_.closed = result_.closed && closed_;
  }

 private:
  using State = StateGraph::State;
  using Choice = StateGraph::Choice;

  bool has_goals() const { return !goals_.empty(); }

  void search() {
    FrontierSharer sharer(expander_, bounds_.jobs);
    expander_.add_starts();
    std::vector<State> frontier = expander_.take_frontier();
    while (goes_on()) {
      sharer.expand(frontier);
      if (expander_.is_decided()) return;
      frontier = expander_.take_frontier();
      closed_ = frontier.empty() && !expander_.is_pruned();
      ++depth_;
      // Looking only as the graph doubles keeps a deep, narrow search linear.
      if (has_goals() &&
          (!goes_on() || expander_.size() >= 2 * states_searched_ || expander_.size() < 1000) &&
          find_loop())
        return;
    }
  }

  /// Takes gathering off the goals, if it can be proved of a rule table.
  void judge_by_abstraction() {
    const ProtocolSpec& protocol = subject_.protocol;
    const auto goal = std::ranges::find(subject_.properties, PropertySpec::Meaning::gathering,
                                        &PropertySpec::meaning);
    if (!protocol.known.is_a_table || bounds_.hunts_loops || goal == subject_.properties.end() ||
        !contains(goals_, goal->name))
      return;
    const AbstractProof proof = prove_gathering(protocol.code.traceable, walker_.starts());
    if (proof.obstacle) return;
    std::erase(goals_, goal->name);
    result_.tally.ledger.add_tests(goal->name, {1});
    result_.tally.add("abstraction", "states", result_.abstract_states = proof.states);
    closed_ = closed_ || subject_.properties.size() == 1;
  }

  bool goes_on() const {
    const bool may_close =
        std::ssize(expander_) < bounds_.spare_states && depth_ < most_spare_depth;
    return !closed_ && (depth_ < bounds_.depth || may_close);
  }

  bool find_loop() {
    states_searched_ = expander_.size();
    const bool shrinking_is_the_goal = !walker_.starts()[0].stopping;
    const auto cycle = bounds_.guesses
                           ? expander_.graph().uncut_cycle_off_goal()
                           : expander_.graph().fair_cycle_off_goal(shrinking_is_the_goal);
    if (!cycle) return false;
    auto [start, path] = expander_.graph().path_to(cycle->start);
    if (bounds_.guesses) {
      Trace& guess = result_.guessed_loop.emplace(Trace{walker_.starts()[start], {}, path.size()});
      path.insert(path.end(), cycle->choices.begin(), cycle->choices.end());
      for (const Choice choice : path) guess.events.push_back(walker_.bare_event(choice));
      return true;
    }
    // A cycle through a state without a size may only find its own size the second time round.
    for (int lap = 0; lap < 2 && !result_.shortest; ++lap) {
      const std::size_t stem = path.size();
      path.insert(path.end(), cycle->choices.begin(), cycle->choices.end());
      report(start, path, stem);
    }
    if (result_.shortest) return true;
    if (!expander_.graph().has_coins())
      throw BudgetExceeded("a cycle was found, but its replay did not confirm it");
    result_.coins_keep_a_goal_away = !result_.blind_spots.coins_left_out;
    throw BudgetExceeded(
        result_.coins_keep_a_goal_away
            ? "a scheduler that watches the coins seems able to keep a goal away, "
              "but no repeated schedule confirmed that"
            : "a cycle keeps a goal away, but not every fall of its coins was tried");
  }

  void find_the_latest() {
    const std::optional<StateGraph::Arrival> arrival = expander_.graph().latest_arrival();
    if (!arrival) return;
    Trace trace{walker_.starts()[arrival->way.first]};
    Execution execution(walker_.starts()[arrival->way.first], subject_);
    follow(arrival->way.second, execution, trace);
    std::tie(result_.latest, result_.latest_epoch) = std::tie(trace, arrival->epoch);
  }

  void follow(const StateGraph::Path& path, Execution& execution, Trace& trace) {
    execution.leave_to_search();
    execution.record_into(trace.events);
    for (const Choice choice : path) walker_.follow(choice, execution);
  }

  void report(State start, const StateGraph::Path& path, std::optional<std::size_t> loop = {}) {
    // What has been seen must be secured, and these are only a few Looks.
    const HeldInterrupt held;
    const TimeLimit no_limit = TimeLimit::lifted();
    Trace trace{walker_.starts()[start], {}, loop};
    Execution execution(walker_.starts()[start], subject_);
    follow(path, execution, trace);
    if (!loop && !execution.violation()) {
      std::ranges::copy(follow_moves_from(execution).violation, std::back_inserter(trace.events));
    }
    result_.shortest = judge(trace, subject_);
  }

  void secure(const StateGraph::Way& witness) {
    result_.doubt = {"a violation was seen, but the same events did not repeat it",
                     "Make the protocol and the claims depend on their arguments alone"};
    try {
      report(witness.first, witness.second);
    } catch (const BudgetExceeded& exceeded) {
      result_.doubt = {std::string("a violation was seen, but in its replay ") + exceeded.what(),
                       "Give a start with shorter numbers"};
    }
    if (result_.shortest) result_.doubt.reset();
  }

  /// Throws if a budget is spent, but first looks for a loop in what there is.
  void mind_the_budgets() {
    if (bounds_.on_progress) bounds_.on_progress(depth_, result_.states);
    throw_if_interrupted();
    if (result_.states > bounds_.max_states && !(has_goals() && find_loop()))
      throw BudgetExceeded("the budget of states ran out");
  }

  const Subject& subject_;
  const Bounds& bounds_;
  Exploration& result_;
  Walker walker_;
  Expander expander_;
  Names goals_;
  std::size_t states_searched_ = 0;
  int depth_ = 0;
  bool closed_ = false;
};

}  // namespace

Exploration explore(const Scenario& start, const Subject& subject, const ProblemSpec& problem,
                    const Bounds& bounds) {
  Exploration result;
  if (const std::string_view gap = covers::recurrence.gap_in(start.model); !gap.empty()) {
    result.doubt = {"the merging of states does not cover " + std::string(gap),
                    "Leave out `exhaustive`"};
    return result;
  }
  result.closed = true;
  Scenario scenario = start;
  for (const bool stopping : subject.stopping_modes()) {
    subject.set_stopping(scenario, stopping);
    if (result.shortest || (!stopping && bounds.guesses)) continue;
    std::vector<Scenario> starts = every_start(scenario);
    if (starts.empty())
      throw TooManyStarts(
          "there are too many starts to try; let the file give the robots' colours or frames");
    result.rejected =
        std::erase_if(starts, [&](const Scenario& s) { return !problem.is_assumed(s); });
    if (starts.empty()) {
      result.closed = false;
      result.doubt = {"the assumption rejected every choice of the start's colours",
                      "Give another start"};
      break;
    }
    Explorer explorer(scenario, std::move(starts), subject, problem, bounds, result);
    repeating_events(subject, [&] { explorer.run(); });
  }
  return result;
}

}  // namespace nearg::detail
