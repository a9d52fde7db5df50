#pragma once

#include "nearg/fuzz/campaign/suspect.hpp"
#include "nearg/fuzz/setup.hpp"
#include "nearg/fuzz/shrink/shrink.hpp"

namespace nearg::detail {

/// How far a campaign has got: enough to resume it.
struct Progress {
  std::uint64_t position = 0;  ///< How many of the shard's cases are done.
  Tally tally{};
};

/// Which cases to play. Case k depends on the seed and on k alone.
struct Plan {
  std::uint64_t seed = 0;
  std::uint64_t cases = 500;  ///< Over all shards.
  std::uint64_t shard = 0;    ///< This process plays the cases k with k % shards == shard.
  std::uint64_t shards = 1;
  std::optional<double> seconds{};
  int jobs = 1;
  bool keep_going = false;  ///< After a violation, go on with the other properties.
  bool shrinks = true;
  bool investigates = true;  ///< It makes a trace of the first suspect.
  bool forks = true;  ///< Otherwise this process plays the cases itself, and `jobs` is unused.
  Progress resume{};
  std::function<void(const Progress&)> on_progress{};  ///< Called until the first violation.
  /// Hears of a counterexample before anything slow is done with it, and perhaps twice.
  std::function<void(const Counterexample&, const Names& properties)> on_finding{};
  /// How a worker's counterexample reaches the campaign, for when there is no time to find it
  /// again.
  std::function<std::string(const Counterexample&)> pack{};
  std::function<Counterexample(const std::string&)> unpack{};

  std::uint64_t case_at(std::uint64_t position) const { return shard + position * shards; }
  std::uint64_t positions() const { return cases / shards + (shard < cases % shards ? 1 : 0); }
};

struct Finding {
  std::uint64_t index;
  Counterexample counterexample;
  std::vector<std::string> properties;  ///< Those being checked, which a repeat must match.
};

struct Outcome {
  Tally tally;
  std::vector<Finding> findings;
  std::optional<Suspect> suspect;
  std::optional<std::uint64_t> crashed_case;  ///< It cost the campaign its verdict.
  bool was_starved = false;
  bool code_raised = false;
  /// What ended the campaign after it had found a violation.
  std::optional<std::string> later_error;
};

/// Plays the cases, in worker processes unless the program has other threads. Results count in the
/// order of the cases, so the outcome is the same for any number of jobs.
Outcome run_campaign(const Setup& setup, Subject subject, const Plan& plan);

}  // namespace nearg::detail
