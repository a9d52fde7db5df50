#pragma once

#include "nearg/formats/options.hpp"
#include "nearg/formats/trace_file.hpp"
#include "nearg/fuzz/campaign/campaign.hpp"
#include "nearg/fuzz/exhaustive/exhaustive.hpp"
#include "nearg/fuzz/registry.hpp"

namespace nearg::detail {

struct SavedTrace {
  std::string path;
  Trace trace;
};

/// A request, joined with its file and its protocol, and found to make sense.
struct Job {
  Request asked;      ///< As the caller gave it, for the commands that reports print.
  Request options{};  ///< The same with the protocol's model, and the shard's number in each path.
  Names warnings{};

  Subject subject{};
  std::shared_ptr<ProblemSpec> problem{};  ///< The setup's, with the starts that the caller wants.
  std::shared_ptr<const Adversary> own_adversary{};  ///< The setup's, if it is a user's function.
  Setup setup{};
  TraceHeader header{};
  std::optional<std::string> file{};        ///< The path of the start or the trace.
  std::optional<std::string> start_text{};  ///< In its place, a start that was given as points.
  std::string file_hash{};                  ///< Of either text.
  std::optional<Trace> trace{};       ///< The file's, for a command that follows its schedule.
  std::string suspicion{};            ///< That trace's, if it is a suspect's.
  std::string unchecked_violation{};  ///< The claim that it breaks, if that was left out unasked.

  Plan plan{};
  std::vector<SavedTrace> regressions{};
  Names unfit_regressions{};  ///< Why each trace that is not among those cannot be replayed.
  std::optional<Bounds> exhaustive{};

  bool is(Command command) const { return asked.command == command; }
  /// The caller's, or one that ignores everything.
  Listener& listener() const;
  std::filesystem::path trace_folder() const { return options.out.value_or("out"); }
};

/// Throws InputError for anything malformed, invalid or senseless. The listener hears of warnings.
Job make_job(const Request& request, const Registry& registry);

/// Whether it is a `prove` of whole executions, and not of single Looks or steps.
bool proves_executions(const Job& job);

/// Takes V, D, epsilon and the swarm's size from the options. Throws InputError.
void choose_lengths_and_sizes(Setup& setup, const Options& options);

/// "near-gathering, async, exact arithmetic"
std::string describe(const Job& job);

}  // namespace nearg::detail
