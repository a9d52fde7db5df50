#include <regex>

#include "../support.hpp"
#include "nearg/gtest.hpp"
#include "nearg/rapidcheck.hpp"

namespace nearg::detail {
namespace {

using Reproducing = CommandLine;

class Variable {
 public:
  // NOLINTBEGIN(concurrency-mt-unsafe): the tests have one thread.
  Variable(const char* name, const std::string& value) : name_(name) {
    setenv(name, value.c_str(), 1);
  }
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;
  ~Variable() { unsetenv(name_); }
  // NOLINTEND(concurrency-mt-unsafe)

 private:
  const char* name_;
};

Protocol lands_on_the_next() {
  const auto compute = [](const Parameters&, Snapshot others) {
    return Decision::move_by(others.size() > 8 ? others[0] : Point());
  };
  return {"lands", compute, {"collision-freedom"}};
}

std::string value_in(const std::string& text, const std::string& variable) {
  std::smatch found;
  return std::regex_search(text, found, std::regex(variable + "=(\\S+)")) ? found[1].str() : "";
}

TEST_F(Reproducing, AFailingTestPrintsLinesThatRerunIt) {
  const std::vector<std::function<testing::AssertionResult()>> calls{
      [] {
        return passes(lands_on_the_next(),
                      {.robots = Options::Sizes(2, 12), .max_looks = 20, .seed = 5});
      },
      [] { return passes(lands_on_the_next(), {"--robots", "2..12", "--max-looks", "20"}); }};
  for (const auto& call : calls) {
    const std::string first = call().message();
    EXPECT_TRUE(
        mentions(first, std::string(program_invocation_name) +
                            " --gtest_filter=Reproducing.AFailingTestPrintsLinesThatRerunIt\n"));
    const std::string trace = value_in(first, "NEARG_REPLAY");
    {
      const Variable seed("NEARG_SEED", value_in(first, "NEARG_SEED"));
      const Variable index("NEARG_CASE", value_in(first, "NEARG_CASE"));
      const std::string again = call().message();
      EXPECT_TRUE(mentions(again, "FAIL: 1 case"));
      EXPECT_EQ(value_in(again, "NEARG_REPLAY"), trace);
    }
    const Variable replay("NEARG_REPLAY", trace);
    const testing::AssertionResult replayed = call();
    EXPECT_FALSE(replayed);
    EXPECT_TRUE(mentions(replayed.message(), trace + ": lands"));
    EXPECT_TRUE(mentions(passes("near-gathering", {.cases = 2}).message(),
                         "PASS: no violation in 2 cases"));
  }
  const Variable seed("NEARG_SEED", "many");
  EXPECT_TRUE(mentions(passes("near-gathering").message(), "NEARG_SEED"));
}

TEST_F(Reproducing, AStoryGivesItsWholeStart) {
  const std::string text = check(lands_on_the_next(), {.robots = 12, .seed = 1}).text();
  EXPECT_TRUE(mentions(text, "10 robots at "));
}

TEST_F(Reproducing, LongNumbersHaveADecimalAndAMissHasItsSize) {
  EXPECT_EQ(show(number("12345/65536")), "12345/65536 [~0.18837]");
  EXPECT_EQ(show(power_of_two(-47)), "2^-47 [~7.10543e-15]");
  EXPECT_EQ(show_miss(160 + power_of_two(-45), 160), "160, which is 2.84217e-14 too much");
}

TEST_F(Reproducing, TheFunctionIsCalledAtTheFailingLookLastOfAll) {
  std::vector<Point> last;
  const auto compute = [&](const Parameters&, Snapshot others) {
    last.assign(others.begin(), others.end());
    return Decision::move_by(others[0].x() > 0 ? others[0] : Point());
  };
  write_file("two.json", R"({"V": 160, "D": 120, "epsilon": 20, "robots": [[0, 0], [7, 1]],
      "schedule": [{"look": [0]}, {"look": [1]}, {"move": [{"robot": 0}]}]})");
  EXPECT_EQ(replay(Protocol{"lands", compute}, "two.json").verdict(), Verdict::fail);
  EXPECT_EQ(last, std::vector<Point>{Point(7, 1)});
}

TEST_F(Reproducing, ARapidCheckRunSavesItsTrace) {
  const RunResult run = execute("cog", {{160, 120, 20}, {{0, 0}, {100, 0}}}, {.scheduler = "fsync"},
                                {"collision-freedom"});
  const auto& [violated, doubt, story, positions] = run;
  ASSERT_EQ(violated, "collision-freedom");
  run.save("kept/run.json");
  EXPECT_TRUE(mentions(story, replay({}, "kept/run.json").violations().at(0).message));
  EXPECT_TRUE(mentions(complaint([] { RunResult().save("none.json"); }), "no trace"));
}

}  // namespace
}  // namespace nearg::detail
