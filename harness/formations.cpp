#include "nearg/harness/formations.hpp"

#include "nearg/core/geometry/sight_lines.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/geometry.hpp"

namespace nearg::detail {
namespace {

std::vector<Point> places_of_survivors(const SwarmState& swarm) {
  std::vector<Point> places;
  for (int robot = 0; robot < swarm.size(); ++robot) {
    if (!swarm.has_crashed(robot)) places.push_back(swarm.positions()[robot]);
  }
  return places;
}

bool is_a_circle(const SwarmState& swarm) {
  const std::vector<Point> places = places_of_survivors(swarm);
  return multiplicities(places).size() == places.size() && cocircular(places);
}

/// A robot that has crashed need see nobody, but is still in the way.
bool all_see_each_other(const SwarmState& swarm) {
  const std::span<const Point> places = swarm.positions();
  const Parameters& given = swarm.parameters();
  const bool is_limited = given.V != Real(unlimited_radius);
  for (int robot = 1; robot < swarm.size(); ++robot) {
    if (swarm.has_crashed(robot)) continue;
    throw_if_interrupted();
    const Point& eye = places[robot];
    const std::vector<bool> is_hidden =
        hidden_from(eye, places.size(), [&](std::size_t other) { return places[other]; });
    for (int other = 0; other < robot; ++other) {
      if (swarm.has_crashed(other)) continue;
      if (is_hidden[other] || places[other] == eye ||
          (is_limited && !within(given.norm, places[other] - eye, given.V)))
        return false;
    }
  }
  return true;
}

}  // namespace

Problem circle_problem() { return {"circle", {eventually("circle", is_a_circle, Reads::shape)}}; }

Problem mutual_visibility_problem() {
  return {"mutual-visibility",
          {{"collision-freedom"},
           eventually("mutual-visibility", all_see_each_other, Reads::shape),
           {"stillness"}}};
}

Problem pattern_problem(std::vector<Point> pattern) {
  const auto is_formed = [pattern = std::move(pattern)](const SwarmState& swarm) {
    return similar(swarm.positions(), pattern);
  };
  return {"pattern", {eventually("pattern", is_formed, Reads::shape), {"stillness"}}};
}

}  // namespace nearg::detail
