#include "nearg/fuzz/schedules/run.hpp"

#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/fuzz/schedules/own_schedule.hpp"
#include "nearg/fuzz/schedules/pause_solver.hpp"
#include "nearg/properties/drift.hpp"
#include "nearg/properties/general.hpp"

namespace nearg::detail {
namespace {

constexpr double longest_safety_run = 2000;  // Looks, beyond 20 for each robot.
constexpr int largest_ambushed_swarm = 12;
constexpr std::size_t longest_periodic_point = 4096;  // Bits. A cut would break the rhythm.
constexpr double overdue_factor = 4;                  // Times the Looks that a run should need.
constexpr std::int64_t overdue_epochs = 100;
constexpr int larger_budget_factor = 5;
constexpr int most_uncrowded = 24;  // Any more robots stand in each other's way.
constexpr int epochs_at_rest = 4;
constexpr int epochs_of_a_streak = 4, upsets_for_a_doubt = 4;
constexpr int last_hunts = 3;                     // For a loop in a user's schedule.
constexpr std::int64_t looks_of_a_neglect = 100;  // For each robot.

double fair_looks_needed(const Execution& execution, const ProblemSpec& problem) {
  const Scenario& start = execution.engine().scenario();
  return execution.engine().size() *
         problem.calibration.cycles_needed(start, problem.scales_of(start));
}

/// The one delta of a fair phase. It is far below the lengths that matter, so that few robots need
/// arrive at long points. A run without goals is only a prefix, and needs none.
std::optional<Real> fair_delta(const Execution& execution, const ProblemSpec& problem) {
  if (execution.goals().empty()) return std::nullopt;
  const Scenario& start = execution.engine().scenario();
  // In a crowd, robots halve the gaps between them many times before the swarm is small.
  const auto halvings = static_cast<int>(
      std::clamp<std::size_t>(start.robots.size() * start.robots.size() / 16, 40, 8192));
  return settle((start.stopping ? problem.scales_of(start).finish : finest_distance(start)) *
                power_of_two(-halvings));
}

/// The opening, the hostile phase, the fair one, and then whatever the evidence still lacks.
class Run {
 public:
  Run(Execution& execution, const ProblemSpec& problem, const Strategy& strategy,
      const RunBudget& budget)
      : execution_(execution), problem_(problem), strategy_(strategy), budget_(budget) {}

  RunEnd play() {
    const bool minds_safety = execution_.subject().has(PropertySpec::Kind::safety);
    if (has_goals_ && !(strategy_.rigs_coins && minds_safety)) execution_.tosser().make_fair();
    play_opening();
    if (must_end_) execution_.tosser().make_fair();
    solver_.keep(PauseSolver::Keeps::none);
    builder_.stops().stop_cutting(fair_delta(execution_, problem_));
    fair_from_ = {execution_.looks(), execution_.state().epochs.count()};
    try {
      has_goals_ ? play_to_the_goal() : play_fairly(looks_);
      if (const auto unfair = own_ ? close_own_schedule(*own_) : std::nullopt) return *unfair;
    } catch (const BudgetExceeded&) {
      if (execution_.violation() || !has_goals_) throw;
      if (execution_.finished() || execution_.cut_off()) return {};
      if (!is_overdue()) throw;
      return suspect();
    }
    if (upsets_in_a_row_ > 0 && !execution_.violation())
      return {RunEnd::Kind::suspect, "each streak of coins upset a goal"};
    if (execution_.over() || (has_goals_ && execution_.cut_off())) return {};
    if (builder_.growth().is_too_long() && !is_overdue())
      return {RunEnd::Kind::out_of_reach, "a position grew too long"};
    return must_end_ ? suspect() : RunEnd();
  }

 private:
  bool is_periodic() const {
    return strategy_.adversary != nullptr && strategy_.adversary->periodic;
  }

