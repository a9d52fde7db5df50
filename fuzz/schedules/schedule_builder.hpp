#pragma once

#include "nearg/core/model/step.hpp"
#include "nearg/exact/random.hpp"
#include "nearg/fuzz/choosers/sampler.hpp"
#include "nearg/fuzz/choosers/traitors.hpp"
#include "nearg/fuzz/schedules/number_growth.hpp"
#include "nearg/fuzz/schedules/stop_chooser.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Follows a robot's Look, and returns whether it acted.
using Reaction = std::function<bool(int robot)>;

/// The adversary's side of an execution. It turns any wish into events that the model allows, so
/// that one adversary serves every scheduler and regime.
class ScheduleBuilder {
 public:
  ScheduleBuilder(Execution& execution, std::uint64_t seed, std::int64_t look_budget);

  /// A builder for a copy of the execution, which makes the steady choices that this one would.
  ScheduleBuilder twin_for(Execution& copy) const { return {copy, *this}; }

  /// The robots Look together, once each has moved as far as the model demands.
  void look(std::span<const int> robots);
  void look(int robot) { look({&robot, 1}); }
  /// Those of the robots that hold a move advance together.
  void move(std::span<const int> robots, Pace pace);
  void move(int robot, Pace pace) { move({&robot, 1}, pace); }
  /// A Look, unless the robot holds a move, and then the move. Returns whether it moved.
  bool cycle(int robot, Pace pace);
  /// Plays as much of an event as is possible, after whatever must come first.
  void play(const Event& wish);
  /// Plays just this event, but for robots that have ended. Before it come the colours that are
  /// owed, and any faults. `announce` is called as it is about to be applied. Throws IllegalEvent.
  void play_as_given(Event event, const std::function<void()>& announce);
  void take(const Step& step);
  /// Under a synchronous scheduler, plays the round that the Looks so far have asked for.
  void end_turn() { play_round({}, Pace::whole); }

  /// Called after each asynchronous Look, with the robot that made it.
  void after_each_look(Reaction react) { react_ = std::move(react); }
  /// Called before robots that have Looked are sent on their way. It may `play` anything.
  void before_moves(std::function<void(std::span<const int>)> hook) { on_moves_ = std::move(hook); }
  /// Called before each move event. It may `play` a pause on the way, and what follows from that.
  void before_advances(std::function<void(std::span<const Advance>)> hook) {
    on_advances_ = std::move(hook);
  }
  /// Keeps to the rules of a stronger scheduler than the model's.
  void play_as(Scheduler style) { style_ = stricter(style_, style); }
  Sampler& sampler() { return sampler_; }
  /// While it lingers, a goal that is met does not end the execution.
  void linger(bool lingers);
  /// Robots that have terminated show the colours that they chose last.
  void show_last_lights();
  StopChooser& stops() { return stops_; }
  void set_look_budget(std::int64_t looks) { look_budget_ = looks; }

  bool over() const {
    return is_closed() || execution_.looks() >= look_budget_ || growth_.is_too_long();
  }
  const NumberGrowth& growth() const { return growth_; }
  bool can_move(int robot) const { return engine().pending(robot) && !spent_[robot]; }
  /// Generated starts make robot 0 and this one the pair of most interest.
  int partner() const { return std::min(partner_, engine().size() - 1); }
  void set_partner(int robot) { partner_ = robot; }
  int live_robot();
  std::vector<int> live_robots() const;
  Random& random() { return random_; }
  const Execution& execution() const { return execution_; }
  const Engine& engine() const { return execution_.engine(); }
  const Subject& subject() const { return execution_.subject(); }
  std::int64_t looks() const { return execution_.looks(); }
  Scheduler style() const { return style_; }
  bool synchronous() const { return has_rounds(style_); }

 private:
  ScheduleBuilder(Execution& copy, const ScheduleBuilder& twin);

  /// Whether the execution takes no more events.
  bool is_closed() const {
    if (!lingers_) return execution_.over();
    return execution_.violation() || engine().has_ended() ||
           (execution_.is_at_rest() && !sampler_.varies_views() && engine().model().byzantine == 0);
  }
  void apply_look(std::span<const int> robots);
  void end_cycles_before(std::span<const int> lookers);
  void disturb(bool with_lights = true);
  void betray_before(std::vector<int>& lookers);
  void disturb_on_the_way(std::span<const int> movers);
  void show_lights(std::span<const int> robots);
  void play_together(std::span<const int> round, std::span<const int> paced, Pace pace);
  void add_advance(int robot, Pace pace);
  std::vector<Advance>& advances() { return std::get<Moves>(moves_).advances; }
  void apply_advances();
  void play_round(std::span<const int> paced, Pace pace);

  Execution& execution_;
  std::uint64_t seed_;
  Random random_;
  std::int64_t look_budget_;
  Scheduler style_;
  StopChooser stops_;
  NumberGrowth growth_;
  int partner_ = 1;
  Reaction react_;
  std::function<void(std::span<const int>)> on_moves_;
  std::function<void(std::span<const Advance>)> on_advances_;
  bool reacting_ = false;
  bool lingers_ = false;
  std::vector<char> spent_;  ///< Stopped as near its destination as it will get.
  std::vector<int> round_;
  std::vector<int> ending_;
  Sampler sampler_;
  Traitors traitors_{execution_, seed_};
  Event looks_ = Looks();  ///< These two keep their memory from event to event.
  Event moves_ = Moves();
};

}  // namespace nearg::detail
