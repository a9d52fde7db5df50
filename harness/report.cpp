#include "nearg/formats/report.hpp"

#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/harness/harness.hpp"

namespace nearg {

Report::Report(detail::ReportData data)
    : data_(std::make_shared<detail::ReportData>(std::move(data))) {
  std::vector<Violation> all;
  for (const detail::ReportedViolation& reported : data_->violations) {
    const detail::Violation& found = reported.violation;
    all.push_back({found.property, found.message, found.event, found.robots, reported.index,
                   found.certificate ? std::optional(found.certificate->kind) : std::nullopt,
                   reported.trace});
  }
  violations_ = std::make_shared<std::vector<Violation>>(std::move(all));
}

Verdict Report::verdict() const { return data_->verdict(); }
std::optional<Report::Evidence> Report::evidence() const { return data_->evidence(); }
std::optional<std::string> Report::reason() const { return data_->reason(); }
const std::vector<std::string>& Report::properties() const { return data_->properties; }
std::optional<std::uint64_t> Report::seed() const { return data_->seed(); }
std::int64_t Report::cases() const { return data_->cases_and_open().first; }
std::int64_t Report::looks() const { return data_->tally.looks; }
std::int64_t Report::rejected() const { return data_->rejected(); }
const std::vector<std::string>& Report::warnings() const { return data_->warnings; }
std::string Report::junit() const { return as_junit(*data_); }

std::optional<std::string> Report::advice() const {
  const std::optional<detail::Doubt> doubt = data_->standing_doubt();
  return doubt ? std::optional(doubt->advice_in_flags()) : std::nullopt;
}

Report::Status Report::status_of(const std::string& property) const {
  const Status status = data_->status_of(property);
  if (status != Status::violated && !detail::contains(properties(), property))
    detail::reject_name(property, "property of this report", properties());
  return status;
}

std::vector<Point> Report::positions() const {
  const auto* run = data_->as<detail::RunWork>();
  return run != nullptr ? run->positions : std::vector<Point>();
}

std::optional<std::int64_t> Report::reached(const std::string& goal) const {
  status_of(goal);
  return data_->reached()[goal];
}

std::map<std::int64_t, std::int64_t> Report::reached_in_runs(const std::string& goal) const {
  status_of(goal);
  const detail::Distribution spread(data_->tally, detail::group_of_reached(goal));
  return {spread.runs_by_value.begin(), spread.runs_by_value.end()};
}

std::optional<std::filesystem::path> Report::trace() const {
  std::string path = data_->suspect ? data_->suspect->trace : data_->kept_trace;
  if (!violations().empty()) path = violations().front().trace;
  if (path.empty()) return std::nullopt;
  return path;
}

std::string Report::text() const {
  const detail::DefaultArithmetic arithmetic;
  std::string text = as_whole_text(*data_, {detail::as_members});
  for (const std::string& warning : warnings()) text += "warning: " + warning + '\n';
  return text;
}

std::string Report::json() const {
  const detail::DefaultArithmetic arithmetic;
  return as_json(*data_);
}

}  // namespace nearg
