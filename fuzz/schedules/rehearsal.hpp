#pragma once

// What would follow from a pause, tried on a copy of the execution.

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

class Rehearsal {
 public:
  explicit Rehearsal(const Execution& execution) : Rehearsal(execution, {}) {}
  Rehearsal(const Rehearsal& other) : Rehearsal(other.execution_, other.events_) {}
  Rehearsal& operator=(const Rehearsal&) = delete;
  ~Rehearsal() = default;

  void play(const Event& wish) { execution_.apply_leniently(wish); }
  /// The robots that can do so without moving on Look, or else this one alone.
  void let_look(int observer, bool alone);
  /// Whoever holds a move runs into another robot if it can, and then some fair epochs are played.
  void play_on(std::uint64_t seed);
  /// Whether it has met a violation that needs no more to be believed.
  bool has_struck() const;

  const Execution& execution() const { return execution_; }
  const std::vector<Event>& events() const { return events_; }

 private:
  Rehearsal(const Execution& execution, std::vector<Event> events);

  Execution execution_;
  std::vector<Event> events_;
};

/// Tries what can be made of a pause: the observer sees it, the moves end there, or a mover acts
/// there. Returns the events that lead to a violation, if any do. Adds to the count of Looks.
std::optional<std::vector<Event>> violation_after(const Rehearsal& before, const Moves& pause,
                                                  int observer, Random& random,
                                                  std::int64_t& looks);

}  // namespace nearg::detail
