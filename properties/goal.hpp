#pragma once

#include "nearg/properties/monitor.hpp"

namespace nearg::detail {

/// A claim that something comes to hold, and then holds for good. No prefix refutes that by itself,
/// so the execution watches for certificates and brings them here.
class Goal : public Monitor {
 public:
  using Monitor::Monitor;

  struct Shortfall {
    std::vector<int> robots;
    std::string words;  ///< Such as "robot 2 at (3, 4) never terminates".
  };

  struct Arrival {
    std::int64_t epoch = 0;  ///< Of the last Look.
    std::size_t events = 0;  ///< That had been played.
  };

  /// Whether it holds in the present state.
  virtual bool holds() const = 0;
  /// How far the state is from it, in steps of its own. It only guides an adversary.
  virtual int remoteness() const { return holds() ? 0 : 1; }
  /// When it last came to hold. Empty if it does not hold now, or is not of a kind that arrives.
  virtual std::optional<Arrival> arrival() const { return std::nullopt; }
  /// What is amiss, for a report.
  virtual Shortfall shortfall() const = 0;
  /// Whether it need only hold again and again. It then lapses in a stretch if it is false
  /// throughout.
  virtual bool is_recurrent() const { return false; }
  /// Whether it is known to have been false at some time from this event on.
  virtual bool lapsed_since(std::size_t /*event*/) const { return !holds(); }
  /// Whether a goal that had been met was plainly lost at some time from this event on.
  virtual bool was_upset_since(std::size_t /*event*/) const { return false; }
  /// Whether a search should count a fair cycle through this state against it.
  virtual bool is_lapsing() const { return !holds(); }
  /// Whether it would lapse again in each repeat of a loop under this map.
  virtual bool lapses_under(const Similarity& map) const {
    return invariance_under(map) <= invariance();
  }
  /// Whether the execution need go no further for this goal's sake.
  virtual bool settled() const { return false; }
  /// Whether it has held for so long that a run which is cut off here counts as a test of it.
  virtual bool stands_at_cutoff() const { return settled(); }
  /// Whether it holds now, and reads the swarm's place or size.
  virtual bool may_be_left_behind() const { return false; }
  /// Why it does not, though it has held for long; else empty.
  virtual std::string_view doubt() const { return ""; }

  Goal* as_goal() final { return this; }

  void achieve() {
    if (!std::exchange(achieved_, true)) exercise();
  }
  /// It holds in a swarm that has come to rest.
  void achieve_at_rest() {
    achieve();
    at_rest_ = true;
  }
  bool held_at_rest() const { return at_rest_; }

 private:
  bool achieved_ = false;
  bool at_rest_ = false;
};

/// A goal that may hold, lapse, and hold again.
class LastingGoal : public Goal {
 public:
  using Goal::Goal;

  bool lapsed_since(std::size_t event) const override { return true_from_event_ > event; }
  bool was_upset_since(std::size_t event) const override { return true_from_event_ > event + 1; }
  std::optional<Arrival> arrival() const override { return holds() ? arrival_ : std::nullopt; }
  // Traitors that keep moving let no swarm come to rest, and nor may coins.
  bool settled() const override {
    const std::int64_t stay =
        state().is_thorough ? 8 * least_epochs_of_a_stay : 2 * least_epochs_of_a_stay;
    return (engine().traitors() > 0 || state().last_toss) && !state().is_searched &&
           epochs_held() >= std::max(true_from_epoch_, stay);
  }
  // Robots that only converge, or whose lights go on changing, never end their execution.
  bool stands_at_cutoff() const override {
    return settled() || epochs_held() >= std::max(true_from_epoch_, least_epochs_of_a_stay);
  }

 protected:
  void lapse_at_the_start() {
    true_from_event_ = 1;
    arrival_.reset();
  }
  void hold() {
    if (!arrival_) arrival_ = {state().epochs.of_last_look(), state().events + 1};
  }
  void lapse() {
    arrival_.reset();
    true_from_event_ = state().events + (state().is_before_look ? 1 : 2);
    true_from_epoch_ = state().epochs.count();
  }
  std::int64_t epochs_held() const { return state().epochs.count() - true_from_epoch_; }

 private:
  static constexpr std::int64_t least_epochs_of_a_stay = 16;
  std::size_t true_from_event_ = 0;  ///< It has held before this event and ever since.
  std::int64_t true_from_epoch_ = 0;
  std::optional<Arrival> arrival_ = Arrival();
};

}  // namespace nearg::detail
