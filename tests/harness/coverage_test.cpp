// A feature that no method has heard of passes no gate.

#include "../toys.hpp"
#include "nearg/fuzz/proofs/theorem.hpp"

namespace nearg::detail {
namespace {

class Gates : public WithOwnProtocol {
 protected:
  void TearDown() override {
    std::erase_if(known_features(), [](const KnownFeature& one) { return one.name == "wind"; });
    WithOwnProtocol::TearDown();
  }
  static void add_wind() {
    known_features().push_back({"wind", [](const Model&) { return true; }});
  }
};

TEST_F(Gates, EveryProofRefusesANewFeature) {
  const Options of_looks{
      .claims = {each_look("any", [](const View&, const Decision&) { return true; })}};
  const Protocol limited =
      from_limit([](const Parameters&, const Real&, const Real&) { return Real(0); });
  const std::array<std::function<Report()>, 5> proofs{
      [] { return ::nearg::prove("to-half", {.scheduler = Scheduler::fsync}); },
      [&] { return ::nearg::prove(toy("halve"), of_looks); },
      [&] { return ::nearg::prove(limited, {.only = {"safety"}}); },
      [] { return ::nearg::prove({}, {.only = {"stop-is-stable"}, .norm = Norm{1}}); },
      [] { return validate({}, {.seed = 1, .cases = 2}); }};
  for (const auto& proof : proofs) EXPECT_EQ(complaint(proof), "no complaint");
  add_wind();
  for (const auto& proof : proofs) EXPECT_TRUE(mentions(complaint(proof), "does not cover wind"));
}

TEST_F(Gates, EverySearchRefusesANewFeature) {
  const auto search = [](const char* protocol) {
    return check(protocol, {.start = std::vector<Point>{{0, 0}, {8, 0}}, .exhaustive = true});
  };
  const std::vector<Scenario> starts{
      {.parameters = {},
       .robots = {{0, 0}, {8, 0}},
       .model = {.scheduler = Scheduler::ssync, .colours = 2, .unlimited_sight = true}}};
  const ViewFunction table = registry().protocol("viglietta-2").code.traceable;
  EXPECT_TRUE(search("viglietta-3").passed());
  EXPECT_FALSE(prove_gathering(table, starts).obstacle);
  add_wind();
  EXPECT_TRUE(mentions(search("viglietta-3").reason().value_or(""), "does not cover wind"));
  EXPECT_TRUE(prove_gathering(table, starts).obstacle);
}

TEST_F(Gates, EveryCertificateRefusesANewFeature) {
  const Protocol idle = for_pairs("idle", [](auto&&...) { return Decision::move_by({}); });
  const Protocol quitter = for_pairs("quitter", [](auto&&...) { return Decision::terminate(); });
  const Options options{
      .start = "two.json", .property = {"termination"}, .max_looks = 200, .seed = 1, .cases = 4};
  const auto certificates = [&] {
    std::set<std::string> kinds;
    for (const Report& report :
         {check(idle, options), check(quitter, options), check(toy("drift"), options),
          check("half-cog", {.property = {"termination"}, .max_looks = 200, .seed = 1, .cases = 4}),
          replay({}, "data/stranded.json")}) {
      for (const Report::Violation& found : report.violations())
        kinds.insert(found.certificate.value_or(""));
    }
    return kinds;
  };
  EXPECT_EQ(certificates(),
            std::set<std::string>({"blind-stop", "end", "loop", "stall", "stranded"}));
  add_wind();
  EXPECT_EQ(certificates(), std::set<std::string>());
}

TEST_F(Gates, TheSecondOpinionRefusesANewFeature) {
  add_wind();
  const Json opinion =
      report(toy("swap"), "check two.json --seed 1")["violations"][0]["second_opinion"];
  EXPECT_EQ(opinion["result"], "not run");
  EXPECT_TRUE(mentions(opinion["detail"], "does not cover wind"));
}

TEST_F(Gates, AProgramThatStandsInHasNotItsTablesProof) {
  write_file("pair.txt", "0 0\n8 0\n");
  write_file("creep.sh", R"(while read -r line; do echo '{"move": [1, 0]}'; done)");
  const Report report = check(
      "viglietta-3", {.start = "pair.txt", .exec = "sh creep.sh", .exhaustive = true, .depth = 1});
  EXPECT_EQ(report.verdict(), Verdict::inconclusive);
}

}  // namespace
}  // namespace nearg::detail
