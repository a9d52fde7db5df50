#pragma once

#include <typeinfo>

#include "nearg/exact/key.hpp"
#include "nearg/properties/epochs.hpp"
#include "nearg/properties/subject.hpp"
#include "nearg/properties/tally.hpp"
#include "nearg/properties/violation.hpp"

namespace nearg::detail {

/// The state of one execution, as its monitors share it.
struct ExecutionState {
  ExecutionState(const Scenario& scenario, const Subject& tested)
      : engine(scenario), subject(&tested), epochs(engine.size()) {}

  Engine engine;
  const Subject* subject;
  Epochs epochs;
  const Event* event = nullptr;  ///< The event under way.
  std::size_t events = 0;        ///< How many came before it.
  bool is_before_look = false;   ///< That event has cut moves, and nobody has Looked yet.
  std::optional<Violation> violation{};
  bool may_certify = covers::recurrence.includes(engine.model());
  bool is_searched = false;  ///< Every continuation is being tried, so none need be taken on trust.
  bool is_thorough = false;  ///< A limit is followed much further than usual.
  std::optional<std::size_t> last_toss{};  ///< The last event in which a coin was tossed.
};

/// A Look, just after its Compute: the engine already holds the new destination.
struct Sighting {
  int robot;
  const LazySnapshot& snapshot;
  const Decision& decision;
  std::span<const int> coins{};
};

class Goal;

/// Judges one claim along one execution. A monitor is a value: copying it copies all its memory.
class Monitor {
 public:
  Monitor(ExecutionState& state, std::string_view name) : state_(&state), name_(name) {}
  Monitor(const Monitor&) = default;
  Monitor& operator=(const Monitor&) = default;
  virtual ~Monitor() = default;

  virtual void on_look(const Sighting& /*look*/) {}
  /// Follows a move event in which some robot changed place.
  virtual void on_move(std::span<const Stride> /*strides*/) {}
  /// Some robots have crashed, or turned traitor.
  virtual void on_fault() {}
  /// Follows every event, once all its robots have acted.
  virtual void after_event() {}
  /// With atomic rounds, follows the end of each. That may be within a Look which cuts moves short.
  virtual void between_rounds() {}
  /// How far the state is from breaking the claim; less is closer. It only guides searches.
  virtual std::optional<double> slack() const { return std::nullopt; }
  /// Appends whatever the monitor remembers, so that only like states are merged. Places count
  /// from robot 0.
  virtual void describe_memory(Key& /*key*/) const {}
  /// The maps of the whole execution that cannot change its verdict.
  virtual Invariance invariance() const { return Invariance::shifts; }
  virtual Goal* as_goal() { return nullptr; }
  virtual void tally(Tally& tally) const {
    tally.ledger.add_tests(
        name_, {exercised_, engine().size(), static_cast<std::int64_t>(state_->events)});
  }

  /// Records that the claim's hypothesis held, so that its conclusion was really tested.
  void exercise(std::int64_t times = 1) { exercised_ += times; }
  void fail(std::vector<int> robots, std::string message,
            std::optional<Certificate> certificate = {}, std::function<Region()> border = {}) {
    if (state_->violation || (certificate && !state_->may_certify)) return;
    if (const auto anchor = anchor_of(engine().scenario()))
      message += " (O is where robot " + std::to_string(*anchor) + " starts)";
    state_->violation = {std::string(name_), std::move(message),     std::move(robots),
                         state_->events,     std::move(certificate), std::move(border)};
  }

  /// For a loop that may be long: whether a violation has made the rest of it needless. Until then
  /// it throws Interrupted; afterwards the event must be completed, or there would be no trace.
  bool is_moot() const {
    if (!state_->violation) throw_if_interrupted();
    return state_->violation.has_value();
  }

  std::string_view name() const { return name_; }
  const ExecutionState& state() const { return *state_; }
  const Engine& engine() const { return state_->engine; }
  const Subject& subject() const { return *state_->subject; }
  const Lengths& parameters() const { return engine().scenario().parameters; }
  std::string place(const Point& p) const { return show_place(engine().scenario(), p); }
  /// "robot 2 at (3, 4)"
  std::string placed(int robot) const {
    return "robot " + std::to_string(robot) + " at " + place(engine().position(robot));
  }

  /// "160, which is 2.8e-14 too much"
  std::string distance_beside(int robot, int other, const Real& bound) const {
    return show_miss(length(engine().norm(), engine().position(other) - engine().position(robot)),
                     bound);
  }

  /// Which of the three frequent hooks it overrides. The others are not called.
  struct Hooks {
    bool look, move, event;
  };
  Hooks hooks{};

  /// A copy that watches a copy of the state. `make_monitor` supplies it.
  virtual std::unique_ptr<Monitor> copy_onto(ExecutionState& state) const = 0;
  /// Takes on the memory of a monitor of its own type, if that can be done in place.
  virtual bool become(const Monitor& twin, ExecutionState& state) = 0;

 protected:
  void rebind(ExecutionState& state) { state_ = &state; }

 private:
  ExecutionState* state_;
  std::string_view name_;
  std::int64_t exercised_ = 0;
};

template <class SomeMonitor>
struct Copyable final : SomeMonitor {
  using SomeMonitor::SomeMonitor;

  std::unique_ptr<Monitor> copy_onto(ExecutionState& state) const override {
    auto copy = std::make_unique<Copyable>(*this);
    copy->rebind(state);
    return copy;
  }

  bool become([[maybe_unused]] const Monitor& twin,
              [[maybe_unused]] ExecutionState& state) override {
    if constexpr (std::is_copy_assignable_v<SomeMonitor>) {
      if (typeid(twin) != typeid(*this)) return false;
      *this = static_cast<const Copyable&>(twin);
      this->rebind(state);
    }
    return std::is_copy_assignable_v<SomeMonitor>;
  }
};

template <class SomeMonitor, class... Extra>
std::unique_ptr<SomeMonitor> make_monitor(ExecutionState& state, std::string_view name,
                                          Extra&&... extra) {
  auto monitor =
      std::make_unique<Copyable<SomeMonitor>>(state, name, std::forward<Extra>(extra)...);
  const auto differs = [](auto own, auto base) {
    return !std::is_same_v<decltype(own), decltype(base)>;
  };
  monitor->hooks = {differs(&SomeMonitor::on_look, &Monitor::on_look),
                    differs(&SomeMonitor::on_move, &Monitor::on_move),
                    differs(&SomeMonitor::after_event, &Monitor::after_event)};
  return monitor;
}

/// For a PropertySpec: makes that monitor, with any further arguments of its constructor.
template <class SomeMonitor, class... Extra>
MonitorFactory watch_with(Extra... extra) {
  return [=](ExecutionState& state, std::string_view name) {
    return make_monitor<SomeMonitor>(state, name, extra...);
  };
}

/// A monitor that remembers nothing, and judges each Look with a function.
template <auto judge, class Base = Monitor>
struct EachLook : Base {
  using Base::Base;
  void on_look(const Sighting& look) override { judge(*this, look); }
};

/// The same for each robot's part in a move.
template <auto judge, class Base = Monitor>
struct EachStride : Base {
  using Base::Base;
  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides) {
      if (Base::is_moot()) return;
      judge(*this, stride);
    }
  }
};

}  // namespace nearg::detail
