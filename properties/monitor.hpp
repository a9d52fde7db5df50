#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/properties/near_gathering/regions.hpp"
#include "nearg/properties/tally.hpp"

namespace nearg::detail {

struct Violation {
  std::string property;
  std::string message;
  std::vector<int> robots;
  std::size_t event = 0;
};

/// What a protocol promises beyond its properties. Certificates of non-termination rest on it.
struct Promises {
  Goal goal = Goal::near_gathering;
  StopRule stop_rule = StopRule::box;  ///< The one that a floating-point build is compared with.
  bool monotone = false;               ///< Its robots only move up and right.
  bool known_stop = false;  ///< Its source shows that it stops only within epsilon' of everyone.
};

using ComputeFactory = std::function<std::unique_ptr<Compute>(const Scenario&)>;

/// What the monitors of one execution share.
struct Stage {
  const Engine& engine;
  Geometry geometry;
  Promises promises;
  /// For the checks in fuzz/ that compare two runs of the protocol; no monitor here calls it.
  const ComputeFactory& protocol;
  const Event* event = nullptr;  ///< The event under way.
  std::size_t events = 0;        ///< How many came before it.
  std::optional<Violation> violation{};
  bool goal_reached = false;  ///< For goals that do not end in termination.
};

/// A Look, just after its Compute: the engine already holds the new destination.
struct Sighting {
  int robot;
  const LazySnapshot& snapshot;
  const Decision& decision;
};

/// Judges one claim along one execution.
class Monitor {
 public:
  Monitor(Stage& stage, std::string_view name) : stage_(stage), name_(name) {}
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  virtual ~Monitor() = default;

  virtual void on_look(const Sighting& /*look*/) {}
  /// Follows a move event in which some robot changed place.
  virtual void on_move(std::span<const Stride> /*strides*/) {}
  /// How far the state is from breaking the claim; less is closer. It only guides searches.
  virtual std::optional<double> slack() const { return std::nullopt; }
  /// Appends whatever the monitor remembers, so that only like states are merged.
  virtual void describe_memory(std::string& /*key*/) const {}
  virtual void tally(Tally& tally) const { tally.add("exercised", name_, exercised_); }

  /// Records that the claim's hypothesis held, so that its conclusion was really tested.
  void exercise(std::int64_t times = 1) { exercised_ += times; }
  void fail(std::vector<int> robots, std::string message) {
    if (stage_.violation) return;
    stage_.violation = {std::string(name_), std::move(message), std::move(robots), stage_.events};
  }

  const Engine& engine() const { return stage_.engine; }
  const Geometry& geometry() const { return stage_.geometry; }
  /// The offset from one point to another, in the frame of the claims.
  Point offset(const Point& from, const Point& to) const { return geometry().framed(to - from); }
  Point offset(int from, int to) const {
    return offset(engine().position(from), engine().position(to));
  }
  /// The robot's planned move, in that frame.
  Point plan(int robot) const {
    return offset(engine().origin(robot), engine().destination(robot));
  }
  /// "robot 2 at (3, 4)"
  std::string placed(int robot) const {
    return "robot " + std::to_string(robot) + " at " + show(engine().position(robot));
  }
  Stage& stage() const { return stage_; }

 private:
  Stage& stage_;
  std::string_view name_;
  std::int64_t exercised_ = 0;
};

/// A named claim, and how to watch it.
struct PropertySpec {
  /// A goal is judged only when an execution is over; convergence needs stopping switched off.
  enum class Kind : std::uint8_t { safety, goal, convergence };

  std::string name;
  std::string summary;
  std::function<std::unique_ptr<Monitor>(Stage&, std::string_view)> make;
  Kind kind = Kind::safety;
  /// Why the claim cannot be tested in this model; empty if it can.
  std::string_view (*misfit)(const Scenario&) = [](const Scenario&) { return std::string_view(); };
  bool asks_protocol = false;
};

inline std::string_view unless_exact(const Scenario& model) {
  return model.arithmetic == Arithmetic::exact ? "" : "it is a claim about exact arithmetic";
}

template <class SomeMonitor>
std::unique_ptr<Monitor> make_monitor(Stage& stage, std::string_view name) {
  return std::make_unique<SomeMonitor>(stage, name);
}

/// A monitor that remembers nothing, and judges each Look with a function.
template <void (*judge)(Monitor&, const Sighting&)>
struct EachLook : Monitor {
  using Monitor::Monitor;
  void on_look(const Sighting& look) override { judge(*this, look); }
};

/// The same for each robot's part in a move.
template <void (*judge)(Monitor&, const Stride&)>
struct EachStride : Monitor {
  using Monitor::Monitor;
  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides) judge(*this, stride);
  }
};

}  // namespace nearg::detail
