// The model's options from the command line, in files, and in the C++ API.

#include "../toys.hpp"
#include "nearg/rapidcheck.hpp"

namespace nearg::detail {
namespace {

using ModelFlags = WithOwnProtocol;

/// Goes half-way to whatever lies east in its own frame, and counts through the colours. It can
/// tell its scale, so that no run ends early in a loop that shrinks.
Protocol restless() {
  return {.name = "restless", .claims = {"gathering"}, .decide = [](const View& view) {
            const Point east =
                *std::max_element(view.others.begin(), view.others.end(), comes_before);
            return Decision::move_by(dot(east, east) < power_of_two(-400) ? east : east * Real(0.5))
                .with_light(view.lights.empty() ? 0 : 1 - view.lights[0] % 2);
          }};
}

TEST_F(ModelFlags, EveryOptionChangesTheExecutionAndItsTraceReplays) {
  write_file("four.json",
             R"({"V": 16, "D": 12, "epsilon": 1, "robots": [[0, 0], [8, 0], [3, 7], [-9, 5]]})");
  std::set<std::string> schedules;
  for (const std::string flags :
       {"", "--axes chirality", "--axes none", "--axes none --frames changing",
        "--units own --frames changing", "--units own --round 1/4", "--round 1/4", "--colours 2",
        "--colours 2 --lights internal", "--colours 2 --start-colours first",
        "--colours 2 --scheduler lc-atomic", "--scheduler centralized", "--scheduler move-atomic",
        "--bound 1", "--bound 2", "--V inf", "--radii 16..40", "--crashes 2",
        "--sensor-error 1/8"}) {
    std::string schedule;
    for (const std::string seed : {"1", "2", "3"}) {
      const Json run = report(
          restless(), "run four.json --max-looks 30 --save run.json --seed " + seed + " " + flags);
      const Json trace = Json::parse(read_text("run.json"));
      const int least = flags.empty() && run["verdict"] != "fail" ? 1 : 2;
      const bool has_order = trace["schedule"].dump().find("order") != std::string::npos;
      EXPECT_EQ(trace["format"], has_order ? 3 : least) << flags;
      const Json again = report(restless(), "replay run.json --kernel cgal");
      EXPECT_EQ(again["final"], run["final"]) << flags;
      EXPECT_EQ(again["second_opinion"]["result"], "agrees") << flags << again["second_opinion"];
      schedule += trace["schedule"].dump() + run["final"].dump();
    }
    EXPECT_TRUE(schedules.insert(schedule).second) << flags;
  }
}

TEST_F(ModelFlags, EveryAdversaryKeepsToEveryModel) {
  for (const std::string scheduler :
       {"async --bound 1", "move-atomic --rigid", "move-atomic --bound 2 --delta 1", "lc-atomic",
        "centralized", "fsync"}) {
    const Json found = report(restless(),
                              "check --seed 1 --cases 60 --max-looks 40 --robots 2..5 --V inf "
                              "--colours 3 --crashes 2 --axes none --units own "
                              "--frames changing --sensor-error 1/16 --property "
                              "collision-freedom,gathering --keep-going --round 1/64 --scheduler " +
                                  scheduler);
    EXPECT_EQ(found["violations"].size(), 2U) << scheduler;
    for (const Json& violation : found["violations"])
      EXPECT_NE(violation["second_opinion"]["result"], "disagrees") << violation;
    expect_pass(
        "check --protocol gathering --property monotone-moves --seed 1 --cases 60 --max-looks 60 "
        "--crashes 2 --colours 2 --scheduler " +
        scheduler);
  }
}

TEST_F(ModelFlags, ASenselessCombinationIsRefusedWithItsReason) {
  for (const auto& [flags, reason] : std::vector<std::pair<std::string, std::string>>{
           {"--lights full", "needs --colours"},
           {"--start-colours same", "needs --colours"},
           {"--colours 0", "from 1 to"},
           {"--bound 2 --scheduler ssync", "cycles that overlap"},
           {"--bound 0", "from 1 to"},
           {"--frames changing", "nothing to change"},
           {"--axes none --norm 1", "give the axes away"},
           {"--sensor-error 1", "below 1"},
           {"--sensor-error 0.1 --norm 3", "needs --norm 2"},
           {"--V inf --radii 1..2", "exclude each other"},
           {"--V 3 --radii 1..2", "leave out --V"},
           {"--radii 2..1", "least radius comes first"},
           {"--radii 2..3 --D 2", "D must be less than V"},
           {"--V 10 --connected-at 11", "goes up to V"},
           {"--shared-points", "distinct robots"},
           {"--arith float --colours 2", "floating-point builds"},
           {"--V inf --property visibility", "cannot fail"},
           {"--axes none --property monotone-moves", "fixed agreed axis"},
           {"--protocol flocchini --V inf", "limited sight"},
           {"--protocol viglietta-3 --lights external", "--lights full"},
           {"--protocol to-half --robots 3", "two robots"}}) {
    expect_refusal("check --seed 1 " + flags, reason);
  }
}

TEST_F(ModelFlags, AFileGivesEachRobotItsTraits) {
  const auto file = [](const std::string& keys) {
    write_file("traits.json",
               R"({"format": 2, "V": 16, "D": 12, "epsilon": 1, "robots": [[0, 0], [8, 0]], )" +
                   keys + "}");
  };
  for (const auto& [keys, reason] : std::vector<std::pair<std::string, std::string>>{
           {R"("light": [0, 1])", "no lights"},
           {R"("colours": 2, "light": [0, 2])", "0 to 1"},
           {R"("colours": 2, "light": [0])", "one for each of the 2"},
           {R"("colours": 2, "start-colours": "same", "light": [0, 1])", "one colour"},
           {R"("north": [[0, 1], [1, 0]])", "chirality"},
           {R"("axes": "none", "north": [[0, 1], [1, 1]])", R"("units": "own")"},
           {R"("radii": "16..20", "radius": [16, 21])", "does not allow"},
           {R"("colors": 2)", R"(did you mean "colours")"},
           {R"("schedule": [{"look": [0], "views": []}])", "one view for each"}}) {
    file(keys);
    expect_refusal("run traits.json", reason);
  }
  file(R"("axes": "chirality", "north": [[0, -1], [0, 1]])");
  expect_violation("run traits.json", "termination");
}

TEST_F(ModelFlags, RobotsShareAPointOnlyWhereTheProblemAllowsIt) {
  write_file("shared.csv", "0,0\n0,0\n8,0\n");
  expect_refusal("run shared.csv --V 16 --D 12 --epsilon 1", "coincide");
  expect_pass("run shared.csv --V 16 --D 12 --epsilon 1 --protocol gathering --problem gathering");
  Protocol still = restless();
  still.properties = {always("apart", [](const SwarmState& swarm) {
    return swarm.positions()[0] != swarm.positions()[1];
  })};
  still.decide = [](const View&) { return Decision::move_by({}); };
  const std::string line =
      "check --seed 1 --cases 5 --robots 2 --problem gathering --property apart";
  EXPECT_EQ(outcome(still, line), "pass");
  EXPECT_EQ(outcome(still, line + " --shared-points"), "apart");
}

TEST_F(ModelFlags, AnExhaustiveSearchTriesFramesRadiiCrashesAndErrors) {
  write_file("near.json", R"({"V": 160, "D": 120, "epsilon": 60, "robots": [[0, 0], [20, 0]]})");
  const std::string line = "check near.json --exhaustive --problem near-gathering ";
  expect_pass(line + "--property termination");
  expect_violation(line + "--sensor-error 1/100", "termination");
  write_file("near.json", R"({"V": 160, "D": 120, "epsilon": 60, "robots": [[0, 0], [22, 0]]})");
  expect_pass(line + "--depth 30 --rigid");
  for (const char* flags :
       {"--axes chirality", "--axes none --frames changing", "--radii 160..200", "--crashes 1"})
    expect_violation(line + flags, "termination");
}

TEST_F(ModelFlags, ComputeAnswersRequestsWithLights) {
  const std::string request = R"({"V": "inf", "robots": [["3", "1"]], "light": 0, "lights": [0]})";
  EXPECT_EQ(nearg("compute --protocol viglietta-3", request).out,
            R"({"move": [1.5, 0.5], "exact": ["3/2", "1/2"], "light": 1})"
            "\n");
  EXPECT_TRUE(
      mentions(nearg("compute --protocol viglietta-3", R"({"V": "inf", "robots": [[3, 1]]})").err,
               "lacks a light"));
  EXPECT_TRUE(mentions(
      nearg("compute --protocol okumura-4", R"({"V": "inf", "robots": [[3, 1]], "lights": [4]})")
          .err,
      "0 to 3"));
}

TEST_F(ModelFlags, ReportsGiveEpochsAndDistancesAndSayWhatWasRounded) {
  const Json run =
      nearg(
          "run two.json --protocol to-half --V inf --scheduler fsync --rigid --csv run.csv --json")
          .json();
  EXPECT_EQ(run["distances"], Json({4.0, 4.0}));
  EXPECT_TRUE(mentions(read_text("run.csv"), "\n0,2,file,uniform,fsync,on,ended,2,12,8,4,8,1\n"));
  const std::string campaign = "check --seed 1 --cases 40 --robots 2..4 --json ";
  const Json whole = nearg(campaign + "--csv whole.csv --jobs 2").json();
  const std::string rows = read_text("whole.csv");
  EXPECT_EQ(std::count(rows.begin(), rows.end(), '\n'), 41);
  EXPECT_EQ(whole["epochs"]["runs"], 40);
  EXPECT_LT(whole["distance"]["median"], whole["distance"]["max"]);
  nearg(campaign + "--csv part.csv --checkpoint progress.json --cases 15");
  EXPECT_EQ(nearg(campaign + "--csv part.csv --checkpoint progress.json").json()["epochs"],
            whole["epochs"]);
  EXPECT_EQ(read_text("part.csv"), rows);
  EXPECT_TRUE(mentions(nearg("check --seed 1 --cases 3 --V 160 --epsilon 20 --D 120 --round 1e-30 "
                             "--report rounded.json")
                           .out,
                       "PASS on the rounded protocol"));
  EXPECT_TRUE(mentions(nearg("merge rounded.json").out, "PASS on the rounded protocol"));
}

TEST_F(ModelFlags, SlantedMovesKeepTheirNumbersShort) {
  std::size_t longest = 0;
  Protocol centre{
      .name = "centre", .claims = {"convergence"}, .model = {"--V", "inf", "--robots", "5"}};
  centre.decide = [&](const View& view) {
    Point sum;
    for (const Point& p : view.others) sum = sum + p;
    longest = std::max(longest, sum.x().to_string().size());
    return Decision::move_by(sum * (Real(1) / 5));
  };
  EXPECT_EQ(outcome(centre, "check --seed 1 --cases 12 --no-fork"), "pass");
  EXPECT_LT(longest, 2000U);
}

TEST(RapidCheckModel, StartsAndExecutionsTakeAModel) {
  const Names& model = registry().protocol("viglietta-3").intent.model_flags;
  std::set<std::vector<int>> colourings;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Start start = gen::start({.model = model})(rc::Random(seed), 100).value();
    colourings.insert(start.lights);
    const RunResult run =
        execute("viglietta-3", start, gen::schedule()(rc::Random(seed), 100).value());
    EXPECT_TRUE(run.passed() && run.positions[0] == run.positions[1]) << run.story;
  }
  EXPECT_EQ(colourings.size(), 9U);
  EXPECT_EQ(execute("to-half", {{1, 0, 0}, {{0, 0}, {8, 0}}},
                    {.adversary = "alternate", .cuts_long_numbers = false})
                .violated,
            "gathering");
}

}  // namespace
}  // namespace nearg::detail
