#pragma once

// The typed result of a command. Text, JSON and JUnit are all written from it.

#include "nearg/formats/options.hpp"
#include "nearg/fuzz/campaign/behaviour.hpp"
#include "nearg/fuzz/second_opinion.hpp"
#include "nearg/properties/evidence.hpp"
#include "nearg/properties/failed_step.hpp"
#include "nearg/properties/measures.hpp"
#include "nearg/properties/same_run.hpp"
#include "nearg/report.hpp"

namespace nearg::detail {

struct ReportedViolation {
  Violation violation{};
  std::string trace{};      ///< The path of the saved trace; empty if no file could take it.
  std::string reproduce{};  ///< Commands or calls, to paste.
  std::string replay{};
  std::optional<std::uint64_t> index{};  ///< Of the case.
  std::string story{};                   ///< The trace in a few lines.
  std::int64_t events = 0;               ///< In the trace.
  Opinion opinion{};
  std::string unsaved_trace{};  ///< The trace's text, if no file could take it.
  Names narrowed_to{};  ///< The properties left in a campaign that went on after a violation.

  std::string confirmation() const {
    return "confirmed by " + (trace.empty() ? "a trace that could not be saved" : trace);
  }
};

struct ReportedSuspect {
  std::optional<std::uint64_t> index{};  ///< Of the case.
  std::string cause{};
  std::string trace{};  ///< The path of the saved trace, if there is one.
  std::string reproduce{};
  std::string story{};
  std::string property{};  ///< If a violation of it was seen, and not confirmed.
};

// What each command has to say besides.

struct CampaignWork {
  struct Crash {
    std::uint64_t index;
    std::string reproduce;
  };

  std::uint64_t seed = 0;
  std::string identity{};  ///< What its shards and checkpoints have in common.
  std::uint64_t planned = 0;
  bool keep_going = false;
  std::uint64_t shard = 0;
  std::uint64_t shards = 1;
  bool counts_in_widths = false;  ///< Distances are in widths of the start, for want of a V.
  std::size_t regressions = 0;
  std::size_t regressions_replayed = 0;
  Names failed_regressions{};
  std::optional<Crash> crash{};
  Names missing_shards{};
  std::optional<Digests> tested{};  ///< In a shard's report, for `merge` to compare.

  struct OperatingRange {
    std::optional<double> passing;  ///< The greatest extent that did.
    std::optional<double> failing;  ///< The least.
    double played;                  ///< That of the campaign which the rest of the report is about.
  };
  std::optional<OperatingRange> operating_range{};
};

struct SearchWork {
  int depth;
  bool closed;
  Names stops;
  std::size_t starts;
  std::vector<feature::Sample> samples;
  std::int64_t states, transitions;
  std::int64_t abstract_states;   ///< If they proved a goal that the search left open.
  bool is_from_a_narrower_model;  ///< Its counterexample.
  Names sampled{};                ///< In words.
};

struct RunWork {
  std::size_t events;
  std::int64_t looks, epochs;
  std::vector<double> distances;
  double distance;
  std::vector<Point> positions;
  Point origin;
  std::vector<int> lights;
  bool reached_goal;  ///< With some robots still live.
  std::vector<int> terminated{}, crashed{}, traitors{};
  std::optional<std::uint64_t> seed{};
  std::optional<Parting> parting{};
  std::optional<std::size_t> false_loop{};  ///< Where the trace wrongly says that one begins.
  std::optional<Opinion> demanded_opinion{};
  std::optional<Violation> unconfirmed{};  ///< Ours, which that opinion did not bear out.
  Reached reached{};
};

struct WorstWork {
  std::uint64_t seed = 0;
  Reached reached{};
  std::string start{};  ///< Of the latest arrival, in words.
  /// If no schedule of a closed graph arrives later: its states, and what it only sampled.
  std::int64_t states = 0;
  Names sampled{};
  std::string why_not_closed{};  ///< Otherwise, if a graph was searched.
};

struct ProofWork {
  struct Entry {
    std::string name;
    Proof::Result result;
    std::string statement;
    std::size_t cases;
    std::string detail;
  };
  std::vector<Entry> obligations{};
  std::optional<int>
      neighbours{};  ///< The most in a snapshot, if the proof is not about any swarm.
  int fewest_neighbours = 0;
  std::string scope{};  ///< The sizes, the starts and the model, if it is about whole executions.