  void hunt_in_own_schedule(OwnSchedule& own) {
    const std::int64_t looks =
        2 * std::int64_t{OwnSchedule::looks_for_a_habit} * execution_.engine().size();
    own.hunt_for_a_loop(budget_.looks.value_or(execution_.looks() + looks));
  }

  /// Before such a run is given up.
  std::optional<RunEnd> close_own_schedule(OwnSchedule& own) {
    const auto is_open = [](const Goal* goal) { return !goal->stands_at_cutoff(); };
    for (int hunts = 0; hunts < last_hunts && !execution_.over() &&
                        std::ranges::any_of(execution_.goals(), is_open);
         ++hunts)
      hunt_in_own_schedule(own);
    const Epochs& epochs = execution_.state().epochs;
    for (const int robot : builder_.live_robots()) {
      if (!epochs.looked_since(robot, 0) &&
          execution_.looks() >= looks_of_a_neglect * execution_.engine().size())
        return RunEnd{RunEnd::Kind::suspect, "the adversary never let some robot Look"};
    }
    return std::nullopt;
  }

  void play_opening() {
    if (strategy_.adversary != nullptr && strategy_.adversary->own) {
      OwnSchedule& own = own_.emplace(builder_, execution_, *strategy_.adversary);
      if (has_goals_ && strategy_.hunts_first) hunt_in_own_schedule(own);
      if (!budget_.looks) looks_ += 2 * execution_.looks();
      return;
    }
    builder_.play_as(strategy_.style);
    if (strategy_.short_numbers && !builder_.subject().needs_exact_arrivals())
      builder_.stops().keep_numbers_short(is_periodic() ? longest_periodic_point : 0);
    if (strategy_.first_act) builder_.sampler().withhold_acts(*strategy_.first_act);
    is_periodic() ? solver_.read_only_claims() : solver_.keep(PauseSolver::Keeps::rational);
    for (const Step& step : strategy_.opening) builder_.take(step);
    if (strategy_.adversary == nullptr) return;
    if (robots_ <= largest_ambushed_swarm && builder_.random().one_in(odds::ambushed_run) &&
        !is_periodic())
      exploit_hazards(builder_, problem_);
    // Rounding only bites after some fifty halvings, so doubles get time for them.
    const double halvings = builder_.engine().model().is_exact() ? 0 : 96 * robots_;
    const auto hostile =
        static_cast<std::int64_t>((fair_looks_ + halvings) * builder_.random().between(1, 16) / 8);
    turn_ = strategy_.lasso ? following(builder_, *strategy_.lasso)
                            : strategy_.adversary->prepare(builder_);
    const std::int64_t half = (looks_ - looks_before_) / 2;
    play_turns(builder_, *strategy_.adversary, turn_,
               looks_before_ + (strategy_.is_patient ? half : std::min(hostile, half)));
  }

  void play_fairly(std::int64_t looks) {
    // Cuts in a rhythm may carry a swarm away from a goal that reads its place.
    const auto turn = [this] {
      builder_.stops().cut_long_moves(
          !builder_.growth().is_long() &&
          std::ranges::any_of(execution_.goals(), std::mem_fn(&Goal::may_be_left_behind)));
      turn_();
    };
    if (is_periodic()) play_turns(builder_, *strategy_.adversary, turn, looks);
    play_rounds(looks);
  }

  void play_rounds(std::int64_t looks) { own_ ? own_->play(looks) : play_fair(builder_, looks); }

  /// For this many more Looks, within any budget that the user gave.
  void play_on(double looks) {
    play_rounds(std::min(budget_.looks.value_or(INT64_MAX),
                         execution_.looks() + static_cast<std::int64_t>(looks)));
  }

