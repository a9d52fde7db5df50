#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "nearg/core/geometry/rough_disk.hpp"
#include "nearg/core/model/lazy_snapshot.hpp"
#include "nearg/core/model/scenario.hpp"

namespace nearg::detail {

enum class Phase : std::uint8_t {
  unwoken,  ///< Has not Looked yet.
  resting,  ///< Has no move left.
  poised,   ///< Holds a move that it has not begun.
  paused,   ///< Is part of the way along its move.
  terminated
};

/// Why the model forbids an event.
enum class Fault : std::uint8_t {
  none,
  empty_event,
  no_such_robot,
  listed_twice,
  terminated,
  never_looked,
  not_moved,
  rigid_cut,
  short_cut,
  absent_from_round,
  off_segment,
  backwards
};

/// The tests set this. Every event then ends with a check of the engine's invariants.
inline bool engine_asserts = false;

struct Objection {
  Fault fault = Fault::none;
  int robot = -1;
  explicit operator bool() const { return fault != Fault::none; }
};

/// The Look-Compute-Move model. It applies the events that the model allows, and objects to the
/// rest before anything changes.
template <Kernel K>
class BasicEngine {
 public:
  using FT = typename K::FT;
  using Point = typename K::Point_2;
  using Advance = BasicAdvance<K>;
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
        range_(Traits::estimate(scenario.parameters.V)),
        positions_(scenario.robots),
        cycles_(positions_.size()),
        grid_(positions_.size(), range_.value + range_.error),
        visible_(positions_.size()),
        offsets_(positions_.size()),
        live_(size()) {
    for (int robot = 0; robot < size(); ++robot) {
      cycles_[robot].origin = cycles_[robot].destination = positions_[robot];
      locate(robot);
    }
  }

  /// The robots Look at one instant. `report(robot, snapshot, decision)` follows each Compute.
  template <class Report>
  Objection look(std::span<const int> robots, BasicCompute<K>& compute, const Report& report) {
    if (const Objection objection = object_to_look(robots)) return objection;
    for (const int robot : synchronous() ? std::span<const int>(round_) : robots) end_move(robot);
    if (synchronous()) round_.assign(robots.begin(), robots.end());
    for (const int robot : robots) {
      const BasicLazySnapshot<K> snapshot = snapshot_of(robot, !compute.ignores_order());
      const Decision decision = compute(snapshot);
      adopt(robot, decision);
      report(robot, snapshot, decision);
    }
    if (engine_asserts) assert_invariants();
    return {};
  }

  /// The robots advance together; `strides()` then lists those that changed place.
  Objection move(std::span<const Advance> advances) {
    strides_.clear();
    if (advances.empty()) return {Fault::empty_event};
    ++roll_call_;
    for (const Advance& advance : advances) {
      Fault fault = call(advance.robot);
      Point stop(0, 0);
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
    }
    if (engine_asserts) assert_invariants();
    return {};
  }

  /// What forbids the scheduler to end this robot's move where it stands.
  Fault fault_in_cut(int robot) const {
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
    stop = cycle.destination;
    if (advance.until == Advance::Until::destination) return Fault::none;
    if (advance.until == Advance::Until::point) {
      stop = advance.point;
      if (!on_segment(cycle.origin, stop, cycle.destination)) return Fault::off_segment;
    } else if (const Fault fault = interpolate(advance, stop); fault != Fault::none) {
      return fault;
    }
    const Point& here = positions_[advance.robot];
    if (rounds()) stop = Point(FT(Traits::nearest(stop.x())), FT(Traits::nearest(stop.y())));
    return in_box(here, stop, cycle.destination) ? Fault::none : Fault::backwards;
  }

  /// What the robot would see now. Valid until the next snapshot.
  BasicLazySnapshot<K> snapshot_of(int robot, bool in_order = false) {
    std::size_t found = 0;
    grid_.around(robot, [&, sight = RoughDisk(norm(), range_, grid_.blur()),
                         here = grid_[robot]](std::span<const int> group) {
      std::size_t count = found;
      for (const int other : group) {
        const Rough offset = grid_[other] - here;
        bool near = sight.surely_holds(offset);
        const bool unsure = near == sight.surely_misses(offset);
        visible_[count] = other;
        offsets_[count] = offset;
        if (unsure) [[unlikely]]
          near = sees(robot, other);
        count += static_cast<std::size_t>(near & (other != robot));
      }
      found = count;
    });
    if (in_order && !grid_.keeps_order()) {
      std::sort(visible_.data(), visible_.data() + found);
      for (std::size_t i = 0; i < found; ++i) offsets_[i] = grid_[visible_[i]] - grid_[robot];
    }
    return {&positions_[robot],       positions_.data(), {visible_.data(), found},
            {offsets_.data(), found}, grid_.blur(),      mirrored(robot)};
  }

  bool sees(int robot, int other) const {
    const Point& p = positions_[robot];
    const Point& q = positions_[other];
    return norm().within(FT(q.x() - p.x()), FT(q.y() - p.y()), scenario_->parameters.V);
  }

