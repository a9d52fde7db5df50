#include "nearg/exact/model.hpp"
#include "nearg/exact/connectivity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace nearg::detail {
namespace {

std::string disconnection(const Scenario& scenario, std::vector<int> rest) {
  const std::size_t count = rest.size();
  rest.resize(std::min<std::size_t>(count, 8));
  const auto [i, j] = bottleneck(scenario);
  const Real least = length(scenario.parameters.norm, scenario.robots[i] - scenario.robots[j]);
  const std::string rounded_up =
      is_rational(least) ? "" : fmt::format("; D = {} will do", to_decimal(least * Real(1.00001)));
  return fmt::format(
      "the start is not connected at D = {}: no chain leads from robot 0 to robot{} {}{}. The "
      "least D that connects it is {}, the distance between robots {} and {}{}",
      show(scenario.parameters.D), count > 1 ? "s" : "", fmt::join(rest, ", "),
      count > rest.size() ? fmt::format(" and {} more", count - rest.size()) : "", show(least), i,
      j, least < scenario.parameters.V ? rounded_up : "; V must be larger than that");
}

Real nearest_real(const Real& a) {
  const double rounded = a.to_double();
  if (!std::isfinite(rounded)) throw InputError(to_decimal(a) + " is too large for a double");
  return Real(rounded);
}

std::string requested_stop(const Advance& advance) {
  if (advance.until == Advance::Until::point) return show(advance.point);
  return (advance.until == Advance::Until::fraction ? "fraction " : "distance ") +
         show(advance.amount);
}

}  // namespace

std::string show(const Real& a) {
  std::string text = a.to_string();
  if (text.starts_with('~') || (is_rational(a) && text.size() <= 12)) return text;
  if (is_double(a) && text.size() > 24) return fmt::format("double({})", a.to_double());
  if (text.size() > 160) return "~" + to_decimal(a);
  return fmt::format("{} [~{}]", text, to_decimal(a));
}

std::string show(const Point& p) { return fmt::format("({}, {})", show(p.x()), show(p.y())); }

Box bounding_box(std::span<const Point> points) {
  Box box{points[0], points[0]};
  for (const Point& p : points) {
    box.low = {smaller(box.low.x(), p.x()), smaller(box.low.y(), p.y())};
    box.high = {larger(box.high.x(), p.x()), larger(box.high.y(), p.y())};
  }
  return box;
}

std::optional<std::pair<int, int>> coincident_pair(const std::vector<Point>& robots) {
  std::vector<int> order(robots.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int i, int j) { return comes_before(robots[i], robots[j]); });
  const auto first = std::adjacent_find(order.begin(), order.end(),
                                        [&](int i, int j) { return robots[i] == robots[j]; });
  if (first == order.end()) return std::nullopt;
  return std::pair(first[0], first[1]);
}

void require_valid(const Parameters& parameters) {
  for (const auto& [name, value] : {std::pair("V", &parameters.V), std::pair("D", &parameters.D),
                                    std::pair("epsilon", &parameters.epsilon)}) {
    if (*value <= 0)
      throw InputError(fmt::format("{} must be positive, not {}", name, show(*value)));
  }
  if (parameters.D >= parameters.V) {
    throw InputError(fmt::format("D must be less than V, but D = {} and V = {}", show(parameters.D),
                                 show(parameters.V)));
  }
}

void require_valid(const Scenario& scenario) {
  require_valid(scenario.parameters);
  if (scenario.robots.empty()) throw InputError("robots: the start has no robots");
  if (scenario.model.delta && *scenario.model.delta <= 0)
    throw InputError("delta must be positive");
  const char* note = scenario.model.arithmetic == Arithmetic::exact
                         ? ""
                         : " (with every number rounded to a double)";
  if (const auto pair = coincident_pair(scenario.robots)) {
    throw InputError(fmt::format("robots {} and {} coincide at {}{}", pair->first, pair->second,
                                 show(scenario.robots[pair->first]), note));
  }
  if (std::vector<int> rest = cut_off(scenario); !rest.empty()) {
    throw InputError(disconnection(scenario, std::move(rest)) + note);
  }
}

bool is_valid(const Scenario& scenario) {
  const Parameters& given = scenario.parameters;
  return 0 < given.D && given.D < given.V && 0 < given.epsilon && !scenario.robots.empty() &&
         0 < scenario.model.delta.value_or(1) && !coincident_pair(scenario.robots) &&
         cut_off(scenario).empty();
}

void round_to_doubles(Scenario& scenario) {
  Parameters& given = scenario.parameters;
  for (Real* value : {&given.V, &given.D, &given.epsilon}) *value = nearest_real(*value);
  for (Point& p : scenario.robots) p = {nearest_real(p.x()), nearest_real(p.y())};
}

std::string explain(const Engine& engine, const Event& event, Objection objection) {
  const int robot = objection.robot;
  const auto about = [&](const std::string& text) {
    return fmt::format("robot {} {}", robot, text);
  };
  const auto stop = [&] {
    return requested_stop(*std::find_if(event.movers.begin(), event.movers.end(),
                                        [&](const Advance& a) { return a.robot == robot; }));
  };
  const auto route = [&] {
    return fmt::format("its move runs from {} and ends at {}", show(engine.origin(robot)),
                       show(engine.destination(robot)));
  };
  const std::string cut = engine.model().scheduler == Scheduler::async
                              ? "cannot Look yet: "
                              : "must end its move before the next round: ";
  switch (objection.fault) {
    case Fault::no_such_robot:
      return about(fmt::format("does not exist; robots count from 0 to {}", engine.size() - 1));
    case Fault::listed_twice:
      return about("is listed twice");
    case Fault::terminated:
      return about("has terminated and cannot act");
    case Fault::never_looked:
      return about("cannot move before its first Look");
    case Fault::not_moved:
      return about(cut + "it has not moved at all, and " + route());
    case Fault::rigid_cut:
      return about(cut + "moves are rigid, and " + route());
    case Fault::short_cut:
      return about(cut + "it has moved less than delta, and " + route());
    case Fault::absent_from_round:
      return about("is missing; under fsync every live robot Looks in every round");
    case Fault::off_segment:
      return about("cannot reach " + stop() + "; " + route());
    case Fault::backwards:
      return about("cannot go back to " + stop() + "; it is already at " +
                   show(engine.position(robot)));
    default:
      return "the event names no robot";
  }
}

}  // namespace nearg::detail
