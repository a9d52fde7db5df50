// Problems, assumptions and starts of one's own; hidden robots, and atomic rounds.

#include "../toys.hpp"

namespace nearg::detail {
namespace {

using Problems = WithOwnProtocol;

Protocol of_views(std::function<Decision(const View&)> decide) {
  return {.name = "own", .decide = std::move(decide), .model = {"--V", "inf"}};
}

Protocol sitting() {
  return of_views([](const View&) { return Decision::move_by({}); });
}

/// The property and the kind of certificate of a failure that replays, or else the verdict.
std::string result_of(const Protocol& protocol, Options options) {
  if (!options.exhaustive) std::tie(options.seed, options.cases) = std::pair(1, 12);
  const Report report = check(protocol, options);
  if (report.verdict() != Verdict::fail) return word_for(report.verdict());
  const Report::Violation& found = report.violations().front();
  const Options same{.claims = options.claims, .problem = options.problem};
  EXPECT_EQ(replay(protocol, found.trace, same).violations().at(0).message, found.message);
  EXPECT_NE(Json::parse(report.json())["violations"][0]["second_opinion"]["result"], "not run");
  return found.property + (found.certificate ? " " + *found.certificate : "");
}

TEST_F(Problems, OneOfYourOwnHasClaimsAnAssumptionAndStarts) {
  const auto is_flat = [](const SwarmState& swarm) { return collinear(swarm.positions()); };
  Problem flat{"flat", {eventually("flat", is_flat, Reads::shape)}};
  EXPECT_EQ(result_of(sitting(), {.problem = flat}), "flat stall");
  flat.assume = is_flat;
  const Report assumed = check(sitting(), {.problem = flat, .seed = 1, .cases = 9});
  EXPECT_TRUE(assumed.passed());
  EXPECT_GT(assumed.rejected(), 0);
  flat.starts = [](std::mt19937_64& random) {
    return std::vector<Point>{{0, 0}, {1, 0}, {0, 1 + random() % 5}};
  };
  EXPECT_TRUE(mentions(check(sitting(), {.problem = flat}).reason().value_or(""), "starved"));
}

TEST_F(Problems, ASearchTriesOnlyTheColoursThatAreAssumed) {
  const auto differ = [](const SwarmState& s) { return s.lights()[0] != s.lights()[1]; };
  Options options{.start = "two.json",
                  .claims = {always("differ", differ)},
                  .property = {"differ"},
                  .colours = 2,
                  .exhaustive = true};
  EXPECT_EQ(check(sitting(), options).verdict(), Verdict::fail);
  options.assume = differ;
  EXPECT_TRUE(check(sitting(), options).passed());
  EXPECT_EQ(check(sitting(), options).rejected(), 2);
}

TEST_F(Problems, EachFormationFailsOnACertificateAndAccusesNoFormedSwarm) {
  const std::vector<Point> square{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  const std::vector<Point> row{{0, 0}, {1, 0}, {2, 0}, {3, 3}};
  const Protocol drifting = of_views([](const View&) { return Decision::move_by({1, 0}); });
  for (const std::string name : {"circle", "mutual-visibility", "pattern"}) {
    for (const bool exhaustive : {false, true}) {
      Options options{.start = square,
                      .problem = name,
                      .scheduler = Scheduler::fsync,
                      .rigid = true,
                      .atomic_rounds = true,
                      .exhaustive = exhaustive};
      if (name == "pattern") options.pattern = regular_polygon(4);
      if (name == "mutual-visibility") options.property = {name, "stillness"};
      EXPECT_EQ(result_of(sitting(), options), "pass");
      EXPECT_EQ(result_of(drifting, options), name == "circle" ? "pass" : "stillness loop");
      options.start = row;
      EXPECT_EQ(result_of(sitting(), options), name + " stall");
      EXPECT_EQ(result_of(drifting, options), name + " loop");
    }
  }
}

TEST_F(Problems, ASnapshotShowsTowersAndHiddenRobotsAsTheModelSays) {
  write_file("t.json", R"({"format": 3, "V": "inf", "problem": "gathering", "colours": 9,
    "robots": [[0, 0], [0, 0], [0, 0], [1, 1], [1, 1], [1, 1], [2, 2], [-2, -2]],
    "light": [0, 1, 2, 3, 4, 5, 6, 7], "schedule": [{"look": [0], "views": [{"order": [5]}]}]})");
  for (const auto& [flags, colours] : std::vector<std::pair<std::string, std::vector<int>>>{
           {"", {5, 1, 2, 3, 4, 6, 7}},
           {"--multiplicity weak", {5, 1, 3, 6, 7}},
           {"--multiplicity local", {5, 1, 6, 7}},
           {"--multiplicity none", {5, 6, 7}},
           {"--opaque", {5, 1, 2, 3, 4, 7}},
           {"--opaque --multiplicity none", {5, 7}}}) {
    std::vector<int> seen;
    const Protocol watching = of_views([&](const View& view) {
      seen.assign(view.lights.begin(), view.lights.end());
      return Decision::move_by({});
    });
    EXPECT_EQ(report(watching, "replay t.json " + flags)["verdict"], "pass");
    EXPECT_EQ(seen, colours) << flags;
    // The other kernel runs a built-in protocol again, on a snapshot of its own making.
    nearg("run t.json --protocol cog --problem gathering --max-looks 9 --seed 1 --save r.json " +
          flags);
    EXPECT_EQ(nearg("replay r.json --kernel cgal --json").json()["second_opinion"]["result"],
              "agrees");
  }
}

TEST_F(Problems, WhatIsHiddenChangesAVerdict) {
  const Protocol to_the_tower = of_views([](const View& view) {
    for (const auto& [p, count] : multiplicities(view.others)) {
      if (count > 1) return Decision::move_by(p);
    }
    return Decision::move_by({});
  });
  write_file("tower.json", "[[0, 0], [0, 0], [3, 0]]");
  write_file("row.json", "[[0, 0], [0, 0], [3, 0], [5, 0]]");
  for (const std::string search : {" --seed 1 --cases 9", " --exhaustive --stops 1"}) {
    const std::string flags = search + " --problem gathering --scheduler ssync ";
    EXPECT_EQ(outcome(to_the_tower, "check tower.json" + flags + "--multiplicity weak"), "pass");
    EXPECT_EQ(outcome(to_the_tower, "check tower.json" + flags + "--multiplicity local"), "stall");
    EXPECT_EQ(outcome(to_the_tower, "check row.json" + flags + "--opaque"), "pass");
  }
}

TEST_F(Problems, AtomicRoundsAreJudgedOnlyAtTheirEnds) {
  const auto is_far = [](const SwarmState& swarm) {
    return !within(Norm{}, swarm.positions()[0] - swarm.positions()[1], 7);
  };
  const Protocol swapping =
      of_views([](const View& view) { return Decision::move_by(view.others[0]); });
  for (const bool exhaustive : {false, true}) {
    for (const Property& claim :
         {always("far", is_far, Reads::relative_positions),
          eventually("far", is_far, Reads::relative_positions), Property{"collision-freedom"}}) {
      Options options{.start = "two.json",
                      .problem = Problem{"apart", {claim}},
                      .scheduler = Scheduler::fsync,
                      .rigid = true,
                      .exhaustive = exhaustive};
      EXPECT_TRUE(result_of(swapping, options).starts_with(claim.name));
      options.atomic_rounds = true;
      EXPECT_EQ(result_of(swapping, options), "pass") << claim.name;
      options.rigid = false;  // A round may now end in mid-move.
      EXPECT_TRUE(result_of(swapping, options).starts_with(claim.name));
    }
  }
}

TEST_F(Problems, SenselessModelsAreRefused) {
  expect_refusal("check --atomic-rounds", "async has no rounds");
  expect_refusal("check --multiplicity weak --sensor-error 1/8", "must be strong");
  expect_refusal("check --opaque --arith float", "opaque robots");
  expect_refusal("check --opaque --property visibility", "claim about distances");
  expect_refusal("check --problem circle --shared-points", "distinct robots");
  write_file("old.json", R"({"format": 2, "V": "inf", "robots": [[0, 0]], "opaque": true})");
  expect_refusal("run old.json", R"("opaque" needs "format": 3)");
}

}  // namespace
}  // namespace nearg::detail
