#include "nearg/fuzz/process/service.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>

#include "nearg/fuzz/probes/flips.hpp"

namespace nearg::detail {
namespace {

std::string own_process(const std::string& request) {
  if (request == "die") _exit(1);
  for (volatile bool spins = request == "spin"; spins;) {
  }
  return std::to_string(getpid());
}

TEST(Service, OneChildAnswersUntilItDiesOrOverruns) {
  Service service(own_process);
  std::string last = service.ask("", 0.05).value();
  EXPECT_NE(last, own_process(""));
  EXPECT_EQ(service.ask("", 0.05), last);
  for (const char* trouble : {"die", "spin"}) {
    EXPECT_EQ(service.ask(trouble, 0.05), std::nullopt);
    const std::string next = service.ask("", 0.05).value();
    EXPECT_NE(std::exchange(last, next), next);
  }
  service.close();
  EXPECT_NE(kill(std::stoi(last), 0), 0);
}

TEST(Service, ADeathIsToldFromAnOverrun) {
  Service service(own_process);
  EXPECT_EQ(service.insist("spin", 0.05), std::nullopt);
  EXPECT_THROW(service.insist("die", 10), Service::Died);
  kill(std::stoi(service.insist("", 10).value()), SIGKILL);
  EXPECT_TRUE(service.insist("", 10));
}

TEST(Service, AForkedCopyLeavesItsParentsChildAlone) {
  Service service(own_process);
  const std::string ours = service.ask("", 10).value();
  const std::string theirs = within_seconds(10, [&] {
                               std::string answer = service.ask("", 10).value();
                               service.close();
                               return answer;
                             }).value();
  EXPECT_NE(theirs, ours);
  EXPECT_EQ(service.ask("", 10), ours);
}

TEST(Service, AFlipIsSolvedAlikeWhateverCameBefore) {
  const OperationScope operations;
  const Traced x = Traced::variable("x0");
  const Traced y = Traced::variable("y0");
  const Traced square = x * x + y * y;
  const auto out_of_a_ring = [&](double inner, double outer) {
    const Path path{{square.operation(), Traced(inner).operation(), false},
                    {square.operation(), Traced(outer).operation(), false}};
    return std::vector<Flip>{{{{9, Real(1) / 3}}, 10, path, "x0"}};
  };
  FlipSolver solver;
  const Point found = solver.solve(out_of_a_ring(4, 4 + 0x1p-40))[0].value();
  EXPECT_TRUE(4 <= dot(found, found) && dot(found, found) < Real(4 + 0x1p-40));
  EXPECT_EQ(found.y(), Real(1) / 3);
  EXPECT_EQ(solver.solve(out_of_a_ring(5, 3))[0], std::nullopt);
  EXPECT_EQ(solver.solve(out_of_a_ring(4, 4 + 0x1p-40))[0], found);
}

}  // namespace
}  // namespace nearg::detail