  /// The budget is spent in stages, each twice the last, to see between them how the run is doing.
  void play_to_the_goal() {
    std::int64_t most = looks_;
    const double due = overdue_factor * fair_looks_ * std::max(1.0, robots_ / most_uncrowded);
    for (auto stage = static_cast<std::int64_t>(std::min(due, 1e17));; stage *= 2) {
      const std::int64_t looks = std::min(most, fair_from_.looks + stage);
      do play_fairly(looks);
      while ((goal_lapses_on_lingering() || goal_lapses_in_streaks()) &&
             execution_.looks() < looks);
      if (execution_.violation() || is_upset_for_ever() || builder_.growth().is_too_long()) return;
      if (execution_.finished() && upsets_in_a_row_ == 0) return;
      if (drift_ == nullptr)
        drift_ = &execution_.attach<Drift>("drift",
                                           problem_.scales_of(builder_.engine().scenario()).finish);
      // A swarm that keeps its size is not converging. Any other goal may still come, but not in
      // time. A budget that the user gave is spent all the same.
      const bool must_shrink = !builder_.engine().scenario().stopping;
      if (drift_->has_vanished() || (drift_->has_stagnated() && !budget_.looks &&
                                     (must_shrink || builder_.growth().is_long())))
        return;
      if (looks < most) continue;
      if (most > looks_ || !deserves_more()) return;
      most *= larger_budget_factor;
    }
  }

  bool deserves_more() {
    if (budget_.looks || !budget_.deserves_more()) return false;
    const bool owes_depth = budget_.is_thorough && !builder_.engine().scenario().stopping;
    const auto may_yet_come = [](const Goal* goal) {
      return !goal->stands_at_cutoff() && goal->doubt().empty();
    };
    return owes_depth || std::ranges::any_of(execution_.goals(), may_yet_come);
  }

  /// Another view may wake a swarm at rest, and one that still moves may yet break a claim.
  bool goal_lapses_on_lingering() {
    if (!execution_.finished() || execution_.violation()) return false;
    const bool minds_safety =
        budget_.is_thorough && execution_.subject().has(PropertySpec::Kind::safety);
    if (!execution_.is_at_rest() && !minds_safety) return false;
    const double looks = execution_.is_at_rest() ? epochs_at_rest * robots_ : longest_safety_run;
    builder_.linger(true);
    play_on(looks);
    builder_.linger(false);
    return !execution_.over() && !builder_.growth().is_too_long();
  }

  /// Fair coins bring every streak again and again, though seldom within a run. So a goal that
  /// each streak upsets does not hold for good.
  bool goal_lapses_in_streaks() {
    if (!strategy_.rigs_coins || !execution_.state().last_toss || !execution_.finished() ||
        execution_.violation() || execution_.engine().has_ended())
      return false;
    const Tosser fair = execution_.tosser();
    const std::size_t first_event = execution_.state().events;
    builder_.linger(true);
    for (const bool of_heads : {true, false}) {
      for (const bool strays : {false, true}) {
        execution_.tosser().begin_a_streak(of_heads, strays);
        play_on(epochs_of_a_streak * robots_);
      }
    }
    builder_.linger(false);
    const auto was_upset = [&](const Goal* goal) { return goal->was_upset_since(first_event); };
    upsets_in_a_row_ =
        std::ranges::any_of(execution_.goals(), was_upset) ? upsets_in_a_row_ + 1 : 0;
    execution_.tosser().make_fair();
    if (upsets_in_a_row_ == 0) execution_.tosser() = fair;  // Its running time then stands.
    return !execution_.violation() && !is_upset_for_ever() && !builder_.growth().is_too_long() &&
           (upsets_in_a_row_ > 0 || !execution_.finished());
  }

  /// Lights can count a few upsets, and then prevent any more.
  bool is_upset_for_ever() const {
    return upsets_in_a_row_ >= upsets_for_a_doubt + execution_.engine().model().colours;
  }

  /// Numbers that outgrow their budget this late are the mark of an endless run, not its excuse.
  bool is_overdue() const {
    return drift_ != nullptr &&
           execution_.state().epochs.count() - fair_from_.epochs >= overdue_epochs;
  }

