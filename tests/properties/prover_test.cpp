#include "nearg/properties/solver/prover.hpp"
#include "nearg/fuzz/process/service.hpp"

#include "../property.hpp"
#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/properties/near_gathering/traced_steps.hpp"

namespace nearg::detail {
namespace {

using Prover = CommandLine;

TEST_F(Prover, TracingFollowsEveryPathOfPureCodeOnly) {
  const Traced x = Traced::variable("x");
  const Traced clamped = trace_one([&] {
    return x < 0 ? Traced(0) : x == 5 ? x * x : smaller(x, Traced(7));
  });
  for (const auto& [value, expected] : {std::pair(-1, 0), {3, 3}, {5, 25}, {9, 7}})
    EXPECT_EQ(Evaluator<Real>({{"x", value}})(clamped), expected);
  int calls = 0;
  EXPECT_THROW(trace_one([&] { return x < ++calls ? x : -x; }), std::logic_error);
  EXPECT_THROW(static_cast<void>(x < 0), std::logic_error);
}

// One attempt of Z3 4.8.12 calls this unsatisfiable (Z3 issue 6098).
// A model is v = 0, a = 1, b = -1, m = 1/2.
TEST_F(Prover, OneWrongRefusalProvesNothing) {
  const Theory theory(in_a_service);
  const auto [m, v, a, b] = std::array{Symbol::variable("m"), Symbol::variable("v"),
                                       Symbol::variable("a"), Symbol::variable("b")};
  const Formula formula = 0 < m && 1 + v * v == a * a && 1 + v * v == b * b && 1 + m * b == m * a;
  EXPECT_EQ(theory.solve(formula, 60).kind, Answer::Kind::satisfiable);
}

// A query reaches the solver's process as text.
TEST_F(Prover, EveryTermAndNameSurvivesTheWayToTheSolver) {
  const Theory theory(in_a_service);
  const Symbol x = Symbol::variable("?x1");
  const Symbol y = Symbol::variable("and then");
  const Real long_ratio = -(power_of_two(200) + 1) / 3;
  const Formula formula =
      x == Symbol(long_ratio) && y == sqrt(magnitude(x / Symbol(long_ratio) - 3));
  const Answer answer = theory.solve(formula, 60, {x, 7, y, x * 0});
  EXPECT_EQ(answer.exact, (std::vector<Real>{long_ratio, 7, sqrt(Real(2)), 0}));
  EXPECT_EQ(theory.solve(formula && y * y < 2, 60, {x}).kind, Answer::Kind::unsatisfiable);
  EXPECT_EQ(theory.solve(Formula(true), 60, {5}).exact, std::vector<Real>{5});
  EXPECT_EQ(theory.solve(Formula(false), 60, {5}).kind, Answer::Kind::unsatisfiable);
}

TEST_F(Prover, AProtocolThatOnlyStallsIsRefuted) {
  expect_violation("prove --norm inf --protocol mutant:smaller-axis --only takes-the-larger-room",
                   "termination");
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
  EXPECT_EQ(report["obligations"].size(), 3 * registry().protocol("").proofs.obligations.size());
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
  const Proof proof = prove(vacuous, {}, 60, in_a_service);
  EXPECT_EQ(proof.result, Proof::Result::unknown);
  EXPECT_TRUE(mentions(proof.detail, "vacuous"));
}

}  // namespace
}  // namespace nearg::detail
