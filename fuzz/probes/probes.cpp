// Most faults of safety show within a few Looks of the right start, so probes try many starts, of
// the kinds that the problem names. Each monitor reports its slack, how near a state is to
// breaking its claim. The probe that left a monitor the least slack is then mutated, start and
// schedule both.

#include "nearg/fuzz/probes/probes.hpp"

#include <algorithm>
#include <numeric>

#include "nearg/fuzz/exhaustive/scaled_loop.hpp"
#include "nearg/fuzz/probes/ascent.hpp"
#include "nearg/fuzz/probes/borders.hpp"
#include "nearg/fuzz/probes/branches.hpp"
#include "nearg/fuzz/probes/joint_pauses.hpp"
#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/fuzz/schedules/pause_solver.hpp"
#include "nearg/fuzz/schedules/run.hpp"

namespace nearg::detail {
namespace {

constexpr std::array crowd_sizes{40, 100, 300, 300};
constexpr int largest_traced_swarm = 7;
constexpr int largest_graphed_swarm = 3;
constexpr std::int64_t graphed_states = 1500;

struct Probe {
  Purpose purpose;
  Genome genome;
  const Adversary* adversary;
  std::uint64_t schedule_seed;
  std::int64_t looks;
  std::int64_t turns;
  Scheduler style;
  std::int64_t credit = 0;  ///< For solving.
};

class Prober {
 public:
  Prober(CasePlayer& player, Random random) : player_(player), random_(random) {}

  RunEnd run(std::uint64_t seed, std::uint64_t index) {
    const int fewest =
        setup_.start ? static_cast<int>(setup_.start->robots.size()) : setup_.min_robots;
    if (fewest <= largest_graphed_swarm) search_graph(index);
    if (fewest <= largest_probed_swarm) {
      probe_and_climb(odds::climbs.times_in(index));
      probe_pauses(index);
      probe_symmetry(index);
      if (setup_.model.shared_points || (problem_.own_starts && problem_.allows_shared_points))
        probe_towers(index);
      sweep(seed, index);
      if (odds::branches.times_in(index) > 0) probe_branches();
      if (player_.shapes_starts_for_a_build()) probe_a_build(index);
      if (odds::joint_pauses.times_in(index) > 0 && !is_over()) pause_several(player_, random_);
      if (odds::ascents.times_in(index) > 0 && !is_over())
        climb_towards_a_violation(player_, random_);
    }
    if (odds::crowds.times_in(index) > 0) probe_crowds(index);
    return open_end_;
  }

 private:
  bool is_over() const { return player_.violation() || open_end_.is_open(); }

  const ProbePlan& draw_plan(const std::vector<ProbePlan>& plans) {
    int ticket = random_.below(
        std::accumulate(plans.begin(), plans.end(), 0,
                        [](int sum, const ProbePlan& plan) { return sum + plan.weight; }));
    return *std::find_if(plans.begin(), plans.end(),
                         [&](const ProbePlan& plan) { return (ticket -= plan.weight) < 0; });
  }

  Probe fresh_probe(const ProbePlan& plan) {
    Probe probe{
        {.robots = std::clamp(random_.pick(plan.sizes), setup_.min_robots, setup_.max_robots),
         .taut = plan.taut,
         .to_the_end = false,
         .attempts = attempts_of_a_probe},
        random_genome(random_),
        &random_.pick(problem_.adversaries),
        random_.next(),
        plan.looks,
        plan.turns,
        Scheduler::async};
    if (plan.adversaries.empty() && random_.one_in(odds::synchronous_probe))
      probe.style = random_.one_in(2) ? Scheduler::ssync : Scheduler::fsync;
    if (!plan.shape.empty()) probe.purpose.shape = &problem_.shape(plan.shape);
    if (!plan.adversaries.empty())
      probe.adversary = &problem_.adversary(random_.pick(plan.adversaries));
    if (setup_.adversary != nullptr) probe.adversary = setup_.adversary;
    return probe;
  }

  Probe mutated(Probe probe) {
    for (int edits = random_.between(1, 4); edits > 0; --edits) {
      // The first words choose the parameters and the first robots; later ones may be unused.
      std::uint32_t& word =
          probe.genome[random_.below(genome_length / (random_.one_in(2) ? 2 : 6))];
      word += random_.one_in(2) ? random_.word() : (random_.word() >> 2U) - (1U << 29U);
    }
    if (random_.one_in(2)) probe.schedule_seed = random_.next();
    return probe;
  }

