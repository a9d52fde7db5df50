#include "nearg/fuzz/campaign/worst_case.hpp"

#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/fuzz/starts/starts.hpp"

namespace nearg::detail {
namespace {

constexpr std::int64_t fresh_runs_at_first = 40;
constexpr std::size_t longest_beginning = 4000;  // Events. Some arrivals can be put off at will.

}  // namespace

WorstCase::WorstCase(const Setup& setup, const Subject& subject, std::uint64_t seed)
    : setup_(setup), subject_(subject), random_(seed, 5) {}

Strategy WorstCase::any_strategy() {
  const ProblemSpec& problem = *setup_.problem;
  const Model& model = setup_.model;
  Strategy strategy{&random_.pick(problem.adversaries), random_.next()};
  if (random_.one_in(6)) strategy.adversary = &problem.adversary("dodge");
  if (setup_.adversary != nullptr) strategy.adversary = setup_.adversary;
  if (setup_.adversary == nullptr && random_.one_in(4))
    strategy.style = random_.one_in(2) ? Scheduler::ssync : Scheduler::fsync;
  strategy.is_patient = (model.rigid || model.delta) && random_.one_in(2);
  return strategy;
}

void WorstCase::go_on_from(const Trace& beginning) {
  const Genome genome = random_genome(random_);
  play(beginning, any_strategy(), genome);
}

void WorstCase::try_another() {
  const int kind = latest && tally.ledger.cases() >= fresh_runs_at_first ? random_.below(4) : 0;
  if (kind >= 2 && latest && !has_own_schedule(setup_)) {
    Trace beginning = *latest;
    beginning.events.resize(random_.below(1 + std::min(events_to_arrive_, longest_beginning)));
    return play(beginning, any_strategy(), genome_);
  }
  Genome genome = kind == 0 ? random_genome(random_) : genome_;
  for (int edits = random_.between(0, 3); edits > 0; --edits) {
    const int word = random_.below(genome_length / 3);
    genome[word] = random_.word();
  }
  Scenario start = build_start(setup_, {}, genome).scenario;
  subject_.set_stopping(start, true);
  play({std::move(start)}, kind == 0 || random_.one_in(2) ? any_strategy() : strategy_, genome);
}

void WorstCase::play(const Trace& beginning, const Strategy& strategy, const Genome& genome) {
  Game game(beginning.scenario, subject_, setup_.problem, Game::all_events);
  const Execution& execution = game.execution;
  RunEnd end = game.play([&] {
    repeating_events(subject_, [&] { game.execution.replay(beginning.events); });
    return RunEnd();
  });
  if (end == RunEnd()) end = play_run(game, strategy, {.looks = setup_.max_looks});
  execution.tally(tally);
  tally.ledger.add(end);
  if (end.kind == RunEnd::Kind::violated) counterexample = game.counterexample();
  if (end.kind == RunEnd::Kind::suspect) {
    Trace trace = game.trace();
    trace.events.resize(std::min(trace.events.size(), Suspect::events_shown));
    suspect = {0, end.cause, std::move(trace)};
  }
  Reached its = reached_in(execution);
  if (end != RunEnd() || !latest_of(its) || latest_of(its) < latest_of(reached)) return;
  std::size_t events = 0;
  for (const Goal* goal : execution.goals())
    events = std::max(events, goal->arrival().value_or(Goal::Arrival()).events);
  if (latest_of(its) == latest_of(reached) && events > 2 * events_to_arrive_) return;
  Trace& trace = latest.emplace(game.trace());
  if (!execution.finished()) trace.events.resize(std::min(trace.events.size(), 2 * events + 16));
  std::tie(reached, events_to_arrive_, genome_, strategy_) =
      std::tie(its, events, genome, strategy);
}

}  // namespace nearg::detail
