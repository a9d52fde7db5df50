// The results of docs/field.md.

#include <numbers>

#include "../toys.hpp"
#include "nearg/core/classic/rule_table.hpp"
#include "nearg/core/near_gathering/figure2.hpp"
#include "nearg/exact/menu.hpp"
#include "nearg/fuzz/proofs/theorem.hpp"

namespace nearg::detail {
namespace {

using Published = WithOwnProtocol;

const Names all_schedulers{"centralized", "fsync", "ssync", "lc-atomic", "move-atomic", "async"};

TEST_F(Published, TheRendezvousTableIsSearchedToTheEnd) {
  const std::vector<std::pair<std::string, std::string>> table{
      {"no-move", "ffffff"},     {"to-half", "fpffff"},
      {"to-other", "pfffff"},    {"viglietta-2", "ppppff"},
      {"viglietta-3", "pppppp"}, {"flocchini-3", "pppfff"},
      {"okumura-4", "pfffff"},   {"okumura-4 --start-colours same", "ppppff"}};
  for (const auto& [protocol, verdicts] : table) {
    for (std::size_t i = 0; i < all_schedulers.size(); ++i) {
      const std::string line = "check two.json --exhaustive --V inf --rigid --protocol " +
                               protocol + " --scheduler " + all_schedulers[i];
      const Json found = nearg(line + " --json").json();
      EXPECT_EQ(found["verdict"], verdicts[i] == 'p' ? "pass" : "fail") << line;
      EXPECT_TRUE(verdicts[i] == 'f' || found["exhaustive"]["closed"] == true) << line;
    }
  }
}

TEST_F(Published, AFaultThatOnlyCutMovesShowIsFound) {
  // Under fsync these rules meet in one rigid round. After a cut they never move again.
  const Protocol once{
      .name = "once",
      .claims = {"gathering"},
      .decide =
          [](const View& view) { return RuleTable("H1 S1")(0, view.lights[0], view.others[0]); },
      .model = {"--V", "inf", "--robots", "2", "--colours", "2", "--start-colours", "first",
                "--scheduler", "fsync"}};
  EXPECT_EQ(outcome(once, "check --seed 1 --cases 20 --rigid"), "pass");
  EXPECT_EQ(outcome(once, "check --seed 1 --cases 20"), "stall");
}

TEST_F(Published, WithFixedFramesTracingCertifiesAShrinkingRun) {
  const std::string fixed = "check --frames fixed --seed 1 --protocol ";
  expect_violation(fixed + "to-half --scheduler centralized", "gathering");
  expect_violation(fixed + "viglietta-2", "gathering");
}

TEST_F(Published, EachTypoOfThreeColoursFailsInTheDefaultModelIfItIsWrong) {
  const std::string published = "H1 O0 S0 S1 S2 O1 O2 S2 S0";
  const std::vector<Scenario> starts =
      every_start({.parameters = {},
                   .robots = {{0, 0}, {8, 0}},
                   .model = {.colours = 3, .unlimited_sight = true}});
  int wrong = 0;
  for (std::size_t place = 0; place < published.size(); ++place) {
    for (const char typo : std::string_view(std::array{"SHO", "012", ""}.at(place % 3))) {
      std::string rules = published;
      if (std::exchange(rules[place], typo) == typo) continue;
      const RuleTable table(rules);
      const Protocol protocol{
          .name = "typo", .claims = {"gathering"}, .decide = [&](const View& view) {
            return table(view.light.value(), view.lights[0], view.others[0]);
          }};
      const Report report =
          check(protocol, {.V = unlimited, .colours = 3, .robots = 2, .seed = 1, .cases = 100});
      const bool gathers = !prove_gathering(protocol.decide, starts).obstacle;
      EXPECT_EQ(report.verdict(), gathers ? Verdict::pass : Verdict::fail) << rules;
      wrong += gathers ? 0 : 1;
    }
  }
  EXPECT_EQ(wrong, 30);
}

TEST_F(Published, AndoKeepsSightAndConvergesUnderSsyncButNotAtBoundOne) {
  const std::string ando = "check --protocol ando --axes none --seed 1 ";
  expect_pass(ando + "--scheduler ssync --property visibility --cases 120");
  expect_pass(ando + "--scheduler ssync --problem convergence --cases 16");
  const Json trace = expect_violation(ando + "--bound 1 --property visibility", "visibility");
  EXPECT_EQ(trace["bound"], "1");
  EXPECT_LE(trace["robots"].size(), 5U);
}

TEST_F(Published, AndosRoundsGrowQuadraticallyOnAPolygon) {
  const auto rounds = [](int robots) {
    const double step = 2 * std::numbers::pi / robots;
    const double radius = 0.4995 / std::sin(step / 2);
    std::string rows;
    for (int i = 0; i < robots; ++i)
      rows += std::to_string(radius * std::cos(i * step)) + "," +
              std::to_string(radius * std::sin(i * step)) + "\n";
    write_file("polygon.csv", rows);
    const Json run =
        nearg(
            "run polygon.csv --V 1 --D 0.9999 --epsilon 1 --protocol ando --problem convergence "
            "--axes none --scheduler fsync --rigid --round 1e-9 --seed 1 --json")
            .json();
    EXPECT_EQ(run["verdict"], "pass");
    return run["epochs"].get<double>();
  };
  EXPECT_NEAR(rounds(64) / rounds(32), 4, 0.25);
}

TEST_F(Published, TheCentreOfGravityConvergesDespiteCrashes) {
  const std::string cog =
      "check --protocol cog --problem convergence --V inf --axes none --units own --seed 1 --cases "
      "30 --robots 3..6";
  expect_pass(cog);
  const Json found = nearg(cog + " --crashes 2 --json").json();
  EXPECT_EQ(found["verdict"], "pass");
  EXPECT_GT(found["coverage"]["counts"]["faults"]["crashes"], 100);
}

TEST_F(Published, EachDepartureFromItsModelBreaksFigure2) {
  struct Row {
    std::string flags;
    std::size_t robots, events;
  };
  for (const Row& row : {Row{"--axes none --seed 4", 2, 1},
                         {"--V 160 --D 120 --epsilon 20 --connected-at 160 --seed 2", 3, 3},
                         {"--radii 160..200 --D 120 --epsilon 60 --seed 1", 2, 1},
                         {"--crashes 1 --seed 1", 2, 2},
                         {"--sensor-error 1/100 --property termination --seed 1", 2, 1}}) {
    const Json trace =
        expect_violation("check --problem near-gathering " + row.flags, "termination");
    EXPECT_EQ(std::pair(trace["robots"].size(), trace["schedule"].size()),
              std::pair(row.robots, row.events))
        << row.flags;
  }
}

TEST_F(Published, WithTheLeastRadiusUnequalRobotsActAsEqualOnes) {
  expect_pass("check --protocol near-gathering-least-radius --radii 160..400 --seed 1 --cases 60");
  write_file("chain.csv", "0,0\n100,50\n30,140\n210,10\n-70,200\n");
  const std::string lengths = " --D 120 --epsilon 5 --json";
  const Json equal = nearg("run chain.csv --V 160 --seed 1 --save equal.json" + lengths).json();
  Json trace = Json::parse(read_text("equal.json"));
  trace.update({{"format", 2}, {"radii", "160..400"}, {"radius", {160, 400, 250, 170, 300}}});
  write_file("unequal.json", trace.dump());
  EXPECT_EQ(
      nearg("replay unequal.json --protocol near-gathering-least-radius" + lengths).json()["final"],
      equal["final"]);
  EXPECT_EQ(nearg("replay unequal.json" + lengths).status, 2);
}

/// Figure 2 with the first `level` of four remedies for sensor error.
class Wary : public Figure2<Exact, Wary> {
 public:
  Wary(const View& view, int level)
      : Figure2(stricter_stop(view.given, level)), cone_(2 * view.sensor_error), level_(level) {}

