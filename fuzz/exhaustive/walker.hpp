#pragma once

#include <deque>

#include "nearg/fuzz/choosers/enumerator.hpp"
#include "nearg/fuzz/exhaustive/state_graph.hpp"

namespace nearg::detail {

/// Turns the paths of an exhaustive search into executions, so that no state need keep one.
class Walker {
 public:
  using State = StateGraph::State;
  using Choice = StateGraph::Choice;

  /// `starts` are the variants of `start`. The subject must outlive the walker. One that `guesses`
  /// shows every Look plainly, keeps towers together, and moves a round's robots in one order.
  Walker(const Scenario& start, std::vector<Scenario> starts, const Subject& subject,
         std::vector<Event> events, bool guesses);

  const std::vector<Scenario>& starts() const { return starts_; }
  /// Without any distortion.
  const Event& bare_event(Choice choice) const { return events_[choice.event]; }
  /// The event that the choice stands for here. Valid until the next call.
  const Event& event_of(Choice choice, const Engine& engine, const Frame& viewpoint);
  /// Applies that event, with its coins.
  void follow(Choice choice, Execution& execution);
  /// Every event that may be legal here, with every distortion that makes a difference.
  std::vector<Choice> choices_at(const Execution& execution, const Frame& viewpoint);

  /// Forgets the last path.
  void begin_at(State start);
  const Execution& beginning() const { return trail_.front(); }
  /// What a state from the present start leaves out: frames and radii.
  const Key& traits() const { return traits_; }
  /// States come in the order of their paths, so most of the last path serves again.
  const Execution& execution_at(State start, const StateGraph::Path& path);
  /// A copy of the execution at this depth of the last path, in the next place of the trail.
  Execution& copy_of(std::size_t depth);

 private:
  std::vector<Scenario> starts_;
  const Subject& subject_;
  std::vector<Event> events_;
  std::vector<std::uint64_t> parts_;
  Enumerator enumerator_;
  bool guesses_;
  Event distorted_;
  /// The start, the state after each event of `walked_`, and spares.
  std::deque<Execution> trail_;
  StateGraph::Path walked_;
  State start_ = 0;
  Key traits_;
};

}  // namespace nearg::detail
