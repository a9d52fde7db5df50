// The adversary has every freedom of the model, and no other.

#include <fmt/core.h>
#include "../toys.hpp"
#include "nearg/formats/input_file.hpp"
#include "nearg/fuzz/choosers/enumerator.hpp"
#include "nearg/fuzz/draws.hpp"
#include "nearg/properties/transform.hpp"

namespace nearg::detail {
namespace {

using Freedoms = WithOwnProtocol;

Protocol to_the_first() {
  return {
      .name = "to-the-first",
      .compute = [](const Parameters&, Snapshot others) { return Decision::move_by(others[0]); },
      .claims = {"gathering"},
      .model = {"--V", "inf", "--scheduler", "ssync", "--rigid"}};
}

TEST_F(Freedoms, TheOrderOfASnapshotElectsNoLeader) {
  write_file("three.json", "[[0, 0], [4, 0], [0, 3]]");
  for (const std::string search : {"--seed 1", "--exhaustive"})
    EXPECT_EQ(outcome(to_the_first(), "check three.json --scheduler centralized " + search),
              "loop");
}

TEST_F(Freedoms, ASearchRecallsJustTheDistortionsThatItWouldFindAfresh) {
  const Model model{
      .axes = Axes::none, .own_units = true, .changing_frames = true, .unlimited_sight = true};
  Subject subject = subject_of("cog", {"gathering"});
  subject.protocol.known.ignores_order = false;
  subject.protocol.code.make = from_function([](const View& view) {
    const bool is_ahead = view.others[0].x() > 0 && view.others[0].x() <= view.others[1].x();
    return Decision::move_by(is_ahead ? view.others[0] * Real(0.5) : Point());
  });
  const Scenario start{{}, {{0, 0}, {4, 0}, {8, 0}}, {}, model};
  Enumerator recalling(start, subject);
  Execution execution(start, subject);
  ScheduleBuilder builder(execution, 1, 60);
  std::set<std::vector<Enumerator::Index>> kinds;
  for (int turn = 0; turn < 60; ++turn) {
    builder.cycle(builder.live_robot(), Pace::whole);
    for (int robot = 0; robot < 3; ++robot) {
      const auto afresh =
          Enumerator(start, subject).that_matter(execution, execution.viewpoint(), robot);
      EXPECT_EQ(recalling.that_matter(execution, execution.viewpoint(), robot), afresh);
      kinds.insert(afresh);
    }
  }
  EXPECT_GT(kinds.size(), 2U);
}

TEST_F(Freedoms, ATraceGivesAnOrderOnlyInFormatThree) {
  const auto trace = [](int format, const std::string& view) {
    write_file("t.json",
               fmt::format(R"({{"format": {}, "V": "inf", "robots": [[0, 0], [4, 0], [0, 3]],
      "schedule": [{{"look": [0], "views": [{}]}}, {{"move": [{{"robot": 0}}]}}]}})",
                           format, view));
    return "t.json";
  };
  EXPECT_EQ(replay(to_the_first(), trace(2, "{}")).positions().at(0), Point(4, 0));
  EXPECT_EQ(replay(to_the_first(), trace(3, R"({"order": [2]})")).positions().at(0), Point(0, 3));
  EXPECT_TRUE(mentions(complaint([&] { replay(to_the_first(), trace(2, R"({"order": [2]})")); }),
                       R"(needs "format": 3)"));
  for (const std::string order : {"[0]", "[2, 2]", "[3]"}) {
    EXPECT_TRUE(mentions(
        complaint([&] { replay(to_the_first(), trace(3, R"({"order": )" + order + "}")); }),
        "cannot see in that order"));
  }
}

TEST_F(Freedoms, StartsHaveEachSymmetryWithAndWithoutACentre) {
  const detail::Setup setup{.problem = &registry().problem("gathering")};
  for (const int order : {3, 4, 5, 6, 8}) {
    for (const int centres : {0, 1}) {
      std::set<bool> is_regular;
      for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Purpose wish{shape_named("polygon"), order + centres, false, true, 0, true};
        const std::vector<Point> all = draw_start(setup, wish, seed).scenario.robots;
        const std::span<const Point> ring = std::span(all).subspan(centres);
        Point sum;
        for (const Point& p : ring) sum = sum + p;
        const Point centre = centres > 0 ? all[0] : sum * (Real(1) / order);
        bool regular = true;
        for (int i = 0; i < order; ++i) {
          const Point side = ring[(i + 1) % order] - ring[i];
          regular =
              regular && dot(side, side) == dot(ring[1] - ring[0], ring[1] - ring[0]) &&
              dot(ring[i] - centre, ring[i] - centre) == dot(ring[0] - centre, ring[0] - centre);
        }
        is_regular.insert(regular);
      }
      EXPECT_EQ(is_regular.size(), 2U) << order << " and " << centres;
    }
  }
}