  bool in_front(const Real& along, const Real& across) const {
    return 0 < along && across <= cone_ * along;
  }
  bool in_r(const Real& x, const Real& y) const { return level_ == 4 || Figure2::in_r(x, y); }
  Real reach(const Real& across) const {
    return level_ == 4 ? norm().chord((radii().inner + radii().outer) / 2, across)
                       : Figure2::reach(across);
  }
  void restrain(Room<Real> room, const Real& along, const Real& across, bool aware) const {
    if (level_ >= 2 && across < 0 && magnitude(along) <= -cone_ * across)
      room.at_most(0, Rule::move_space);
    Figure2::restrain(room, along, across, aware);
  }

 private:
  static Parameters stricter_stop(Parameters given, int level) {
    if (level == 4) given.epsilon = smaller(given.epsilon, (given.V - given.D) / 4) / 2;
    return given;
  }

  Real cone_;
  int level_;
};

Protocol wary(int level) {
  const auto decide = [level](const View& view) {
    const bool one_is_done = std::count(view.lights.begin(), view.lights.end(), 1) > 0;
    const Decision decision = one_is_done ? Decision::terminate() : Wary(view, level)(view.others);
    return decision.terminates ? decision.with_light(1) : decision;
  };
  Protocol protocol{.name = "wary",
                    .decide = decide,
                    .model = {"--sensor-error", "1/128", "--V", "160", "--D", "120"}};
  if (level >= 3)
    protocol.model.insert(protocol.model.end(), {"--colours", "2", "--start-colours", "first"});
  return protocol;
}

TEST_F(Published, NoRemedyThatWeTriedSurvivesSensorError) {
  EXPECT_EQ(outcome(wary(1), "check --seed 1 --property collision-freedom"), "collision-freedom");
  EXPECT_EQ(outcome(wary(2), "check --seed 1 --property collision-freedom --cases 100"), "pass");
  EXPECT_EQ(outcome(wary(2), "check --seed 1"), "stall");
  EXPECT_EQ(outcome(wary(3), "check --seed 1"), "end");
  EXPECT_EQ(outcome(wary(4), "check --seed 1 --cases 5000"), "stall");
}

}  // namespace
}  // namespace nearg::detail
