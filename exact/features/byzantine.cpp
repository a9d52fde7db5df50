#include "nearg/exact/features/byzantine.hpp"

#include <fmt/core.h>

namespace nearg::detail::feature {

std::vector<Point> Byzantine::places_on_offer(const Engine& engine, std::span<const int> loyal,
                                              std::span<const int> anchors) {
  const Model& model = engine.model();
  std::vector<Point> places;
  const auto offer = [&](const Point& wish) {
    if (!model.is_exact() && !within(Norm{Norm::infinity}, wish, model.numerals().widest())) return;
    const Point place = in_format(model, wish);
    if (engine.can_be_at(place) && std::ranges::count(places, place) == 0) places.push_back(place);
  };
  const auto offer_around = [&](const Point& centre, const Real& distance) {
    for (const Point& side : {Point(1, 0), Point(-1, 0), Point(0, 1), Point(0, -1)})
      offer(centre + side * distance);
  };
  std::vector<Point> swarm;
  for (const int robot : loyal) swarm.push_back(engine.position(robot));
  const auto [low, high] = bounding_box(swarm);
  const Point middle = settle((low + high) * Real(0.5));
  for (const int anchor : anchors) offer(engine.position(anchor));
  for (const int anchor : anchors) offer(engine.position(anchor) * 2 - middle);
  offer(middle);
  const Real width = length(Norm{Norm::infinity}, high - low);
  offer_around(middle, 4 * (width > 0 ? width : yardstick(engine.scenario())));
  if (model.unlimited_sight) return places;
  for (const int anchor : anchors)
    offer_around(engine.position(anchor), engine.scenario().radius(anchor));
  offer(high + Point(2 * (model.radii ? model.radii->second : yardstick(engine.scenario())), 0));
  return places;
}

std::vector<Betrayal> Byzantine::variants_of(const Engine& engine, const Act& act) {
  std::vector<int> loyal = loyal_robots(engine);
  std::erase(loyal, act.robots[0]);
  std::vector<Act> variants;
  const int colours = engine.model().colours;
  for (const Point& place : places_on_offer(engine, loyal, loyal)) {
    for (int colour = 0; colour < std::max(1, colours); ++colour) {
      Act variant{act.robots, place, colours > 0 ? std::optional(colour) : std::nullopt};
      if (changes_anything(engine, variant)) variants.push_back(std::move(variant));
    }
  }
  return variants;
}

bool Byzantine::changes_anything(const Engine& engine, const Act& act) {
  return std::ranges::any_of(act.robots, [&](int robot) {
    return !engine.is_traitor(robot) || engine.position(robot) != act.place ||
           (act.colour && engine.lamps().shown()[robot] != *act.colour);
  });
}

std::optional<Sample> Byzantine::sample(const Scenario& start) {
  if (start.model.byzantine == 0 || start.robots.size() < 2) return std::nullopt;
  const Engine engine(start);
  const std::span<const int> loyal = engine.grid().everyone().subspan(1);
  return Sample{"places", places_on_offer(engine, loyal, loyal).size(),
                "places or so for a traitor"};
}

std::string Byzantine::words_for_act(const Engine& engine, int robot) {
  const std::vector<int>& colours = engine.lamps().shown();
  return fmt::format("is a traitor, at {}{}", show_place(engine.scenario(), engine.position(robot)),
                     colours.empty() ? "" : fmt::format(" in colour {}", colours[robot]));
}

std::string Byzantine::refusal(const Model& model) {
  return fmt::format(
      "cannot betray like that; the model allows {} traitor{}, with one robot spared, in the "
      "places "
      "and colours that a robot can have",
      model.byzantine, model.byzantine == 1 ? "" : "s");
}

}  // namespace nearg::detail::feature
