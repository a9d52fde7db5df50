#include "nearg/fuzz/second_opinion.hpp"

#include "../support.hpp"

namespace nearg::detail {
namespace {

using SecondOpinion = CommandLine;

TEST_F(SecondOpinion, ConfirmsEverySavedCounterexampleThatItCan) {
  for (const auto& entry : std::filesystem::directory_iterator("data/regressions")) {
    const bool cube_roots = entry.path().stem() == "stranded-norm-3";
    const Result result = nearg("replay --kernel cgal --json " + entry.path().string());
    EXPECT_EQ(result.status, cube_roots ? 3 : 1) << entry.path();
    EXPECT_EQ(result.json()["second_opinion"]["result"], cube_roots ? "not run" : "agrees")
        << result.out;
  }
}

TEST_F(SecondOpinion, ConfirmsPassingRunsWithIrrationalPositions) {
  write_file("start.csv", "0,0\n-84,84\n20,-2\n");
  for (const std::string flags : {"", "--rigid", "--axes one", "--norm 1 --scheduler ssync",
                                  "--delta 2 --adversary cut-at-delta", "--arith float",
                                  "--protocol gathering", "--protocol cog --problem convergence"}) {
    nearg("run start.csv --V 160 --D 120 --epsilon 20 --seed 2 --max-looks 25 --save run.json " +
          flags);
    const Result result = nearg("replay run.json --kernel cgal --json");
    EXPECT_EQ(result.status, 0) << flags << result.out << result.err;
    EXPECT_EQ(result.json()["second_opinion"]["result"], "agrees") << flags;
  }
}

TEST_F(SecondOpinion, IsPartOfEveryReportedCounterexample) {
  const auto opinion = [](const std::string& flags) {
    return nearg("check --seed 1 --json " + flags)
        .json()["violations"][0]["second_opinion"]["result"];
  };
  EXPECT_EQ(opinion("--protocol near-gathering-2015"), "agrees");
  EXPECT_EQ(opinion("--protocol mutant:no-cap --property rule-6"), "partial");
  EXPECT_EQ(opinion("--protocol near-gathering-2015 --norm 3"), "not run");
}

TEST_F(SecondOpinion, ADisagreementIsOurBugAndNoVerdict) {
  const auto expect_disagreement = [](const std::string& line, const Registry& broken) {
    const Result result = nearg(line + " --json", "", broken);
    EXPECT_EQ(result.status, 3) << line;
    EXPECT_TRUE(mentions(result.json().value("reason", ""), "a bug in nearg")) << line;
  };
  const auto is_collision = [](const PropertySpec& property) {
    return property.name == "collision-freedom";
  };
  Registry broken = registry();
  MonitorFactory& monitor =
      std::find_if(broken.properties.begin(), broken.properties.end(), is_collision)->make;
  monitor =
      watch_with<EachStride<[](Monitor& m, const Stride&) { m.fail({0}, "a false alarm"); }>>();
  expect_disagreement("check --seed 1", broken);
  monitor = watch_with<EachStride<[](Monitor& m, const Stride&) { m.exercise(); }>>();
  expect_disagreement("replay data/half-cog-collision.json --kernel cgal", broken);

  broken = registry();
  broken.protocols[0].code.make = registry().protocol("mutant:half-cap").code.make;
  expect_disagreement("replay data/stranded.json --protocol near-gathering --kernel cgal", broken);
}

TEST_F(SecondOpinion, KeepsToItsBudget) {
  nearg("run " + source_file("examples/swarm.csv") +
        " --V 1 --D 0.75 --epsilon 0.1 --seed 1 --max-looks 3000 --save run.json");
  const Trace trace = parse_trace(read_text("run.json")).trace;
  EXPECT_TRUE(
      mentions(second_opinion(trace, subject_of("near-gathering"), 1e-3).detail, "no answer in"));
}

}  // namespace

}  // namespace nearg::detail
