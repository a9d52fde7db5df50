#pragma once

#include <sys/types.h>

#include <chrono>
#include <string>

namespace nearg::detail {

/// A shell command that answers a line with a line.
///
/// A guardian process stands between. When this process lets go, or dies in any way, the guardian
/// kills the command and everything that the command started.
class GuardedCommand {
 public:
  GuardedCommand(const std::string& command, double patience_seconds);
  GuardedCommand(const GuardedCommand&) = delete;
  GuardedCommand& operator=(const GuardedCommand&) = delete;
  ~GuardedCommand() { release(); }

  /// Throws InputError if the command ends, hangs, or writes too much.
  std::string exchange(const std::string& line);

 private:
  using Clock = std::chrono::steady_clock;

  void await(int descriptor, short event, Clock::time_point deadline) const;
  [[noreturn]] void report_end();
  int release();

  double patience_;
  pid_t guardian_ = -1;
  int lifeline_ = -1;
  int input_ = -1;
  int output_ = -1;
};

}  // namespace nearg::detail
