// Coins, traitors, roles, running times and executions by hand, from C++ and from files.

#include <fmt/core.h>

#include "../toys.hpp"

namespace nearg::detail {
namespace {

using Experiments = WithOwnProtocol;

Options two_in_rounds() {
  return {.start = std::vector<Point>{{0, 0}, {8, 0}},
          .problem = "gathering",
          .V = unlimited,
          .scheduler = Scheduler::ssync,
          .rigid = true,
          .seed = 1};
}

TEST_F(Experiments, ACoinBreaksASymmetry) {
  const Protocol meet{"meet", [](const Parameters& given, Snapshot others) {
                        return Decision::move_by(given.coin() ? others[0] : Point());
                      }};
  Options options = two_in_rounds();
  options.cases = 10;
  EXPECT_FALSE(check(meet, options).reached_in_runs("gathering").empty());
  EXPECT_TRUE(check(meet, options).passed());
  EXPECT_EQ(check(toy("swap"), options).verdict(), Verdict::fail);
  EXPECT_TRUE(mentions(complaint([] { Parameters().coin(); }), "a protocol's own Look"));
}

TEST_F(Experiments, EveryFallIsTriedOnce) {
  std::vector<Faces> falls;
  const auto until_tails = [&](std::size_t most) {
    falls.clear();
    return try_every_fall([&](Faces& faces) {
      const Faces given = std::move(faces);
      const Coins coins(given);
      while (coins.tossed().size() < most && Coins::toss()) {
      }
      faces = falls.emplace_back(coins.tossed());
      return true;
    });
  };
  EXPECT_TRUE(until_tails(2));
  EXPECT_EQ(falls, (std::vector<Faces>{{0}, {1, 0}, {1, 1}}));
  EXPECT_FALSE(until_tails(most_tosses_tried + 1));
}

TEST_F(Experiments, ALineupGivesRoles) {
  const Protocol follow{.name = "follow", .decide = [](const View& view) {
                          return Decision::move_by(view.light == 0 ? view.others[0] : Point());
                        }};
  Lineup led = std::vector<Point>{{0, 0}, {8, 0}};
  led.light = {0, 1};
  Options options = two_in_rounds();
  options.colours = 2;
  options.start = led;
  EXPECT_EQ(run(follow, options).positions(), (std::vector<Point>{{8, 0}, {8, 0}}));
  const Report latest = worst(follow, options);
  EXPECT_EQ(latest.evidence(), Report::Evidence::closed);
  EXPECT_EQ(replay(follow, latest.trace().value()).reached("gathering"), 1);
  options.start.reset();
  options.starts = [&](std::mt19937_64&) { return led; };
  options.cases = 10;
  EXPECT_TRUE(check(follow, options).passed());
}

TEST_F(Experiments, ASimulationStepsAndJudges) {
  Options options = two_in_rounds();
  options.claims = {each_step("stays", [](const SwarmState& before, const SwarmState& after) {
    return before.positions()[1] == after.positions()[1];
  })};
  Simulation simulation(toy("halve"), options);
  simulation.look({0, 1});
  const SwarmState poised = simulation.swarm();
  simulation.move({0}, Real(0.25));
  EXPECT_TRUE(mentions(complaint([&] { simulation.look({0}); }), "moves are rigid"));
  EXPECT_FALSE(simulation.violation());
  simulation.move({1});
  EXPECT_EQ(simulation.violation().value().property, "stays");
  simulation.undo();
  EXPECT_EQ(simulation.swarm().positions()[0], Point(1, 0));
  EXPECT_EQ(poised.pending_move(0), Point(4, 0));
  EXPECT_TRUE(mentions(complaint([&] { poised.pending_move(2); }), "has no robot 2"));
}

TEST_F(Experiments, EachExecutionHasItsOwnCopyOfTheAdversary) {
  Options options = two_in_rounds();
  options.cases = 6;
  options.adversary = [turns = 0](Simulation& simulation, std::mt19937_64&) mutable {
    const std::vector<int> round = ++turns < 4 ? std::vector{0, 1} : std::vector{turns % 2};
    simulation.look(round);
    simulation.move(round);
  };
  const Report report = check(toy("swap"), options);
  EXPECT_EQ(report.reached_in_runs("gathering"), (std::map<std::int64_t, std::int64_t>{{4, 3}}));
  options.adversary = "lockstep";
  EXPECT_EQ(check(toy("swap"), options).verdict(), Verdict::fail);
}

TEST_F(Experiments, TracesOfFormat4StillReplay) {
  for (const auto& [name, kind] :
       {std::pair("coins", "stall"), {"byzantine", "loop"}, {"own-schedule", "loop"}}) {
    const Json report = nearg(std::string("replay data/format-4/") + name + ".json --json").json();
    EXPECT_EQ(report.at("violations").at(0)["certificate"]["kind"], kind) << name;
  }
}

TEST_F(Experiments, TheirKeysAreCheckedInAFile) {
  for (const auto& [format, event, reason] :
       {std::tuple(3, R"({"look": [0], "views": [{"coins": [1]}]})", R"(needs "format": 4)"),
        {4, R"({"look": [0], "views": [{"coins": [2]}]})", "each is 0 or 1"},
        {4, R"({"betray": [0]})", R"("to" is missing)"},
        {4, R"({"betray": [0], "to": [1, 1], "look": [1]})", "look"},
        {4, R"({"betray": [2], "to": [1, 1]})", "does not exist"},
        {4, R"({"betray": [0], "to": [1, 1]})", "allows 0 traitors"}}) {
    write_file("bad.json", fmt::format(R"({{"format": {}, "protocol": "cog", "V": 16, "D": 12,
        "epsilon": 1, "robots": [[0, 0], [8, 0]], "schedule": [{}]}})",
                                       format, event));
    EXPECT_TRUE(mentions(complaint([] { replay({}, "bad.json"); }), reason));
  }
}

}  // namespace
}  // namespace nearg::detail
