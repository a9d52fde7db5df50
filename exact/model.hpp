#pragma once

// The robot model over exact numbers.

#include <span>
#include <string>

#include "nearg/core/model/engine.hpp"
#include "nearg/exact/number/real.hpp"

namespace nearg {

using Point = BasicPoint<Real>;
using Parameters = BasicParameters<Real>;
using Decision = BasicDecision<Point>;
/// The other visible robots, relative to the one that Looks.
using Snapshot = std::span<const Point>;

/// All that a robot knows at a Look. Lengths are in its own unit, and V is its own radius.
struct View {
  Parameters given;
  Snapshot others{};
  std::optional<int> light{};     ///< Its own colour, if it can see that.
  std::span<const int> lights{};  ///< One for each of `others`, if it can see those.
  bool unlimited_sight = false;   ///< V is then 2^300 or more; a D or epsilon not given is 0.
  Real least_V{};                 ///< No robot has a smaller radius.
  Real sensor_error{};            ///< An offset may be off by this share of its length.
};

namespace detail {

/// As select_one_by_one, in the widest vector instructions that this processor has.
void select_in_lanes(const Cloud& among, const Query& query, CloudBuffer& chosen);

using Exact = Cartesian<Real>;
using Model = BasicModel<Real>;
using Scenario = BasicScenario<Exact>;
using Lengths = BasicLengths<Real>;
using Advance = BasicAdvance<Exact>;
using Looks = BasicLooks<Exact>;
using Moves = BasicMoves<Exact>;
using Betrayal = BasicBetrayal<Exact>;
using Event = BasicEvent<Exact>;
using Frame = BasicFrame<Exact>;
using Sensing = BasicSensing<Exact>;
using Perception = BasicPerception<Exact>;
using LazySnapshot = BasicLazySnapshot<Exact>;
using Compute = BasicCompute<Exact>;
struct WiderModel;
using Engine = BasicEngine<Exact, select_in_lanes, WiderModel>;

/// What the engine asks of the features, in features/all.cpp. The paper's model asks only the
/// first.
struct WiderModel {
  static bool are_perceived(const Model& model);
  static bool allow(const Scenario& start, int robot, const Sensing& sensing);
  static void perceive(const Engine& engine, int robot, const Sensing& sensing,
                       LazySnapshot& snapshot, Perception& seen);
};
using Stride = Engine::Stride;

inline bool within(Norm norm, const Point& offset, const Real& radius) {
  return norm.within(offset.x(), offset.y(), radius);
}
inline Real length(Norm norm, const Point& offset) { return norm.length(offset.x(), offset.y()); }
inline Real dot(const Point& p, const Point& q) { return p.x() * q.x() + p.y() * q.y(); }
inline Real cross(const Point& p, const Point& q) { return p.x() * q.y() - p.y() * q.x(); }
/// By x, and then by y.
inline bool comes_before(const Point& p, const Point& q) {
  return p.x() != q.x() ? p.x() < q.x() : p.y() < q.y();
}
inline Point settle(const Point& p) { return {settle(p.x()), settle(p.y())}; }
inline Frame settle(const Frame& frame) { return {settle(frame.north), frame.mirrored}; }
inline bool is_rational(const Point& p) { return is_rational(p.x()) && is_rational(p.y()); }
inline std::size_t bit_size(const Point& p) { return bit_size(p.x()) + bit_size(p.y()); }
inline bool decide_alike(const Decision& a, const Decision& b) {
  return a.terminates == b.terminates && a.light == b.light && a.move == b.move &&
         a.explanation.flaw == b.explanation.flaw &&
         a.explanation.asks_for_a_coin == b.explanation.asks_for_a_coin;
}
inline Rough roughly(const Point& p) { return {estimate(p.x()).value, estimate(p.y()).value}; }
/// The Euclidean length of an estimate; only to guide a search.
inline double rough_length(const Rough& p) { return std::sqrt(p.x() * p.x() + p.y() * p.y()); }
inline Rough nearest(const Point& p) { return {p.x().to_double(), p.y().to_double()}; }
inline Point exactly(const Rough& p) { return {Real(p.x()), Real(p.y())}; }

/// The corners of the smallest box that holds the points; there is at least one point.
struct Box {
  Point low;
  Point high;
};
Box bounding_box(std::span<const Point> points);

/// The robots that are no traitors, and where they are. Claims speak of these alone.
std::vector<int> loyal_robots(const Engine& engine);
std::vector<Point> loyal_places(const Engine& engine);

std::optional<std::pair<int, int>> coincident_pair(const std::vector<Point>& robots);

inline constexpr double unlimited_radius = 0x1p300;
/// As a View and the rest of the public API show them: 2^300 for no V, and 0 for no D or epsilon.
Parameters shown(const Lengths& lengths);
/// The other way.
Lengths lengths_in(const Parameters& given, bool unlimited_sight = false);

/// Those that take part, in the event's order.
std::vector<int> robots_of(const Event& event);
/// Each of these three is empty for an event of another kind.
inline std::span<const int> lookers_of(const Event& event) {
  const auto* looks = std::get_if<Looks>(&event);
  return looks != nullptr ? looks->robots : std::span<const int>();
}
template <class SomeEvent>
auto sensings_of(SomeEvent& event) {
  auto* looks = std::get_if<Looks>(&event);
  return looks != nullptr ? std::span(looks->sensings) : decltype(std::span(looks->sensings))();
}
template <class SomeEvent>
auto advances_of(SomeEvent& event) {
  auto* moves = std::get_if<Moves>(&event);
  return moves != nullptr ? std::span(moves->advances) : decltype(std::span(moves->advances))();
}
inline std::size_t size_of(const Event& event) {
  return std::visit(Overloaded{[](const Moves& moves) { return moves.advances.size(); },
                               [](const auto& others) { return others.robots.size(); }},
                    event);
}

/// A length to measure others by: V, or with unlimited sight the longer side of the start's box.
Real yardstick(const Scenario& start);
/// Whether one of its lengths, positions or frames is irrational.
bool has_roots(const Scenario& start);

/// The nearest number that the model's robots can hold. Throws InputError if it is out of range.
Real in_format(const Model& model, const Real& a);
inline Point in_format(const Model& model, const Point& p) {
  return {in_format(model, p.x()), in_format(model, p.y())};
}
/// The same for every position and length.
void round_to_format(Scenario& scenario);

// The linker keeps the first copy of a template that it meets, however little that was optimised.
// So these have one copy, in model.cpp.
extern template class BasicEngine<Exact, select_in_lanes, WiderModel>;
extern template struct BasicFrame<Exact>;
extern template struct BasicLazySnapshot<Exact>;

}  // namespace detail
}  // namespace nearg

extern template class std::vector<nearg::Real>;
extern template class std::vector<nearg::Point>;
extern template class std::vector<nearg::detail::Advance>;
