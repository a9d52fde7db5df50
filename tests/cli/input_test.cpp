#include "../support.hpp"
#include "nearg/formats/input_file.hpp"
#include "nearg/formats/positions/positions.hpp"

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
           "id,px,py,vel_x,vel_y\n0,0.1,-2,9,9\n1,3,4.5,9,9\n",
           "id,vel_x,vel_y,pos_x,pos_y\n0,9,9,0.1,-2\n1,9,9,3,4.5\n",
           "index,vx,vy,easting,northing\nA,9,9,0.1,-2\nB,9,9,3,4.5\n",
           "who,heading,xcor,ycor\n0,9,0.1,-2\n1,9,3,4.5\n",
           "goalX,goalY,robotX,robotY\n9,9,0.1,-2\n9,9,3,4.5\n",
           "color,x,y\nred,0.1,-2\n#00ff00,3,4.5\n",
           "#f00 0.1 -2\n#123456 3 4.5\n",
           "Survey (2 robots)\n0.1,-2\n3,4.5\n",
           "{(0.1, -2), (3, 4.5)}",
           "l1={(0.1,-2),(3,4.5)}\n",
           "(x, y)\n(0.1, -2)\n(3, 4.5)\n",
           "Point[{{1/10, -2}, {3, 9/2}}]",
           "[(0.1, -2), (3, 4.5)]",
           "[[0.1 -2] [3 4.5]]",
           ",0,1\n0,0.1,-2\n1,3,4.5\n",
           "\"x\" \"y\"\n\"1\" 0.1 -2\n\"2\" 3 4.5\n",
           "1/10 , \u22122\n+3 , 9/2\n",
           utf16("x,y\r\n0.1,-2\r\n3,4.5\r\n", false, true),
           utf16("0.1,-2\n3,4.5\n", true, true),
           utf16("0.1,-2\n3,4.5\n", false, false)}) {
    std::vector<Point> points;
    EXPECT_EQ(complaint([&] { points = parse_positions(decode_text(text)).points; }),
              "no complaint")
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
             {"id,x,y\n1,5,\n2,6,\n", "line 2: the cell for y, in column 3, is empty"},
             {"id,size\n1,5\n2,6\n", "line 1"},
             {"a,1,2\nb,3,4\nTotal,4,6\n", "line 3: \"Total\" looks like a summary"},
             {"name,x,y\nalpha,,0.1\nbravo,0.5,0.1\n",
              "line 2: the cell for x, in column 2, is empty"},
             {"name,x,y\nalpha,1,2\nbravo,0.5,\n", "the cell for y, in column 3, is empty"},
             {"0,0\n#N/A,1\n", "line 2, column 1"},
             {"x1,y1,x2,y2\n0,0,1,1\n", R"("x1" and "x2" could each be x)"},
             {"id,vx,vy\n0,1,2\n1,3,4\n", "0 columns hold numbers that could be positions"},
             {"{{0, 0}, {Cos[3]/2, 1}}", R"("Cos" is not a pair)"},
             {"{{0, 0}, {1, 1}}/2", "stands outside any pair"},
             {"{{0, 0},\n{1, 1, 1}}", "line 2: \"1, 1, 1\" in brackets"},
             {"{(0, 0), (1, 1)", "cut short"},
             {"{(0, 0), B, (1, 1)}", R"("B" is not a pair)"},
             {"A = (2; 30)\n", "is not a pair"},
             {"DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF\n", "DIMENSION is 3"},
             {"DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n1 0\n", "no NODE_COORD_SECTION"},
             {"NODE_COORD_SECTION\n1 0 0 0\n2 1 1 1\n", "line 3: z is not constant"},
             {"crazyflies:\n- initialPosition: [0, 0, 0]\n- initialPosition: [1, 0, 1]\n",
              "line 3, robot 1: z is 1"},
             {"crazyflies:\n- initialPosition: [0, 0\n", "not the YAML"},
             {"# only\n", "no positions"}}) {
    EXPECT_TRUE(mentions(complaint([&] { parse_positions(text); }), cause));
  }
  for (const char* text : {"1.200,5;1.000\n", "\"1,200.5\",\"1,000\"\n"}) {
    EXPECT_EQ(parse_positions(text).points[0], Point(number("1200.5"), 1000)) << text;
  }
  EXPECT_EQ(parse_positions("1.234;2\n", {DecimalMark::comma}).points[0].x(), 1234);
  EXPECT_EQ(parse_positions("1.234;2\n", {DecimalMark::point}).points[0].x(), number("1.234"));
}

TEST_F(Input, OtherToolsFilesGiveTheSamePoints) {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator("data/positions")) {
    EXPECT_EQ(read_input_file(entry.path(), {}).trace.scenario.robots,
              std::vector<Point>({{number("1/10"), -2}, {3, number("9/2")}}))
        << entry.path();
    ++files;
  }
  EXPECT_EQ(files, 6);
  for (const char* text :
       {"{{0, 0}, {1, 0}}", "[(0, 0), (1, 0)]", "[[0 0] [1 0]]", "[[0, 0], [1, 0]]"}) {
    write_file("list.txt", text);
    EXPECT_EQ(read_input_file("list.txt", {}).trace.scenario.robots.size(), 2U) << text;
  }
}

