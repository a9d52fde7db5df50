// Each mover's share of its move is an unknown. One comparison after another is turned, and those
// before it are kept, so that a long conjunction is met one part at a time.

#include "nearg/fuzz/probes/joint_pauses.hpp"

#include <fmt/core.h>

#include "nearg/fuzz/choosers/pauses.hpp"
#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/fuzz/probes/probes.hpp"
#include "nearg/fuzz/schedules/rehearsal.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

constexpr int most_robots_paused_at_once = 7;
constexpr int samples_before_solving = 6;
constexpr int tries_of_a_turn = 3;

class JointSearch {
 public:
  JointSearch(CasePlayer& player, const Rehearsal& before, std::vector<int> movers,
              std::optional<int> observer, Random& random)
      : player_(player),
        before_(before),
        movers_(std::move(movers)),
        observer_(observer),
        random_(random) {}

  std::optional<std::vector<Event>> run() {
    Followed last;
    for (int sample = 0; sample < samples_before_solving; ++sample) {
      std::vector<Real> shares(movers_.size());
      for (Real& share : shares) share = Real(2 * random_.below(512) + 1) / 1024;
      last = follow(std::move(shares));
    }
    // Ties first, since chance never meets those.
    for (const bool equalities : {true, false}) descend(last, 0, equalities);
    return std::move(fatal_);
  }

 private:
  /// A place in the code, how it came out, and how often it had done so before on that path.
  using Outcome = std::tuple<std::string, bool, int>;

  struct Followed {
    std::vector<Real> shares{};
    std::vector<TracedRun::Branch> branches{};
  };

  Moves pause_at(const std::vector<Real>& shares) const {
    Moves moves;
    for (std::size_t i = 0; i < movers_.size(); ++i)
      moves.advances.push_back({movers_[i], Advance::Until::fraction, shares[i]});
    return moves;
  }

  Followed follow(std::vector<Real> shares) {
    Followed followed{shares};
    TracedRun run;
    for (std::size_t i = 0; i < shares.size(); ++i)
      shares[i] = run.variable(fmt::format("t{}", i), shares[i]);
    Engine there(engine_);
    there.move(pause_at(shares).advances);
    const auto of_the_step = std::ssize(run.branches());
    try {
      for (const PropertySpec& claim : subject_.properties) {
        if (claim.is_told_by && !engine_.model().atomic_rounds) claim.is_told_by(there);
      }
      if (observer_) trace_a_look(subject_, there, *observer_);
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): its rehearsal raises too.
    }
    followed.branches.assign(run.branches().begin() + of_the_step, run.branches().end());
    std::map<std::pair<std::string, bool>, int> times;
    for (const auto& [comparison, site] : followed.branches)
      seen_.emplace(site, comparison.holds, times[{site, comparison.holds}]++);
    return followed;
  }

  void descend(const Followed& from, std::size_t first, std::optional<bool> equalities = {}) {
    std::map<std::pair<std::string, bool>, int> times;
    Path path;
    std::set<std::string> pinned;
    for (const auto& [comparison, site] : from.branches) {
      if (fatal_ || queries_ == odds::joint_queries) return;
      path.push_back(comparison);
      const Outcome turned(site, !comparison.holds, times[{site, !comparison.holds}]);
      ++times[{site, comparison.holds}];
      if (!is_at_most_quadratic(comparison)) continue;
      const std::set<std::string> shares_read = variables_of(comparison);
      if (comparison.is_equality && comparison.holds && shares_read.size() == 1)
        pinned.insert(*shares_read.begin());
      if (path.size() <= first || site.empty() ||
          comparison.is_equality != equalities.value_or(comparison.is_equality) ||
          seen_.contains(turned) || std::ranges::includes(pinned, shares_read) ||
          ++tries_[turned] > tries_of_a_turn)
        continue;
      ++queries_;
      player_.tally.add("solving", "joint pauses");
      const std::optional<std::vector<Real>> shares = player_.solver.solve(path, from.shares);
      if (!shares) continue;
      std::int64_t looks = 0;
      fatal_ = violation_after(before_, pause_at(*shares), observer_.value_or(movers_[0]), random_,
                               looks);
      player_.tally.add("solving", "Looks ahead", looks);
      if (!fatal_) descend(follow(*shares), path.size());
    }
  }

  CasePlayer& player_;
  const Rehearsal& before_;
  const Engine& engine_ = before_.execution().engine();
  const Subject& subject_ = player_.subject;
  std::vector<int> movers_;
  std::optional<int> observer_;
  Random& random_;
  OperationScope operations_;
  std::set<Outcome> seen_;
  std::map<Outcome, int> tries_;
  int queries_ = 0;
  std::optional<std::vector<Event>> fatal_;
};