  const BasicScenario<K>& scenario() const { return *scenario_; }
  const BasicModel<FT>& model() const { return scenario_->model; }
  Norm norm() const { return scenario_->parameters.norm; }
  int size() const { return static_cast<int>(positions_.size()); }
  int live() const { return live_; }
  const std::vector<Point>& positions() const { return positions_; }
  const Point& position(int robot) const { return positions_[robot]; }
  const Point& origin(int robot) const { return cycles_[robot].origin; }
  const Point& destination(int robot) const { return cycles_[robot].destination; }
  Phase phase(int robot) const { return cycles_[robot].phase; }
  bool terminated(int robot) const { return phase(robot) == Phase::terminated; }
  bool pending(int robot) const {
    return phase(robot) == Phase::poised || phase(robot) == Phase::paused;
  }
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
      live += terminated(robot) ? 0 : 1;
      require(pending(robot) == (here != destination(robot)), "pending means short of the end");
      require(in_box(origin(robot), here, destination(robot)), "a robot keeps to its move");
      require(phase(robot) != Phase::poised || here == origin(robot), "poised means unmoved");
      require(!pending(robot) || !synchronous() || std::count(round_.begin(), round_.end(), robot),
              "only the present round holds moves");
      for (const auto& [exact, rough] : {std::pair(Traits::estimate(here.x()), grid_[robot].x()),
                                         std::pair(Traits::estimate(here.y()), grid_[robot].y())}) {
        require(exact.value == rough && exact.error <= grid_.blur(), "the grid is up to date");
      }
    }
    require(live == live_, "the count of live robots is right");
  }

  /// Whether p lies on the closed segment from a to b.
  static bool on_segment(const Point& a, const Point& p, const Point& b) {
    if (!in_box(a, p, b)) return false;
    if (a.x() == b.x() || a.y() == b.y()) return true;
    // As ratios, since exact numbers find those of proportional terms at once.
    return (p.x() - a.x()) / (b.x() - a.x()) == (p.y() - a.y()) / (b.y() - a.y());
  }

 private:
  using Traits = NumberTraits<FT>;

  struct Cycle {
    Point origin{0, 0};
    Point destination{0, 0};
    Phase phase = Phase::unwoken;
    std::uint64_t last_call = 0;
  };

  static bool in_box(const Point& a, const Point& p, const Point& b) {
    const auto between = [](const FT& low, const FT& value, const FT& high) {
      return (low <= value && value <= high) || (high <= value && value <= low);
    };
    return between(a.x(), p.x(), b.x()) && between(a.y(), p.y(), b.y());
  }

  bool synchronous() const { return model().scheduler != Scheduler::async; }
  bool rounds() const { return model().arithmetic != Arithmetic::exact; }
  bool mirrored(int robot) const {
    return !scenario_->mirrored.empty() && scenario_->mirrored[robot];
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
    if (terminated(robot)) return Fault::terminated;
    if (std::exchange(cycles_[robot].last_call, roll_call_) == roll_call_) {
      return Fault::listed_twice;
    }
    return Fault::none;
  }

  Objection object_to_look(std::span<const int> robots) {
    if (robots.empty()) return {Fault::empty_event};
    ++roll_call_;
    for (const int robot : robots) {
      if (const Fault fault = call(robot); fault != Fault::none) return {fault, robot};
    }
    for (const int robot : synchronous() ? std::span<const int>(round_) : robots) {
      if (const Fault fault = fault_in_cut(robot); fault != Fault::none) return {fault, robot};
    }
    for (int robot = 0; model().scheduler == Scheduler::fsync && robot < size(); ++robot) {
      if (!terminated(robot) && cycles_[robot].last_call != roll_call_) {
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
  }

  FT shifted(const FT& coordinate, const FT& offset) const {
    if (offset == FT(0)) return coordinate;
    if (rounds()) return FT(Traits::nearest(coordinate) + Traits::nearest(offset));
    return coordinate + offset;  // Left unsettled: the robot may never get there.
  }

  void adopt(int robot, const Decision& decision) {
    Cycle& cycle = cycles_[robot];
    const Point& here = cycle.origin = positions_[robot];
    if (decision.terminates) {
      cycle.destination = here;
      cycle.phase = Phase::terminated;
      --live_;
      return;
    }
    const FT& dx = decision.move.x();
    cycle.destination = Point(shifted(here.x(), mirrored(robot) ? FT(-dx) : dx),
                              shifted(here.y(), decision.move.y()));
    cycle.phase = cycle.destination == here ? Phase::resting : Phase::poised;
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
  Estimate range_;
  std::vector<Point> positions_;
  std::vector<Cycle> cycles_;
  Grid grid_;
  std::vector<int> visible_;
  std::vector<Rough> offsets_;
  std::vector<int> round_;
  std::vector<Stride> strides_;
  std::optional<FT> shortest_cut_;
  std::uint64_t roll_call_ = 0;
  int live_;
};

}  // namespace nearg::detail
