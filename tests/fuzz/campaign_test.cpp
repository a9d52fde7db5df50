#include "../support.hpp"
#include "nearg/fuzz/near_gathering/slips.hpp"

namespace nearg::detail {
namespace {

using Campaign = CommandLine;

TEST_F(Campaign, NearGatheringPassesInBothRegimes) {
  const Result result = nearg("check --seed 1 --cases 300 --json");
  ASSERT_EQ(result.status, 0) << result.out;
  const Json counts = result.json()["coverage"]["counts"];
  for (const auto& [group, size] :
       {std::pair("shapes", problem().shapes.size()),
        {"adversaries", problem().adversaries.size() + 1},  // And "dodge".
        {"sizes", 5U},
        {"schedulers", 3U},
        {"regimes", 2U},
        {"rules", 6U},
        {"exercised", 4U}}) {
    EXPECT_EQ(counts[group].size(), size) << group;
    for (const Json& count : counts[group]) EXPECT_GT(count, 0) << group;
  }
}

class Variant : public CommandLine, public testing::WithParamInterface<const char*> {};

TEST_P(Variant, Passes) { expect_pass(std::string("check --seed 1 --cases 40 ") + GetParam()); }

INSTANTIATE_TEST_SUITE_P(
    Campaign, Variant,
    testing::Values("--property all", "--scheduler ssync", "--scheduler fsync --rigid",
                    "--delta 1/2 --robots 2..8", "--axes one --property all --cases 12",
                    "--axes one --scheduler ssync", "--norm 1 --property all",
                    "--norm inf --property all", "--norm 3", "--norm 7 --rigid --cases 15",
                    "--protocol gathering", "--protocol gathering-2015",
                    "--protocol gathering --axes one", "--protocol gathering --norm 3",
                    "--protocol ando --scheduler ssync --property visibility",
                    "--robots 30 --cases 3", "--V 7 --epsilon 1e-9",
                    "data/stranded.json --protocol near-gathering"),
    [](const auto& info) {
      std::string name = info.param;
      std::erase(name, '-');
      std::replace_if(
          name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
      return name;
    });

TEST_F(Campaign, SumsOfManyRootsAndCutsAtDeltaStayWithinReach) {
  for (const std::string number : {"645", "1233", "1663"})
    EXPECT_EQ(nearg("check --seed 1 --case " + number).status, 0) << number;
}

TEST_F(Campaign, FindsTheStrandedRobotAndShrinksIt) {
  for (const char* flags : {"--seed 1", "--seed 2", "--seed 3", "--seed 4", "--seed 5 --axes one",
                            "--seed 6 --norm 1"}) {
    const Json trace = expect_violation(
        std::string("check --protocol near-gathering-2015 ") + flags, "termination");
    EXPECT_EQ(trace["robots"].size(), 3U) << flags;
    EXPECT_LE(trace["schedule"].size(), 12U) << flags;
  }
}

TEST_F(Campaign, AFixedStartSurvivesShrinking) {
  const Json trace = expect_violation("check data/stranded.json --seed 1", "termination");
  EXPECT_EQ(trace["robots"], Json::parse(read_text("data/stranded.json"))["robots"]);
}

TEST_F(Campaign, ReproduceFindsTheSameViolationInOneCase) {
  const Json first = nearg("check --protocol mutant:no-h2 --seed 3 --json").json();
  const Json again =
      nearg(first["violations"][0]["reproduce"].get<std::string>() + " --json").json();
  EXPECT_EQ(again["violations"], first["violations"]);
  EXPECT_EQ(again["cases"], 1);
}

TEST_F(Campaign, JobsDoNotChangeTheReport) {
  for (const std::string flags : {"--cases 60", "--protocol mutant:open-circle"}) {
    EXPECT_EQ(nearg("check --seed 5 --json --jobs 1 " + flags).out,
              nearg("check --seed 5 --json --jobs 3 " + flags).out);
  }
}

TEST_F(Campaign, RefutesEveryEarlierProtocol) {
  for (const std::string protocol : {"cog", "half-cog", "ando", "flocchini", "flocchini-shy"}) {
    EXPECT_EQ(nearg("check --seed 1 --protocol " + protocol).status, 1) << protocol;
    if (protocol != "flocchini-shy")
      expect_violation("check --seed 1 --property collision-freedom --protocol " + protocol,
                       "collision-freedom");
  }
  write_file("column.csv", "0,0\n0,50\n0,100\n");
  const Json stall = expect_violation(
      "check column.csv --V 160 --D 120 --epsilon 20 --seed 1 --protocol flocchini-shy",
      "termination");
  EXPECT_TRUE(mentions(stall["violation"]["message"], "none will ever move"));
  expect_violation("check --seed 1 --protocol ando --property visibility", "visibility");
}

TEST_F(Campaign, AnAdversarysOwnUndecidableTieCostsNoVerdict) {
  expect_pass("check --protocol gathering --axes one --seed 3 --case 196");
}

TEST_F(Campaign, ARunThatGoesOnPastItsGoalMakesTheMoveThatItHadPutOff) {
  expect_pass("check --seed 3 --case 45 --norm 1 --property all");
}

TEST_F(Campaign, WhatIsNotShownIsInconclusive) {
  const Result starved = nearg("check --seed 1 --cases 20 --max-looks 3");
  EXPECT_EQ(starved.status, 3);
  EXPECT_TRUE(mentions(starved.out, "the budget of Looks ran out"));
  const Result idle = nearg("check --seed 1 --cases 20 --robots 1");
  EXPECT_EQ(idle.status, 3);
  EXPECT_TRUE(mentions(idle.out, "not exercised: monotone-moves"));
}

TEST_F(Campaign, EveryHarmfulMutantIsCaught) {
  const Result result = nearg("mutants --seed 1 --time 600 --json");
  EXPECT_EQ(result.status, 0) << result.err;
  const Json report = result.json();
  ASSERT_EQ(report["mutants"].size(), mutants().size() + 4);
  for (std::size_t of_ando = mutants().size(); of_ando < report["mutants"].size(); ++of_ando)
    EXPECT_EQ(report["mutants"][of_ando]["result"], "caught");
  for (std::size_t i = 0; i < mutants().size(); ++i) {
    if (mutants()[i].harmless.empty()) {
      EXPECT_LE(report["mutants"][i]["looks"], 30000) << mutants()[i].name;
    }
    EXPECT_EQ(report["mutants"][i]["result"], mutants()[i].harmless.empty() ? "caught" : "harmless")
        << mutants()[i].name;
  }
}

TEST_F(Campaign, ExhaustiveSearchGivesTheShortestCounterexampleOrItsExtent) {
  EXPECT_EQ(
      expect_violation("check data/stranded.json --exhaustive", "termination")["schedule"].size(),
      4U);
  EXPECT_EQ(
      nearg("check data/stranded.json --exhaustive --depth 3 --json").json()["exhaustive"]["depth"],
      3);
  EXPECT_EQ(nearg("check data/stranded.json --exhaustive --max-states 5").status, 3);
  // Robot 0 has one whole move to make, or two halves; robot 1 waits at the corner.
  write_file("pair.json", R"({"V": 160, "D": 120, "epsilon": 20, "robots": [[0, 0], [21, 0]]})");
  const Json whole = nearg("check pair.json --exhaustive --stops 1 --json").json();
  EXPECT_EQ(whole["verdict"], "pass");
  EXPECT_EQ(whole["exhaustive"]["closed"], true);
  EXPECT_EQ(whole["exhaustive"]["states"], 8);
}

TEST_F(Campaign, ThePlainBuildCollidesAndSplits) {
  const Json collision =
      expect_violation("validate --arith float-plain --seed 1 --cases 200", "collision-freedom");
  EXPECT_LE(collision["robots"].size(), 3U);
  EXPECT_LE(collision["schedule"].size(), 4U);
  expect_violation("validate --arith float-plain --seed 1 --level 1", "safe-steps");
  expect_violation(
      "check --arith float-plain --seed 1 --cases 5000 --property sees-everyone --adversary starve "
      "--shape chain",
      "sees-everyone");
}

TEST_F(Campaign, TheHardenedBuildPassesAllThreeLevels) {
  const Result result = nearg("validate --seed 1 --cases 200 --json");
  ASSERT_EQ(result.status, 0) << result.out;
  const Json report = result.json();
  EXPECT_EQ(report["inconclusive"], 0);
  const Json steps = report["coverage"]["counts"]["steps"];
  for (const char* kind : {"identical", "rounding", "near tie", "conservative"})
    EXPECT_GT(steps[kind], 0) << kind;
  EXPECT_EQ(steps["unsafe"], 0);
  EXPECT_GT(report["coverage"]["counts"]["partings"].size(), 2U);
}

}  // namespace
}  // namespace nearg::detail
