#include "nearg/fuzz/proofs/bounded_search.hpp"

#include "nearg/fuzz/proofs/solved_trace.hpp"

namespace nearg::detail {
namespace {

constexpr int most_plain_turns = 8;
constexpr int most_exact_turns = 3;
constexpr double seconds_for_a_depth = 2;

/// Whether the later state is the earlier one, scaled by this factor and shifted.
Formula recurs(const SymbolicSwarm& earlier, const SymbolicSwarm& later, const Symbol& scale,
               bool may_shift) {
  const SymbolicPoint shift =
      may_shift ? later.robots[0].at - earlier.robots[0].at * scale : SymbolicPoint();
  Formula all;
  for (int robot = 0; robot < earlier.size(); ++robot) {
    const SymbolicRobot& a = earlier.robots[robot];
    const SymbolicRobot& b = later.robots[robot];
    all = all && b.at == a.at * scale + shift && b.to == a.to * scale + shift &&
          (a.at == a.to || b.from == a.from * scale + shift) && a.shown == b.shown &&
          a.chosen == b.chosen && a.status == b.status;
  }
  return all;
}

/// In each turn, any robots Look, show colours, move and crash.
class BoundedSearch {
 public:
  BoundedSearch(const SwarmConjecture& conjecture, const Subject& subject,
                const ProblemSpec& problem, bool is_plain)
      : conjecture_(conjecture),
        subject_(subject),
        problem_(problem),
        is_plain_(is_plain),
        run_(conjecture.from_a_start()) {
    run_.has_plain_frames = is_plain;
    if (model().crashes > 0) run_.crash(run_.any_robots());
  }

  std::optional<Counterexample> run() {
    std::optional<Counterexample> found =
        breach(claims_at(run_.first()) && claims_at(run_.swarm()));
    for (int turn = 0; !found && turn < (is_plain_ ? most_plain_turns : most_exact_turns); ++turn) {
      turns_.push_back(run_.events().size());
      found = breach(play_a_turn());
      run_.facts.add(run_.is_sound());
      if (has_rounds(model().scheduler)) {
        run_.cut(run_.live_robots());
        if (!found) found = breach(claims_at(run_.swarm()));
      }
      if (!found && is_plain_ && !conjecture_.goals.empty()) found = loop();
    }
    return found;
  }

 private:
  const Model& model() const { return conjecture_.setting.model; }

  Formula claims_at(const SymbolicSwarm& swarm, bool is_mid_turn = false) const {
    Formula all;
    for (const SwarmPredicate& claim : conjecture_.claims) {
      if (!is_mid_turn || !claim.is_for_round_ends || !has_rounds(model().scheduler))
        all = all && claim.of(swarm);
    }
    return all;
  }

  /// Returns whether all was well in it.
  Formula play_a_turn() {
    run_.look(run_.any_lookers());
    if (model().colours > 0 && delays_lights(model().scheduler)) run_.show(run_.any_robots());
    run_.move(run_.any_robots());
    if (model().crashes > 0) run_.crash(run_.any_robots());
    Formula is_well = run_.is_sound();
    for (std::size_t i = 0; i < conjecture_.look_claims.size(); ++i)
      is_well = is_well && run_.has_kept(i);
    for (const SymbolicEvent& event : std::span(run_.events()).subspan(turns_.back()))
      is_well = is_well && claims_at(event.after, true);
    return is_well;
  }

  std::optional<Counterexample> breach(const Formula& is_well) const {
    return realise(!is_well, std::nullopt);
  }

  std::optional<Counterexample> loop() const {
    const Symbol beginning = Symbol::fresh();
    Formula some_loop(false);
    for (const std::size_t first : turns_)
      some_loop = some_loop || (beginning == static_cast<int>(first) && is_a_loop_from(first));
    return realise(some_loop, beginning);
  }

  Formula is_a_loop_from(std::size_t first) const {
    const SymbolicSwarm& earlier = first == 0 ? run_.first() : run_.events()[first - 1].after;
    std::vector<Formula> is_fair;
    is_fair.reserve(earlier.robots.size());
    for (const SymbolicRobot& robot : earlier.robots)
      is_fair.push_back(!robot.is(RobotStatus::live));
    Formula lapses(false);
    Formula cuts(false);
    const SymbolicSwarm* before = &earlier;
    for (const SymbolicEvent& event : std::span(run_.events()).subspan(first)) {
      for (const SwarmPredicate& goal : conjecture_.goals) lapses = lapses || !goal.of(event.after);
      const bool looks = event.kind == SymbolicEvent::Kind::look;
      for (int robot = 0;
           robot < earlier.size() && (looks || event.kind == SymbolicEvent::Kind::cut); ++robot) {
        const Formula acts = event.acts[robot] == 1;
        if (looks) is_fair[robot] = is_fair[robot] || acts;
        cuts = cuts || (acts && !(before->robots[robot].at == before->robots[robot].to));
      }
      before = &event.after;
    }
    Formula all = lapses && comes_back(earlier, cuts);
    for (const Formula& fair : is_fair) all = all && fair;
    return all;
  }

  // No delta would let a loop that shrinks cut its moves for ever.
  Formula comes_back(const SymbolicSwarm& earlier, const Formula& cuts) const {
    using enum PropertySpec::Meaning;
    const auto has = [&](PropertySpec::Meaning meaning) {
      return subject_.any([&](const PropertySpec& claim) {
        return claim.kind != PropertySpec::Kind::safety && claim.meaning == meaning;
      });
    };
    Formula some = recurs(earlier, run_.swarm(), 1, !has(own_test));
    if (has(own_test) || !model().unlimited_sight) return some;
    for (const double scale : {-1.0, 2.0, -2.0, 0.5, -0.5, 0.25, -0.25, 0.125, -0.125}) {
      const Formula again = recurs(earlier, run_.swarm(), Symbol(scale), true);
      if (std::abs(scale) >= 1) some = some || again;
      if (std::abs(scale) < 1 && (has(gathering) || !has(convergence)))
        some = some || (again && !cuts);
    }
    return some;
  }

  std::optional<Counterexample> realise(const Formula& wish,
                                        const std::optional<Symbol>& loop) const {
    SolvedTrace solved(conjecture_.setting, run_, loop);
    const Facts facts = run_.facts.with(wish);
    const ProofSolver& solver = conjecture_.solver;
    const Possibility found = is_plain_
                                  ? solver.plainly(facts, solved.wanted(), seconds_for_a_depth)
                                  : solver.fully(facts, solved.wanted(), seconds_for_a_depth);
    return found.example ? solved.replay(*found.example, subject_, problem_) : std::nullopt;
  }

  const SwarmConjecture& conjecture_;
  const Subject& subject_;
  const ProblemSpec& problem_;
  bool is_plain_;
  SymbolicRun run_;
  std::vector<std::size_t> turns_;  ///< The first event of each.
};

}  // namespace

std::optional<Counterexample> search_symbolically(const SwarmConjecture& conjecture,
                                                  const Subject& subject,
                                                  const ProblemSpec& problem) {
  std::optional<Counterexample> found = BoundedSearch(conjecture, subject, problem, true).run();
  return found ? found : BoundedSearch(conjecture, subject, problem, false).run();
}

}  // namespace nearg::detail
