// One case of a campaign: many short probes, then one run to the end, since only a whole run can
// judge a goal. Nothing carries over from case to case: that is what lets cases be sharded, and
// replayed by their number.

#include "nearg/fuzz/campaign/case_search.hpp"

#include <algorithm>

#include "nearg/fuzz/campaign/chronicle.hpp"
#include "nearg/fuzz/draws.hpp"
#include "nearg/fuzz/exhaustive/scaled_loop.hpp"
#include "nearg/fuzz/probes/ascent.hpp"
#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/fuzz/probes/probes.hpp"
#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/properties/measures.hpp"

namespace nearg::detail {
namespace {

class WholeRun {
 public:
  WholeRun(CasePlayer& player, Random random, std::uint64_t index)
      : player_(player), random_(random), index_(index) {}

  RunEnd play() {
    // Early cases are small: their failures come cheaply and read easily.
    const int size = static_cast<int>(std::min<std::uint64_t>(full_size, 10 + 3 * index_ / 2));
    Purpose purpose;
    if (setup_.some_larger && odds::larger_swarms.times_in(index_) > 0)
      purpose.robots = random_.between(setup_.max_robots, 3 * setup_.max_robots);
    strategy_ = draw_strategy(setup_, random_.next(), size);
    strategy_.short_numbers = strategy_.short_numbers || subject_.is_outside();
    if (has_own_schedule(setup_)) {
      strategy_.style = Scheduler::async;
      strategy_.hunts_first = (index_ + 1) % odds::own_run_with_a_hunt == 0;
    }
    is_thorough_ = random_.one_in(odds::thorough_run) || index_ < odds::thorough_run;

    const auto make = [&, seed = random_.next()](const Purpose& wish) {
      return draw_start(setup_, wish, seed, size);
    };
    return player_.play_from(purpose, make, [&, drawn = strategy_](GeneratedStart& start) {
      strategy_ = drawn;  // One that was fitted to a replaced start would not suit this one.
      return play_from(start);
    });
  }

  const std::optional<OpenRun>& open_run() const { return open_run_; }

 private:
  /// Makes some runs rigid, or gives them a delta. Robots then reach irrational points.
  void choose_regime(Scenario& scenario, const Adversary& adversary) {
    // An outside program answers in rationals, which only cuts keep short.
    if (!has_rational_stops(scenario.model) || subject_.is_outside() || scenario.has_own_schedule ||
        scenario.robots.size() > largest_probed_swarm)
      return;
    const bool cuts = adversary.name == "cut-at-delta";
    if (random_.one_in(cuts ? odds::cutting_run_with_a_delta : odds::run_with_a_delta)) {
      scenario.model.delta =
          settle(player_.problem.scales_of(scenario).margin / (8 << random_.below(3)));
    } else {
      scenario.model.rigid = !cuts && random_.one_in(odds::rigid_run);
    }
  }

  /// Has the run repeat a schedule that brings a state back at another scale, if there is one.
  bool follows_a_guess(const Scenario& start) {
    const bool is_due = index_ % 2 == 1 && odds::shrinking_loops.times_in(index_) > 0;
    if (!is_due || setup_.adversary != nullptr || !may_shrink_unseen(start, subject_)) return false;
    const Bounds bounds{.stops = {1}, .max_states = odds::states_for_a_guess};
    std::optional<Trace> guess =
        guess_a_scaled_loop(start, subject_, player_.problem, bounds, tally_.looks);
    if (guess) {
      strategy_ = {.adversary = &player_.problem.adversary("pattern"),
                   .lasso = std::make_shared<const Trace>(std::move(*guess))};
    }
    return strategy_.lasso != nullptr;
  }

  bool dodges() const {
    return index_ % 2 == 0 && odds::dodges.times_in(index_) > 0 && setup_.adversary == nullptr &&
           subject_.has(PropertySpec::Kind::goal);
  }

  /// Has the run begin with a round that splits the swarm, if there is such a start.
  bool splits(GeneratedStart& start) {
    if (odds::ascents.times_in(index_) == 0 || setup_.adversary != nullptr) return false;
    std::optional<Scenario> found = start_that_splits(player_, random_);
    if (!found) return false;
    start = {std::move(*found), "climbed"};
    strategy_ = {&player_.problem.adversary("lockstep"), random_.next()};
    return true;
  }

  RunEnd play_from(GeneratedStart& start) {
    Scenario& scenario = start.scenario;
    if (dodges() && scenario.robots.size() <= largest_probed_swarm)
      strategy_ = {.adversary = &player_.problem.adversary("dodge"), .seed = strategy_.seed};
    if (!splits(start) && !follows_a_guess(scenario)) choose_regime(scenario, *strategy_.adversary);
    strategy_.rigs_coins = (index_ + 1) % odds::rigged_run == 0;
    tally_.add("adversaries", strategy_.adversary->name);
    const bool doubles = !scenario.model.is_exact();
    const bool rational = has_rational_stops(scenario.model) && !has_roots(scenario);
    tally_.add("shapes", start.shape);
    tally_.add("regimes", doubles ? "doubles" : rational ? "rational stops" : "algebraic");
    tally_.add("schedulers", word_for(stricter(scenario.model.scheduler, strategy_.style)));
    RunEnd worst;
    for (const bool stopping : subject_.stopping_modes()) {
      if (player_.violation()) break;
      subject_.set_stopping(scenario, stopping);
      const RunEnd end = play_with_acts(start);
      if (end.kind == RunEnd::Kind::suspect)
        open_run_ = {scenario, strategy_, is_thorough_, credit(), end.cause};
      if (end.kind != RunEnd::Kind::held && worst.kind != RunEnd::Kind::suspect) worst = end;
    }
    return worst;
  }