  RunEnd suspect() const {
    for (const Goal* goal : execution_.goals()) {
      if (!goal->doubt().empty()) return {RunEnd::Kind::suspect, std::string(goal->doubt())};
    }
    if (drift_ == nullptr || (budget_.looks && execution_.looks() >= *budget_.looks))
      return {RunEnd::Kind::suspect, std::string(out_of_looks)};
    return {RunEnd::Kind::suspect, drift_->likely_cause()};
  }

  Execution& execution_;
  const ProblemSpec& problem_;
  const Strategy& strategy_;
  const RunBudget& budget_;
  bool has_goals_ = !execution_.goals().empty();
  bool must_end_ = has_goals_ || budget_.always_to_the_end;
  double robots_ = execution_.engine().size();
  double fair_looks_ = fair_looks_needed(execution_, problem_);
  std::int64_t looks_before_ = execution_.looks();  ///< Of an execution that is taken over.
  std::int64_t looks_ = budget_.looks.value_or(
      2 * looks_before_ +
      static_cast<std::int64_t>(must_end_ ? std::min(2e8, 40 * (fair_looks_ + robots_ * robots_))
                                          : longest_safety_run + 20 * robots_));
  ScheduleBuilder builder_{execution_, strategy_.seed, looks_};
  PauseSolver solver_{builder_, strategy_.seed, budget_.credit, budget_.tally};
  Turn turn_;
  std::optional<OwnSchedule> own_;
  struct {
    std::int64_t looks, epochs;
  } fair_from_{};
  Drift* drift_ = nullptr;
  int upsets_in_a_row_ = 0;
};

}  // namespace

RunEnd play_run(Game& game, const Strategy& strategy, const RunBudget& budget) {
  if (budget.is_thorough) game.execution.follow_limits_far();
  return game.play([&] { return Run(game.execution, game.problem(), strategy, budget).play(); });
}

std::size_t depth_of(const Execution& execution) {
  const Engine& engine = execution.engine();
  return engine.positions() == engine.scenario().robots ? 0 : execution.state().events;
}

RunEnd as_a_prefix(const RunEnd& end, std::size_t depth, Tally& tally) {
  if (end.kind != RunEnd::Kind::out_of_reach || depth == 0) return end;
  tally.add("outgrown", "executions");
  tally.note_least("events of an outgrown execution", Real(depth));
  return {};
}

std::string evidence_of_drift(const Execution& execution) {
  const auto* drift = dynamic_cast<const Drift*>(execution.monitors().back().get());
  return drift != nullptr ? drift->evidence() : "";
}

bool needs_confirming(const Execution& execution) {
  const std::optional<Violation>& violation = execution.violation();
  return violation && violation->certificate && violation->certificate->presumes &&
         !execution.subject().protocol.known.trusted;
}

bool is_false_alarm(const Execution& execution, const ProblemSpec& problem) {
  if (!needs_confirming(execution)) return false;
  Execution continued(execution);
  continued.overrule();
  try {
    ScheduleBuilder builder(continued, 0, 0);
    builder.stops().keep_numbers_short();
    // Any finite continuation is legal. In a crowd, arrivals and turns lengthen the numbers.
    const bool is_crowd = execution.engine().size() > most_uncrowded;
    if (is_crowd) {
      builder.play_as(Scheduler::fsync);
      builder.sampler().keep_order_by_number();
    }
    builder.stops().stop_cutting(is_crowd ? std::nullopt : fair_delta(execution, problem));
    // A Look costs as much as the swarm is large.
    const double robots = execution.engine().size();
    const double affordable = std::min(2e4, std::max(8 * robots, 5e5 / robots));
    play_fair(builder,
              execution.looks() + static_cast<std::int64_t>(std::min(
                                      affordable, 4 * fair_looks_needed(execution, problem))));
  } catch (const BudgetExceeded&) {
    return false;
  }
  return continued.finished() && !continued.violation();
}

}  // namespace nearg::detail
