#include <fmt/core.h>

#include <algorithm>

#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/transform.hpp"

namespace nearg::detail {
namespace {

/// The looking robot, as robot 0, and those that it sees.
Scenario surroundings(const Monitor& monitor, const Sighting& look) {
  const Scenario& whole = monitor.engine().scenario();
  Scenario local{.parameters = whole.parameters,
                 .model = {whole.model.axes},
                 .stopping = whole.stopping,
                 .keeps_epsilon = whole.keeps_epsilon};
  local.robots.push_back(monitor.engine().position(look.robot));
  for (std::size_t i = 0; i < look.snapshot.size(); ++i)
    local.robots.push_back(
        monitor.engine().position(look.snapshot.robots[look.snapshot.entry_at(i)]));
  if (!whole.mirrored.empty())
    local.mirrored.assign(local.robots.size(), whole.mirrored[look.robot]);
  return local;
}

/// The move of one robot from a fresh start, in the global frame; none if it terminates.
std::optional<Point> move_from(const Monitor& monitor, const Scenario& scenario, int robot = 0) {
  Engine engine(scenario);
  engine.look({&robot, 1}, *monitor.subject().protocol.code.make(scenario), [](auto&&...) {});
  if (engine.terminated(robot)) return std::nullopt;
  return engine.destination(robot) - engine.position(robot);
}

std::optional<Point> move_made(const Monitor& monitor, int robot) {
  if (monitor.engine().terminated(robot)) return std::nullopt;
  return monitor.engine().destination(robot) - monitor.engine().position(robot);
}

void require_same(Monitor& monitor, const Sighting& look, const std::optional<Point>& other,
                  std::string_view change) {
  if (look.snapshot.size() > 0) monitor.exercise();
  const std::optional<Point> made = move_made(monitor, look.robot);
  if (made == other) return;
  const auto text = [](const std::optional<Point>& move) {
    return move ? "moves by " + show(*move) : "terminates";
  };
  monitor.fail({look.robot}, fmt::format("{} {}; with {}, it {}", monitor.placed(look.robot),
                                         text(made), change, text(other)));
}

void axis_symmetry(Monitor& monitor, const Sighting& look) {
  // With one agreed axis, the symmetry is the mirror between east and west.
  const auto swapped = [&](const Point& p) {
    return monitor.engine().model().axes == Axes::one ? Point(-p.x(), p.y()) : transposed(p);
  };
  Scenario mirror = surroundings(monitor, look);
  for (Point& p : mirror.robots) p = swapped(p);
  std::optional<Point> move = move_from(monitor, mirror);
  // A tie goes to the same axis in both, by the same length, which is allowed.
  if (move && move != move_made(monitor, look.robot)) move = swapped(*move);
  require_same(monitor, look, move, "the axes swapped there and back");
}

void translation(Monitor& monitor, const Sighting& look) {
  const Real& V = monitor.parameters().V.value();
  const ScaleAndShift shift{.shift = Point(V * 1000 / 3, V * -77)};
  require_same(monitor, look, move_from(monitor, transformed(surroundings(monitor, look), shift)),
               "the plane shifted");
}

void scaling(Monitor& monitor, const Sighting& look) {
  const ScaleAndShift scale{.scale = Real(7) / 4};
  const Scenario local = surroundings(monitor, look);
  // A scaled copy of nested roots shares no atom with the original, so their ties cannot be
  // decided.
  if (!std::all_of(local.robots.begin(), local.robots.end(),
                   [](const Point& p) { return is_rational(p); }))
    return;
  std::optional<Point> move = move_from(monitor, transformed(local, scale));
  if (move) move = *move * (1 / scale.scale);
  require_same(monitor, look, move, "every length scaled there and back");
}

void robot_order(Monitor& monitor, const Sighting& look) {
  Scenario reversed = surroundings(monitor, look);
  std::reverse(reversed.robots.begin(), reversed.robots.end());
  require_same(monitor, look, move_from(monitor, reversed, static_cast<int>(look.snapshot.size())),
               "the robots listed in reverse");
}

}  // namespace

std::vector<PropertySpec> invariances() {
  std::vector<PropertySpec> all{
      {"axis-symmetry", "swapping x and y swaps the move, ties apart",
       watch_with<EachLook<axis_symmetry>>()},
      {"translation", "shifting the plane leaves the move alone",
       watch_with<EachLook<translation>>()},
      {"scaling", "scaling every length of a rational snapshot scales the move",
       watch_with<EachLook<scaling>>()},
      {"robot-order", "the order of a snapshot does not matter",
       watch_with<EachLook<robot_order>>()},
  };
  for (PropertySpec& property : all) {
    property.misfit = unless_exact;
    property.asks_protocol = true;
  }
  return all;
}

}  // namespace nearg::detail
