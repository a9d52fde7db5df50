#include "nearg/formats/report.hpp"

#include <fmt/core.h>

#include "nearg/formats/text.hpp"

namespace nearg::detail {
namespace {

bool is_disputed(const ReportedViolation& reported) {
  return reported.opinion.result == Opinion::Result::disagrees;
}

}  // namespace

Verdict ReportData::verdict() const {
  if (!std::ranges::all_of(violations, is_disputed)) return Verdict::fail;
  return evidence() ? Verdict::pass : Verdict::inconclusive;
}

std::optional<Report::Evidence> ReportData::evidence() const {
  if (!violations.empty() || doubt() != nullptr) return std::nullopt;
  return static_cast<Report::Evidence>(conclusion.index() - 1);
}

std::optional<Doubt> ReportData::standing_doubt() const {
  if (verdict() != Verdict::inconclusive) return std::nullopt;
  return violations.empty() ? *doubt() : Doubt{violations.front().opinion.detail, ""};
}

std::optional<std::string> ReportData::reason() const {
  const std::optional<Doubt> standing = standing_doubt();
  return standing ? std::optional(standing->cause) : std::nullopt;
}

std::optional<std::string> ReportData::error() const {
  if (verdict() == Verdict::fail) return std::nullopt;
  return late_error || write_errors.empty() ? late_error : write_errors.front();
}

Report::Status ReportData::status_of(const std::string& property) const {
  for (const ReportedViolation& reported : violations) {
    if (reported.violation.property == property) return Report::Status::violated;
  }
  if (contains(unjudged, property) || (suspect && suspect->property == property))
    return Report::Status::not_judged;
  if (tally.ledger.tests_of(property) == 0) return Report::Status::not_exercised;
  // A probe may happen to reach a goal that whole runs miss.
  const bool is_open = contains(goals, property) && !tally.ledger.bears_out_goals();
  return is_open ? Report::Status::not_judged : Report::Status::held;
}

std::pair<std::int64_t, std::int64_t> ReportData::cases_and_open() const {
  const Ledger& ledger = tally.ledger;
  // A single run is reported however it ends, and a mutant may well leave cases open.
  const std::int64_t stopped = as<RunWork>() != nullptr ? ledger.count(RunEnd::Kind::lost) : 0;
  return {ledger.cases() + stopped, as<MutantWork>() != nullptr ? 0 : ledger.open() + stopped};
}

std::int64_t ReportData::rejected() const {
  const auto starts = tally.counts.find("starts");
  return starts != tally.counts.end() && starts->second.contains("rejected")
             ? starts->second.at("rejected")
             : 0;
}

std::optional<std::uint64_t> ReportData::seed() const {
  const auto seed_of = [](const auto& some) -> std::optional<std::uint64_t> {
    if constexpr (requires { some.seed; }) return some.seed;
    return std::nullopt;
  };
  return std::visit(seed_of, work);
}

Reached ReportData::reached() const {
  const auto reached_by = [](const auto& some) {
    if constexpr (requires { some.reached; }) return some.reached;
    return Reached();
  };
  return std::visit(reached_by, work);
}

Names ReportData::checked_goals() const {
  Names checked = properties;
  std::erase_if(checked, [&](const std::string& name) { return !contains(goals, name); });
  return checked;
}

std::string ReportData::part() const {
  const auto* campaign = as<CampaignWork>();
  if (campaign == nullptr || campaign->shards == 1) return rounded ? "the rounded protocol" : "";
  return fmt::format("shard {}/{}{}", campaign->shard, campaign->shards,
                     rounded ? " of the rounded protocol" : "");
}

std::string word_for(Verdict verdict) {
  return std::array{"pass", "fail", "", "inconclusive"}.at(static_cast<std::size_t>(verdict));
}

std::string word_for(Report::Evidence evidence) {
  return std::array{"sampled", "bounded", "closed", "proved"}.at(
      static_cast<std::size_t>(evidence));
}

std::string word_for(RunEnd::Kind kind) {
  return std::array{"held", "violated", "suspect", "out of reach", "lost"}.at(
      static_cast<std::size_t>(kind));
}

std::string word_for(Report::Status status) {
  return std::array{"held", "violated", "not exercised", "not judged"}.at(
      static_cast<std::size_t>(status));
}

std::string word_for(Proof::Result result) {
  return std::array{"proved", "refuted", "unknown"}.at(static_cast<std::size_t>(result));
}

std::string words_for(const MutantWork::Entry& mutant) {
  const std::string prover = mutant.prover ? "; prover: " + *mutant.prover : "";
  if (mutant.caught_by) {
    return fmt::format("caught by {} after {}{}", mutant.caught_by->violation.property,
                       counted(mutant.cases, "case"), prover);
  }
  if (mutant.result == MutantWork::Entry::Result::survived)
    return fmt::format("SURVIVED {} cases{}", mutant.cases, prover);
  return fmt::format("harmless, and passed {} cases: {}{}", mutant.cases, mutant.argument, prover);
}

std::string words_for(const Listener::Progress& progress) {
  if (!progress.seconds_left) return progress.text;
  const double left = *progress.seconds_left;
  const auto [count, unit] = left < 100    ? std::pair(std::ceil(left), "s")
                             : left < 6000 ? std::pair(left / 60, "min")
                                           : std::pair(left / 3600, "h");
  return fmt::format("{}, about {:.0f} {} left", progress.text, count, unit);
}

}  // namespace nearg::detail
