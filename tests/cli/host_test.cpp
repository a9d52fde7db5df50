// nearg inside a program with test assertions, threads and a locale of its own.

#include <future>
#include <mutex>
#include <thread>

#include "../toys.hpp"
#include "nearg/gtest.hpp"

namespace nearg::detail {
namespace {

using Host = WithOwnProtocol;

TEST_F(Host, AnAssertionThatFailsInsideAPropertyFailsTheTest) {
  const auto check_and_exit = [](const std::vector<std::string>& flags) {
    Protocol protocol = toy("anchor");
    protocol.properties = {{"asserting", [](const Look& look) {
                              EXPECT_EQ(look.robot, 0);
                              return true;
                            }}};
    const bool passed = passes(protocol, flags);
    _exit(HasFailure() && !passed ? 7 : 0);
  };
  EXPECT_EXIT(check_and_exit({"two.json", "--jobs", "2"}), testing::ExitedWithCode(7), "");
  EXPECT_EXIT(check_and_exit({"two.json", "--no-fork"}), testing::ExitedWithCode(7), "");
}

TEST_F(Host, ALockThatAnotherThreadHoldsHangsNothing) {
  std::mutex mutex;
  std::promise<void> locked;
  std::promise<void> wanted;
  std::once_flag once;
  // The other thread lets go only once the protocol asks, so a fork would copy the lock as held.
  const std::jthread other([&] {
    const std::scoped_lock lock(mutex);
    locked.set_value();
    wanted.get_future().wait();
  });
  locked.get_future().wait();
  Protocol protocol = toy("anchor");
  protocol.compute = [&, inner = protocol.compute](const Parameters& given, Snapshot others) {
    std::call_once(once, [&] { wanted.set_value(); });
    const std::scoped_lock lock(mutex);
    return inner(given, others);
  };
  EXPECT_EQ(report(protocol, "check two.json --seed 1 --cases 20 --jobs 2"),
            report(toy("anchor"), "check two.json --seed 1 --cases 20"));
}

TEST_F(Host, WithoutForksTheReportIsTheSame) {
  for (const std::string flags : {"--cases 20", "--protocol mutant:no-h2"}) {
    EXPECT_EQ(nearg("check --seed 5 --json --no-fork " + flags).out,
              nearg("check --seed 5 --json " + flags).out);
  }
}

TEST_F(Host, ItsLocaleChangesNoReport) {
  struct Grouping : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\1"; }
  };
  for (const std::string line :
       {"check --seed 1 --cases 20", "check --seed 1 --protocol near-gathering-2015",
        "prove --norm inf --only stop-is-stable --protocol mutant:stop-by-radius"}) {
    const std::string plain = nearg(line + " --json").out;
    const std::locale before = std::locale::global(std::locale(std::locale(), new Grouping));
    const std::string grouped = nearg(line + " --json").out;
    std::locale::global(before);
    EXPECT_EQ(grouped, plain);
  }
}

TEST_F(Host, ACheckpointKnowsItsProtocolAndItsProperties) {
  const std::string check = "check two.json --seed 1 --cases 10 --checkpoint c.json";
  const auto run_as_mine = [&](Protocol protocol, const Real& least_gap) {
    protocol.name = "mine";
    protocol.properties = {
        {"apart", [](const Look&) { return true; },
         [&](const Look& look) { return magnitude(look.snapshot[0].x()) > least_gap; }}};
    std::istringstream words(check);
    std::ostringstream out;
    const int status = run(protocol, {std::istream_iterator<std::string>(words), {}}, out);
    return std::to_string(status) + out.str();
  };
  EXPECT_TRUE(run_as_mine(toy("anchor"), 1).starts_with('0'));
  EXPECT_TRUE(mentions(run_as_mine(toy("anchor"), 1), "0resuming after 10 cases"));
  EXPECT_TRUE(mentions(run_as_mine(toy("halve"), 1),
                       "2nearg: checkpoint c.json: its cases tested something else"));
  EXPECT_TRUE(mentions(run_as_mine(toy("anchor"), 3), "something else"));
}

}  // namespace

}  // namespace nearg::detail