TEST_F(Freedoms, FilesHoldRoots) {
  write_file("triangle.csv", "x,y\n0,0\n1,0\n1/2,sqrt(3)/2\n");
  expect_pass("run triangle.csv --V 2 --D 1 --epsilon 0.1 --seed 1 --save t.json");
  EXPECT_EQ(Json::parse(read_text("t.json"))["format"], 3);
  expect_pass("replay t.json");
  expect_refusal("run triangle.csv --V 2 --D 0.999999999999999999 --epsilon 0.1", "not connected");
}

TEST_F(Freedoms, ListsHoldRootsAsTheirToolsWriteThem) {
  for (const std::string list :
       {"{{0, 0}, {Sqrt[1 + Sqrt[4]]/2, 1/2}}", "(0, 0), (sqrt(3) / 2, 1 / 2)"}) {
    write_file("list.txt", list);
    EXPECT_EQ(read_input_file("list.txt", {}).trace.scenario.robots.at(1), regular_polygon(12)[1]);
  }
}

TEST_F(Freedoms, ASearchUpToScaleMeetsAThresholdAtAnyScale) {
  const Protocol hasty = for_pairs("hasty", [](const Point& other, const Real&) {
    return Decision::move_by(within(Norm{}, other, number("1e-6")) ? other : other * Real(0.25));
  });
  const std::string search =
      "check two.json --exhaustive --V inf --scheduler fsync --rigid --property collision-freedom";
  EXPECT_EQ(outcome(hasty, search), "collision-freedom");
  write_file("two.json", "[[0, 0], [4, 0]]");
  EXPECT_EQ(outcome(hasty, search + " --units own --frames changing"), "collision-freedom");
}

TEST_F(Freedoms, BothKernelsAgreeOnACollisionAtAnyScale) {
  const InputFile file = parse_trace(read_text("data/faults/tiny-collision.json"));
  for (const int exponent : {0, -700, -90, 60, 900}) {
    write_file("t.json",
               trace_text(file.header, transformed(file.trace, {.scale = power_of_two(exponent)})));
    const Json found = nearg("replay t.json --kernel cgal --json").json();
    EXPECT_EQ(found["verdict"], "fail") << exponent;
    EXPECT_EQ(found["violations"][0]["second_opinion"]["result"], "agrees") << exponent;
  }
}

TEST_F(Freedoms, ASuspectRunHasATraceThatIsNoPass) {
  // A rounded number escapes the tracer, so that no loop that shrinks is a certificate.
  const Protocol halve = for_pairs("halve", [](const Point& other, const Real&) {
    return Decision::move_by(std::isnan(dot(other, other).to_double()) ? other : other * Real(0.5));
  });
  const Json found = report(
      halve, "check --property gathering --robots 2 --scheduler centralized --seed 1 --cases 3");
  EXPECT_EQ(found["verdict"], "inconclusive");
  EXPECT_TRUE(mentions(found["suspect"]["cause"], "never arrive"));
  EXPECT_EQ(report(halve, "replay " + found["suspect"]["trace"].get<std::string>())["verdict"],
            "inconclusive");
}

TEST_F(Freedoms, ReadersDropNothingInSilence) {
  const auto read = [](const std::string& name) {
    return nearg("run data/faults/" + name + " --V 4 --D 3 --epsilon 1 --seed 1 --json").json();
  };
  EXPECT_TRUE(mentions(read("varying-z.csv")["warnings"].dump(), "z"));
  EXPECT_EQ(read("newline-in-cell.csv")["final"].size(), 2U);
  EXPECT_EQ(read("merge-key.yaml")["final"].size(), 2U);
}

}  // namespace
}  // namespace nearg::detail