  /// How long a run is, and what happens when, is only known once it has been played.
  RunEnd play_with_acts(const GeneratedStart& start) {
    strategy_.first_act.reset();
    if (!has_acts(start.scenario.model) || !random_.one_in(odds::late_act)) return play_once(start);
    Chronicle chronicle;
    strategy_.first_act.emplace();
    RunEnd calm = play_once(start, [&](const Execution& execution, const Event& event) {
      chronicle.note(execution.engine(), event);
    });
    if (calm.kind != RunEnd::Kind::held) return calm;
    ++tally_.probes;
    strategy_.first_act = chronicle.draw(random_);
    return play_once(start);
  }

  RunEnd play_once(const GeneratedStart& start, const CasePlayer::OnEvent& chronicler = {}) {
    const Scenario& scenario = start.scenario;
    const auto drive = [&](Game& game) {
      Execution& execution = game.execution;
      const auto& odometer = execution.attach<Odometer>("odometer");
      // Steps of a fixed length cannot cross an enlarged start in any budget, and that is no fault.
      const auto makes_way = [&] {
        return !start.is_enlarged ||
               odometer.total() > yardstick(scenario).to_double() * execution.engine().size();
      };
      RunEnd end = play_run(game, strategy_,
                            {setup_.max_looks, false, is_thorough_, makes_way, credit(), &tally_});
      if (end.kind == RunEnd::Kind::suspect && !makes_way())
        return RunEnd{RunEnd::Kind::out_of_reach};
      if (chronicler && end.kind == RunEnd::Kind::held) return end;  // The next one is the case's.
      std::optional<RunLabel> label;
      if (setup_.keeps_rows)
        label = {index_, start.shape, strategy_.adversary->name,
                 stricter(scenario.model.scheduler, strategy_.style)};
      const bool was_rigged =
          strategy_.hunts_first || (execution.tosser().was_rigged() && execution.state().last_toss);
      measure(execution, odometer, was_rigged ? Reached() : reached_in(execution), label, tally_);
      return end;
    };
    return player_.execute(scenario, drive, chronicler);
  }

  std::int64_t credit() const { return odds::solving.times_in(index_) > 0 ? odds::credit : 0; }

  CasePlayer& player_;
  const Setup& setup_ = player_.setup;
  const Subject& subject_ = player_.subject;
  Tally& tally_ = player_.tally;
  Random random_;
  std::uint64_t index_;
  Strategy strategy_;
  bool is_thorough_ = false;
  std::optional<OpenRun> open_run_;
};

/// Apart from the probes' stream, so that the run can be played without them.
Random stream_of_run(std::uint64_t seed, std::uint64_t index) {
  return {Random(seed, index).next(), 0};
}

}  // namespace

std::optional<Violation> run_case(const Setup& setup, const Subject& subject, FlipSolver& solver,
                                  std::uint64_t seed, std::uint64_t index, Tally& tally,
                                  Trace* record, const Lookout& lookout) {
  CasePlayer player(setup, subject, solver, tally, record, lookout);
  RunEnd end;
  try {
    if (!has_own_schedule(setup)) end = play_probes(player, Random(seed, index), seed, index);
    if (!player.violation() && !end.is_open())
      end = WholeRun(player, stream_of_run(seed, index), index).play();
  } catch (const BudgetExceeded& exceeded) {
    end = {RunEnd::Kind::out_of_reach, exceeded.what()};
  }
  if (player.violation()) end = {RunEnd::Kind::violated};
  tally.ledger.add(end);
  for (auto& [name, example] : tally.exhibits) example.index = example.index.value_or(index);
  if (end.kind == RunEnd::Kind::suspect)
    tally.ledger.join({.ends = {}, .tests = {}, .first_suspect = index});
  if (end.is_open()) tally.note_least("first inconclusive case", Real(index));
  return player.violation();
}

Trace trace_of_case(const Setup& setup, const Subject& subject, std::uint64_t seed,
                    std::uint64_t index) {
  Tally unused;
  FlipSolver idle;
  Trace trace;
  CasePlayer player(setup, subject, idle, unused, &trace);
  player.records_any_end = true;
  WholeRun(player, stream_of_run(seed, index), index).play();
  subject.release();
  return trace;
}

std::optional<OpenRun> open_run_of(const Setup& setup, const Subject& subject, std::uint64_t seed,
                                   std::uint64_t index) {
  Tally unused;
  FlipSolver idle;
  CasePlayer player(setup, subject, idle, unused);
  WholeRun run(player, stream_of_run(seed, index), index);
  run.play();
  return run.open_run();
}

}  // namespace nearg::detail
