#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "nearg/core/model/bindings.hpp"
#include "nearg/exact/model.hpp"

namespace nearg {

namespace detail {
struct ReportData;
}

/// The values are the command's exit statuses.
enum class Verdict : std::uint8_t { pass = 0, fail = 1, inconclusive = 3 };

/// What a call found. Copies share one state, which never changes.
class Report {
 public:
  enum class Status : std::uint8_t { held, violated, not_exercised, not_judged };
  /// Some executions; every schedule up to a depth; every schedule; or a proof.
  enum class Evidence : std::uint8_t { sampled, bounded, closed, proved };

  struct Violation {
    std::string property;
    std::string message;
    std::size_t event;
    std::vector<int> robots;
    std::optional<std::int64_t> case_number;
    std::optional<std::string> certificate;  ///< Its kind, for a goal.
    std::filesystem::path trace;             ///< What `replay` takes.
  };

  explicit Report(detail::ReportData data);

  Verdict verdict() const;
  bool passed() const { return verdict() == Verdict::pass; }
  /// What a pass rests on; empty for any other verdict.
  std::optional<Evidence> evidence() const;
  /// Why it is inconclusive, and what to try next.
  std::optional<std::string> reason() const;
  std::optional<std::string> advice() const;
  const std::vector<Violation>& violations() const { return *violations_; }
  /// The names of those that were checked.
  const std::vector<std::string>& properties() const;
  /// Throws InputError for any other name.
  Status status_of(const std::string& property) const;
  std::optional<std::uint64_t> seed() const;
  std::int64_t cases() const;
  std::int64_t looks() const;
  /// How many starts the assumption rejected.
  std::int64_t rejected() const;
  const std::vector<std::string>& warnings() const;
  /// Where the robots ended in `run` or `replay`; else empty.
  std::vector<Point> positions() const;
  /// From `run`, `replay` and `worst`: the epoch of the last Look before the goal came to hold for
  /// good, counted from 1. Empty if it did not. Throws InputError unless it is a property's name.
  std::optional<std::int64_t> reached(const std::string& goal) const;
  /// From a campaign: for each such epoch, the number of runs.
  std::map<std::int64_t, std::int64_t> reached_in_runs(const std::string& goal) const;
  /// The file of the first violation, of the suspect run, or of what `save` or `worst` kept.
  std::optional<std::filesystem::path> trace() const;

  /// As the command prints or writes it.
  std::string text() const;
  std::string json() const;
  std::string junit() const;

 private:
  std::shared_ptr<const detail::ReportData> data_;
  std::shared_ptr<const std::vector<Violation>> violations_;
};

}  // namespace nearg

NEARG_NO_BINDINGS(nearg::Report::Violation);
