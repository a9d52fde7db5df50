#include "nearg/fuzz/search/exhaustive.hpp"

#include <algorithm>
#include <chrono>
#include <deque>
#include <unordered_map>

#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/fuzz/search/state_graph.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

using Clock = std::chrono::steady_clock;

/// Every set of robots as a Look, and every way for a set of robots to go to one stop each.
std::vector<Event> all_events(int robots, const std::vector<Real>& stops) {
  std::vector<Event> looks(1);
  std::vector<Event> moves(1);
  for (int robot = 0; robot < robots; ++robot) {
    for (std::size_t i = 0, known = looks.size(); i < known; ++i) {
      looks.push_back(looks[i]);
      looks.back().lookers.push_back(robot);
    }
    for (std::size_t i = 0, known = moves.size(); i < known; ++i) {
      for (const Real& stop : stops) {
        moves.push_back(moves[i]);
        moves.back().movers.push_back(stop == 1 ? Advance{robot}
                                                : Advance{robot, Advance::Until::fraction, stop});
      }
    }
  }
  looks.insert(looks.end(), moves.begin() + 1, moves.end());
  looks.erase(looks.begin());
  return looks;
}

/// Spares a copy for events that the engine would refuse, or that would change nothing.
bool is_worth_trying(const Engine& engine, const Event& event) {
  return std::all_of(event.lookers.begin(), event.lookers.end(),
                     [&](int robot) {
                       return !engine.terminated(robot) &&
                              engine.fault_in_cut(robot) == Fault::none;
                     }) &&
         std::all_of(event.movers.begin(), event.movers.end(), [&](const Advance& advance) {
           Point stop;
           return engine.pending(advance.robot) && engine.find_stop(advance, stop) == Fault::none &&
                  stop != engine.position(advance.robot);
         });
}

StateGraph::Facts facts_of(const Execution& execution) {
  StateGraph::Robots live = 0;
  for (int robot = 0; robot < execution.engine().size(); ++robot) {
    if (!execution.engine().terminated(robot)) live |= 1U << robot;
  }
  const std::vector<Goal*>& goals = execution.goals();
  return {live, execution.finished(),
          std::all_of(goals.begin(), goals.end(), std::mem_fn(&Goal::holds))};
}

/// Searches one start, with stopping on or off, and adds what it finds to `result`.
class Explorer {
 public:
  Explorer(const Scenario& start, const Subject& subject, const ProblemSpec& problem,
           const Bounds& bounds, Clock::time_point began, Exploration& result)
      : start_(start),
        subject_(subject),
        problem_(problem),
        bounds_(bounds),
        began_(began),
        result_(result),
        events_(all_events(static_cast<int>(start.robots.size()), bounds.stops)) {
    trail_.emplace_back(start, subject).leave_loops_alone();
  }

  void run() {
    bool judged = false;
    try {
      search();
      judged = closed_ && !result_.shortest && !(has_goals() && graph_.has_dead_end());
      if (closed_ && !judged && !result_.shortest)
        result_.doubt = "these stops leave a robot no legal way to end its move";
    } catch (const BudgetExceeded& exceeded) {
      result_.doubt = exceeded.what();
    } catch (const Interrupted& interruption) {
      result_.doubt = interruption.what();
    } catch (const std::bad_alloc&) {
      known_.clear();
      result_.doubt = "the memory ran out; --max-states bounds it";
    }
    for (const Goal* goal : trail_.front().goals()) {
      if (!judged) result_.open_goals.emplace_back(goal->name());
      if (judged && graph_.has_fair_cycle()) result_.tally.add("exercised", goal->name());
    }
    // A closed search covers every depth, so only an open one bounds the depth that is reported.
    if (result_.closed) result_.depth = closed_ ? std::max(result_.depth, depth_) : depth_;
    if (!result_.closed && !closed_) result_.depth = std::min(result_.depth, depth_);
    result_.closed = result_.closed && closed_;
  }

 private:
  using State = StateGraph::State;

  bool has_goals() const { return !trail_.front().goals().empty(); }

  void search() {
    if (trail_.front().violation()) return report({});
    std::vector<State> frontier{visit(trail_.front(), 0, 0).first};
    while (depth_ < bounds_.depth && !closed_) {
      std::vector<State> next;
      for (const State state : frontier) {
        expand(state, next);
        if (result_.shortest) return;
      }
      frontier = std::move(next);
      closed_ = frontier.empty();
      ++depth_;
      // Looking only as the graph doubles keeps a deep, narrow search linear.
      const bool last = closed_ || depth_ == bounds_.depth;
      if (has_goals() && (last || known_.size() >= 2 * states_searched_ || known_.size() < 1000) &&
          find_loop())
        return;
    }
  }

