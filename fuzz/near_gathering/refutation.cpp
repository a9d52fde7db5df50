#include "nearg/fuzz/near_gathering/tactics.hpp"
#include "nearg/fuzz/shrink/shrink.hpp"

namespace nearg::detail {
namespace {

constexpr int near_starts = 1500;
constexpr int other_starts = 500;
constexpr std::int64_t looks_for_each = 100;

/// The model's robots, some set back to where they may have come from, and company that links
/// them and gives them a reason to move.
Scenario start_near(const Scenario& model, const Scales& scales, Random& random) {
  const Genome genome = random_genome(random);
  Choices choices(genome);
  std::vector<Point> places = model.robots;
  for (Point& place : places) {
    if (!random.one_in(2)) continue;
    const Point back(scales.margin * random.between(1, 16) / 64, 0);
    place = place - (random.one_in(2) ? back : transposed(back));
  }
  Scenario start{model.parameters, {places[0]}};
  StartBuilder builder(start, 12, start.parameters.D.value(), scales, choices);
  std::vector<int> robots{0};
  for (std::size_t i = 1; i < places.size(); ++i)
    robots.push_back(builder.reach_out(0, places[i] - places[0]));
  for (const int robot : random.one_in(2) ? robots : std::vector<int>())
    steer(builder, robot, random.one_in(2));
  return start;
}

/// The solver's state is one of many, and may be one that no swarm gets to.
Scenario any_small_start(const Scenario& model, const Scales& scales, Random& random) {
  const Genome genome = random_genome(random);
  Choices choices(genome);
  Scenario start{model.parameters, {Point()}};
  const Real& link = model.parameters.D.value();
  StartBuilder builder(start, random.between(2, 4), link, scales, choices);
  while (!builder.full()) builder.attach(builder.last(), builder.in_disk(link));
  return start;
}

}  // namespace

std::optional<Counterexample> realise(const Scenario& model, const Subject& subject,
                                      const ProblemSpec& problem, std::string_view property) {
  if (!is_valid({model.parameters, {Point()}})) return std::nullopt;  // Lost in rounding.
  Random random(0);
  for (int tried = 0; tried < near_starts + other_starts; ++tried) {
    std::int64_t looks = looks_for_each;
    const auto make = tried < near_starts ? start_near : any_small_start;
    if (auto found = attack(make(model, problem.scales_of(model), random), subject, problem,
                            property, tried, looks))
      return found;
  }
  return std::nullopt;
}

}  // namespace nearg::detail
