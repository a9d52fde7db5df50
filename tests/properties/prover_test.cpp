#include "nearg/properties/solver/prover.hpp"

#include "../property.hpp"
#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/properties/near_gathering/symbolic_protocol.hpp"

namespace nearg::detail {
namespace {

using Prover = CommandLine;

TEST_F(Prover, TheSymbolicInstanceAgreesWithTheExactOne) {
  for (const int p : {2, 1, Norm::infinity}) {
    expect_property(20, [&] {
      const Scenario start = *crowded_starts({p});
      const Parameters& given = start.parameters;
      const std::vector<Point> others = snapshot_of(start, 0);
      const Decision expected = NearGathering<Exact>(given)(others);

      const Theory theory;
      const SymbolicProtocol code = SymbolicProtocol::of(
          NearGathering<Symbolic>({Symbol(given.V), Symbol(given.D), Symbol(given.epsilon), {p}}));
      SymbolicSurvey seen = code.alone;
      for (const Point& other : others)
        seen = code.observe(seen, {Symbol(other.x()), Symbol(other.y())});
      const SymbolicPoint move = code.move(seen, Formula(false));
      const auto is = [](const Symbol& term, const Real& value) {
        if (is_rational(value)) return term == Symbol(value);
        const Real low = floor_to(value, -150);
        return Symbol(low) <= term && term <= Symbol(low + power_of_two(-150));
      };
      const Formula same = expected.terminates
                               ? code.stops(seen, {})
                               : !code.stops(seen, {}) && is(move.x(), expected.move.x()) &&
                                     is(move.y(), expected.move.y());
      RC_ASSERT(theory.solve(!same, 120).kind == Answer::Kind::unsatisfiable);
      RC_ASSERT(theory.solve(same, 120).kind == Answer::Kind::satisfiable);
    });
  }
}

TEST_F(Prover, DischargesEverythingAndEmitsEachQuery) {
  const Result result = nearg("prove --json --emit smt --time 600");
  EXPECT_EQ(result.status, 0) << result.err;
  const Json report = result.json();
  std::ptrdiff_t cases = 0;
  for (const Json& obligation : report["obligations"]) {
    EXPECT_EQ(obligation["result"], "proved") << obligation;
    cases += obligation["cases"].get<int>();
  }
  EXPECT_EQ(report["obligations"].size(), 3 * registry().protocol("").obligations.size());
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator("smt"), {}), cases);
  EXPECT_TRUE(mentions(read_text("smt/awareness-look.norm-2.rules-up.smt2"), "(check-sat)"));
}

TEST_F(Prover, RefutationsBecomeTraces) {
  const std::string prove = "prove --norm 2 --protocol ";
  EXPECT_EQ(
      expect_violation(prove + "near-gathering-2015 --only stop-is-stable", "termination")["robots"]
          .size(),
      3U);
  expect_violation(prove + "mutant:no-halt-zones --only awareness-look", "mutual-awareness");
  expect_violation(prove + "mutant:no-halving --only collision-look", "collision-freedom");
}

TEST_F(Prover, ARefutationWithoutATraceIsInconclusive) {
  const Result result =
      nearg("prove --norm inf --protocol near-gathering-2015 --only stop-is-stable");
  EXPECT_EQ(result.status, 3);
  EXPECT_TRUE(mentions(result.out, "not inductive"));
}

TEST_F(Prover, ATimeOutIsUnknown) {
  const Result result = nearg("prove --only awareness-look --norm 2 --time 1e-9 --json");
  EXPECT_EQ(result.status, 3);
  EXPECT_EQ(result.json()["obligations"][0]["result"], "unknown");
}

TEST_F(Prover, AVacuousObligationIsNotProved) {
  const Obligation vacuous{
      "vacuous", "", "", [](Norm norm) {
        const Symbol D = Symbol::variable("D");
        return Conjecture{{1, D, 1, norm}, D < 1, Formula(), {{"only", 1 < D, Formula(false)}}};
      }};
  const Proof proof = prove(vacuous, {}, 60);
  EXPECT_EQ(proof.result, Proof::Result::unknown);
  EXPECT_TRUE(mentions(proof.detail, "vacuous"));
}

}  // namespace
}  // namespace nearg::detail