/// Mostly one that holds no move, and so can Look whatever the model.
int choose_observer(const Engine& engine, Random& random) {
  std::vector<int> live;
  std::vector<int> idle;
  for (const int robot : engine.grid().everyone()) {
    if (engine.is_live(robot)) live.push_back(robot);
    if (engine.is_live(robot) && !engine.pending(robot)) idle.push_back(robot);
  }
  return random.pick(!idle.empty() && !random.one_in(4) ? idle : live);
}

void search_from(CasePlayer& player, Execution& execution, Random& random) {
  const Engine& engine = execution.engine();
  const std::span<const int> everyone = engine.grid().everyone();
  if (random.one_in(3)) {
    ScheduleBuilder builder(execution, random.next(), 0);
    play_fair(builder, std::int64_t{engine.size()} * random.between(1, 3));
  }
  if (execution.over()) return;
  const int observer = choose_observer(engine, random);
  Looks all{{everyone.begin(), everyone.end()}};
  if (engine.model().scheduler != Scheduler::fsync && random.one_in(2))
    std::erase(all.robots, observer);
  execution.apply_leniently(all);
  if (execution.over() || !can_solve_in(engine)) return;
  const Model& model = engine.model();
  const bool is_seen =
      !model.rigid || (!has_rounds(model.scheduler) && model.scheduler != Scheduler::move_atomic);
  const int looker = engine.is_live(observer) ? choose_observer(engine, random) : -1;
  Rehearsal before(execution);
  before.play(lights_owed(engine, everyone));
  if (is_seen && looker >= 0 && model.rigid) before.play(Moves{{{looker}}});
  std::vector<int> movers;
  std::ranges::copy_if(everyone, std::back_inserter(movers), [&](int robot) {
    return before.execution().engine().phase(robot) == Phase::poised;
  });
  if (movers.size() < 2 || before.execution().violation()) return;
  const auto fatal =
      JointSearch(player, before, std::move(movers),
                  is_seen && looker >= 0 ? std::optional(looker) : std::nullopt, random)
          .run();
  for (const Event& event : fatal.value_or(std::vector<Event>())) execution.apply_leniently(event);
}

}  // namespace

void pause_several(CasePlayer& player, Random& random) {
  const Setup& setup = player.setup;
  const Decider& code = player.subject.protocol.code;
  if (!code.traceable || !(code.foreign || player.subject.follows_moves()) ||
      setup.model.scheduler == Scheduler::centralized || !setup.model.is_exact())
    return;
  Random own(random.next());  // Later probes must not depend on what could be traced.
  const int wish = own.between(3, most_robots_paused_at_once);
  const Purpose purpose{.robots = std::clamp(wish, setup.min_robots, setup.max_robots),
                        .to_the_end = false,
                        .attempts = attempts_of_a_probe};
  try {
    const Scenario start = build_start(setup, purpose, random_genome(own)).scenario;
    if (start.robots.size() > largest_probed_swarm) return;
    ++player.tally.probes;
    player.execute(start, [&](Game& game) {
      return game.play([&] {
        search_from(player, game.execution, own);
        return RunEnd();
      });
    });
  } catch (const Starved& starved) {
    player.note_rejections(starved.rejected);
  } catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch): its roots were the solver's.
  } catch (const RefusesRoots&) {    // NOLINT(bugprone-empty-catch)
  }
}

}  // namespace nearg::detail
