#pragma once

#include <array>

#include "nearg/properties/certificates/loop_finder.hpp"
#include "nearg/properties/certificates/standstill.hpp"
#include "nearg/properties/goal.hpp"
#include "nearg/properties/tosser.hpp"

namespace nearg::detail {

struct IllegalEvent : InputError {
  using InputError::InputError;
};

/// The engine, a protocol and the monitors, driven event by event.
class Execution {
 public:
  using Recorder = std::function<void(const Event&, std::span<const Decision>)>;

  /// Both must outlive the execution.
  Execution(const Scenario& scenario, const Subject& subject);
  /// The same, ready for that trace's events: it looks for a loop wherever one could begin.
  Execution(const Trace& trace, const Subject& subject);
  /// A copy goes its own way from the same state. It takes no recorder along, and no dice, so
  /// that nobody can foresee a toss.
  Execution(const Execution& other);
  Execution& operator=(const Execution&) = delete;
  ~Execution() = default;

  /// Becomes a copy of the other, in the memory that it has already.
  void become(const Execution& other);

  /// Applies the event unless the model forbids it. Throws Interrupted before any Compute.
  Objection try_apply(const Event& event);
  /// Throws IllegalEvent, naming the event, where the model forbids it.
  void apply(const Event& event);
  /// Applies as much of the wish as is possible, after whatever must come first.
  void apply_leniently(const Event& wish);
  /// Applies the events up to the first violation.
  void replay(std::span<const Event> events);
  /// Ends a run whose budget is spent. Returns whether it still counts as a test of every goal.
  bool cut_off();

  /// Withdraws the violation, and with it every certificate that rests on a promise.
  void overrule();

  /// Hands each applied event, with its robots' decisions if it is a Look, to the recorder.
  void record(Recorder recorder) { recorder_ = std::move(recorder); }
  void record_into(std::vector<Event>& events);
  /// Also keeps a foreign protocol's answers, so that the trace can be told without asking it
  /// again.
  void record_into(Trace& trace);
  /// Those of the last event, if it is a Look and the protocol is foreign.
  std::span<const Decision> decisions() const { return decisions_; }
  Tosser& tosser() { return tosser_; }
  void follow_limits_far() { state_.is_thorough = true; }
  /// Also looks for a loop that begins with the next event.
  void expect_loop() { loops_->keep_states(state_.events, state_.events); }
  /// In a user's own schedule only a loop of just these events counts.
  void allow_loop(std::size_t first_event, std::size_t last_event);
  /// For a search that finds loops in its own graph of states.
  void leave_to_search();

  template <class SomeMonitor, class... Extra>
  SomeMonitor& attach(std::string_view name, const Extra&... extra) {
    auto monitor = make_monitor<SomeMonitor>(state_, name, extra...);
    SomeMonitor& attached = *monitor;
    adopt(std::move(monitor));
    return attached;
  }

  bool finished() const { return engine().has_ended() || goals_judged_; }
  /// Up to the moment since which it has been finished.
  std::int64_t epochs_taken() const { return finished() ? finished_after_ : state_.epochs.count(); }
  bool is_at_rest() const { return standstill_.reached(engine()) && state_.may_certify; }
  bool over() const { return state_.violation || finished(); }
  const std::optional<Violation>& violation() const { return state_.violation; }
  const Engine& engine() const { return state_.engine; }
  const ExecutionState& state() const { return state_; }
  const Subject& subject() const { return *state_.subject; }
  const std::vector<std::unique_ptr<Monitor>>& monitors() const { return monitors_; }
  const std::vector<Goal*>& goals() const { return goals_; }
  Compute& compute() const { return *compute_; }
  std::int64_t looks() const { return looks_; }

  /// The key is equal only for states with the same future under these monitors, each seen in its
  /// viewpoint. Where no monitor minds, a shifted state has the same key.
  /// With `guesses`, so has a scaled one, though the robots might tell the difference.
  void add_state_key(Key& key, bool guesses = false) const;
  /// The frame in which the key describes the state. Where neither a robot nor a monitor can tell,
  /// it takes out the swarm's size and direction.
  Frame viewpoint() const;
  bool ignores_scale() const;
  /// That of the most observant monitor.
  Invariance invariance() const { return invariance_; }
  void tally(Tally& tally) const;

 private:
  void adopt(std::unique_ptr<Monitor> monitor);
  void find_invariance();
  Objection perform(const Looks& looks);
  Objection perform(const Moves& moves);
  Objection perform(const Shows& shows);
  Objection perform(const Crashes& crashes);
  Objection perform(const Betrayal& betrayal);
  void on_faults(std::span<const int> robots);
  bool is_sure_to_rest(int robot, const LazySnapshot& snapshot, const Decision& decision) const;
  void on_look(int robot, const LazySnapshot& snapshot, const Decision& decision);

  void end_round();
  bool refutes(const Loop& loop, std::size_t goal);
  void judge_goals();
  void judge_at_rest();
  void refute_whatever_the_lights();
  void refute(Goal& goal, const std::string& why, Certificate certificate);

  ExecutionState state_;
  std::shared_ptr<Compute> compute_;  ///< It remembers nothing, so copies share it.
  std::vector<std::unique_ptr<Monitor>> monitors_;
  QuickVector<Goal*> goals_;
  Invariance invariance_ = Invariance::none;
  Standstill standstill_;
  std::optional<LoopFinder> loops_ = LoopFinder();
  std::optional<std::pair<std::size_t, std::size_t>> allowed_loop_;
  bool goals_judged_ = false;
  bool judged_at_rest_ = false;
  std::int64_t finished_after_ = 0;
  Tosser tosser_;
  Recorder recorder_;
  std::vector<Decision> decisions_;
  std::int64_t looks_ = 0;
  bool chose_a_light_ = false;
  std::array<std::int64_t, 32> limited_by_{};
};

/// Runs work that plays events again which the same protocol has made legal before.
template <class Work>
auto repeating_events(const Subject& subject, const Work& work) {
  try {
    return work();
  } catch (const IllegalEvent& illegal) {
    if (!subject.protocol.code.foreign)
      throw std::logic_error(std::string("a bug in nearg's search: ") + illegal.what());
    throw InputError(std::string("the same events did not repeat, so the protocol's answers depend "
                                 "on more than the snapshot (") +
                     illegal.what() + ")");
  }
}

/// What the trace violates first, with the trace cut there. Throws InputError if it is illegal.
std::optional<Counterexample> judge(const Trace& trace, const Subject& subject);

}  // namespace nearg::detail
