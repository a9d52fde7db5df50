#include "../support.hpp"
#include "nearg/cli/formats/point_list.hpp"

namespace nearg::detail {
namespace {

using Input = CommandLine;
using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string utf16(const std::string& ascii, bool big_endian, bool mark) {
  std::string bytes = !mark ? "" : big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

TEST_F(Input, EveryWayToSavePointsGivesTheSamePoints) {
  const std::vector<Point> expected{{number("1/10"), -2}, {3, number("9/2")}};
  for (const std::string& text : std::vector<std::string>{
           "0.1,-2\n3,4.5",
           "0.1\t-2\n3\t4.5\n",
           "  0.1   -2\n  3  4.5\n",
           "x,y\r\n0.1,-2\r\n3,4.5\r\n",
           "0.1,-2\r3,4.5\r",
           "Y (m),X (m)\n-2,0.1\n4.5,3\n",
           "id,x,y\n7,0.1,-2\n3,3,4.5\n",
           "1,0.1,-2\n2,3,4.5\n",
           "alpha 0.1 -2\nr2 3 4.5\n",
           "name,pos_x,pos_y,speed\n\"a, b\",0.1,-2,1\nc,3,4.5,2\n",
           "# note\n0.1,-2 # first\n\n,,\n# 9,9\n3,4.5,\n",
           "Survey of 2 robots in 1 hall\n\nx y\n0.1 -2\n3 4.5\n",
           "Positions 2026-01-02,,\nx,y\n0.1,-2\n3,4.5\n",
           "# y x\n-2.000000000000000000e+00 1.000000000000000000e-01\n4.5e+00 3e+00\n",
           "\xEF\xBB\xBFx,y\n0.1,-2\n3,4.5\n",
           "K\xF6ln;0,1;-2\nM\xFCnchen;3;4,5\n",
           "sep=;\nx;y\n0,1;-2\n3;4,5\n",
           "\"0,1\",\"-2\"\n\"3\",\"4,5\"\n",
           "0,1\t-2\n3\t4,5\n",
           "2\n0.1, -2\n3, 4.5\n",
           ",0,1\n0,0.1,-2\n1,3,4.5\n",
           "\"x\" \"y\"\n\"1\" 0.1 -2\n\"2\" 3 4.5\n",
           "1/10 , \u22122\n+3 , 9/2\n",
           utf16("x,y\r\n0.1,-2\r\n3,4.5\r\n", false, true),
           utf16("0.1,-2\n3,4.5\n", true, true),
           utf16("0.1,-2\n3,4.5\n", false, false)}) {
    std::vector<Point> points;
    EXPECT_EQ(complaint([&] { points = parse_point_list(decode_text(text)); }), "no complaint")
        << text;
    EXPECT_EQ(points, expected) << text;
  }
}

TEST_F(Input, AmbiguousOrBrokenListsNameTheLine) {
  for (const auto& [text, cause] :
       Pairs{{"5,1,2\n9,3,4\n", "line 1: 3 columns hold numbers"},
             {"1,5,2,5\n3,5,4,5\n", "semicolons"},
             {"1.234;2.500\n3;4\n", "line 1: \"1.234\" may be a decimal"},
             {"1,5;2\n3;4.5\n", "line 1: \"1,5\" has a comma"},
             {"0,0\n1,oops\n2,2\n", "line 2, column 2"},
             {"1,2x\n3,4\n5,6\n", "line 1: this is not a pair"},
             {"0,0\n1\n2,2\n", "line 2: found 1 columns"},
             {"0,0\n1,1,1\n", "line 2: found 3 columns"},
             {"3\n0, 0\n1, 1\n", "line 1: the count is 3, but 2"},
             {"0,0\nnan,1\n", "line 2, column 1"},
             {"nan,nan\n0,0\n1,1\n", "line 1"},
             {"0,0\n1e999999999,1\n", "exponent"},
             {"id,x,y\n1,5,\n2,6,\n", "line 1: beside the id"},
             {"a,1,2\nb,3,4\nTotal,4,6\n", "line 3: \"Total\" looks like a summary"},
             {"# only\n", "no positions"}}) {
    EXPECT_TRUE(mentions(complaint([&] { parse_point_list(text); }), cause));
  }
  for (const char* text : {"1.200,5;1.000\n", "\"1,200.5\",\"1,000\"\n"}) {
    EXPECT_EQ(parse_point_list(text)[0], Point(number("1200.5"), 1000)) << text;
  }
  EXPECT_EQ(parse_point_list("1.234;2\n", DecimalMark::comma)[0].x(), 1234);
  EXPECT_EQ(parse_point_list("1.234;2\n", DecimalMark::point)[0].x(), number("1.234"));
}

TEST_F(Input, JsonNumbersAreExact) {
  const InputFile file =
      parse_trace(R"({"V": 1e400, "D": 0.1, "robots": [[123456789012345678901234567890, "3/8"]]})");
  EXPECT_EQ(
      parse_trace(R"({"robots": [], "schedule": [{"look": [1.0, "2"]}]})").trace.events[0].lookers,
      std::vector({1, 2}));
  EXPECT_EQ(file.V, number("1e400"));
  EXPECT_EQ(file.D, number("1/10"));
  EXPECT_EQ(file.trace.scenario.robots[0].x().to_string(), "123456789012345678901234567890");
}

TEST_F(Input, LcmModelFilesRun) {
  write_file(
      "lcm.json",
      R"({"algorithm": "Gathering", "initial_positions": [[0, 0], [80.5, 3]], "visibility_radius": 150.0})");
  expect_pass("run lcm.json --D 100 --epsilon 1");
  expect_refusal("run lcm.json --epsilon 1", "add --D");
}

TEST_F(Input, BadFilesNameTheRobotsOrTheField) {
  const std::string given = R"({"V": 10, "D": 4, "epsilon": 1, )";
  const std::string pair = given + R"("robots": [[0, 0], [3, 0]], )";
  for (const auto& [text, cause] :
       Pairs{{given + R"("robots": [[0, 0], [3, 4], [3, 7]]})",
              "to robots 1, 2. The least D that connects it is 5, the distance between robots 0 "
              "and 1"},
             {given + R"("robots": [[0, 0], [1, 1], ["0/5", 0.0]]})", "robots 0 and 2 coincide"},
             {given + R"("robots": [[0, 0], [3, 3]]})", "D = 4.24268 will do"},
             {given + R"("robots": []})", "no robots"},
             {given + R"("robots": [[0, "1 2"]]})", "robots: robot 0: \"1 2\""},
             {given + R"("robots": [[1e999999999, 0]]})", "exponent"},
             {R"({"V": 4, "D": 4, "epsilon": 1, "robots": [[0, 0]]})", "D must be less than V"},
             {R"({"V": true, "robots": []})", "V: expected a number"},
             {given + R"("V": 3})", "given twice"},
             {pair + R"("format": 3})", "format 3"},
             {"{\n\"V\" 1}", "line 2"},
             {std::string(100'000, '['), "nested"},
             {pair + R"("schedule": [{"look": [0]}, {"move": [{"robot": 0, "fracton": 1}]}]})",
              R"(event 1: unknown key "fracton")"},
             {pair + R"("schedule": [{"look": [-1]}]})", "event 0"},
             {pair + R"("schedule": [{"look": [0]}, {"look": [2]}]})", "event 1: robot 2"},
             {pair + R"("schedule": 3})", "schedule: expected a list"}}) {
    write_file("bad.json", text);
    expect_refusal("replay bad.json", cause);
  }
}

}  // namespace
}  // namespace nearg::detail
