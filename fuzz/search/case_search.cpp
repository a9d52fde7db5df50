#include "nearg/fuzz/search/case_search.hpp"

#include <algorithm>

#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/starts/starts.hpp"

namespace nearg::detail {
namespace {

constexpr int fresh_probes = 12;
constexpr int guided_probes = 6;
constexpr int largest_probed_swarm = 12;
constexpr std::int64_t longest_safety_run = 2000;  // Looks, beyond 20 for each robot.

const Adversary& adversary_named(std::string_view name) {
  return find_by_name(adversaries(), name, "adversary");
}

/// About how many cycles one robot needs, if nobody is in its way.
double cycles_needed(const Execution& execution) {
  const Geometry& geometry = execution.stage().geometry;
  const Box box = bounding_box(execution.engine().scenario().robots);
  const Point span = box.high - box.low;
  const double steps = ((span.x() + span.y()) / geometry.longest_move).to_double();
  return std::min(steps, 1e9) + 2 * (12 + binary_exponent(geometry.rho / geometry.stop));
}

/// A short execution that looks for a violation of safety alone.
struct Probe {
  Purpose purpose;
  Genome genome;
  const Adversary* adversary;
  std::uint64_t schedule_seed;
  std::int64_t looks;
};

class CaseSearch {
 public:
  CaseSearch(const Setup& setup, const Subject& subject, Random random, Tally& tally, Trace* record)
      : setup_(setup), subject_(subject), random_(random), tally_(tally), record_(record) {}

  std::optional<Violation> run(std::uint64_t index) {
    std::optional<std::string> doubt;
    try {
      const int fewest =
          setup_.start ? static_cast<int>(setup_.start->robots.size()) : setup_.min_robots;
      if (fewest <= largest_probed_swarm) probe_and_climb();
      if (!violation_) doubt = run_to_the_end(index);
    } catch (const BudgetExceeded& exceeded) {
      doubt = exceeded.what();
    }
    tally_.add("total", "cases");
    if (doubt && !violation_) {
      tally_.add("total", "inconclusive");
      tally_.add("inconclusive", *doubt);
      tally_.note_least("first inconclusive case", Real(static_cast<double>(index)));
    }
    return violation_;
  }

 private:
  Start start_for(const Purpose& purpose, const Genome& genome) const {
    if (!setup_.start) return build_start(setup_, purpose, genome);
    Start start{*setup_.start, "file"};
    Choices choices(genome);
    choose_handedness(start.scenario, choices);
    return start;
  }

  const Adversary& chosen_or(const Adversary& otherwise) const {
    return setup_.adversary.empty() ? otherwise : adversary_named(setup_.adversary);
  }

  template <class Play>
  void execute(const Scenario& scenario, const Play& play) {
    Execution execution(scenario, subject_);
    if (record_ != nullptr) {
      *record_ = {scenario};
      execution.record_into(record_->events);
    }
    try {
      play(execution);
    } catch (const BudgetExceeded&) {
      if (!execution.violation()) throw;
    }
    execution.tally(tally_);
    violation_ = execution.violation();
  }

  Probe fresh_probe() {
    Probe probe{{.max_robots = random_.between(2, 4), .to_the_end = false},
                Genome(genome_length),
                &random_.pick(adversaries()),
                random_.next(),
                20};
    for (std::uint32_t& word : probe.genome) word = random_.word();
    const auto aim = [&](std::string_view shape, int robots, std::string_view adversary) {
      probe.purpose = {&find_by_name(shapes(), shape, "shape"), robots, true, false, false};
      probe.adversary = &adversary_named(adversary);
    };
    const int kind = random_.below(12);
    if (kind < 5) {
      aim("border", std::min(7, random_.between(4, 9)), "stretch");
      probe.looks = 12;
    }
    if (kind == 5 || kind == 6) aim("cluster", 3, "strand");
    if (kind == 7) aim("tail", 3, "starve");
    if (kind == 8) {
      const int robots = random_.between(4, 7);
      aim("chain", robots, random_.one_in(2) ? "stale" : "uniform");
      probe.purpose.taut = true;
    }
    probe.adversary = &chosen_or(*probe.adversary);
    return probe;
  }

  Probe mutated(Probe probe) {
    for (int edits = random_.between(1, 4); edits > 0; --edits) {
      // The first words choose the parameters and the first robots; later ones may be unused.
      std::uint32_t& word = probe.genome[random_.below(genome_length / 2)];
      word += random_.one_in(2) ? random_.word() : (random_.word() >> 2U) - (1U << 29U);
    }
    if (random_.one_in(2)) probe.schedule_seed = random_.next();
    return probe;
  }

  /// Plays the probe, and keeps it for each monitor whose slack it is the first to bring so low.
  void play(const Probe& probe) {
    tally_.add("total", "probes");
    execute(start_for(probe.purpose, probe.genome).scenario, [&](Execution& execution) {
      closest_.resize(execution.monitors().size());
      execution.record([&](const Event& event, std::span<const Decision>) {
        if (record_ != nullptr) record_->events.push_back(event);
        for (std::size_t i = 0; i < closest_.size() && !event.lookers.empty(); ++i) {
          const double slack = execution.monitors()[i]->slack().value_or(HUGE_VAL);
          if (slack < closest_[i].slack) closest_[i] = {slack, probe};
        }
      });
      ScheduleBuilder builder(execution, probe.schedule_seed, probe.looks);
      builder.after_each_look(exploit_hazard);
      play_hostile(builder, *probe.adversary, probe.looks);
    });
  }

