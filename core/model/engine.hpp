#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "nearg/core/geometry/segment.hpp"
#include "nearg/core/model/cycle_bound.hpp"
#include "nearg/core/model/lazy_snapshot.hpp"
#include "nearg/core/model/scenario.hpp"

namespace nearg::detail {

enum class Phase : std::uint8_t {
  unwoken,  ///< Has not Looked yet.
  resting,  ///< Has no move left.
  poised,   ///< Holds a move that it has not begun.
  paused,   ///< Is part of the way along its move.
  terminated,
  crashed,
  traitor
};

/// The tests set this. Every event then ends with a check of the engine's invariants.
inline bool engine_asserts = false;

/// For an engine on other numbers than the exact ones, whose Looks show the true offsets.
struct NoFeatures {
  static bool are_perceived(const auto& /*model*/) { return false; }
  static bool allow(const auto&...) { return false; }
  static void perceive(auto&...) {}
};

/// The Look-Compute-Move model. It applies the events that the model allows, and objects to the
/// rest before anything changes.
template <Kernel K, auto select = select_one_by_one, class Features = NoFeatures>
class BasicEngine {
 public:
  using FT = typename K::FT;
  using Point = typename K::Point_2;
  using Advance = BasicAdvance<K>;
  using Sensing = BasicSensing<K>;
  using Decision = BasicDecision<Point>;

  /// One robot's straight, constant-speed part in a move event.
  struct Stride {
    int robot;
    Point from;
    Point to;
  };

  /// The scenario must outlive the engine.
  explicit BasicEngine(const BasicScenario<K>& scenario)
      : scenario_(&scenario),
        positions_(scenario.robots),
        cycles_(positions_.size()),
        grid_(positions_.size(), longest_range(scenario)),
        lamps_(scenario.model.colours, scenario.colours, positions_.size()),
        bound_(scenario.model.bound, positions_.size()),
        live_(size()) {
    if (Features::are_perceived(model())) perception_.emplace();
    for (int robot = 0; robot < size(); ++robot) {
      cycles_[robot].origin = cycles_[robot].destination = positions_[robot];
      locate(robot);
    }
  }

  /// The robots Look at one instant. `report(robot, snapshot, decision)` follows each Compute.
  template <class Report>
  Objection look(std::span<const int> robots, BasicCompute<K>& compute, const Report& report,
                 std::span<const Sensing> sensings = {}) {
    if (const Objection objection = end_moves_before(robots, sensings)) return objection;
    if (synchronous()) round_.assign(robots.begin(), robots.end());
    if (model().bound > 0) bound_.on_look(robots);
    for (std::size_t i = 0; i < robots.size(); ++i) {
      const int robot = robots[i];
      BasicLazySnapshot<K> snapshot = snapshot_of(robot);
      if (!sensings.empty()) snapshot.put_first(sensings[i].order, order_);
      if (perception_)
        perceive(snapshot, robot, sensings.empty() ? Sensing() : sensings[i], *perception_);
      const Decision decision = compute(snapshot);
      adopt(robot, decision);
      report(robot, snapshot, decision);
    }
    if (lamps_.changing() > 0 && !delays_lights(model().scheduler)) {
      for (const int robot : robots) lamps_.show(robot);
    }
    if (engine_asserts) assert_invariants();
    return {};
  }

  /// Ends the moves that such a Look would end, and goes no further.
  Objection end_moves_before(std::span<const int> robots, std::span<const Sensing> sensings) {
    if (const Objection objection = object_to_look(robots, sensings)) return objection;
    for (const int robot : ended_by(robots, ending_)) end_move(robot);
    return {};
  }

  /// The robots show the colours that they chose. One that has terminated may still do that.
  Objection show(std::span<const int> robots) {
    if (robots.empty()) return {Fault::empty_event};
    ++roll_call_;
    for (const int robot : robots) {
      const Fault fault = call(robot);
      if (fault != Fault::none && fault != Fault::terminated) return {fault, robot};
      if (!lamps_.is_changing(robot)) return {Fault::forbidden_act, robot};
    }
    for (const int robot : robots) lamps_.show(robot);
    return {};
  }

  /// The robots stop for ever where they are, in the colours that they show.
  Objection crash(std::span<const int> robots) {
    if (const Objection objection = call_all(robots)) return objection;
    if (crashes_ + std::ssize(robots) > model().crashes)
      return {Fault::forbidden_act, robots.back()};
    for (const int robot : robots) {
      halt(robot, Phase::crashed);
      lamps_.withdraw(robot);
      ++crashes_;
    }
    if (engine_asserts) assert_invariants();
    return {};
  }

