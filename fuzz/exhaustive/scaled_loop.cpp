#include "nearg/fuzz/exhaustive/scaled_loop.hpp"

#include "nearg/exact/features/all.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t largest_searched_swarm = 6;
constexpr std::size_t largest_swarm_out_of_step = 3;
constexpr int laps_of_a_guess = 6;

}  // namespace

bool may_shrink_unseen(const Scenario& start, const Subject& subject) {
  const std::size_t robots = start.robots.size();
  return robots > 1 && robots <= largest_searched_swarm && !is_scale_free(start) &&
         start.model.is_exact() && subject.has(PropertySpec::Kind::goal) &&
         !subject.protocol.known.trusted && !has_roots(start);
}

std::optional<Trace> guess_a_scaled_loop(const Scenario& start, const Subject& subject,
                                         const ProblemSpec& problem, const Bounds& bounds,
                                         std::int64_t& looks) try {
  Scenario narrower = start;
  feature::ChangingFrames::narrow(narrower.model);
  feature::Crashing::narrow(narrower.model);
  feature::Byzantine::narrow(narrower.model);
  if (start.robots.size() > largest_swarm_out_of_step) {
    narrower.model.scheduler = stricter(start.model.scheduler, Scheduler::ssync);
    narrower.model.bound = 0;
    feature::for_each_trait([&]<class F>(F) {
      auto& list = narrower.*F::trait;
      if (!list.empty() || F::entries(narrower, 0) < 2) return;
      list.resize(start.robots.size());
      for (int robot = 0; robot < std::ssize(list); ++robot) F::give(narrower, robot, 0);
    });
  }
  const Bounds guessing{.stops = bounds.stops,
                        .max_states = bounds.max_states,
                        .hunts_loops = true,
                        .spare_states = bounds.max_states,
                        .guesses = true};
  Exploration found = explore(narrower, subject, problem, guessing);
  looks += found.looks;
  if (found.guessed_loop) found.guessed_loop->scenario.model = start.model;
  return std::move(found.guessed_loop);
} catch (const TooManyStarts&) {
  return std::nullopt;
}

RunEnd play_guess(Game& game, const Trace& guess) {
  return game.play([&] {
    const std::span<const Event> events = guess.events;
    for (const Event& event : events.first(guess.loop.value()))
      game.execution.apply_leniently(event);
    // A protocol that minds the scale at first may stop doing so further down.
    for (int lap = 0; lap < laps_of_a_guess && !game.execution.over(); ++lap) {
      game.execution.expect_loop();
      for (const Event& event : events.subspan(*guess.loop)) game.execution.apply_leniently(event);
    }
    return RunEnd();
  });
}

}  // namespace nearg::detail