  void probe_and_climb() {
    for (int done = 0; done < fresh_probes && !violation_; ++done) play(fresh_probe());
    for (int done = 0; done < guided_probes && !violation_; ++done) {
      std::vector<const Probe*> targets;
      for (const Closest& closest : closest_) {
        if (closest.probe) targets.push_back(&*closest.probe);
      }
      if (!targets.empty()) play(mutated(*random_.pick(targets)));
    }
  }

  std::optional<std::string> run_to_the_end(std::uint64_t index) {
    // Early cases are small: their failures come cheaply and read easily.
    const int most = index < 60 ? 3 + static_cast<int>(index) / 10 : INT32_MAX;
    auto [scenario, shape] =
        start_for({.max_robots = most, .larger = setup_.some_larger && index % 32 == 31},
                  draw_genome(random_.next()));
    Schedule schedule{
        &chosen_or(random_.pick(adversaries())), random_.next(),
        subject_.promises.goal != Goal::gathering && (!random_.one_in(3) || subject_.outside),
        setup_.max_looks};
    // An outside program answers in rationals, which only cuts keep short.
    if (has_rational_stops(scenario) && !subject_.outside &&
        scenario.robots.size() <= largest_probed_swarm) {
      const bool cuts = schedule.adversary->name == "cut-at-delta";
      if (random_.one_in(cuts ? 2 : 10)) {
        scenario.delta = settle(Radii<Real>::of(scenario.parameters).rho / (8 << random_.below(3)));
      } else {
        scenario.rigid = !cuts && random_.one_in(10);
      }
    }
    tally_.add("shapes", shape);
    tally_.add("adversaries", schedule.adversary->name);
    const bool doubles = scenario.arithmetic != Arithmetic::exact;
    tally_.add("regimes", doubles                        ? "doubles"
                          : has_rational_stops(scenario) ? "rational stops"
                                                         : "algebraic");
    tally_.add("schedulers",
               std::array{"async", "ssync", "fsync"}[static_cast<int>(scenario.scheduler)]);

    std::optional<std::string> doubt;
    const auto finish = [&](Execution& execution) {
      if (auto unfinished = play_to_the_end(execution, schedule)) doubt = std::move(unfinished);
    };
    const bool converges = subject_.has(PropertySpec::Kind::convergence);
    if (subject_.has(PropertySpec::Kind::goal)) {
      execute(scenario, finish);
    } else if (!converges) {
      // Safety speaks of every prefix, so a run of bounded length is a whole test of it.
      schedule.max_looks =
          setup_.max_looks.value_or(longest_safety_run + 20 * std::ssize(scenario.robots));
      execute(scenario, finish);
      return std::nullopt;
    }
    scenario.stopping = false;
    if (converges && !violation_) execute(scenario, finish);
    return doubt;
  }

  struct Closest {
    double slack = HUGE_VAL;
    std::optional<Probe> probe;
  };

  const Setup& setup_;
  const Subject& subject_;
  Random random_;
  Tally& tally_;
  Trace* record_;
  std::vector<Closest> closest_;
  std::optional<Violation> violation_;
};

}  // namespace

std::optional<Violation> run_case(const Setup& setup, const Subject& subject, std::uint64_t seed,
                                  std::uint64_t index, Tally& tally, Trace* record) {
  return CaseSearch(setup, subject, Random(seed, index), tally, record).run(index);
}

std::optional<std::string> play_to_the_end(Execution& execution, const Schedule& schedule) {
  const double robots = execution.engine().size();
  const double fair_looks = robots * cycles_needed(execution);
  const auto budget = schedule.max_looks.value_or(
      static_cast<std::int64_t>(std::min(2e8, 40 * (fair_looks + robots * robots))));
  ScheduleBuilder builder(execution, schedule.seed, budget);
  if (schedule.short_numbers) builder.keep_numbers_short();
  if (robots <= largest_probed_swarm && builder.random().one_in(4))
    builder.after_each_look(exploit_hazard);
  // Rounding only bites after some fifty halvings, so doubles get time for them.
  const double halvings =
      execution.engine().scenario().arithmetic == Arithmetic::exact ? 0 : 96 * robots;
  const auto hostile =
      static_cast<std::int64_t>((fair_looks + halvings) * builder.random().between(1, 16) / 8);
  play_hostile(builder, *schedule.adversary, std::min(hostile, budget / 2));
  play_fair(builder, budget);
  if (execution.over()) return std::nullopt;
  return builder.numbers_grew_too_long() ? "a position grew too long"
                                         : "the budget of Looks ran out";
}

std::optional<Counterexample> attack(const Scenario& start, const Subject& subject,
                                     std::string_view property, std::uint64_t seed,
                                     std::int64_t& looks_left) {
  for (Random random(seed); looks_left > 0; --looks_left) {
    Trace trace{start};
    Execution execution(trace.scenario, subject);
    execution.record_into(trace.events);
    try {
      ScheduleBuilder builder(execution, random.next(), 0);
      builder.after_each_look(exploit_hazard);
      const std::int64_t looks = random.between(2, 24);
      play_hostile(builder, random.pick(adversaries()), looks);
      play_fair(builder, looks + 2 * std::ssize(start.robots));
    } catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch): the next schedule may do.
    }
    looks_left -= execution.looks();
    const auto& violation = execution.violation();
    if (violation && (property.empty() || violation->property == property))
      return {{std::move(trace), *violation}};
  }
  return std::nullopt;
}

}  // namespace nearg::detail
