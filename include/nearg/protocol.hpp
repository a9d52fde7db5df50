#pragma once

// A protocol of your own, and claims about it.

#include <functional>
#include <string>
#include <vector>

#include "nearg/core/model/bindings.hpp"
#include "nearg/exact/float_protocol.hpp"
#include "nearg/exact/model.hpp"

namespace nearg {

/// One Look and its outcome, as a property sees them.
struct Look {
  const Parameters& parameters;
  std::span<const Point> positions;  ///< Of all the robots, in the global frame.
  int robot;                         ///< The one that Looks.
  Snapshot snapshot;
  const Decision& decision;
  std::optional<int> light{};  ///< Its own colour and those in its snapshot, if it can see them.
  std::span<const int> lights{};
};

namespace detail {

/// A swarm that no engine holds. Each list is by robot.
struct PlainSwarm {
  std::vector<Point> positions{}, pending_moves{};
  std::vector<bool> terminated{}, crashed{};
  std::vector<int> lights{};
};

/// A traitor among these robots counts as crashed.
PlainSwarm plain_swarm_of(const Engine& engine, std::span<const int> robots);

}  // namespace detail

/// The swarm between two events, as a claim about executions sees it. That is without its traitors.
class SwarmState {
 public:
  SwarmState(const detail::Engine& engine, const Parameters& given)
      : engine_(&engine), given_(given) {
    if (engine.traitors() > 0)
      *this = {detail::plain_swarm_of(engine, detail::loyal_robots(engine)), given};
  }
  /// It keeps these itself.
  SwarmState(detail::PlainSwarm&& plain, const Parameters& given)
      : kept_(std::make_shared<const Kept>(std::move(plain), given)),
        plain_(&kept_->first),
        given_(kept_->second) {}
  SwarmState(const detail::PlainSwarm& plain, const Parameters& given)
      : plain_(&plain), given_(given) {}

  const Parameters& parameters() const { return given_; }
  int size() const { return static_cast<int>(positions().size()); }
  /// In the global frame.
  std::span<const Point> positions() const {
    return is_plain() ? plain_->positions : engine_->positions();
  }
  /// What is left of the robot's move; (0, 0) if it holds none.
  Point pending_move(int robot) const {
    return is_plain() ? plain_->pending_moves[known(robot)]
                      : engine_->destination(known(robot)) - engine_->position(known(robot));
  }
  bool has_terminated(int robot) const {
    return is_plain() ? plain_->terminated[known(robot)] : engine_->terminated(known(robot));
  }
  bool has_crashed(int robot) const {
    return is_plain() ? plain_->crashed[known(robot)] : engine_->crashed(known(robot));
  }
  /// The colours that the robots show; empty without lights.
  std::span<const int> lights() const {
    return is_plain() ? plain_->lights : engine_->lamps().shown();
  }

 private:
  bool is_plain() const { return engine_ == nullptr; }
  int known(int robot) const {
    if (robot >= 0 && robot < size()) return robot;
    throw InputError("this swarm has no robot " + std::to_string(robot));
  }

  using Kept = std::pair<detail::PlainSwarm, Parameters>;

  std::shared_ptr<const Kept> kept_;
  const detail::Engine* engine_ = nullptr;
  const detail::PlainSwarm* plain_ = nullptr;
  std::reference_wrapper<const Parameters> given_;
};

using StateTest = std::function<bool(const SwarmState&)>;
using StepTest = std::function<bool(const SwarmState& before, const SwarmState& after)>;
using LookTest = std::function<bool(const View&, const Decision&)>;

/// What a test reads of the positions. A loop that drifts cannot refute an absolute one, and a loop
/// that turns or scales can refute only one that reads the shape: it minds no shift, turn, mirror
/// or scale.
enum class Reads : std::uint8_t { absolute_positions, relative_positions, shape };

namespace detail {

struct ExecutionClaim {
  enum class Kind : std::uint8_t {
    always,
    eventually,
    sometimes,
    each_look,
    each_step,
    infinitely_often
  };

  Kind kind = Kind::always;
  StateTest test{};
  Reads reads = Reads::absolute_positions;
  LookTest of_look{};
  StepTest of_step{};
};

}  // namespace detail

/// A claim of your own about every Look, or one made by the functions below.
struct Property {
  std::string name;  ///< Letters, digits, '-' and '_'.
  std::function<bool(const Look&)> holds{};
  /// The hypothesis, if there is one. A campaign in which it never held is inconclusive.
  std::function<bool(const Look&)> when{};
  detail::ExecutionClaim over_executions{};
};

/// The test holds at the start and after every event.
Property always(std::string name, StateTest test, Reads reads = Reads::absolute_positions);
/// In every fair execution the test comes to hold, and then holds for good.
Property eventually(std::string name, StateTest test, Reads reads = Reads::absolute_positions);
/// The test holds somewhere in some execution. A campaign that never sees it is inconclusive.
Property sometimes(std::string name, StateTest test, Reads reads = Reads::absolute_positions);
/// The test holds across every event.
Property each_step(std::string name, StepTest test, Reads reads = Reads::absolute_positions);
/// In every fair execution the test comes true again and again, in states between events.
Property infinitely_often(std::string name, StateTest test,
                          Reads reads = Reads::absolute_positions);

/// The test holds of what a robot knows and decides, at every Look. `prove` takes these too.
Property each_look(std::string name, LookTest test);
Property each_look(std::string name,
                   std::function<bool(const Parameters&, Snapshot, const Decision&)> test);

struct Protocol {
  std::string name;
  /// A pure function: the same arguments must give the same decision.
  std::function<Decision(const Parameters&, Snapshot)> compute{};
  /// The built-in properties that it promises, by the names that `nearg list` shows.
  std::vector<std::string> claims{"collision-freedom", "termination"};
  std::vector<Property> properties{};
  /// In place of `compute`, for a protocol that needs lights or anything else in a View.
  std::function<Decision(const View&)> decide{};
  /// The model that it is meant for, as flags such as {"--V", "inf", "--colours", "2"}.
  std::vector<std::string> model{};
  detail::FloatCode floats{};  ///< `in_floats` sets this, in place of `compute`.
};

/// The room that one neighbour leaves on one axis, from its offset along that axis and across it.
/// Nothing stands for no limit.
using Limit =
    std::function<std::optional<Real>(const Parameters&, const Real& along, const Real& across)>;

/// A protocol for Near-Gathering, whose cap, box, choice of axis, halving and stop rule are the
/// built-in one's. `prove` of it is about any swarm.
Protocol from_limit(Limit limit, std::string name = "from-limit");

/// A protocol that goes through its snapshot once, and remembers a list of numbers. The View holds
/// no other robot, but for `step`, where it holds the one at hand. `prove` of it without `robots`
/// is about any swarm.
Protocol fold(
    std::function<std::vector<Real>(const View&)> start,
    std::function<std::vector<Real>(const View&, const std::vector<Real>&, const Point&)> step,
    std::function<Decision(const View&, const std::vector<Real>&)> decide,
    std::string name = "fold");

}  // namespace nearg

NEARG_KEEP_BINDINGS(nearg, Decision, value.terminates, value.move, value.explanation);
NEARG_KEEP_BINDINGS(nearg, Look, value.parameters, value.positions, value.robot, value.snapshot,
                    value.decision);
NEARG_KEEP_BINDINGS(nearg, Protocol, value.name, value.compute, value.claims, value.properties);
