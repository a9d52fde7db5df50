#pragma once

// What the monitors of a user's claims about executions have in common. No test of the user's is
// asked once a claim is broken: if it threw, that would be lost.

#include "nearg/properties/goal.hpp"
#include "nearg/properties/roaming.hpp"
#include "nearg/protocol.hpp"

namespace nearg::detail {

template <class Base>
class OwnExecutionClaim : public Base {
 public:
  OwnExecutionClaim(ExecutionState& state, std::string_view name, const ExecutionClaim* claim)
      : Base(state, name), claim_(claim) {}

  Invariance invariance() const override {
    if (claim_->reads == Reads::shape) return Invariance::similarities;
    return claim_->reads == Reads::relative_positions ? Invariance::shifts : Invariance::none;
  }

  void after_event() override {
    if (!Base::engine().model().atomic_rounds) between_rounds();
  }
  void between_rounds() override {
    if (!Base::state().violation) on_state();
  }

 protected:
  virtual void on_state() = 0;
  /// A Look in which all stay leaves the claim nothing new to see.
  bool test() const {
    const Engine& engine = Base::engine();
    if (tested_at_ != engine.revision()) held_ = claim_->test(SwarmState(engine, given_));
    tested_at_ = engine.revision();
    return held_;
  }

  const ExecutionClaim& claim() const { return *claim_; }
  const Parameters& given() const { return given_; }

 private:
  const ExecutionClaim* claim_;
  Parameters given_ = shown(Base::parameters());
  mutable std::optional<std::int64_t> tested_at_;
  mutable bool held_ = false;
};

/// However well such a goal has done so far, the swarm may yet leave it behind.
template <class Base>
class OwnGoal : public OwnExecutionClaim<Base> {
 public:
  using OwnExecutionClaim<Base>::OwnExecutionClaim;

  void after_event() override {
    OwnExecutionClaim<Base>::after_event();
    const ExecutionState& state = Base::state();
    if (this->invariance() == Invariance::similarities || !state.epochs.just_ended() ||
        state.is_searched)
      return;
    const std::vector<Point> places = loyal_places(state.engine);
    roaming_.note(state.epochs.count(), places,
                  this->invariance() == Invariance::none ? Point() : places[0]);
  }

  bool holds() const override { return this->test(); }
  bool settled() const override { return Base::settled() && !roaming_.goes_on(); }
  bool stands_at_cutoff() const override { return Base::stands_at_cutoff() && !roaming_.goes_on(); }
  std::string_view doubt() const override {
    if (!Base::stands_at_cutoff() || !roaming_.goes_on()) return "";
    return this->invariance() == Invariance::none
               ? "the swarm moves on for ever, and a goal that has held so far may read where it is"
               : "the swarm spreads for ever, and a goal that has held so far may read its size";
  }
  void describe_memory(Key& key) const override { key << this->is_lapsing(); }

 private:
  Roaming roaming_;
};

/// In history_claims.cpp. The claim must outlive the spec.
PropertySpec each_step_spec(const std::string& name, const ExecutionClaim& claim);
PropertySpec infinitely_often_spec(const std::string& name, const ExecutionClaim& claim);

}  // namespace nearg::detail