  /// Plays the probe, and keeps it for each monitor whose slack it is the first to bring so low.
  void play(const Probe& probe, bool may_guide = true) {
    try {
      play_if_possible(probe, may_guide);
    } catch (const Starved& starved) {
      player_.note_rejections(starved.rejected);
    }
  }

  void play_if_possible(const Probe& probe, bool may_guide) {
    const bool crowded = probe.purpose.padded > 0;
    const auto note_slack = [&](const Execution& execution, const Event& event) {
      closest_.resize(execution.monitors().size());
      for (std::size_t i = 0; i < closest_.size() && !lookers_of(event).empty(); ++i) {
        const double slack = execution.monitors()[i]->slack().value_or(HUGE_VAL);
        if (slack < closest_[i].slack) closest_[i] = {slack, probe};
      }
    };
    const auto make = [&](const Purpose& purpose) {
      return build_start(setup_, purpose, probe.genome);
    };
    const RunEnd end = player_.play_from(probe.purpose, make, [&](const GeneratedStart& start) {
      if (crowded && !is_playable(start.scenario, subject_)) return RunEnd();
      if (probe.purpose.in_towers && !coincident_pair(start.scenario.robots)) return RunEnd();
      ++tally_.probes;
      const auto drive = [&](Game& game) {
        return game.play([&] { return play_schedule(probe, start, game.execution, may_guide); });
      };
      return player_.execute(start.scenario, drive,
                             may_guide && !crowded ? note_slack : CasePlayer::OnEvent());
    });
    if (end.is_open()) open_end_ = end;
  }

  RunEnd play_schedule(const Probe& probe, const GeneratedStart& start, Execution& execution,
                       bool ambushes) {
    const std::int64_t looks =
        probe.looks * (probe.purpose.in_towers ? execution.engine().size() : 1);
    ScheduleBuilder builder(execution, probe.schedule_seed, looks);
    builder.play_as(probe.style);
    builder.set_partner(start.partner);
    if (probe.purpose.padded > 0)
      builder.sampler().keep_order_by_number();  // The start has seen to the order.
    if (ambushes && !probe.adversary->periodic) exploit_hazards(builder, problem_);
    PauseSolver solver(builder, probe.schedule_seed, probe.credit, &tally_);
    if (probe.adversary->periodic) solver.read_only_claims();
    if (probe.credit == 0) {
      play_hostile(builder, *probe.adversary, looks, probe.turns);
      return {};
    }
    solver.keep(subject_.is_outside() ? PauseSolver::Keeps::rational : PauseSolver::Keeps::any);
    try {
      play_hostile(builder, *probe.adversary, looks, probe.turns);
    } catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch): its roots were the solver's.
    } catch (const RefusesRoots&) {    // NOLINT(bugprone-empty-catch)
    }
    return {};
  }

  void probe_pauses(std::uint64_t index) {
    for (int done = 0; done < odds::solving.times_in(index) && !is_over(); ++done) {
      Probe probe = fresh_probe(problem_.solving_probe);
      probe.credit = odds::credit;
      play(probe, false);
    }
  }

  void probe_symmetry(std::uint64_t index) {
    if (!grows_shapes(setup_) || setup_.shape != nullptr || setup_.max_robots < 3) return;
    const int probes = odds::polygons.times_in(index);
    for (int done = 0; done < probes && !is_over(); ++done)
      play(fresh_probe(problem_.symmetric_probe), false);
  }

  /// Towers that move as one keep a symmetry that no number of random choices would.
  void probe_towers(std::uint64_t index) {
    const int probes = odds::towers.times_in(index);
    for (int done = 0; done < probes && !is_over(); ++done) {
      Probe probe = fresh_probe(problem_.tower_probe);
      probe.purpose.in_towers = true;
      play(probe, false);
    }
  }