TEST_F(Input, EveryGuessIsReportedInOneLine) {
  for (const auto& [text, guess] : Pairs{
           {"id,px,py,vel_x,vel_y\n0,0,0,1,2\n",
            "x from column 2 (px) and y from column 3 (py); --columns"},
           {"0,1\n0.25,0.5\n", "took line 1 for a robot, though it may be a header: --header yes"},
           {"Cos[3]/2,Cos[2]\n0,0\n0.5,0\n", "skipped line 1"},
           {"0 0 1\n1 0.5 1\n2 0.25 1\n",
            "x from column 2 and y from column 3, as column 1 is taken for an index"},
           {"x,y\nm,m\n0,0\n#1,1\n2,2\n", "skipped lines 2, 4"},
           {read_text("data/positions/crazyswarm-2.yaml"), "not enabled: spare"}}) {
    EXPECT_TRUE(mentions(parse_positions(text).guesses, guess));
  }
  for (const char* plain :
       {"0,0\n1,1\n", "x,y\n0,1\n", "id,x,y\n7,0,1\n", "# a note\nname,x,y\na,0,1\n"})
    EXPECT_EQ(parse_positions(plain).guesses, "") << plain;
}

TEST_F(Input, FlagsOverrideTheGuesses) {
  const std::string run =
      "run t.csv --V 1 --D 0.75 --epsilon 0.1 --max-looks 1 --save t.json --json ";
  const auto robots = [&](const std::string& flags) {
    nearg(run + flags);
    return read_input_file("t.json", {}).trace.scenario.robots;
  };
  write_file("t.csv", "0,1\n0.25,0.5\n0.5,0.75\n");
  EXPECT_EQ(robots("").size(), 3U);
  EXPECT_EQ(robots("--header yes").size(), 2U);
  EXPECT_EQ(nearg(run + "--header no").json()["warnings"], Json::array());
  EXPECT_EQ(robots("--header yes --columns 2,1")[0], Point(number("0.5"), number("0.25")));
  write_file("t.csv", "id,px,py,vel_x,vel_y\n0,0,0,0.125,0.25\n1,5,5,0.25,0.125\n");
  expect_refusal(run, "not connected");
  expect_refusal(run, "took x from column 2 (px)");
  EXPECT_EQ(robots("--columns VEL_X,5")[0], Point(number("0.125"), number("0.25")));
  expect_refusal(run + "--columns velx,py", R"(did you mean "vel_x")");
  expect_refusal(run + "--columns 2,6", "from 1 to 5");
  expect_refusal(run + "--columns 2,px", "a column each");
  expect_refusal(run + "--header no", "line 1");
  expect_refusal("run data/stranded.json --columns 1,2", "are for tables");
}

TEST_F(Input, AnUnknownKeyIsNamedWithASuggestion) {
  Json trace = Json::parse(read_text("data/stranded.json"));
  trace["protocl"] = trace["protocol"];
  trace.erase("protocol");
  write_file("t.json", trace.dump());
  const Result result = nearg("replay t.json --json");
  const std::string suggestion = R"(unknown key "protocl"; did you mean "protocol"?)";
  EXPECT_EQ(result.status, 0);
  EXPECT_TRUE(mentions(result.err, suggestion));
  EXPECT_TRUE(mentions(result.json()["warnings"][0], suggestion));
  trace["format"] = 2;
  write_file("t.json", trace.dump());
  expect_refusal("replay t.json", suggestion);
  write_file("t.json", R"({"V": 4, "D": 3, "epsilom": 1, "robots": [[0, 0]]})");
  expect_refusal("run t.json", R"(did you mean "epsilon")");
  EXPECT_TRUE(
      mentions(nearg("compute", R"({"V": 4, "D": 3, "epsilon": 1, "robots": [], "nrom": 1})").err,
               R"(did you mean "norm")"));
}

TEST_F(Input, TooManyRobotsAreRefusedBeforeTheRestIsRead) {
  for (const auto& [opening, row] : Pairs{{"", "1,2\n"},
                                          {"[", "[1,2],"},
                                          {R"({"robots": [)", "[1,2],"},
                                          {"{", "{1,2},"},
                                          {"NODE_COORD_SECTION\n", "1 2 3\n"}}) {
    std::string text = opening;
    for (int i = 0; i < max_robots + 200; ++i) text += row;
    write_file("many.txt", text + "rubbish ] that no reader reaches");
    expect_refusal("run many.txt", "more than 100000 robots");
  }
}

TEST_F(Input, JsonNumbersAreExact) {
  const InputFile file =
      parse_trace(R"({"V": 1e400, "D": 0.1, "robots": [[123456789012345678901234567890, "3/8"]]})");
  EXPECT_EQ(
      robots_of(
          parse_trace(R"({"robots": [], "schedule": [{"look": [1.0, "2"]}]})").trace.events[0]),
      std::vector({1, 2}));
  EXPECT_EQ(file.trace.scenario.parameters.V, number("1e400"));
  EXPECT_EQ(file.trace.scenario.parameters.D, number("1/10"));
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
             {pair + R"("format": 5})", "format 5"},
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