  Objection betray(const BasicBetrayal<K>& betrayal) {
    const auto& [robots, place, colour] = betrayal;
    if (robots.empty()) return {Fault::empty_event};
    ++roll_call_;
    int traitors = traitors_;
    for (const int robot : robots) {
      const Fault fault = call(robot);
      if (fault != Fault::none && fault != Fault::traitor) return {fault, robot};
      traitors += fault == Fault::none ? 1 : 0;
    }
    if (traitors > std::min(model().byzantine, size() - 1) || !can_be_at(place) ||
        (colour && (*colour < 0 || *colour >= model().colours)))
      return {Fault::forbidden_act, robots.back()};
    traitors_ = traitors;
    for (const int robot : robots) {
      if (is_live(robot)) halt(robot, Phase::traitor);
      cycles_[robot].origin = cycles_[robot].destination = positions_[robot] =
          Point(Traits::settle(place.x()), Traits::settle(place.y()));
      locate(robot);
      lamps_.withdraw(robot);
      if (colour) lamps_.choose(robot, *colour);
      lamps_.show(robot);
    }
    ++revision_;
    if (engine_asserts) assert_invariants();
    return {};
  }

  bool can_be_at(const Point& p) const {
    const auto is_held = [&](const FT& a) {
      return model().is_exact() ||
             (!(FT(model().numerals().widest()) < magnitude(a)) && rounded(a) == a);
    };
    return (!model().on_a_line || p.y() == FT(0)) && is_held(p.x()) && is_held(p.y());
  }

  /// The robots advance together; `strides()` then lists those that changed place.
  Objection move(std::span<const Advance> advances) {
    strides_.clear();
    if (advances.empty()) return {Fault::empty_event};
    ++roll_call_;
    for (const Advance& advance : advances) {
      Fault fault = call(advance.robot);
      Point stop(0, 0);
      if (fault == Fault::none && lamps_.is_changing(advance.robot))
        fault = Fault::colour_not_shown;
      if (fault == Fault::none) fault = find_stop(advance, stop);
      if (fault != Fault::none) return {fault, advance.robot};
      if (stop == positions_[advance.robot]) continue;
      strides_.push_back({advance.robot, positions_[advance.robot],
                          Point(Traits::settle(stop.x()), Traits::settle(stop.y()))});
    }
    for (const Stride& stride : strides_) {
      Cycle& cycle = cycles_[stride.robot];
      positions_[stride.robot] = stride.to;
      cycle.phase = stride.to == cycle.destination ? Phase::resting : Phase::paused;
      if (cycle.phase == Phase::resting) cycle.destination = stride.to;
      locate(stride.robot);
      ++revision_;
    }
    if (engine_asserts) assert_invariants();
    return {};
  }

  /// The robots whose cycles end when these Look. The list may be kept in `scratch`.
  std::span<const int> ended_by(std::span<const int> lookers, std::vector<int>& scratch) const {
    if (synchronous()) return round_;
    const bool atomic = model().scheduler == Scheduler::move_atomic;
    if (!atomic && model().bound == 0) return lookers;
    scratch.assign(lookers.begin(), lookers.end());
    for (int robot = 0; robot < size(); ++robot) {
      if (!busy(robot) || std::count(lookers.begin(), lookers.end(), robot) > 0) continue;
      if ((atomic && phase(robot) == Phase::paused) ||
          (model().bound > 0 && bound_.forbids(robot, lookers)))
        scratch.push_back(robot);
    }
    return scratch;
  }

  /// What forbids the scheduler to end this robot's cycle where it stands.
  Fault fault_in_cut(int robot) const {
    if (lamps_.is_changing(robot)) return Fault::colour_not_shown;
    const Phase phase = cycles_[robot].phase;
    if (phase == Phase::poised) return Fault::not_moved;
    if (phase != Phase::paused) return Fault::none;
    if (model().rigid) return Fault::rigid_cut;
    if (model().delta && travelled(robot) < *model().delta) return Fault::short_cut;
    return Fault::none;
  }

