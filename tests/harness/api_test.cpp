// The typed functions of <nearg/nearg.hpp>, beside the command line.

#include "../toys.hpp"
#include "nearg/gtest.hpp"

namespace nearg::detail {
namespace {

using Library = WithOwnProtocol;

TEST_F(Library, GivesTheCommandsReport) {
  const auto expect_same = [](const Report& report, const std::string& line) {
    const Result command = nearg(line + " --json");
    EXPECT_EQ(report.json(), command.out) << line;
    EXPECT_EQ(static_cast<int>(report.verdict()), command.status) << line;
  };
  expect_same(check({}, {.seed = 1, .cases = 20}), "check --seed 1 --cases 20");
  expect_same(check("near-gathering-2015", {.seed = 1}),
              "check --protocol near-gathering-2015 --seed 1");
  expect_same(check("cog", {.problem = "gathering",
                            .V = unlimited,
                            .axes = Axes::none,
                            .scheduler = Scheduler::lc_atomic,
                            .delta = Real(1) / 3,
                            .units = Units::own,
                            .colours = 2,
                            .crashes = 1,
                            .robots = {{2, 3}},
                            .seed = 2,
                            .cases = 3}),
              "check --protocol cog --problem gathering --V inf --axes none --scheduler lc-atomic "
              "--delta 1/3 --units own --colours 2 --crashes 1 --robots 2..3 --seed 2 --cases 3");
  expect_same(check({}, {.start = "data/stranded.json", .exhaustive = true, .stops = {1}}),
              "check data/stranded.json --exhaustive --stops 1");
  expect_same(run({}, {.start = "two.json", .seed = 4}), "run two.json --seed 4");
  expect_same(replay({}, "data/stranded.json", {.kernel = Options::Kernel::cgal}),
              "replay data/stranded.json --kernel cgal");
  expect_same(validate({}, {.level = {1, 3}, .seed = 1, .cases = 5}),
              "validate --level 1,3 --seed 1 --cases 5");
  expect_same(::nearg::prove({}, {.only = {"stop-is-stable"}, .norm = Norm{1}}),
              "prove --only stop-is-stable --norm 1");
  for (const std::uint64_t shard : {0, 1})
    check({}, {.seed = 1, .cases = 6, .shard = {{shard, 2}}, .report = "s{shard}.json"});
  expect_same(merge({"s1.json", "s0.json"}), "check --seed 1 --cases 6");
}

TEST_F(Library, AFailureIsTypedAndItsTraceReplays) {
  const Report report = check(toy("swap"), {.robots = 2, .seed = 1});
  ASSERT_EQ(report.verdict(), Verdict::fail);
  const Report::Violation& found = report.violations().front();
  EXPECT_EQ(found.property, "collision-freedom");
  EXPECT_EQ(found.case_number, 0);
  EXPECT_EQ(report.seed(), 1U);
  EXPECT_EQ(report.status_of("collision-freedom"), Report::Status::violated);
  EXPECT_TRUE(mentions(complaint([&] { report.status_of("terminaton"); }), "did you mean"));
  const Report again = replay(toy("swap"), found.trace);
  EXPECT_EQ(again.violations().front().message, found.message);
  EXPECT_EQ(again.positions().size(), 2U);
  EXPECT_FALSE(passes("near-gathering-2015"));
  EXPECT_TRUE(passes(toy("anchor"), {.start = "two.json", .cases = 5}));
  EXPECT_TRUE(passes(toy("anchor"), {"two.json"}));
  EXPECT_TRUE(mentions(passes(toy("anchor"), {.cases = 0}).message(), "Options::cases"));
}

TEST_F(Library, AStartOfPointsIsSavedForTheCommandThatReproducesIt) {
  const Report report = check(
      "cog",
      {.start = std::vector<Point>{{0, 0}, {8, 0}}, .V = 16, .D = 12, .epsilon = 1, .seed = 1});
  const Json found = Json::parse(report.json())["violations"][0];
  EXPECT_EQ(
      nearg(found["reproduce"].get<std::string>() + " --json").json()["violations"][0]["trace"],
      found["trace"]);
}

TEST_F(Library, ClaimsHoldBesideABuiltInProtocols) {
  const auto still = [](const SwarmState& swarm) { return swarm.positions()[0] == Point(); };
  const Report report =
      run({}, {.start = "two.json", .claims = {always("still", still)}, .seed = 1});
  EXPECT_EQ(report.properties().size(), 5U);
  EXPECT_EQ(report.status_of("still"), Report::Status::violated);
}

TEST_F(Library, AnErrorNamesTheMember) {
  for (const auto& [options, cause] : std::vector<std::pair<Options, std::string>>{
           {{.max_looks = -1}, "Options::max_looks: \"-1\" is not a whole number"},
           {{.robots = {{5, 3}}}, "Options::robots: "},
           {{.time = NAN}, "Options::time: "},
           {{.epsilon = sqrt(Real(2)) - 2}, "epsilon"},
           {{.case_number = 1}, "Options::case_number needs Options::seed"},
           {{.seed = 1, .shard = {{3}}}, "Options::shard: "},
           {{.depth = 3}, "Options::depth needs Options::exhaustive"},
           {{.level = {1}}, "Options::level does not apply to check"},
           {{.norm = Norm{1}, .axes = Axes::one}, "Options::axes = one needs Options::norm = 2"},
           {{.start = std::vector<Point>(2), .V = 4, .D = 3, .epsilon = 1},
            "Options::start: robots 0 and 1 coincide"}}) {
    EXPECT_TRUE(mentions(complaint([&, &given = options] { check({}, given); }), cause));
  }
  EXPECT_TRUE(mentions(complaint([] { run({}, {}); }), "run needs Options::start"));
  EXPECT_TRUE(mentions(complaint([] { replay({}, "data/stranded.json", {.start = "two.json"}); }),
                       "Options::start does not apply to replay"));
  EXPECT_TRUE(mentions(complaint([] { check({}, {.cases = 1, .report = "/dev/full"}); }),
                       "cannot write /dev/full"));
}

TEST_F(Library, AnErrorReplacesAnEarlierReport) {
  ASSERT_TRUE(check({}, {.cases = 2, .report = "r.json"}).passed());
  EXPECT_THROW(check({}, {.cases = 0, .report = "r.json"}), InputError);
  EXPECT_EQ(Json::parse(read_text("r.json"))["verdict"], "inconclusive");
}

TEST_F(Library, PrintsNothingAndTellsItsListener) {
  struct Diary : Listener {
    void on_start() override { heard.emplace_back("start"); }
    void on_step(const std::string& line) override { heard.push_back(line); }
    void on_warning(const std::string& line) override { heard.push_back(line); }
    void on_progress(const Progress& progress) override { share = progress.share; }
    Names heard;
    std::optional<double> share;
  } diary;
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const auto slow = always("slow", [first = true](const SwarmState&) mutable {
    if (std::exchange(first, false)) usleep(120'000);  // Progress is due after a tenth of a second.
    return true;
  });
  const Report report = check({}, {.claims = {slow},
                                   .listener = &diary,
                                   .units = Units::own,
                                   .seed = 1,
                                   .cases = 1,
                                   .no_fork = true});
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(diary.heard, (Names{report.warnings().at(0), "start",
                                "seed 1: near-gathering, async, own units, exact arithmetic"}));
  EXPECT_TRUE(report.text().starts_with(diary.heard[2]));
  EXPECT_EQ(diary.share, 1);
}

TEST(OptionTable, EveryOptionWritesTheWordThatItRead) {
  const std::map<std::string, std::string> words{
      {"N|A..B", "2..5"},     {"A..B", "1/2..3"},
      {"X,Y", "a,b"},         {"I/N|auto|auto/N", "auto/4"},
      {"MARK", "comma"},      {"LEVELS", "1,3"},
      {"FRACTIONS", "1/4,1"}, {"E", "1/8"},
      {"FORMAT", "q16.16"}};
  for (const OptionSpec& option : option_specs()) {
    if (option.value == nullptr) continue;
    std::string word = words.contains(option.value) ? words.at(option.value) : "3";
    if (option.name == "header") word = "no";
    if (option.python_type.starts_with("Literal")) {
      word = option.python_type.substr(option.python_type.rfind(' ') + 2);
      word.resize(word.size() - 2);
    }
    Request request;
    option.read(request, word);
    for (const OptionSpec& other : option_specs())
      EXPECT_EQ(other.write(request), &other == &option ? std::optional(word) : std::nullopt)
          << option.name;
  }
}

TEST_F(Library, AClaimCannotTakeThePlaceOfAPromisedOne) {
  const Options options{.claims = {always("termination", [](const SwarmState&) { return true; })}};
  EXPECT_TRUE(mentions(complaint([&] { check("near-gathering-2015", options); }), "is taken"));
}

TEST_F(Library, AReplayWithoutTheBrokenClaimIsNoPass) {
  const auto still = [](const SwarmState& swarm) { return swarm.positions()[0] == Point(); };
  const Report found =
      run({}, {.start = "two.json", .claims = {always("still", still)}, .seed = 1});
  EXPECT_TRUE(mentions(replay({}, found.violations().at(0).trace).reason().value_or(""),
                       "breaks still, which is not checked here"));
}

}  // namespace
}  // namespace nearg::detail
