#include "nearg/fuzz/probes/shrinking_loop.hpp"

#include "nearg/fuzz/exhaustive/exhaustive.hpp"
#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {
namespace {

constexpr std::int64_t states_for_a_guess = 400;

std::vector<Step> steps_of(std::span<const Event> events) {
  std::vector<Step> steps;
  for (const Event& event : events) {
    if (std::holds_alternative<Looks>(event)) steps.push_back({Step::Kind::look, robots_of(event)});
    if (std::holds_alternative<Moves>(event)) steps.push_back({Step::Kind::move, robots_of(event)});
  }
  return steps;
}

}  // namespace

bool may_shrink_unseen(const Scenario& start, const Subject& subject) {
  return start.robots.size() > 1 && start.robots.size() <= 4 && start.model.unlimited_sight &&
         !is_scale_free(start) && subject.has(PropertySpec::Kind::goal) && !has_roots(start);
}

std::optional<Strategy> shrinking_loop_from(const Scenario& start, const Subject& subject,
                                            const ProblemSpec& problem, Tally& tally) {
  const Bounds bounds{.stops = {1},
                      .max_states = states_for_a_guess,
                      .hunts_loops = true,
                      .spare_states = states_for_a_guess,
                      .guesses = true};
  const Exploration found = explore(start, subject, problem, bounds);
  tally.looks += found.looks;
  if (!found.guessed_loop) return std::nullopt;
  const std::span<const Event> events = found.guessed_loop->events;
  const std::size_t stem = found.guessed_loop->loop.value();
  return Strategy{.adversary = &problem.adversary("pattern"),
                  .opening = steps_of(events.first(stem)),
                  .period = steps_of(events.subspan(stem))};
}

}  // namespace nearg::detail
