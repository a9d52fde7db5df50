#pragma once

#include "nearg/fuzz/campaign/case_search.hpp"
#include "nearg/fuzz/problem.hpp"
#include "nearg/fuzz/schedules/game.hpp"
#include "nearg/fuzz/starts/starts.hpp"

namespace nearg::detail {

/// Plays the executions of one case, and keeps what they show.
class CasePlayer {
 public:
  using OnEvent = std::function<void(const Execution&, const Event&)>;
  using Make = std::function<GeneratedStart(const Purpose&)>;
  using Play = std::function<RunEnd(GeneratedStart&)>;

  /// With `record`, the trace of a violation is left there.
  CasePlayer(const Setup& wishes, const Subject& tested, FlipSolver& flips, Tally& counts,
             Trace* record = nullptr, Lookout lookout = {})
      : setup(wishes),
        problem(*wishes.problem),
        subject(tested),
        solver(flips),
        tally(counts),
        record_(record),
        lookout_(std::move(lookout)) {}

  RunEnd execute(const Scenario& scenario, const std::function<RunEnd(Game&)>& play,
                 const OnEvent& on_event = {});

  /// Plays from a start that may have roots, or any scale. If that is out of the protocol's reach
  /// or of ours, it plays from the nearest plain one.
  RunEnd play_from(const Purpose& purpose, const Make& make, const Play& play);

  /// Takes on what a search of its own found.
  void adopt(const Counterexample& found);
  void note_rejections(int starts) {
    if (problem.assumption) tally.add("starts", "rejected", starts);
  }
  void note_size(std::size_t robots) { tally.note_most("robots", Real(robots)); }
  /// Whether the protocol is a build of which nothing is known, and starts are ours to shape.
  bool shapes_starts_for_a_build() const {
    return may_be_flawed(subject.protocol, setup.model) && grows_shapes(setup) &&
           setup.shape == nullptr;
  }
  const std::optional<Violation>& violation() const { return violation_; }

  const Setup& setup;
  const ProblemSpec& problem;
  const Subject& subject;
  FlipSolver& solver;
  Tally& tally;
  bool records_any_end = false;  ///< Then `record` gets the last execution, however it ended.

 private:
  RunEnd play_within_reach(Purpose purpose, const Make& make, const Play& play);
  std::optional<Counterexample> confirmed_among_few(const Game& game) const;

  Trace* record_;
  Lookout lookout_;
  std::optional<Violation> violation_;
  std::size_t last_depth_ = 0;
};

}  // namespace nearg::detail
