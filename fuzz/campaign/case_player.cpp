#include "nearg/fuzz/campaign/case_player.hpp"

#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/fuzz/shrink/shrink.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t largest_swarm_confirmed_whole = 8;

std::string_view size_class(std::size_t robots) {
  if (robots <= 8) return robots <= 4 ? "1-4" : "5-8";
  if (robots <= 24) return "9-24";
  return robots < 100 ? "25-99" : "100 or more";
}

}  // namespace

// To confirm a violation takes many rounds, and a round of a crowd may take seconds.
std::optional<Counterexample> CasePlayer::confirmed_among_few(const Game& game) const {
  if (game.execution.state().events >= Game::usual_events) return std::nullopt;
  const Counterexample few = with_fewest_robots(game.counterexample().value(), subject, setup);
  if (std::ssize(few.trace.scenario.robots) == game.execution.engine().size()) return std::nullopt;
  Game again(few.trace, subject, &problem, Game::all_events);
  const RunEnd end = again.play([&] {
    again.execution.replay(few.trace.events);
    return RunEnd();
  });
  return end.kind == RunEnd::Kind::violated ? again.counterexample() : std::nullopt;
}

RunEnd CasePlayer::execute(const Scenario& scenario, const std::function<RunEnd(Game&)>& play,
                           const OnEvent& on_event) {
  const bool is_foreign = subject.protocol.code.foreign;
  const bool is_crowd = is_foreign && scenario.robots.size() > largest_swarm_confirmed_whole;
  std::size_t events_kept = is_crowd || (lookout_ && is_foreign) ? Game::usual_events : 0;
  if (record_ != nullptr) events_kept = Game::all_events;
  std::optional<Game> game;
  bool told = false;
  const auto tell = [&] {
    const std::optional<Violation>& seen = game->execution.violation();
    if (!seen || !lookout_ || std::exchange(told, true)) return;
    lookout_(Witness{*seen, game->is_full() ? std::nullopt : std::optional(game->trace()),
                     !needs_confirming(game->execution)});
  };
  const auto listen = [&](const Event& event, std::span<const Decision>) {
    if (on_event) on_event(game->execution, event);
    tell();
  };
  const Execution& execution =
      game.emplace(scenario, subject, &problem, events_kept,
                   events_kept > 0 || on_event ? listen : Execution::Recorder())
          .execution;
  RunEnd end;
  std::optional<Counterexample> among_few;
  try {
    if (is_crowd) game->leave_unconfirmed();
    end = play(*game);
    if (is_crowd && end.kind == RunEnd::Kind::violated && needs_confirming(execution)) {
      among_few = confirmed_among_few(*game);
      if (!among_few && is_false_alarm(execution, problem)) end = {};
    }
  } catch (const Interrupted&) {
    tell();
    throw;
  }
  execution.tally(tally);
  last_depth_ = end.is_open() ? depth_of(execution) : 0;
  tally.add("sizes", size_class(scenario.robots.size()));
  note_size(scenario.robots.size());
  if (records_any_end) *record_ = game->trace();
  if (among_few) {
    adopt(*among_few);
  } else if (end.kind == RunEnd::Kind::violated) {
    tell();
    violation_ = execution.violation();
    if (record_ != nullptr) *record_ = game->trace();
  } else if (told) {
    lookout_(std::nullopt);
  }
  return end;
}

RunEnd CasePlayer::play_from(const Purpose& purpose, const Make& make, const Play& play) {
  last_depth_ = 0;
  const RunEnd end = play_within_reach(purpose, make, play);
  return purpose.to_the_end && subject.has_a_goal() ? end : as_a_prefix(end, last_depth_, tally);
}

RunEnd CasePlayer::play_within_reach(Purpose purpose, const Make& make, const Play& play) {
  // A program that reads only rationals would fail on roots, so it is sent them only on request.
  purpose.with_roots = !subject.is_outside() || setup.shape != nullptr;
  purpose.at_any_scale = true;
  GeneratedStart start;
  try {
    start = make(purpose);
  } catch (const RefusesRoots&) {  // The assumption wants rationals.
    purpose.with_roots = false;
    start = make(purpose);
  }
  note_rejections(start.rejected);
  if (problem.assumption) tally.add("starts", "accepted");
  if (start.has_unseen_lights) tally.add("unseen lights of a start", "executions");
  const bool with_roots = grows_shapes(setup) && has_roots(start.scenario);
  if (!with_roots && !start.is_enlarged) return play(start);
  std::string_view excuse = with_roots ? "roots grew too long" : "too large to cross";
  try {
    if (RunEnd end = play(start); end.kind != RunEnd::Kind::out_of_reach) return end;
  } catch (const BudgetExceeded&) {  // In a search for a loop, or in a tally.
    if (!with_roots) throw;
  } catch (const RefusesRoots&) {
    if (!with_roots) throw;
    excuse = "roots were refused";
  }
  purpose.with_roots = purpose.at_any_scale = false;
  try {
    start = make(purpose);
  } catch (const Starved&) {
    if (!purpose.to_the_end) return {};
    return {RunEnd::Kind::out_of_reach,
            std::string(excuse) + ", and the assumption admits no plainer start"};
  }
  tally.add("replaced starts", excuse);
  return play(start);
}

void CasePlayer::adopt(const Counterexample& found) {
  violation_ = found.violation;
  if (record_ != nullptr) *record_ = found.trace;
  if (lookout_)
    lookout_(Witness{found.violation,
                     subject.protocol.code.foreign ? std::optional(found.trace) : std::nullopt,
                     true});
}

}  // namespace nearg::detail
