#include "../support.hpp"
#include "nearg/harness/cluster.hpp"

namespace nearg::detail {
namespace {

using Delivery = CommandLine;

TEST_F(Delivery, NoEarlierPassOutlivesARunWithoutAVerdict) {
  const std::string files = " --seed 1 --shard 1/2 --report r{shard}-{shard}.json --junit=j.xml";
  for (const auto& [flags, cause] :
       std::vector<std::pair<std::string, std::string>>{{"--casse 5", "unknown flag"},
                                                        {"absent.json", "cannot read"},
                                                        {"--V 0", "must be positive"},
                                                        {"--exec false", "exited with status 1"}}) {
    expect_pass("check --cases 4" + files);
    expect_refusal("check " + flags + files, cause);
    const Json report = Json::parse(read_text("r1-1.json"));
    EXPECT_EQ(report["verdict"], "inconclusive");
    EXPECT_TRUE(mentions(report["error"], cause));
    EXPECT_TRUE(mentions(read_text("j.xml"), R"(errors="1")"));
    expect_refusal("merge r1-1.json", "that run ended in an error");
  }
}

TEST_F(Delivery, AReportThatIsAlsoAnInputIsNotLost) {
  expect_pass("check --seed 1 --cases 4 --report r.json");
  const std::string before = read_text("r.json");
  expect_refusal("merge r.json --report r.json", "is the same file as");
  expect_refusal("merge r.json absent.json --report ./r.json", "is the same file as");
  nearg("check --report r.json --help");
  EXPECT_EQ(read_text("r.json"), before);
}

TEST_F(Delivery, AViolationReachesEveryOutputThatCanBeWritten) {
  write_file("file", "");
  const std::string check = "check --seed 1 --protocol mutant:no-cap ";
  const Result result = nearg(check + "--out file/folder --report r.json --junit j.xml");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(mentions(result.out, "monotone-moves is violated"));
  EXPECT_TRUE(mentions(read_text("j.xml"), R"(failures="1")"));
  const Json report = Json::parse(read_text("r.json"));
  EXPECT_TRUE(mentions(report["warnings"][0], "cannot write file/folder"));
  write_file("rescued.json", report["violations"][0]["unsaved_trace"].get<std::string>());
  EXPECT_EQ(nearg("replay rescued.json").status, 1);

  EXPECT_EQ(nearg(check + "--report /dev/full --junit second.xml").status, 1);
  EXPECT_TRUE(mentions(read_text("second.xml"), R"(failures="1")"));
  expect_refusal("check --seed 1 --cases 2 --report /dev/full", "cannot write /dev/full");
}

TEST_F(Delivery, AShardSaysThatItIsOne) {
  const Result result = nearg("check --seed 1 --cases 8 --shard 1/4 --junit j.xml");
  EXPECT_TRUE(mentions(result.out, "PASS on shard 1/4: no violation in 2 cases"));
  EXPECT_TRUE(mentions(read_text("j.xml"), "shard 1/4"));
}

TEST_F(Delivery, AnEarlierReleasesCheckpointGivesItsCountsAndStaysAsItIs) {
  std::filesystem::copy("data/format-1/checkpoint.json", "c.json");
  const Json report = nearg("check --cases 20 --checkpoint c.json --json").json();
  EXPECT_EQ(report["verdict"], "inconclusive");
  EXPECT_EQ(report["cases"], 10);
  EXPECT_TRUE(mentions(report["reason"], "another version"));
  EXPECT_EQ(read_text("c.json"), read_text("data/format-1/checkpoint.json"));
}

TEST_F(Delivery, ARunJudgesConvergenceInAnExecutionOfItsOwn) {
  const Json report = nearg(
                          "run data/stranded.json --protocol near-gathering --property "
                          "termination,convergence --seed 1 --json")
                          .json();
  for (const Json& property : report["properties"])
    EXPECT_EQ(property["status"], "held") << property;
}

TEST_F(Delivery, NumbersUpToTheStatedLimitsRun) {
  write_file("tiny.csv", "x,y\n0,0\n1e-5000,0.25\n");
  expect_pass("run tiny.csv --V 1 --D 0.75 --epsilon 0.1 --seed 1");
  write_file("long.csv", "0,0\n0." + std::string(49'990, '3') + ",0.25\n");
  expect_pass("run long.csv --V 1 --D 0.75 --epsilon 0.1 --seed 1");
  write_file("huge.csv", "0,0\n5e4999,1e4999\n");
  expect_pass("run huge.csv --V 1e5000 --D 7e4999 --epsilon 1e4999 --seed 1");
}

using Quota = CommandLine;

TEST_F(Quota, TheTightestControlGroupCounts) {
  write_file("v2/proc/self/cgroup", "0::/pods/one\n");
  write_file("v2/sys/fs/cgroup/pods/one/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota("v2"), std::nullopt);
  write_file("v2/sys/fs/cgroup/pods/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota("v2"), 3);
  write_file("v2/sys/fs/cgroup/cpu.max", "50000 100000\n");
  EXPECT_EQ(cpu_quota("v2"), 1);

  write_file("v1/proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n");
  write_file("v1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write_file("v1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(cpu_quota("v1"), std::nullopt);
  write_file("v1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "200000\n");
  EXPECT_EQ(cpu_quota("v1"), 2);
}

}  // namespace

}  // namespace nearg::detail
