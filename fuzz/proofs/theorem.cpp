#include "nearg/fuzz/proofs/theorem.hpp"

#include "nearg/fuzz/proofs/bounded_search.hpp"
#include "nearg/fuzz/proofs/induction.hpp"
#include "nearg/fuzz/proofs/predicates.hpp"
#include "nearg/fuzz/proofs/rules.hpp"

namespace nearg::detail {
namespace {

using Meaning = PropertySpec::Meaning;

constexpr double seconds_for_relabelling = 5;

/// Nothing can be proved.
struct NoTheorem : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class Trace>
auto tracing(const std::string& what, const Trace& trace) {
  try {
    return trace();
  } catch (const Untraceable& flaw) {
    throw NoTheorem(what + " cannot be traced: " + flaw.what());
  }
}

/// A theorem's functions, traced for one size of swarm; and then its conjecture.
class TracedTheorem {
 public:
  TracedTheorem(const Theorem& theorem, std::optional<int> robots)
      : theorem_(theorem), setting_(theorem.setting), robots_(robots.value_or(2)) {
    tracing("the protocol", [&] { robots ? trace_protocol() : trace_fold(); });
    for (const StateTest& assumption : theorem.assumptions)
      assumptions_.push_back(tracing(
          "the assumption", [&] { return tracer_.of_swarm(assumption, robots_, terminates_); }));
    for (const auto& [name, test] : theorem.invariants) trace_test(name, test);
    for (const PropertySpec& claim : theorem.subject.properties) {
      if (claim.meaning == Meaning::own_test) trace_test(claim.name, claim.own_test);
    }
    if (theorem.ranking)
      ranking_ = tracing("the ranking",
                         [&] { return tracer_.of_swarm(theorem.ranking, robots_, terminates_); });
  }

  std::size_t paths() const { return tracer_.paths(); }
  /// The tests that the conjecture lacks.
  const Obstacles& untraced() const { return untraced_; }

  SwarmConjecture conjecture(const ProofSolver& solver) const {
    const std::optional<SymbolicRule> rule =
        fold_ ? rule_of(*fold_, setting_, solver) : rule_of(protocol_, setting_, solver);
    if (!rule) throw NoTheorem("the start or the step of the fold may raise");
    SwarmConjecture made{setting_, solver, *rule, robots_, fold_.has_value()};
    for (const Tabulated& assumption : assumptions_)
      made.assumptions.push_back(predicate("the assumption", assumption));
    for (const auto& [name, test] : theorem_.invariants) {
      if (tests_.contains(name)) made.invariants.push_back(predicate(name, tests_.at(name)));
    }
    for (const PropertySpec& claim : theorem_.subject.properties) {
      if (claim.of_look) made.look_claims.push_back(claim.name);
      if (claim.of_look || untraced_.contains(claim.name)) continue;
      (claim.kind == PropertySpec::Kind::safety ? made.claims : made.goals)
          .push_back(claim.meaning == Meaning::own_test
                         ? predicate(claim.name, tests_.at(claim.name))
                         : predicate_of(claim, setting_));
    }
    if (ranking_) {
      made.ranking = [this, &rank = ranking_->results[0]](const SymbolicSwarm& swarm,
                                                          Formula& definitions) {
        return substitution_for(setting_, swarm).value_of(rank, definitions);
      };
    }
    return made;
  }

  /// Throws NoTheorem if there is no start, or if the assumption may raise on one.
  void require_a_start(const SwarmConjecture& conjecture) const {
    SwarmConjecture earlier = conjecture;
    earlier.assumptions.clear();
    for (const Tabulated& assumption : assumptions_) {
      const SymbolicRun start = earlier.from_a_start();
      const Formula raises =
          substitution_for(setting_, start.first()).equals(assumption.results[0], -1);
      if (!conjecture.solver.fully(start.facts.with(raises)).is_ruled_out)
        throw NoTheorem("the assumption may raise");
      earlier.assumptions.push_back(predicate("", assumption));
    }
    earlier.is_a_pair_of_many = false;  // Some pair of any start is linked.
    const Possibility start = conjecture.solver.fully(earlier.from_a_start().facts);
    if (start.is_ruled_out)
      throw NoTheorem("no valid start meets the assumption, so there is nothing to prove");
    if (!start.is_certain)
      throw NoTheorem("the solver found no valid start that meets the assumption");
  }

  /// Whether no function of a swarm minds the robots' numbers.
  bool is_symmetric(const SwarmConjecture& conjecture) const {
    const auto ignores_numbers = [&](const Tabulated& function) {
      return std::ranges::all_of(std::set{2, robots_}, [&](int rotated) {
        const SymbolicRun run = conjecture.from(SymbolicRun::Beginning::anywhere);
        SymbolicSwarm changed = run.first();
        std::rotate(changed.robots.begin(), changed.robots.begin() + 1,
                    changed.robots.begin() + rotated);
        Facts facts = run.facts;
        const Symbol before =
            substitution_for(setting_, run.first()).value_of(function.results[0], facts.relaxed);
        const Formula same =
            substitution_for(setting_, changed).equals(function.results[0], before);
        return conjecture.solver.roughly(facts.with(!same), {}, seconds_for_relabelling)
            .is_ruled_out;
      });
    };
    return std::ranges::all_of(tests_,
                               [&](const auto& test) { return ignores_numbers(test.second); }) &&
           std::ranges::all_of(assumptions_, ignores_numbers) &&
           (!ranking_ || ignores_numbers(*ranking_));
  }

