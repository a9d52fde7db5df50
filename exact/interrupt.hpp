#pragma once

#include <algorithm>
#include <chrono>
#include <csignal>
#include <optional>
#include <stdexcept>
#include <utility>

namespace nearg::detail {

/// Set by SIGINT, SIGTERM or SIGHUP once `catch_interrupts` has run.
inline volatile std::sig_atomic_t interrupted = 0;

struct Interrupted : std::runtime_error {
  Interrupted()
      : std::runtime_error(interrupted != 0 ? "it was interrupted" : "the time ran out") {}
};

/// While it lives, work in this thread is interrupted once the time is up.
class TimeLimit {
 public:
  using Clock = std::chrono::steady_clock;

  /// Any earlier limit stays in force.
  explicit TimeLimit(std::optional<double> seconds)
      : TimeLimit(seconds ? std::min(deadline, later(Clock::now(), *seconds)) : deadline) {}
  TimeLimit(const TimeLimit&) = delete;
  TimeLimit& operator=(const TimeLimit&) = delete;
  ~TimeLimit() { deadline = outer_; }

  /// The limit in force and a little more, to wrap up in.
  static TimeLimit with_grace(double seconds) {
    return TimeLimit(is_set() ? later(deadline, seconds) : deadline);
  }
  static TimeLimit lifted() { return TimeLimit(Clock::time_point::max()); }
  static bool is_up() { return is_set() && Clock::now() >= deadline; }

 private:
  explicit TimeLimit(Clock::time_point end) : outer_(std::exchange(deadline, end)) {}
  static bool is_set() { return deadline != Clock::time_point::max(); }
  static Clock::time_point later(Clock::time_point from, double seconds) {
    return from + std::chrono::duration_cast<Clock::duration>(
                      std::chrono::duration<double>(std::min(seconds, 1e9)));
  }

  static constinit inline thread_local Clock::time_point deadline = Clock::time_point::max();
  Clock::time_point outer_;
};

/// Lets an interpreter that hosts the engine do its own chores. It may set `interrupted`.
inline thread_local void (*serve_host)() = nullptr;

inline bool must_stop() {
  if (serve_host != nullptr) serve_host();
  return interrupted != 0 || TimeLimit::is_up();
}

inline void throw_if_interrupted() {
  if (must_stop()) throw Interrupted();
}

/// While it lives, exact arithmetic in this thread throws Interrupted too. Otherwise it never does,
/// so that a report can still be written once the time is up.
class InterruptibleArithmetic {
 public:
  InterruptibleArithmetic() : outer_(std::exchange(is_on, true)) {}
  InterruptibleArithmetic(const InterruptibleArithmetic&) = delete;
  InterruptibleArithmetic& operator=(const InterruptibleArithmetic&) = delete;
  ~InterruptibleArithmetic() { is_on = outer_; }

  static void heed() {
    if (is_on) [[unlikely]]
      throw_if_interrupted();
  }

 private:
  static constinit inline thread_local bool is_on = false;
  bool outer_;
};

/// Sets an interrupt aside while what was found is being secured.
class HeldInterrupt {
 public:
  HeldInterrupt() : held_(interrupted != 0) { interrupted = 0; }
  HeldInterrupt(const HeldInterrupt&) = delete;
  HeldInterrupt& operator=(const HeldInterrupt&) = delete;
  ~HeldInterrupt() {
    if (held_) interrupted = 1;
  }
  bool was_set() const { return held_; }

 private:
  bool held_;
};

inline void catch_interrupts() {
  struct sigaction action{};
  action.sa_handler = [](int) { interrupted = 1; };
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  struct sigaction hangup{};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // As nohup asks.
}

}  // namespace nearg::detail
