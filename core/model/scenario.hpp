#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "nearg/core/model/decision.hpp"
#include "nearg/core/model/frame.hpp"
#include "nearg/core/model/number_format.hpp"
#include "nearg/core/model/scheduler.hpp"

namespace nearg::detail {

/// The parameters that there are. With limited sight, that is all of them. With unlimited sight
/// there is no V, and the other two may be absent.
template <class FT>
struct BasicLengths {
  std::optional<FT> V{};
  std::optional<FT> D{};
  std::optional<FT> epsilon{};
  Norm norm{};
};

/// What robots sense, and what the scheduler may do. The norm is among the robots' parameters.
template <class FT>
struct BasicModel {
  Axes axes = Axes::both;
  Scheduler scheduler = Scheduler::async;
  bool rigid = false;
  std::optional<FT> delta{};
  Arithmetic arithmetic = Arithmetic::exact;  ///< Unless exact, every position is a double.
  /// During one robot's cycle, no other starts more than this many; 0 for no bound.
  int bound = 0;

  bool own_units = false;
  bool changing_frames = false;  ///< The scheduler picks a frame for each Look.

  int colours = 0;  ///< 0 for no lights.
  Lights lights = Lights::full;
  StartColours start_colours = StartColours::any;

  bool unlimited_sight = false;
  std::optional<std::pair<FT, FT>> radii{};  ///< The range of own radii; V is its least.
  std::optional<FT> connected_at{};          ///< For starts, in place of D.
  bool shared_points = false;                ///< Robots may start on one point.

  int crashes = 0;
  std::optional<FT> sensor_error{};  ///< As a share of an offset's length.
  std::optional<FT> rounding{};  ///< Moves are cut down to multiples of this, in a robot's frame.

  Multiplicity multiplicity = Multiplicity::strong;
  bool opaque = false;                   ///< A robot hides those straight behind it.
  bool atomic_rounds = false;            ///< Claims about states are judged between rounds only.
  std::optional<NumberFormat> number{};  ///< Of every position, offset and length.
  std::optional<FT> separation{};        ///< Robots touch if their centres are any nearer.
  bool on_a_line = false;                ///< Every robot keeps to the x-axis.
  int byzantine = 0;

  bool is_exact() const { return arithmetic == Arithmetic::exact && !number; }
  /// Unless it is exact.
  Numerals numerals() const { return number ? numerals_of(*number) : Numerals(); }
  bool has_turned_frames() const { return axes == Axes::chirality || axes == Axes::none; }
  bool has_mirrored_frames() const { return axes == Axes::one || axes == Axes::none; }
  /// Whether all robots are told the same lengths.
  bool has_common_parameters() const { return !own_units && !radii; }

  template <class Frame>
  bool permits(const Frame& frame) const {
    const FT size = frame.squared_unit();
    return (own_units ? FT(0) < size : size == FT(1)) &&
           (has_turned_frames() || frame.is_upright()) &&
           (!on_a_line || frame.north.x() == FT(0)) && (has_mirrored_frames() || !frame.mirrored);
  }
};

/// A start in a model. Each list after `robots` has an entry for every robot, or is empty.
template <Kernel K>
struct BasicScenario {
  BasicLengths<typename K::FT> parameters;
  std::vector<typename K::Point_2> robots{};
  std::vector<bool> mirrored{};
  BasicModel<typename K::FT> model{};
  bool stopping = true;  ///< False to watch the robots converge instead.
  /// In doubles, the bound on coordinates that a build is told, if it is not the start's own.
  std::optional<double> extent{};
  std::vector<typename K::Point_2> norths{};
  std::vector<int> colours{};
  std::vector<typename K::FT> radii{};
  bool keeps_epsilon = false;  ///< Even with stopping off, the robots are told the true one.
  /// A user's function makes the schedule, and might not repeat a loop that the model allows.
  bool has_own_schedule = false;

  bool hides_epsilon() const { return !stopping && !keeps_epsilon && parameters.epsilon; }

  bool is_mirrored(int robot) const { return !mirrored.empty() && mirrored[robot]; }
  BasicFrame<K> frame(int robot) const {
    return {norths.empty() ? typename K::Point_2(0, 1) : norths[robot], is_mirrored(robot)};
  }
  /// For limited sight.
  const typename K::FT& radius(int robot) const {
    return radii.empty() ? parameters.V.value() : radii[robot];
  }
};

}  // namespace nearg::detail
