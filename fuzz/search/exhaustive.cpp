#include "nearg/fuzz/search/exhaustive.hpp"

#include <algorithm>
#include <chrono>
#include <unordered_set>

#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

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

/// Spares the replay of events that the engine would refuse, or that would change nothing.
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

/// Equal only for states with the same future, under the same monitors.
std::string key_of(const Execution& execution) {
  const Engine& engine = execution.engine();
  std::string key;
  const auto add = [&](const Point& p) {
    key += fingerprint(p.x()) + ' ' + fingerprint(p.y()) + ';';
  };
  for (int robot = 0; robot < engine.size(); ++robot) {
    add(engine.position(robot));
    if (engine.terminated(robot)) key += 'T';
    if (engine.pending(robot)) {
      add(engine.origin(robot));
      add(engine.destination(robot));
    }
    key += '|';
  }
  for (const auto& monitor : execution.monitors()) monitor->describe_memory(key);
  return key;
}

class Explorer {
 public:
  Explorer(const Scenario& start, const Subject& subject, const Bounds& bounds)
      : start_(start),
        subject_(subject),
        bounds_(bounds),
        events_(all_events(static_cast<int>(start.robots.size()), bounds.stops)) {}

  Exploration run() {
    try {
      search();
    } catch (const BudgetExceeded& exceeded) {
      result_.doubt = exceeded.what();
    } catch (const Interrupted& interruption) {
      result_.doubt = interruption.what();
    }
    result_.states = std::ssize(known_);
    return std::move(result_);
  }

 private:
  using Path = std::vector<std::uint16_t>;  // A state is kept as the events that lead to it.

  void search() {
    known_.insert(key_of(Execution(start_, subject_)));
    for (std::vector<Path> frontier(1); result_.depth < bounds_.depth; ++result_.depth) {
      std::vector<Path> next;
      for (const Path& path : frontier) {
        expand(path, next);
        if (result_.shortest) return;
      }
      frontier = std::move(next);
      result_.closed = frontier.empty();
      if (result_.closed) return static_cast<void>(++result_.depth);
    }
  }

  void walk(Execution& execution, const Path& path) const {
    for (const std::uint16_t step : path) execution.apply(events_[step]);
  }

  void expand(const Path& path, std::vector<Path>& next) {
    throw_if_interrupted();
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began_;
    if (spent.count() > bounds_.seconds.value_or(HUGE_VAL))
      throw BudgetExceeded("the time ran out");
    Execution parent(start_, subject_);
    walk(parent, path);
    for (std::size_t step = 0; step < events_.size(); ++step) {
      if (!is_worth_trying(parent.engine(), events_[step])) continue;
      Execution child(start_, subject_);
      walk(child, path);
      if (child.try_apply(events_[step])) continue;
      ++result_.transitions;
      Path longer = path;
      longer.push_back(static_cast<std::uint16_t>(step));
      if (const auto& violation = child.violation()) {
        child.tally(result_.tally);
        result_.shortest = {{start_}, *violation};
        for (const std::uint16_t taken : longer)
          result_.shortest->trace.events.push_back(events_[taken]);
        return;
      }
      if (!known_.insert(key_of(child)).second) continue;
      child.tally(result_.tally);
      if (std::ssize(known_) > bounds_.max_states)
        throw BudgetExceeded("the budget of states ran out");
      if (!child.finished()) next.push_back(std::move(longer));
    }
  }

  const Scenario& start_;
  const Subject& subject_;
  const Bounds& bounds_;
  std::vector<Event> events_;
  std::unordered_set<std::string> known_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  Exploration result_;
};

}  // namespace

Exploration explore(const Scenario& start, const Subject& subject, const Bounds& bounds) {
  return Explorer(start, subject, bounds).run();
}

}  // namespace nearg::detail
