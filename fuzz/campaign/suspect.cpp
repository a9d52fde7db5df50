#include "nearg/fuzz/campaign/suspect.hpp"

#include "nearg/fuzz/draws.hpp"
#include "nearg/fuzz/problem.hpp"
#include "nearg/fuzz/schedules/run.hpp"

namespace nearg::detail {
namespace {

constexpr std::int64_t looks_to_investigate = 150'000;
constexpr std::int64_t looks_to_investigate_a_program = 20'000;

class Investigation {
 public:
  Investigation(const Setup& setup, const Subject& subject, Suspect& suspect)
      : setup_(setup),
        subject_(subject),
        suspect_(suspect),
        looks_left_(subject.is_outside() ? looks_to_investigate_a_program : looks_to_investigate) {}

  void shrink(OpenRun run) {
    suspect_.cause = run.cause;
    stays_open(run, true);
    for (bool simpler = true; simpler;) {
      simpler = false;
      for (const OpenRun& candidate : simpler_runs(run)) {
        if (looks_left_ <= 0 || !stays_open(candidate, false)) continue;
        run = candidate;
        simpler = true;
        break;
      }
    }
  }

 private:
  /// A periodic schedule comes first, since its trace shows at once what repeats.
  std::vector<OpenRun> simpler_runs(const OpenRun& run) const {
    std::vector<OpenRun> runs;
    for (const Adversary& adversary : setup_.problem->adversaries) {
      if (adversary.periodic && !run.strategy.adversary->periodic && setup_.adversary == nullptr)
        runs.emplace_back(run).strategy = {&adversary, run.strategy.seed,
                                           run.strategy.short_numbers};
    }
    if (!run.strategy.opening.empty()) runs.emplace_back(run).strategy.opening.clear();
    if (run.strategy.lasso) return runs;  // Its events name the robots.
    for (Scenario& start : simpler_scenarios(run.start, setup_))
      runs.emplace_back(run).start = std::move(start);
    return runs;
  }

  /// Keeps the trace if so, and in any case if it `is_known` to.
  bool stays_open(const OpenRun& run, bool is_known) {
    if (!is_playable(run.start, subject_)) return false;
    Game game(run.start, subject_, setup_.problem, Suspect::events_shown, [&](const Event&, auto) {
      if (is_known && !suspect_.trace && game.is_full()) suspect_.trace = game.trace();
    });
    const Execution& execution = game.execution;
    const RunEnd end =
        play_run(game, run.strategy,
                 {setup_.max_looks, false, run.is_thorough, [] { return false; }, run.credit});
    looks_left_ -= execution.looks() + 100;
    if (!is_known && end != RunEnd{RunEnd::Kind::suspect, run.cause}) return false;
    const std::string evidence = evidence_of_drift(execution);
    suspect_.cause = evidence.empty() ? run.cause : run.cause + ": " + evidence;
    suspect_.trace = game.trace();
    return true;
  }

  const Setup& setup_;
  const Subject& subject_;
  Suspect& suspect_;
  std::int64_t looks_left_;
};

}  // namespace

Suspect investigate(const Setup& setup, const Subject& subject, std::uint64_t seed,
                    std::uint64_t index) {
  Suspect suspect{index, "its run did not reach its goal"};
  try {
    if (std::optional<OpenRun> run = open_run_of(setup, subject, seed, index))
      Investigation(setup, subject, suspect).shrink(std::move(*run));
  } catch (const Interrupted&) {   // NOLINT(bugprone-empty-catch): the best so far stands.
  } catch (const InputError&) {    // NOLINT(bugprone-empty-catch): so it does if a program dies.
  } catch (const RefusesRoots&) {  // NOLINT(bugprone-empty-catch)
  }
  subject.release();
  return suspect;
}

}  // namespace nearg::detail