  bool find_loop() {
    states_searched_ = known_.size();
    const auto cycle = graph_.fair_cycle_off_goal();
    if (!cycle) return false;
    StateGraph::Path path = graph_.path_to(cycle->start);
    const std::size_t stem = path.size();
    path.insert(path.end(), cycle->events.begin(), cycle->events.end());
    report(path, stem);
    if (!result_.shortest)
      throw BudgetExceeded("a cycle was found, but its replay did not confirm it");
    return true;
  }

  void report(const StateGraph::Path& path, std::optional<std::size_t> loop = {}) {
    Trace trace{start_, {}, loop};
    for (const std::uint16_t step : path) trace.events.push_back(events_[step]);
    result_.shortest = judge(std::move(trace), subject_);
  }

  /// Returns the state's number, and whether it is new.
  std::pair<State, bool> visit(const Execution& execution, State parent, std::uint16_t event) {
    const auto [entry, is_new] = known_.try_emplace(execution.state_key());
    if (!is_new) return {entry->second, false};
    entry->second = graph_.add_state(facts_of(execution), parent, event);
    execution.tally(result_.tally);
    if (++result_.states > bounds_.max_states) throw BudgetExceeded("the budget of states ran out");
    return {entry->second, true};
  }

  /// States come in the order of their paths, so most of the last path serves again.
  const Execution& execution_at(const StateGraph::Path& path) {
    const auto shared =
        std::mismatch(path.begin(), path.end(), walked_.begin(), walked_.end()).first -
        path.begin();
    while (std::ssize(trail_) > shared + 1) trail_.pop_back();
    for (auto step = path.begin() + shared; step != path.end(); ++step) {
      Execution& further = trail_.emplace_back(trail_.back());
      further.apply(events_[*step]);
      if (further.violation()) further.overrule();  // Only a false alarm lies on a path.
    }
    walked_ = path;
    return trail_.back();
  }

  void expand(State state, std::vector<State>& next) {
    throw_if_interrupted();
    if (std::chrono::duration<double>(Clock::now() - began_).count() >
        bounds_.seconds.value_or(HUGE_VAL)) {
      throw BudgetExceeded("the time ran out");
    }
    StateGraph::Path path = graph_.path_to(state);
    const Execution& parent = execution_at(path);
    for (std::size_t i = 0; i < events_.size(); ++i) {
      const auto step = static_cast<std::uint16_t>(i);
      if (!is_worth_trying(parent.engine(), events_[step])) continue;
      Execution child(parent);
      if (child.try_apply(events_[step])) continue;
      ++result_.transitions;
      if (is_false_alarm(child, problem_)) child.overrule();
      if (child.violation()) {
        child.tally(result_.tally);
        path.push_back(step);
        return report(path);
      }
      const auto [reached, is_new] = visit(child, state, step);
      if (is_new && !child.finished()) next.push_back(reached);
      if (!has_goals()) continue;
      StateGraph::Robots lookers = 0;
      for (const int robot : events_[step].lookers) lookers |= 1U << robot;
      graph_.add_edge({state, reached, step, lookers});
    }
  }

  const Scenario& start_;
  const Subject& subject_;
  const ProblemSpec& problem_;
  const Bounds& bounds_;
  Clock::time_point began_;
  Exploration& result_;
  std::vector<Event> events_;
  std::unordered_map<std::string, State> known_;
  StateGraph graph_;
  std::deque<Execution> trail_;  ///< The start, and the state after each event of `walked_`.
  StateGraph::Path walked_;
  std::size_t states_searched_ = 0;
  int depth_ = 0;
  bool closed_ = false;
};

}  // namespace

Exploration explore(const Scenario& start, const Subject& subject, const ProblemSpec& problem,
                    const Bounds& bounds) {
  const auto began = Clock::now();
  Exploration result;
  result.closed = true;
  Scenario scenario = start;
  for (const bool stopping : subject.stopping_modes()) {
    scenario.stopping = stopping;
    if (!result.shortest) Explorer(scenario, subject, problem, bounds, began, result).run();
  }
  return result;
}

}  // namespace nearg::detail