  /// However many of these are played, they lie evenly along the border (van der Corput's
  /// sequence).
  void sweep(std::uint64_t seed, std::uint64_t index) {
    if (!grows_shapes(setup_) || setup_.shape != nullptr) return;
    const std::uint64_t early = problem_.sweep.weight;
    const std::uint64_t first =
        index < odds::sweeps.early ? index * early : odds::sweeps.early * (early - 1) + index;
    for (std::uint64_t k = 0; k < (index < odds::sweeps.early ? early : 1) && !is_over(); ++k) {
      std::uint32_t place = Random(seed).word();
      for (unsigned bit = 0; bit < 32; ++bit) place ^= ((first + k) >> bit & 1U) << (31 - bit);
      Probe probe = fresh_probe(problem_.sweep);
      probe.purpose.sweep = Real(std::ldexp((place >> 8U) + 0.5, -24));
      play(probe, false);
    }
  }

  /// A fault in a thin region hides behind a comparison that chance never turns.
  void probe_branches() {
    const Decider& code =
        subject_.compares() ? subject_.exact_twin()->code : subject_.protocol.code;
    if (is_over() || !code.foreign || !code.traceable || !grows_shapes(setup_) ||
        setup_.shape != nullptr)
      return;
    std::vector<Scenario> starts;
    try {
      for (int done = 0; done < odds::traced_looks; ++done) {
        const Probe probe = fresh_probe(draw_plan(problem_.probes));
        Scenario start = build_start(setup_, probe.purpose, probe.genome).scenario;
        if (start.robots.size() <= largest_traced_swarm) starts.push_back(std::move(start));
      }
    } catch (const Starved&) {  // NOLINT(bugprone-empty-catch): fewer will do.
    }
    const Random afterwards(random_.next());
    const auto with_fixed_coins = [&, luck = Random(afterwards).next()](const View& view) {
      const Coins coins({}, luck);
      return code.traceable(view);
    };
    for (const Lead& lead : leads_from_branches(player_, with_fixed_coins, starts, random_)) {
      for (int done = 0; done < 3 && !is_over(); ++done) play_lead(lead, done == 0);
      for (int done = 0; done < 4 && !is_over(); ++done) {
        if (const auto other = in_other_company(lead, setup_, random_)) play_lead(*other, false);
      }
    }
    random_ = afterwards;  // Later probes must not depend on what could be traced.
  }

  void probe_a_build(std::uint64_t index) {
    for (int done = 0;
         done < odds::forks.times_in(index) && !is_over() && !setup_.model.unlimited_sight; ++done)
      play(fresh_probe(problem_.fork_probe));
    for (int done = 0; done < odds::borders.times_in(index) && !is_over(); ++done) {
      std::vector<Lead> leads = leads_at_the_rim(setup_, Random(random_.next()));
      if (subject_.compares())
        std::ranges::move(
            leads_from_borders(setup_, *subject_.exact_twin(), Random(random_.next())),
            std::back_inserter(leads));
      for (const Lead& lead : leads) {
        if (!is_over()) play_lead(lead, true);
      }
    }
    if (odds::ascents_of_a_build.times_in(index) > 0 && !is_over())
      climb_towards_a_violation(player_, random_);
    if (subject_.compares() && odds::worst_errors.times_in(index) > 0 && !is_over())
      climb_towards_an_error(player_, random_);
  }