  /// Where the advance would leave its robot.
  Fault find_stop(const Advance& advance, Point& stop) const {
    const Cycle& cycle = cycles_[advance.robot];
    if (cycle.phase == Phase::unwoken) return Fault::never_looked;
    if (cycle.was_cut && !synchronous()) return Fault::move_is_over;
    stop = cycle.destination;
    if (advance.until == Advance::Until::destination) return Fault::none;
    if (advance.until == Advance::Until::point) {
      stop = advance.point;
      if (!is_on_the_way(advance.robot, stop)) return Fault::off_segment;
      if (cycle.phase == Phase::poised && model().is_exact()) return Fault::none;
    } else if (const Fault fault = interpolate(advance, stop); fault != Fault::none) {
      return fault;
    }
    const Point& here = positions_[advance.robot];
    if (!model().is_exact()) stop = Point(rounded(stop.x()), rounded(stop.y()));
    return in_box(here, stop, cycle.destination) ? Fault::none : Fault::backwards;
  }

  /// All that is in the robot's range. Valid until the next snapshot of this engine or a copy of
  /// it.
  BasicLazySnapshot<K> snapshot_of(int robot) const {
    auto& [candidates, visible] = *scratch_;
    const RoughRegion sight{RoughDisk(norm(), range(robot), grid_.blur())};
    const Query query{grid_[robot], robot, sight, Keep::offsets};
    select(grid_.candidates(query, candidates), query, visible);
    visible.settle_doubts([&](int other) { return sees(robot, other); });
    return {&positions_[robot], positions_.data(), visible.cloud().robots(),
            visible.cloud(),    grid_.blur(),      scenario_->is_mirrored(robot)};
  }

  /// Turns all that is in the robot's range into what it is shown, which `seen` then holds.
  void perceive(BasicLazySnapshot<K>& snapshot, int robot, const Sensing& sensing,
                BasicPerception<K>& seen) const {
    Features::perceive(*this, robot, sensing, snapshot, seen);
    snapshot.perception = &seen;
  }

  /// Whether the other is in the robot's range, though it may be hidden.
  bool sees(int robot, int other) const {
    const Point& p = positions_[robot];
    const Point& q = positions_[other];
    return model().unlimited_sight ||
           norm().within(FT(q.x() - p.x()), FT(q.y() - p.y()), scenario_->radius(robot));
  }

  const BasicScenario<K>& scenario() const { return *scenario_; }
  const BasicModel<FT>& model() const { return scenario_->model; }
  Norm norm() const { return scenario_->parameters.norm; }
  int size() const { return static_cast<int>(positions_.size()); }
  int live() const { return live_; }
  bool has_terminated_robots() const { return live_ + faulty() < size(); }
  /// No robot will ever act again, nor has a last colour to show.
  bool has_ended() const { return live_ == 0 && lamps_.changing() == 0; }
  const std::vector<Point>& positions() const { return positions_; }
  const Point& position(int robot) const { return positions_[robot]; }
  const Point& origin(int robot) const { return cycles_[robot].origin; }
  const Point& destination(int robot) const { return cycles_[robot].destination; }
  Phase phase(int robot) const { return cycles_[robot].phase; }
  bool terminated(int robot) const { return phase(robot) == Phase::terminated; }
  bool crashed(int robot) const { return phase(robot) == Phase::crashed; }
  bool is_traitor(int robot) const { return phase(robot) == Phase::traitor; }
  bool is_faulty(int robot) const { return phase(robot) >= Phase::crashed; }
  bool is_live(int robot) const { return phase(robot) < Phase::terminated; }
  bool pending(int robot) const {
    return phase(robot) == Phase::poised || phase(robot) == Phase::paused;
  }
  /// For a scheduler of rounds.
  bool is_in_mid_round() const {
    return std::any_of(round_.begin(), round_.end(), [this](int robot) { return pending(robot); });
  }
  /// Whether it is in the middle of a cycle.
  bool busy(int robot) const { return pending(robot) || lamps_.is_changing(robot); }
  const Lamps& lamps() const { return lamps_; }
  const CycleBound& bound() const { return bound_; }
  int crashes() const { return crashes_; }
  int traitors() const { return traitors_; }
  int faulty() const { return crashes_ + traitors_; }
  /// How many moves have ended short of their destinations, crashes apart.
  std::int64_t cuts() const { return cuts_; }
  /// Grows whenever a position, a pending move, a shown colour or the set of live robots changes.
  std::int64_t revision() const { return revision_ + cuts_ + lamps_.changes(); }
  const Grid& grid() const { return grid_; }
  std::span<const Stride> strides() const { return strides_; }
  /// The greatest delta under which the execution so far is legal; empty if no move was cut.
  const std::optional<FT>& shortest_cut() const { return shortest_cut_; }

