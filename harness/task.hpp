#pragma once

#include <chrono>

#include "nearg/formats/report.hpp"
#include "nearg/fuzz/campaign/suspect.hpp"
#include "nearg/harness/job/job.hpp"

namespace nearg::detail {

/// The processor time that a counterexample's second opinion may take.
inline constexpr double second_opinion_seconds = 3;
/// How much of that it may take once the time is up.
inline constexpr double second_opinion_grace = 0.6;

/// A job under way, with its ways to the outside.
struct Task {
  const Job& job;
  const Registry& registry;
  Listener& listener = job.listener();
  Names steps{};
  /// One output that cannot be written must not keep a verdict from the others.
  Names write_errors{};
  std::map<std::string, std::string> unshrunk{};  ///< The files of `secure`, by property.

  void announce(std::string line) { listener.on_step(steps.emplace_back(std::move(line))); }
  /// Returns whether `write` got through; if not, says why and notes it.
  bool try_to_write(const std::function<void()>& write);

  /// Writes a file that is named by its text, and replaces no other. Empty if it cannot.
  std::string saved(std::string_view stem, std::string_view extension, const std::string& text);
  /// The shell's command for the job with these options, as far as they shape cases, and then
  /// `more`. Empty if it needs a function, or a file that cannot be written.
  std::string command_for(Request options, std::string_view more = "");
  std::string command_for(const Request& options, std::uint64_t seed,
                          std::optional<std::uint64_t> index = {});
  /// Saves a trace as it is, in case the process is killed before `save` takes its place.
  void secure(const TraceHeader& header, const Counterexample& found);
  /// Saves the trace, gets a second opinion, and says how to replay it.
  ReportedViolation save(const TraceHeader& header, const Subject& subject,
                         const Counterexample& found);
  /// Secures it, shrinks it, and saves it.
  ReportedViolation save_shrunk(const TraceHeader& header, const Subject& subject,
                                const Setup& setup, Counterexample found);
  ReportedSuspect save(const Suspect& suspect);
};

/// Keeps the time of some work, and tells a listener how far it is.
class ProgressMeter {
 public:
  ProgressMeter(Listener& listener, std::optional<double> allowed_seconds)
      : listener_(listener), allowed_(allowed_seconds.value_or(HUGE_VAL)) {}

  bool is_due() const { return seconds() >= told_at_ + 0.1; }
  /// `share` is the part done, of the work that there was at first.
  void tell(std::string text, std::optional<double> share = {});

 private:
  using Clock = std::chrono::steady_clock;

  double seconds() const { return std::chrono::duration<double>(Clock::now() - began_).count(); }

  Listener& listener_;
  double allowed_;
  Clock::time_point began_ = Clock::now();
  double told_at_ = 0;
};

}  // namespace nearg::detail