  struct ReportedStep {
    FailedStep step;
    bool has_lengths;
    std::string figure{};  ///< Its path.
  };
  std::optional<ReportedStep> failed_step{};

  std::ptrdiff_t count(Proof::Result result) const {
    return std::ranges::count(obligations, result, &Entry::result);
  }
};

struct MutantWork {
  struct Entry {
    enum class Result : std::uint8_t { caught, harmless, survived };

    std::string name;
    std::string slip;
    std::string_view argument;  ///< Why it is harmless, if it is said to be.
    std::int64_t cases, looks;
    Result result = Result::survived;
    Verdict verdict = Verdict::inconclusive;
    std::optional<ReportedViolation> caught_by{};
    std::optional<std::string> prover{};
  };
  std::uint64_t seed = 0;
  std::ptrdiff_t harmful = 0, harmless = 0;
  std::vector<Entry> mutants{};
};

/// The command could not run, or broke off.
struct NoWork {
  std::string error;
};

struct ReportData {
  std::string command;
  std::variant<NoWork, CampaignWork, SearchWork, RunWork, ProofWork, MutantWork, WorstWork> work{};
  Conclusion conclusion = Doubt{"nothing was concluded", ""};  ///< Unless there is a violation.
  Tally tally{};
  Names properties{};
  std::map<std::string, std::string> claims{};  ///< What each of them says.
  Names goals{};                                ///< Those of them that speak of how executions end.
  Names unjudged{};                             ///< Those of them that were left open.
  std::vector<ReportedViolation> violations{};
  std::optional<ReportedSuspect> suspect{};
  std::optional<std::string> rounded{};  ///< The step, if the verdict is about a rounded protocol.
  Names steps{};                         ///< The lines that were announced on the way.
  Names warnings{};
  Names replaced_claims{};  ///< The default ones, if the caller's own took their place.
  Names write_errors{};     ///< Why outputs could not be written.
  std::optional<std::string> late_error{};  ///< Bad input that was met in the midst of the work.
  bool code_raised = false;                 ///< A CodeRaised cut some of the work short.
  bool verbose = false;                     ///< Its text tells what the cases covered.
  std::string kept_trace{};                 ///< The path of an execution that was asked for.

  /// A violation on which the second opinion disagrees is no verdict.
  Verdict verdict() const;
  std::optional<Report::Evidence> evidence() const;
  const Doubt* doubt() const { return std::get_if<Doubt>(&conclusion); }
  /// Why it is inconclusive.
  std::optional<Doubt> standing_doubt() const;
  /// Its cause alone.
  std::optional<std::string> reason() const;
  Report::Status status_of(const std::string& property) const;
  /// Those that came to an end, and those of them that gave no verdict.
  std::pair<std::int64_t, std::int64_t> cases_and_open() const;
  /// How many starts the assumption rejected.
  std::int64_t rejected() const;
  std::optional<std::uint64_t> seed() const;
  /// Of one execution; else empty.
  Reached reached() const;
  /// Those of the properties that are goals.
  Names checked_goals() const;
  /// Such as "shard 0/4", if the verdict is only about a part of the work; else empty.
  std::string part() const;
  /// That error, or else a lost output. A violation outranks both, so that no script mistakes it
  /// for bad usage.
  std::optional<std::string> error() const;

  template <class Work>
  const Work* as() const {
    return std::get_if<Work>(&work);
  }
};

std::string word_for(Verdict verdict);
std::string word_for(Report::Evidence evidence);
std::string word_for(RunEnd::Kind kind);
std::string word_for(Report::Status status);
std::string word_for(Proof::Result result);
std::string words_for(const Listener::Progress& progress);
/// Such as "caught by termination after 2 cases".
std::string words_for(const MutantWork::Entry& mutant);

struct TextStyle {
  const Spelling& spelling = as_flags;
  bool colour = false;
  std::size_t width = 100;
};

/// From the verdict's line on.
std::string as_text(const ReportData& report, const TextStyle& style);
/// With the steps before it.
std::string as_whole_text(const ReportData& report, const TextStyle& style);
std::string as_json(const ReportData& report);
std::string as_junit(const ReportData& report);

}  // namespace nearg::detail
