// Verdicts on protocols other than ours.

#include "../toys.hpp"
#include "nearg/core/near_gathering/variants.hpp"

namespace nearg::detail {
namespace {

using Verdicts = WithOwnProtocol;

TEST_F(Verdicts, SmallProtocolsGetTheRightOnes) {
  const std::string lockstep = " --scheduler fsync --rigid";
  for (const auto& [name, flags, expected] : std::vector<std::array<std::string, 3>>{
           {"swap", "--property gathering --exhaustive" + lockstep, "loop"},
           {"swap", "--property gathering" + lockstep, "loop"},
           {"swap", "--problem convergence" + lockstep, "loop"},
           {"swap", "--problem convergence --exhaustive" + lockstep, "loop"},
           {"drift", "--property termination" + lockstep, "loop"},
           {"drift", "--property termination --exhaustive --stops 1", "loop"},
           {"overshoot", "--property termination --scheduler ssync --rigid", "stall"},
           {"anchor", "--property termination,collision-freedom", "pass"},
           {"anchor", "--problem near-gathering --exhaustive --stops 1 --depth 40", "pass"},
           {"halve", "--property gathering" + lockstep, "pass"},
           {"halve", "--problem gathering --exhaustive" + lockstep, "pass"},
           {"halve", "--problem convergence", "pass"},
           {"halve", "--problem gathering --scheduler ssync --rigid --exhaustive", "loop"}}) {
    EXPECT_EQ(outcome(toy(name), "check two.json --seed 1 " + flags), expected)
        << name << ' ' << flags;
  }
}

TEST_F(Verdicts, ALoopIsShrunkAndCheckedAfresh) {
  for (const std::string command : {"check", "run"}) {
    const Json found =
        report(toy("drift"),
               command + " two.json --seed 1 --property termination --rigid")["violations"][0];
    EXPECT_EQ(found["certificate"]["shift"], Json({"1/4", "0"}));
    Json trace = Json::parse(read_text(found["trace"]));
    EXPECT_EQ(trace["format"], 2);
    EXPECT_EQ(trace["loop"], 0);
    EXPECT_LE(trace["schedule"].size(), 4U);
    EXPECT_EQ(report(toy("halve"),
                     "replay --protocol halve " + found["trace"].get<std::string>())["verdict"],
              "pass");
    trace["schedule"].erase(trace["schedule"].size() - 1);
    write_file("cut.json", trace.dump());
    EXPECT_EQ(report(toy("drift"), "replay cut.json")["verdict"], "pass");
  }
}

// A released file: never regenerate it.
TEST_F(Verdicts, ASavedLoopOfFormat2StillReplays) {
  const Json violation = nearg("replay data/format-2/loop.json --json").json()["violations"][0];
  EXPECT_EQ(violation["property"], "gathering");
  EXPECT_EQ(violation["certificate"]["kind"], "loop");
}

// A released file: never regenerate it.
TEST_F(Verdicts, ASavedTraceOfTheWiderModelStillReplays) {
  const Json run = nearg("replay data/format-2/wider-model.json --json").json();
  // Robot 0 sees (8, 0) as (8, 0.08), and goes half of that way.
  EXPECT_EQ(run["final"], Json::parse("[[4, 0.04], [8, 0]]"));
  EXPECT_EQ(run["lights"], Json::parse("[1, 0]"));
  EXPECT_EQ(run["crashed"], Json::parse("[1]"));
}

// A released file: never regenerate it.
TEST_F(Verdicts, ASavedTraceOfFormat3StillReplays) {
  const Json run = nearg("replay data/format-3/opaque-with-roots.json --json").json();
  // Robot 1 hides robot 2, so robot 0 goes to the centre of three.
  EXPECT_EQ(run["final"][0], Json({1.0, std::sqrt(3.0)}));
}

TEST_F(Verdicts, ALongLoopReplaysFromItsMark) {
  Json trace = Json::parse(read_text("two.json"));
  trace.update({{"format", 2}, {"properties", {"termination"}}, {"loop", 0}});
  // Robot 0 paces to and fro; only in the last event has everyone Looked.
  const Protocol pacing = for_pairs("pacing", [](const Point& other, const Real&) {
    return Decision::move_by({other.x() < 0 ? 0 : other.x() == 8 ? 1 : -1, 0});
  });
  for (int cycle = 0; cycle < 300; ++cycle) {
    trace["schedule"].push_back({{"look", {0}}});
    trace["schedule"].push_back({{"move", {{{"robot", 0}}}}});
  }
  trace["schedule"].push_back({{"look", {1}}});
  write_file("long.json", trace.dump());
  EXPECT_EQ(report(pacing, "replay long.json")["violations"][0]["event"], 600);
  trace["loop"] = 2;
  write_file("long.json", trace.dump());
  EXPECT_EQ(report(pacing, "replay long.json")["verdict"], "pass");
}

TEST_F(Verdicts, WhatFsyncRefutesWeakerSchedulersRefute) {
  for (const auto& [name, property] : {std::pair("swap", "gathering"),
                                       {"swap", "convergence"},
                                       {"drift", "termination"},
                                       {"overshoot", "termination"}}) {
    for (const std::string flags : {"fsync", "ssync", "async", "ssync --rigid", "async --rigid"}) {
      const std::string line =
          "check two.json --seed 2 --property " + std::string(property) + " --scheduler " + flags;
      EXPECT_EQ(report(toy(name), line)["verdict"], "fail") << name << ' ' << flags;
    }
  }
  for (const ProtocolSpec& protocol : registry().protocols) {
    const auto refuted = [&](Scheduler scheduler) {
      const detail::Setup setup{
          .problem = &problem(), .some_larger = true, .model = {.scheduler = scheduler}};
      return !run_campaign(setup, registry().subject(protocol),
                           {.seed = 1,
                            .cases = scheduler == Scheduler::fsync ? 12U : 500U,
                            .jobs = 1,
                            .shrinks = false})
                  .findings.empty();
    };
    if (!protocol.known.harmless.empty() || !protocol.intent.model_flags.empty() ||
        !refuted(Scheduler::fsync))
      continue;
    EXPECT_TRUE(refuted(Scheduler::ssync) && refuted(Scheduler::async)) << protocol.name;
  }
}

TEST_F(Verdicts, AnExhaustiveSearchSaysWhatItLeavesOpen) {
  const std::string search =
      "check data/stranded.json --exhaustive --protocol near-gathering --depth 4 ";
  const Json open = nearg(search + "--json").json();
  EXPECT_EQ(open["verdict"], "inconclusive");
  EXPECT_EQ(open["properties"][3]["status"], "not judged");
  const Result safety = nearg(search + "--property collision-freedom");
  EXPECT_EQ(safety.status, 0);
  EXPECT_TRUE(mentions(safety.out, "left open    every schedule of more than 4 events"));
  EXPECT_TRUE(mentions(nearg(search + "--property rule-4").out, "not exercised: rule-4"));
  EXPECT_TRUE(mentions(nearg(search + "--rigid --stops 1/2 --depth 30").out,
                       "these stops let no move finish"));
  EXPECT_EQ(nearg(search + "--property convergence").status, 3);
}

/// Figure 2 with its answer changed by `vary`.
template <class Vary>
Protocol varied(const std::string& name, Names claims, Vary vary) {
  return {name,
          [vary](const Parameters& given, Snapshot others) {
            return vary(NearGathering<Exact>(given), given, others);
          },
          std::move(claims)};
}

std::vector<Protocol> correct_protocols() {
  const Names definition = problem().definition;
  const Names all = registry().protocol("").intent.claims;
  return {
      varied("turned", definition,
             [](const auto& figure, const Parameters&, Snapshot others) {
               std::vector<Point> opposite;
               for (const Point& other : others) opposite.push_back(Point() - other);
               Decision decision = figure(opposite);
               decision.move = Point() - decision.move;
               return decision;
             }),
      varied("shorter-steps", all,
             [](const auto& figure, const Parameters&, Snapshot others) {
               Decision decision = figure(others);
               decision.move = decision.move * Real(0.375);
               return decision;
             }),
      varied("later-stop", all,
             [](const auto&, const Parameters& given, Snapshot others) {
               return NearGathering<Exact>({given.V, given.D, Radii<Real>::of(given).stop / 5})(
                   others);
             }),
      varied("earlier-stop", all,
             [](const auto&, const Parameters& given, Snapshot others) {
               return NearGathering<Exact>({given.V, given.D, 2 * given.epsilon})(others);
             }),
      // The published rule, whose stranded robots a second rule lets go once they near the corner.
      varied("second-chance", all,
             [](const auto& figure, const Parameters& given, Snapshot others) {
               const Parameters strict{given.V, given.D, figure.radii().stop / 4};
               const Survey<Real> seen = figure.survey(others);
               const bool is_foremost = within({}, {seen.max_x, seen.max_y}, strict.epsilon / 64);
               if (is_foremost && figure.stops(seen, others)) return Decision::terminate();
               return NearGathering<Exact, StopRule::diameter>(strict)(others);
             }),
  };
}

TEST_F(Verdicts, CorrectProtocolsAreNeverAccused) {
  // scripts/test plays a few; the manual's figure is for NEARG_CASES=5000.
  const char* wanted = std::getenv("NEARG_CASES");
  const std::string check =
      "check --seed 1 --robots 2..6 --cases " + std::string(wanted != nullptr ? wanted : "40");
  for (const Protocol& protocol : correct_protocols()) {
    EXPECT_EQ(outcome(protocol, check + " --problem near-gathering"), "pass") << protocol.name;
    if (protocol.name != "turned") {
      EXPECT_EQ(outcome(protocol, check), "pass") << protocol.name;
    }
  }
  EXPECT_EQ(outcome(correct_protocols()[0], check + " --property monotone-moves"),
            "monotone-moves");
}

TEST_F(Verdicts, AFairContinuationAnswersAFalseAlarm) {
  const Protocol lenient{"lenient",
                         [](const Parameters& given, Snapshot others) {
                           const NearGathering<Exact, StopRule::diameter> published(given);
                           const Survey<Real> seen = published.survey(others);
                           const bool is_foremost =
                               within({}, {seen.max_x, seen.max_y}, Real(0.125)) &&
                               seen.min_x > -20;
                           return is_foremost ? Decision::terminate() : published(others);
                         },
                         registry().protocol("").intent.claims};
  const std::string search = "check data/stranded.json --protocol lenient --seed 1";
  EXPECT_EQ(outcome(lenient, search), "pass");
  EXPECT_EQ(outcome(lenient, search + " --exhaustive --depth 6"), "inconclusive");
}

using OwnClaims = WithOwnProtocol;

Protocol claiming(const std::string& name, Property property) {
  Protocol protocol = toy(name);
  protocol.claims = {};
  protocol.properties = {std::move(property)};
  return protocol;
}

Real gap_of(const SwarmState& state) {
  return magnitude(state.positions()[0].x() - state.positions()[1].x());
}

TEST_F(OwnClaims, AlwaysSeesEveryState) {
  const auto verdict = [](const StateTest& test) {
    return outcome(claiming("anchor", always("claim", test)), "check two.json --seed 1 --cases 20");
  };
  EXPECT_EQ(verdict([](const SwarmState& s) { return gap_of(s) > 0; }), "pass");
  EXPECT_EQ(verdict([](const SwarmState& s) { return gap_of(s) > 1; }), "claim");
  EXPECT_EQ(verdict([](const SwarmState& s) { return gap_of(s) < 8; }), "claim");
  EXPECT_EQ(verdict([](const SwarmState& s) { return s.pending_move(0) == Point(); }), "pass");
  EXPECT_EQ(verdict([](const SwarmState& s) { return s.pending_move(1) == Point(); }), "claim");
}

TEST_F(OwnClaims, EventuallyMustAlsoStay) {
  const StateTest close = [](const SwarmState& s) { return gap_of(s) < 1; };
  const StateTest all_live = [](const SwarmState& s) { return !s.has_terminated(0); };
  const StateTest at_home = [](const SwarmState& s) { return s.positions()[0] == Point(); };
  const StateTest far_out = [](const SwarmState& s) { return s.positions()[0].x() > 4; };
  for (const std::string way : {"--seed 1 --cases 20", "--exhaustive --stops 1 --depth 30"}) {
    const auto verdict = [&](const std::string& name, const StateTest& test,
                             Reads reads = Reads::absolute_positions) {
      return outcome(claiming(name, eventually("claim", test, reads)),
                     "check two.json --scheduler fsync --rigid " + way);
    };
    EXPECT_EQ(verdict("anchor", close), "pass") << way;
    EXPECT_EQ(verdict("anchor", all_live), "end") << way;
    EXPECT_EQ(verdict("swap", at_home), "loop") << way;
    EXPECT_EQ(verdict("swap", all_live), "pass") << way;
    EXPECT_EQ(verdict("drift", close, Reads::relative_positions), "loop") << way;
    // The drift is a loop up to a shift, and the claim comes true. No run shows that it stays so.
    EXPECT_EQ(verdict("drift", far_out), "inconclusive") << way;
  }
}

TEST_F(OwnClaims, SometimesNeedsAWitness) {
  const auto verdict = [](const StateTest& test) {
    return outcome(claiming("anchor", sometimes("claim", test)),
                   "check two.json --seed 1 --cases 20");
  };
  EXPECT_EQ(
      verdict([](const SwarmState& s) { return s.has_terminated(1) && !s.has_terminated(0); }),
      "pass");
  EXPECT_EQ(verdict([](const SwarmState& s) { return gap_of(s) == 0; }), "inconclusive");
}

using Regressions = CommandLine;

TEST_F(Regressions, SavedTracesComeBeforeNewCases) {
  const std::string check = "check --seed 1 --cases 5 --json --regressions data/regressions ";
  const Json again = nearg(check + "--protocol near-gathering-2015").json();
  EXPECT_EQ(again["verdict"], "fail");
  EXPECT_EQ(again["cases"], 0);
  EXPECT_EQ(nearg(again["violations"][0]["replay"]).status, 1);
  const Json mended = nearg(check).json();
  EXPECT_EQ(mended["verdict"], "inconclusive");
  EXPECT_FALSE(mended.contains("failed_regressions"));
  EXPECT_EQ(mended["regressions"], 5);
  EXPECT_TRUE(mentions(mended["warnings"].dump(),
                       "stranded-norm-3.json is not replayed: it is in another norm"));
  // The stale move of those traces is no execution of this scheduler.
  EXPECT_EQ(nearg(check + "--protocol near-gathering-2015 --scheduler ssync")
                .json()
                .value("failed_regressions", Json()),
            Json());
}

TEST_F(Regressions, TheFolderOfCounterexamplesCanFeedItself) {
  const std::string check =
      "check --protocol mutant:no-h2 --out found --regressions found --report found/report.json "
      "--json --seed ";
  EXPECT_GT(nearg(check + "1").json()["cases"], 0);
  EXPECT_EQ(nearg(check + "2").json()["failed_regressions"].size(), 1U);
}

TEST_F(Regressions, ASeedBelongsToItsVersion) {
  const Json found =
      nearg("check --protocol mutant:no-cap --seed 1 --json").json()["violations"][0];
  EXPECT_TRUE(
      mentions(found["reproduce"], "--from-version " + nearg("--version").out.substr(6, 5)));
  const Result foreign = nearg("check --from-version 0.1.0 --seed 1 --case 0");
  EXPECT_EQ(foreign.status, 3);
  EXPECT_TRUE(mentions(foreign.out, "other cases"));
}

}  // namespace

}  // namespace nearg::detail