  void play_lead(const Lead& lead, bool moves_at_once) {
    if (!is_playable(lead.start, subject_)) return;
    const Adversary& adversary =
        setup_.adversary != nullptr ? *setup_.adversary : random_.pick(problem_.adversaries);
    const std::uint64_t seed = random_.next();
    const auto drive = [&](Execution& execution) {
      const std::span<const int> everyone = execution.engine().grid().everyone();
      Looks first{{lead.robot}};
      if (setup_.model.scheduler == Scheduler::fsync)
        first.robots.assign(everyone.begin(), everyone.end());
      execution.apply(first);
      ScheduleBuilder builder(execution, seed, INT64_MAX);
      if (moves_at_once) builder.move(lead.robot, Pace::whole);
      exploit_hazards(builder, problem_);
      if (!moves_at_once) play_hostile(builder, adversary, 12);
      play_fair(builder, execution.looks() + 2 * std::ssize(everyone));
      return RunEnd();
    };
    ++tally_.probes;
    tally_.add("tracing", "probes");
    try {
      player_.execute(lead.start,
                      [&](Game& game) { return game.play([&] { return drive(game.execution); }); });
    } catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch): its roots were the solver's.
    } catch (const RefusesRoots&) {    // NOLINT(bugprone-empty-catch)
    }
  }

  /// A fixed buffer, or a cut to the nearest few, only fails in a swarm larger than that.
  void probe_crowds(std::uint64_t index) {
    if (!grows_shapes(setup_) || !setup_.some_larger || setup_.shape != nullptr) return;
    for (int done = 0;
         done < std::ssize(crowd_sizes) && !is_over() && !problem_.crowded_probes.empty(); ++done) {
      Probe probe = fresh_probe(draw_plan(problem_.crowded_probes));
      probe.purpose.padded = crowd_sizes[index == 0 ? 0 : done];
      play(probe);
    }
  }

  /// A livelock of lights, or one that only recurs at another scale, may need one exact order of
  /// events. Such swarms have few states, so some cases search them all for a fair cycle.
  void search_graph(std::uint64_t index) {
    const Model& model = setup_.model;
    const bool recurs =
        model.colours > 0 || (subject_.needs_exact_arrivals() && !subject_.protocol.known.trusted);
    if (!recurs || !subject_.has(PropertySpec::Kind::goal) || setup_.adversary != nullptr ||
        setup_.max_robots < 2 || odds::graphs.times_in(index) == 0)
      return;
    GeneratedStart made =
        build_start(setup_, {.robots = std::max(2, setup_.min_robots)}, random_genome(random_));
    player_.note_rejections(made.rejected);
    Scenario& start = made.scenario;
    if (start.robots.size() > largest_graphed_swarm) return;
    const bool few_colourings = std::pow(model.colours, start.robots.size()) < graphed_states;
    const bool are_ours = setup_.start ? setup_.start->colours.empty() : !problem_.own_starts;
    if (are_ours && few_colourings) start.colours.clear();
    Bounds bounds{
        .max_states = graphed_states, .hunts_loops = true, .spare_states = graphed_states};
    bounds.stops = {1};
    if (index > 0) bounds.stops.emplace_back(index == 1 ? 0.5 : 0.25 + 0.5 * random_.below(2));
    const Exploration found = explore(start, subject_, problem_, bounds);
    ++tally_.probes;
    tally_.looks += found.looks;
    player_.note_size(start.robots.size());
    tally_.add("graphs", found.closed ? "searched to the end" : "searched in part");
    if (found.shortest) return player_.adopt(*found.shortest);
    if (found.coins_keep_a_goal_away) {
      open_end_ = {RunEnd::Kind::suspect, found.doubt.value().cause};
      return;
    }
    if (!may_shrink_unseen(start, subject_) || !can_trace_scaling(subject_, start.model)) return;
    const std::optional<Trace> guess =
        guess_a_scaled_loop(start, subject_, problem_, bounds, tally_.looks);
    if (guess)
      player_.execute(guess->scenario, [&](Game& game) { return play_guess(game, *guess); });
  }

  void probe_and_climb(int effort) {
    std::vector<ProbePlan> special;
    std::copy_if(problem_.special_probes.begin(), problem_.special_probes.end(),
                 std::back_inserter(special),
                 [&](const ProbePlan& plan) { return plan.suits(setup_.model); });
    for (int done = 0; done < effort * odds::fresh && !is_over(); ++done)
      play(fresh_probe(draw_plan(done % 2 == 1 && !special.empty() ? special : problem_.probes)));
    for (int done = 0; done < effort * odds::guided && !is_over(); ++done) {
      std::vector<const Probe*> targets;
      for (const Closest& closest : closest_) {
        if (closest.probe) targets.push_back(&*closest.probe);
      }
      if (!targets.empty()) play(mutated(*random_.pick(targets)));
    }
  }

  struct Closest {
    double slack = HUGE_VAL;
    std::optional<Probe> probe;
  };

  CasePlayer& player_;
  const Setup& setup_ = player_.setup;
  const ProblemSpec& problem_ = player_.problem;
  const Subject& subject_ = player_.subject;
  Tally& tally_ = player_.tally;
  RunEnd open_end_;
  Random random_;
  std::vector<Closest> closest_;
};

}  // namespace

RunEnd play_probes(CasePlayer& player, Random random, std::uint64_t seed, std::uint64_t index) {
  return Prober(player, random).run(seed, index);
}

}  // namespace nearg::detail
