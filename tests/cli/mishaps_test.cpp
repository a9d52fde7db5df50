// Nothing is lost, misread or dropped in silence.

#include "../toys.hpp"
#include "nearg/formats/positions/positions.hpp"
#include "nearg/gtest.hpp"

namespace nearg::detail {
namespace {

using Mishaps = WithOwnProtocol;
namespace fs = std::filesystem;

TEST_F(Mishaps, NoOutputReplacesAnInputOrAnotherOutput) {
  write_file("kept/trace.json", read_text("data/stranded.json"));
  write_file("old.json", "old");
  fs::create_symlink("two.json", "soft.json");
  fs::create_symlink("two.json", "page.html");
  fs::create_hard_link("two.json", "hard.json");
  fs::create_symlink("new.json", "dangling.json");
  const std::string start = read_text("two.json");
  for (const char* line :
       {"check two.json --csv ./two.json", "check two.json --report soft.json",
        "check two.json --junit hard.json", "check two.json --checkpoint kept/../two.json",
        "run soft.json --save two.json", "view two.json -o page.html",
        "check --report old.json --junit ./old.json", "check --report new.json --csv dangling.json",
        "check --problem pattern-formation --pattern two.json --report two.json",
        "check --regressions kept --report kept/trace.json", "merge old.json --report old.json",
        "check two.json --report old.json --csv two.json"}) {
    expect_refusal(line, "is the same file as");
    EXPECT_EQ(read_text("two.json"), start) << line;
    EXPECT_EQ(read_text("old.json"), "old") << line;
    EXPECT_EQ(read_text("kept/trace.json"), read_text("data/stranded.json")) << line;
  }
  expect_pass("check --seed 1 --cases 2 --report /dev/null --junit /dev/null");
}

TEST_F(Mishaps, AProgramIsKeptThoughOnlyItsShellKnowsItsPath) {
  write_file("sub/mine.py", "kept");
  for (const char* command :
       {"python3 $PWD/sub/mine.py", "cd sub && python3 mine.py", "python3 -m sub.mine"}) {
    EXPECT_TRUE(mentions(complaint([&] { check({}, {.exec = command, .csv = "sub/mine.py"}); }),
                         "is the same file as"));
  }
  EXPECT_EQ(read_text("sub/mine.py"), "kept");
}

TEST_F(Mishaps, ASecondFolderOfRegressionsIsRefused) {
  expect_refusal("check --regressions data --regressions data/regressions", "--regressions");
}

TEST_F(Mishaps, TitlesThatDoNotFitTheColumnsAreNoted) {
  EXPECT_TRUE(mentions(complaint([] { parse_positions("x,y\n10.5,0,7\n11.5,0,8\n"); }),
                       "2 titles for 3 columns"));
  for (const char* text : {"robot id x y heading\n1 10 0 0.1\n", "id,x,y\n1,10,0,0.1\n"})
    EXPECT_TRUE(mentions(parse_positions(text).guesses, "titles for 4 columns")) << text;
}

TEST_F(Mishaps, ARegressionInDoublesLeavesAnExactCheckInconclusive) {
  write_file("kept/trace.json", read_text("data/regressions/float-split.json"));
  const auto passed = passes("near-gathering", {.seed = 1, .cases = 5, .regressions = "kept"});
  EXPECT_FALSE(passed);
  EXPECT_TRUE(mentions(passed.message(), "kept/trace.json is not replayed"));
}

TEST_F(Mishaps, AReplayCallsTheGivenFunctionAndNotTheRecordedAnswers) {
  const std::string trace = "data/regressions/outside-program.json";
  ASSERT_EQ(replay({}, trace).verdict(), Verdict::fail);
  int calls = 0;
  const Protocol idle{"idle", [&](const Parameters&, Snapshot) {
                        ++calls;
                        return Decision::move_by({});
                      }};
  EXPECT_TRUE(replay(idle, trace, {.property = {"collision-freedom"}}).passed());
  EXPECT_GT(calls, 0);
}

TEST_F(Mishaps, APileUpStopsAtItsFirstPair) {
  constexpr int robots = 400;
  Json trace{{"format", 2}, {"protocol", "cog"}, {"V", "inf"}};
  Json look;
  Json move;
  for (int robot = 0; robot < robots; ++robot) {
    trace["robots"].push_back({robot, robot * robot});
    look["look"].push_back(robot);
    move["move"].push_back({{"robot", robot}});
  }
  trace["schedule"] = {look, move};
  write_file("pile.json", trace.dump());
  const Json report = nearg("replay pile.json --property collision-freedom --json").json();
  EXPECT_EQ(report["violations"][0]["robots"], Json({0, 1}));
  EXPECT_LE(report["properties"][0]["exercised"], robots);
}

TEST_F(Mishaps, ATrajectoryIsRefusedByName) {
  for (const char* text :
       {"time,robot,x,y\n0,a,0,0\n0,b,2,0\n1,a,1,1\n", "id\tstep\tx\ty\na\t0\t0\t0\na\t1\t1\t1\n",
        "x;y;agent_id;stamp\n0;0;a;5\n1;0;b;5\n0;1;a;6\n", "id,x,y\na,0,0\nb,1,0\na,0,1\nb,1,1\n",
        "zeit,wer,x,y\n0,a,0,0\n0,b,2,0\n1,a,1,1\n1,b,3,1\n"}) {
    EXPECT_TRUE(mentions(complaint([&] { parse_positions(text); }),
                         "a trajectory, and not a swarm: robot \"a\""))
        << text;
  }
  for (const char* text : {"kind,x,y\nscout,0,0\nscout,1,0\nrelay,2,0\n",
                           "t,id,colour,x,y\n0,a,red,0,0\n0,b,red,1,0\n0,c,red,2,0\n",
                           "time,id,x,y\n0.1,a,0,0\n0.2,b,1,0\n0.3,c,2,0\n"})
    EXPECT_EQ(parse_positions(text).points.size(), 3U) << text;
}

TEST_F(Mishaps, AMarkWithinARowIsACellUnderEverySeparator) {
  for (const char separator : {',', ';', '\t', '|', ' '}) {
    const auto split = [&](std::string text) {
      std::ranges::replace(text, ',', separator);
      return text;
    };
    for (const char* text :
         {"id,colour,x,y\n2,#ff0000,0,0\n3,green,1,2\n", "id,note,x,y\n2,#N/A,0,0\n3,#3,1,2\n",
          "x,colour,y\n0,#f00,0\n1,#N/A,2\n", "x,y,colour\n0,0,#f00\n1,2,#N/A\n"}) {
      EXPECT_EQ(parse_positions(split(text)).points, std::vector<Point>({{0, 0}, {1, 2}}))
          << split(text);
    }
    EXPECT_TRUE(mentions(complaint([&] { parse_positions(split("id,x,y\n1,0,0\n2,#N/A,1\n")); }),
                         "line 3"));
    EXPECT_TRUE(mentions(parse_positions(split("x,y\n0,0\n# 5,5\n1,2\n")).guesses, "line 3"));
  }
}

}  // namespace
}  // namespace nearg::detail