  /// Throws std::logic_error if the engine's own state is inconsistent.
  void assert_invariants() const {
    const auto require = [](bool holds, const char* invariant) {
      if (!holds) throw std::logic_error(std::string("a bug in nearg's engine: ") + invariant);
    };
    int live = 0;
    for (int robot = 0; robot < size(); ++robot) {
      const Point& here = positions_[robot];
      live += is_live(robot) ? 1 : 0;
      require(pending(robot) == (here != destination(robot)), "pending means short of the end");
      require(in_box(origin(robot), here, destination(robot)), "a robot keeps to its move");
      require(phase(robot) != Phase::poised || here == origin(robot), "poised means unmoved");
      require(
          !lamps_.is_changing(robot) || (here == origin(robot) && delays_lights(model().scheduler)),
          "a colour shows before the move");
      require(!pending(robot) || !synchronous() || std::count(round_.begin(), round_.end(), robot),
              "only the present round holds moves");
      for (const auto& [exact, rough] : {std::pair(Traits::estimate(here.x()), grid_[robot].x()),
                                         std::pair(Traits::estimate(here.y()), grid_[robot].y())}) {
        require(exact.value == rough && exact.error <= grid_.blur(), "the grid is up to date");
      }
    }
    require(live == live_, "the count of live robots is right");
  }

 private:
  using Traits = NumberTraits<FT>;

  struct Cycle {
    Point origin{0, 0};
    Point destination{0, 0};
    Phase phase = Phase::unwoken;
    bool was_cut = false;
    std::uint64_t last_call = 0;
  };

  bool synchronous() const { return has_rounds(model().scheduler); }
  FT rounded(const FT& a) const { return FT(model().numerals().nearest(a)); }
  /// A rounded stop may lie beside the segment, and the rest of the way begins there.
  bool is_on_the_way(int robot, const Point& p) const {
    const Cycle& cycle = cycles_[robot];
    return on_segment(cycle.origin, p, cycle.destination) ||
           (!model().is_exact() && on_segment(positions_[robot], p, cycle.destination));
  }

  Estimate range(int robot) const {
    return model().unlimited_sight ? Estimate{HUGE_VAL}
                                   : Traits::estimate(scenario_->radius(robot));
  }

  static double longest_range(const BasicScenario<K>& scenario) {
    if (scenario.model.unlimited_sight) return HUGE_VAL;
    const auto& radii = scenario.model.radii;
    const Estimate range = Traits::estimate(radii ? radii->second : *scenario.parameters.V);
    return range.value + range.error;
  }

  FT distance(const Point& p, const Point& q) const {
    return norm().length(FT(q.x() - p.x()), FT(q.y() - p.y()));
  }
  FT travelled(int robot) const { return distance(cycles_[robot].origin, positions_[robot]); }

  void locate(int robot) {
    grid_.place(robot, Traits::estimate(positions_[robot].x()),
                Traits::estimate(positions_[robot].y()));
  }

  /// Checks that the robot may take part in the current event, once.
  Fault call(int robot) {
    if (robot < 0 || robot >= size()) return Fault::no_such_robot;
    if (is_traitor(robot)) return Fault::traitor;
    if (!is_live(robot)) return crashed(robot) ? Fault::crashed : Fault::terminated;
    if (std::exchange(cycles_[robot].last_call, roll_call_) == roll_call_) {
      return Fault::listed_twice;
    }
    return Fault::none;
  }

  Objection call_all(std::span<const int> robots) {
    if (robots.empty()) return {Fault::empty_event};
    ++roll_call_;
    for (const int robot : robots) {
      if (const Fault fault = call(robot); fault != Fault::none) return {fault, robot};
    }
    return {};
  }

  Objection object_to_look(std::span<const int> robots, std::span<const Sensing> sensings) {
    if (const Objection objection = call_all(robots)) return objection;
    if (model().scheduler == Scheduler::centralized && robots.size() > 1)
      return {Fault::not_alone, robots[1]};
    for (std::size_t i = 0; i < sensings.size(); ++i) {
      if (!Features::allow(*scenario_, robots[i], sensings[i]))
        return {Fault::forbidden_view, robots[i]};
    }
    for (const int robot : ended_by(robots, ending_)) {
      if (const Fault fault = fault_in_cut(robot); fault != Fault::none) return {fault, robot};
    }
    for (int robot = 0; model().scheduler == Scheduler::fsync && robot < size(); ++robot) {
      if (is_live(robot) && cycles_[robot].last_call != roll_call_) {
        return {Fault::absent_from_round, robot};
      }
    }
    return {};
  }