 private:
  void trace_protocol() {
    std::vector<LookTest> claims;
    for (const PropertySpec& claim : theorem_.subject.properties) {
      if (claim.of_look) claims.push_back(claim.of_look);
    }
    for (int others = setting_.model.unlimited_sight ? robots_ - 1 : 0; others < robots_;
         ++others) {
      protocol_.emplace(
          others, tracer_.of_protocol(theorem_.subject.protocol.code.traceable, claims, others));
      terminates_ = terminates_ || may_terminate(protocol_.at(others));
    }
  }

  void trace_fold() {
    fold_ = tracer_.of_fold(theorem_.subject.protocol.proofs.fold.value());
    terminates_ = may_terminate(fold_->decide);
  }

  void trace_test(const std::string& name, const StateTest& test) {
    try {
      tests_.emplace(name,
                     tracing(name, [&] { return tracer_.of_swarm(test, robots_, terminates_); }));
    } catch (const NoTheorem& trouble) {
      untraced_.emplace(name, Obstacle{trouble.what()});
    }
  }

  SwarmPredicate predicate(const std::string& name, const Tabulated& test) const {
    const auto holds = [this, &test](const SymbolicSwarm& swarm) {
      return substitution_for(setting_, swarm).equals(test.results[0], 1);
    };
    return {name, holds, setting_.model.atomic_rounds, test.may_throw};
  }

  const Theorem& theorem_;
  const ProofSetting& setting_;
  int robots_;
  OperationScope operations_;
  CodeTracer tracer_{setting_};
  TracedProtocol protocol_;
  std::optional<CodeTracer::Fold> fold_;
  bool terminates_ = false;
  std::vector<Tabulated> assumptions_;
  std::map<std::string, Tabulated> tests_;
  std::optional<Tabulated> ranking_;
  Obstacles untraced_;
};

/// Each name stays in `open` until it is proved or has an obstacle.
void prove_what_is_open(const Theorem& theorem, std::optional<int> robots, Names& open,
                        TheoremProof& proof) {
  const auto close = [&](const std::string& name, const std::optional<Obstacle>& obstacle) {
    if (std::erase(open, name) == 0 || !obstacle) return;
    if (proof.obstacles.empty()) proof.first = name;
    proof.obstacles.emplace(name, *obstacle);
  };
  const TracedTheorem traced(theorem, robots);
  proof.paths = traced.paths();
  for (const auto& [name, obstacle] : traced.untraced()) close(name, obstacle);
  const ProofSolver solver;
  SwarmConjecture conjecture = traced.conjecture(solver);
  traced.require_a_start(conjecture);
  const auto goals =
      theorem.ranking ? std::vector<SwarmPredicate>() : std::exchange(conjecture.goals, {});
  const auto is_abstracted = [&](const std::string& name) {
    return std::ranges::count(goals, name, &SwarmPredicate::name) > 0;
  };
  if (!std::ranges::all_of(open, is_abstracted)) {
    conjecture.is_symmetric = traced.is_symmetric(conjecture);
    const auto [obstacles, first] = prove_by_induction(conjecture);
    if (!obstacles.empty()) close(first, obstacles.at(first));
    for (const auto& [name, obstacle] : obstacles) close(name, obstacle);
    std::erase_if(open, std::not_fn(is_abstracted));
  }
  for (const PropertySpec& goal : theorem.subject.properties) {
    if (!is_abstracted(goal.name)) continue;
    const auto obstacle = prove_by_abstraction(conjecture, goal.meaning).obstacle;
    close(goal.name, obstacle ? std::optional(Obstacle{spelt(*obstacle)}) : std::nullopt);
  }
}

}  // namespace

TheoremProof prove_theorem(const Theorem& theorem, std::optional<int> robots) {
  TheoremProof proof;
  Names open = theorem.subject.property_names();
  for (const auto& [name, test] : theorem.invariants) open.push_back(name);
  const auto give_up = [&](const std::exception& trouble) {
    if (proof.obstacles.empty() && !open.empty()) proof.first = open.front();
    for (const std::string& name : open) proof.obstacles.emplace(name, Obstacle{trouble.what()});
  };
  try {
    prove_what_is_open(theorem, robots, open, proof);
  } catch (const NoTheorem& trouble) {
    give_up(trouble);
  } catch (const Interrupted& interruption) {
    give_up(interruption);
  }
  return proof;
}

std::optional<Counterexample> refute_theorem(const Theorem& theorem, int robots,
                                             const ProblemSpec& problem) try {
  const Theorem bare{theorem.subject, theorem.setting, theorem.assumptions};
  const TracedTheorem traced(bare, robots);
  const ProofSolver solver;
  return search_symbolically(traced.conjecture(solver), theorem.subject, problem);
} catch (const NoTheorem&) {
  return std::nullopt;
} catch (const Interrupted&) {
  return std::nullopt;
}

AbstractProof prove_gathering(const ViewFunction& protocol, std::span<const Scenario> starts) try {
  const Scenario& any = starts.front();
  if (any.robots.size() != 2 || !any.model.unlimited_sight ||
      !covers::abstraction.includes(any.model))
    return {"it is not covered"};
  std::vector<std::vector<int>> colours;
  colours.reserve(starts.size());
  for (const Scenario& start : starts)
    colours.push_back(start.colours.empty() ? std::vector{0, 0} : start.colours);
  const Subject subject{{.name = "", .summary = "", .code = {.make = {}, .traceable = protocol}}};
  const Theorem theorem{subject, {any.model, {.norm = any.parameters.norm}}};
  const TracedTheorem traced(theorem, 2);
  const ProofSolver solver;
  return prove_by_abstraction(traced.conjecture(solver), Meaning::gathering, colours);
} catch (const NoTheorem& trouble) {
  return {trouble.what()};
} catch (const Interrupted& interruption) {
  return {interruption.what()};
}

}  // namespace nearg::detail
