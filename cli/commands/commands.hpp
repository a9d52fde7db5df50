#pragma once

#include <iosfwd>

#include "nearg/cli/formats/report.hpp"
#include "nearg/cli/job.hpp"

namespace nearg::detail {

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  bool colour = false;
  bool shows_progress = false;
  bool owns_process = false;  ///< May install signal handlers.
};

/// Wipes a line of progress, with no escape codes.
inline std::string clear_line() { return "\r" + std::string(72, ' ') + "\r"; }

/// One use of the command line.
struct Invocation {
  std::string program;  ///< How a shell would start this binary again.
  Options options;
  const Registry& registry;
  Console console;

  /// Prints a line ahead of the report: to standard error, if that report is JSON.
  void announce(const std::string& line) const;
  /// A path from a flag, with the shard's number in place of "{shard}".
  std::string path(std::string_view flag) const;
};

Report check_command(const Invocation& call);  ///< Also `validate`.
Report exhaustive_command(const Invocation& call, const Job& job);
Report run_command(const Invocation& call);
Report replay_command(const Invocation& call, const Job& job);
Report prove_command(const Invocation& call);
Report mutants_command(const Invocation& call);
Report merge_command(const Invocation& call);
void compute_command(const Invocation& call);
void view_command(const Invocation& call);
void list_command(const Invocation& call);

/// Runs a command line, and returns the exit status.
int dispatch(const std::string& program, const std::vector<std::string>& arguments,
             const Registry& registry, Console console);

/// Saves the trace under --out, and says how to replay it.
ReportedViolation save_counterexample(const Invocation& call, const TraceHeader& header,
                                      const Subject& subject, const Counterexample& found);
/// The start and, if they are few, the events, in plain lines.
std::string story_of(const Trace& trace, const Subject& subject);

/// "NAME refuted", "NAME unknown" or "all proved".
std::string first_unproved_obligation(const std::string& protocol, Norm norm);

struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;
};
Shard shard_from(const Options& options);
int jobs_from(const Options& options);

}  // namespace nearg::detail
