#include "nearg/exact/features/all.hpp"
#include "nearg/fuzz/exhaustive/exhaustive.hpp"
#include "nearg/fuzz/exhaustive/scaled_loop.hpp"
#include "nearg/fuzz/schedules/game.hpp"

namespace nearg::detail {
namespace {

constexpr std::int64_t states_for_each = 30'000;

std::size_t choices_in(const Scenario& start) {
  std::size_t choices = start.model.crashes + (start.model.has_mirrored_frames() ? 1 : 0);
  for (const feature::Sample& sample : samples_in(start)) choices += sample.entries;
  return choices;
}

/// Each is narrower than the one before.
std::vector<Model> narrower_models(Scenario start, const Subject& subject, bool depth_matters) {
  std::vector<Model> models;
  Model& model = start.model;
  // The search leaves out the start's own frames if the file gives them, or if it scales swarms.
  const bool lacks_own = model.changing_frames && (is_scale_free(start) || !start.norths.empty());
  feature::ChangingFrames::narrow(model);
  if (lacks_own && !subject.protocol.known.is_a_table) models.push_back(model);
  if (!depth_matters) return models;
  const std::size_t before = choices_in(start);
  feature::for_each([&]<class F>(F) {
    const Model wider = model;
    F::narrow(model);
    if (!is_valid(start)) model = wider;
  });
  if (choices_in(start) < before) models.push_back(model);
  std::tie(model.delta, model.bound) = std::pair(std::nullopt, 0);
  for (const Scheduler wish : {Scheduler::ssync, Scheduler::fsync}) {
    const Scheduler wider = std::exchange(model.scheduler, stricter(model.scheduler, wish));
    if (!std::exchange(model.rigid, true) || model.scheduler != wider) models.push_back(model);
  }
  return models;
}

std::optional<Counterexample> replayed_in(const Model& model, Trace trace, const Subject& subject,
                                          const ProblemSpec& problem) {
  trace.scenario.model = model;
  Game game(trace, subject, &problem, Game::all_events);
  const RunEnd end = game.play([&] {
    for (const Event& event : trace.events) game.execution.apply_leniently(event);
    return RunEnd();
  });
  return end == RunEnd{RunEnd::Kind::violated} ? game.counterexample() : std::nullopt;
}

/// A goal that a search leaves open may be dodged by a loop that shrinks.
std::optional<Counterexample> scaled_loop_in(const Scenario& start, const Subject& subject,
                                             const ProblemSpec& problem, const Bounds& bounds) try {
  std::int64_t looks = 0;
  const std::optional<Trace> guess =
      may_shrink_unseen(start, subject)
          ? guess_a_scaled_loop(start, subject, problem, bounds, looks)
          : std::nullopt;
  if (!guess) return std::nullopt;
  Game game(guess->scenario, subject, &problem, Game::all_events);
  if (play_guess(game, *guess) != RunEnd{RunEnd::Kind::violated}) return std::nullopt;
  return judge(game.trace(), subject);
} catch (const Interrupted&) {
  return std::nullopt;
}

}  // namespace

Exploration explore_with_narrower_models(const Scenario& start, const Subject& subject,
                                         const ProblemSpec& problem, const Bounds& bounds) {
  Exploration result = explore(start, subject, problem, bounds);
  Bounds smaller = bounds;
  smaller.max_states = std::min(bounds.max_states, states_for_each);
  if (!result.shortest && !result.open_goals.empty()) {
    result.shortest = scaled_loop_in(start, subject, problem, smaller);
    result.is_from_a_narrower_model = result.shortest.has_value();
  }
  if (result.shortest || result.doubt || !result.open_goals.empty()) return result;
  // At one depth and without events for lights, the search has covered theirs.
  const bool depth_matters = !result.closed && (bounds.spare_states > 0 || start.model.colours > 0);
  Scenario narrower = start;
  for (const Model& model : narrower_models(start, subject, depth_matters)) {
    narrower.model = model;
    if (model.rigid && has_rounds(model.scheduler) && !start.model.rigid) smaller.stops = {1};
    try {
      if (const auto found = explore(narrower, subject, problem, smaller).shortest) {
        const HeldInterrupt held;
        const TimeLimit no_limit = TimeLimit::lifted();
        result.shortest = replayed_in(start.model, found->trace, subject, problem);
      }
    } catch (const TooManyStarts&) {  // NOLINT(bugprone-empty-catch): the next has fewer.
    }
    if (result.shortest) break;
  }
  result.is_from_a_narrower_model = result.shortest.has_value();
  result.closed = result.closed && !result.shortest;
  return result;
}

}  // namespace nearg::detail
