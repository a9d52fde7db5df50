// A user's claims that speak of more than one state.

#include "nearg/properties/own_claim.hpp"

namespace nearg::detail {
namespace {

class EachStep : public OwnExecutionClaim<Monitor> {
 public:
  using OwnExecutionClaim::OwnExecutionClaim;

  // Within an atomic round its memory has a size.
  Invariance invariance() const override {
    return std::min(OwnExecutionClaim::invariance(),
                    engine().model().atomic_rounds ? Invariance::shifts : Invariance::similarities);
  }

  void on_look(const Sighting& /*look*/) override { has_looked_ = true; }

  void describe_memory(Key& key) const override {
    if (!engine().model().atomic_rounds) return;
    key << has_judged_;  // Or a round that leads back to the start would count for nothing.
    if (!engine().is_in_mid_round()) return;
    for (const Point& p : before_.positions) key << p - engine().position(0);
    for (const int colour : before_.lights) key << colour;
    for (const bool has_ended : before_.terminated) key << has_ended;
    for (const bool has_ended : before_.crashed) key << has_ended;
  }

 private:
  void on_state() override {
    if (engine().model().atomic_rounds && !std::exchange(has_looked_, false)) {
      before_ = now();  // A fault between two rounds is no round.
      return;
    }
    has_judged_ = true;
    exercise();
    const bool is_idle = revision_ == engine().revision();
    if (std::exchange(was_idle_, is_idle) && is_idle) return;
    revision_ = engine().revision();
    const PlainSwarm all = std::exchange(before_, now());
    const std::vector<int> loyal = loyal_robots(engine());
    if (claim().of_step(SwarmState(part_of(all, loyal), given()), SwarmState(engine(), given())))
      return;
    fail(robots_of(*state().event), engine().model().atomic_rounds
                                        ? "the property is false across the last round"
                                        : "the property is false across this event");
  }

  PlainSwarm now() const { return plain_swarm_of(engine(), engine().grid().everyone()); }

  /// A robot that has just turned traitor is left out on both sides, so that the lists match.
  static PlainSwarm part_of(const PlainSwarm& all, const std::vector<int>& robots) {
    PlainSwarm part;
    for (const int robot : robots) {
      part.positions.push_back(all.positions[robot]);
      part.pending_moves.push_back(all.pending_moves[robot]);
      part.terminated.push_back(all.terminated[robot]);
      part.crashed.push_back(all.crashed[robot]);
      if (!all.lights.empty()) part.lights.push_back(all.lights[robot]);
    }
    return part;
  }

  PlainSwarm before_ = now();
  std::int64_t revision_ = engine().revision();
  bool was_idle_ = false;
  bool has_looked_ = false;
  bool has_judged_ = false;
};

/// A goal that must hold again and again, however often it lapses in between.
class RecurrentGoal : public Goal {
 public:
  using Goal::Goal;

  bool is_recurrent() const override { return true; }
  bool lapsed_since(std::size_t event) const override { return last_event_ < event; }
  bool is_lapsing() const override { return !last_event_ || *last_event_ + 1 != state().events; }
  bool settled() const override {
    return !state().is_searched && !state().is_thorough && returns_ >= returns_to_settle &&
           RecurrentGoal::stands_at_cutoff();
  }
  // It came true in the last quarter of the run.
  bool stands_at_cutoff() const override {
    return returns_ >= least_returns && 4 * last_epoch_ >= 3 * state().epochs.count();
  }

 protected:
  void come_true() {
    last_event_ = state().events;
    if (std::exchange(last_epoch_, state().epochs.count()) != state().epochs.count()) ++returns_;
  }

 private:
  static constexpr int least_returns = 8, returns_to_settle = 64;

  std::optional<std::size_t> last_event_;
  std::int64_t last_epoch_ = -1;
  std::int64_t returns_ = 0;  ///< The epochs in which it was true.
};

class InfinitelyOften : public OwnGoal<RecurrentGoal> {
 public:
  using OwnGoal::OwnGoal;

  Shortfall shortfall() const override { return {{}, "the property never comes true again"}; }

 private:
  void on_state() override {
    if (test()) come_true();
  }
};

}  // namespace

PropertySpec each_step_spec(const std::string& name, const ExecutionClaim& claim) {
  PropertySpec spec{name, "your claim about every step", watch_with<EachStep>(&claim)};
  spec.history = "each_step";
  spec.breaks_step = [&claim](const Engine& before, const Engine& after) {
    const Parameters given = shown(before.scenario().parameters);
    return !claim.of_step(SwarmState(before, given), SwarmState(after, given));
  };
  return spec;
}

PropertySpec infinitely_often_spec(const std::string& name, const ExecutionClaim& claim) {
  PropertySpec spec{name, "your claim about what comes true again and again",
                    watch_with<InfinitelyOften>(&claim), PropertySpec::Kind::goal};
  spec.history = "infinitely_often";
  return spec;
}

}  // namespace nearg::detail

namespace nearg {

Property each_step(std::string name, StepTest test, Reads reads) {
  return {std::move(name),
          {},
          {},
          {.kind = detail::ExecutionClaim::Kind::each_step,
           .reads = reads,
           .of_step = std::move(test)}};
}

Property infinitely_often(std::string name, StateTest test, Reads reads) {
  return {std::move(name),
          {},
          {},
          {detail::ExecutionClaim::Kind::infinitely_often, std::move(test), reads}};
}

}  // namespace nearg