  void end_move(int robot) {
    Cycle& cycle = cycles_[robot];
    if (cycle.phase != Phase::paused) return;
    const FT cut = travelled(robot);
    if (!shortest_cut_ || cut < *shortest_cut_) shortest_cut_ = cut;
    cycle.origin = cycle.destination = positions_[robot];
    cycle.phase = Phase::resting;
    cycle.was_cut = true;
    ++cuts_;
  }

  void halt(int robot, Phase last) {
    Cycle& cycle = cycles_[robot];
    cycle.origin = cycle.destination = positions_[robot];
    cycle.phase = last;
    --live_;
    ++revision_;
  }

  FT shifted(const FT& coordinate, const FT& offset) const {
    if (offset == FT(0)) return coordinate;
    if (model().is_exact()) return coordinate + offset;  // Unsettled: it may never get there.
    if (perception_) return rounded(FT(coordinate + offset));
    // Two numbers of one format come to no harm if their sum is rounded to a double first.
    return FT(model().numerals().round(Traits::nearest(coordinate) + Traits::nearest(offset)));
  }

  void adopt(int robot, const Decision& decision) {
    if (decision.light) lamps_.choose(robot, *decision.light);
    if (decision.terminates) return halt(robot, Phase::terminated);
    if (model().on_a_line && decision.move.y() != FT(0)) [[unlikely]]
      throw InputError("the robots live on a line, but the protocol chose a move off its x-axis");
    Cycle& cycle = cycles_[robot];
    const Point& here = cycle.origin = positions_[robot];
    const auto head_by = [&](const FT& dx, const FT& dy) {
      cycle.destination = Point(shifted(here.x(), dx), shifted(here.y(), dy));
    };
    if (perception_) {
      const Point move = perception_->frame.to_global(decision.move);
      head_by(move.x(), move.y());
    } else {
      const FT& dx = decision.move.x();
      head_by(scenario_->is_mirrored(robot) ? FT(-dx) : dx, decision.move.y());
    }
    cycle.was_cut = false;
    cycle.phase = cycle.destination == here ? Phase::resting : Phase::poised;
    revision_ += cycle.phase == Phase::poised ? 1 : 0;
  }

  Fault interpolate(const Advance& advance, Point& stop) const {
    const Point& from = cycles_[advance.robot].origin;
    const Point& to = cycles_[advance.robot].destination;
    const bool by_distance = advance.until == Advance::Until::distance;
    if (advance.amount < FT(0)) return Fault::backwards;
    if (!by_distance && FT(1) < advance.amount) return Fault::off_segment;
    if (from == to) return Fault::none;
    FT dx = to.x() - from.x();
    FT dy = to.y() - from.y();
    FT share = advance.amount;
    if (by_distance) {
      if (distance(from, to) < advance.amount) return Fault::off_segment;
      // The slope is simpler than the move, and often rational.
      const FT longer = larger(magnitude(dx), magnitude(dy));
      dx = dx / longer;
      dy = dy / longer;
      share = advance.amount / norm().length(dx, dy);
    }
    stop = Point(from.x() + dx * share, from.y() + dy * share);
    return Fault::none;
  }

  const BasicScenario<K>* scenario_;

  QuickVector<Point> positions_;
  QuickVector<Cycle> cycles_;
  Grid grid_;
  /// The candidates for a snapshot, and the snapshot. Copies of the engine share them.
  std::shared_ptr<std::pair<CloudBuffer, CloudBuffer>> scratch_ =
      std::make_shared<std::pair<CloudBuffer, CloudBuffer>>();
  QuickVector<int> round_;
  ScratchVector<Stride> strides_;
  ScratchVector<int> ending_;
  ScratchVector<int> order_;
  Lamps lamps_;
  CycleBound bound_;
  std::optional<BasicPerception<K>> perception_;
  std::optional<FT> shortest_cut_;
  std::int64_t cuts_ = 0;
  std::int64_t revision_ = 0;
  int crashes_ = 0;
  int traitors_ = 0;
  std::uint64_t roll_call_ = 0;
  int live_;
};

}  // namespace nearg::detail
