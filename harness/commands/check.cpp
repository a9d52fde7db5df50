#include <fmt/core.h>

#include "nearg/formats/checkpoint.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/report_json.hpp"
#include "nearg/fuzz/campaign/case_search.hpp"
#include "nearg/fuzz/campaign/regression.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/harness/identity.hpp"

namespace nearg::detail {
namespace {

TraceHeader header_for(const Job& job, const Names& properties) {
  TraceHeader header = job.header;
  if (properties != job.subject.property_names()) header.properties = properties;
  return header;
}

ReportedViolation save_finding(Task& task, const Counterexample& found, const Names& properties) {
  Subject subject = task.job.subject;
  std::erase_if(subject.properties,
                [&](const PropertySpec& property) { return !contains(properties, property.name); });
  return task.save(header_for(task.job, properties), subject, found);
}

/// Drops each violated property from the subject. Returns whether the campaign should follow.
bool replay_regressions(Task& task, Subject& subject, ReportData& report) {
  const Job& job = task.job;
  auto& work = std::get<CampaignWork>(report.work);
  work.regressions = job.regressions.size();
  bool goes_on = true;
  while (work.regressions_replayed < work.regressions && goes_on) {
    const SavedTrace& saved = job.regressions[work.regressions_replayed++];
    std::optional<Counterexample> found;
    try {
      found = in_context(saved.path,
                         [&] { return replay_regression(saved.trace, subject, job.setup); });
    } catch (const Interrupted& interruption) {
      report.tally.ledger.add(
          {RunEnd::Kind::lost, fmt::format("{} during {}", interruption.what(), saved.path)});
      goes_on = false;
    }
    if (!found) continue;
    subject.recheck();
    report.violations.push_back(save_finding(task, *found, subject.property_names()));
    work.failed_regressions.push_back(saved.path);
    goes_on = subject.goes_on_without(found->violation.property) && job.plan.keep_going;
  }
  subject.release();
  return goes_on;
}

Outcome play_cases(Task& task, const Subject& subject, Plan plan,
                   std::optional<Checkpoint>& checkpoint) {
  ProgressMeter meter(task.listener, plan.seconds);
  plan.on_progress = [&](const Progress& progress) {
    if (checkpoint) checkpoint->update(plan, progress);
    if (!meter.is_due()) return;
    const std::int64_t looks = progress.tally.looks;
    if (plan.cases >= most_cases)
      return meter.tell(fmt::format("{} cases, {} Looks", progress.position, looks));
    const std::uint64_t before = plan.resume.position;
    meter.tell(fmt::format("{} of {} cases, {} Looks", progress.position, plan.positions(), looks),
               static_cast<double>(progress.position - before) /
                   static_cast<double>(plan.positions() - before));
  };
  plan.on_finding = [&](const Counterexample& found, const Names& properties) {
    task.secure(header_for(task.job, properties), found);
  };
  plan.pack = pack_counterexample;
  plan.unpack = unpack_counterexample;
  return run_campaign(task.job.setup, subject, plan);
}

void add_outcome(Task& task, const Outcome& outcome, ReportData& report) {
  auto& work = std::get<CampaignWork>(report.work);
  const auto command_for = [&](std::uint64_t index, const Names& properties) {
    Request narrowed = task.job.asked;
    if (properties != report.properties) narrowed.set_property(properties);
    return task.command_for(narrowed, work.seed, index);
  };
  report.tally = outcome.tally;
  report.code_raised = outcome.code_raised;
  for (const Finding& finding : outcome.findings) {
    ReportedViolation& reported = report.violations.emplace_back(
        save_finding(task, finding.counterexample, finding.properties));
    reported.index = finding.index;
    if (finding.properties != report.properties) reported.narrowed_to = finding.properties;
    reported.reproduce = command_for(finding.index, finding.properties);
  }
  // A collision is the plainest harm, so it leads.
  std::ranges::stable_partition(report.violations, [](const ReportedViolation& reported) {
    return reported.violation.property == "collision-freedom";
  });
  if (outcome.suspect && report.violations.empty()) {
    report.suspect = task.save(*outcome.suspect);
    report.suspect->reproduce = command_for(outcome.suspect->index, report.properties);
  }
  if (outcome.later_error) task.listener.on_warning(*outcome.later_error);
  if (const auto index = outcome.crashed_case)
    work.crash = {*index, command_for(*index, report.properties)};
}

/// The case's counterexample, if it has one, and else its run.
void save_case(Task& task, const Subject& subject, const Outcome& outcome, ReportData& report) {
  const Job& job = task.job;
  const std::string path = job.options.save.value();
  std::string text;
  if (!outcome.findings.empty()) {
    const auto& [trace, violation] = outcome.findings.front().counterexample;
    text = trace_text(job.header, trace, violation);
  } else if (outcome.tally.ledger.cases() > 0 && !outcome.tally.ledger.loss()) {
    TraceHeader header = job.header;
    if (outcome.suspect) header.suspect = outcome.suspect->cause;
    text = trace_text(
        header, trace_of_case(job.setup, subject, job.plan.seed, job.options.case_number.value()));
  } else {
    return report.warnings.push_back(path + " is not written, as the case did not end");
  }
  if (task.try_to_write([&] { write_file(path, text); })) report.kept_trace = path;
}

/// In the ledger, so that `merge` knows of them too.
void mind_unfit_regressions(const Job& job, ReportData& report) {
  const Names& unfit = job.unfit_regressions;
  if (unfit.empty()) return;
  const std::string cause =
      unfit[0] + (unfit.size() > 1 ? fmt::format("; nor are {} more", unfit.size() - 1) : "");
  report.tally.ledger.add({RunEnd::Kind::lost, cause});
  report.conclusion = Doubt{cause, "Keep each model's traces in a folder of their own"};
}

}  // namespace

ReportData play_campaign(Task& task) {
  const Job& job = task.job;
  Plan plan = job.plan;
  std::string identity = campaign_identity(job);
  const Digests tested =
      job.options.checkpoint || plan.shards > 1 ? subject_identity(job) : Digests();
  std::optional<Checkpoint> checkpoint;
  auto found = Checkpoint::Found::nothing;
  if (job.options.checkpoint) {
    found = checkpoint.emplace(*job.options.checkpoint, identity, with_this_build(tested, job))
                .resume(plan, job.options.seed.has_value());
    identity = checkpoint->campaign();
  }
  if (found == Checkpoint::Found::this_campaign)
    task.listener.on_notice(fmt::format("resuming after {} cases\n", plan.resume.position));
  task.announce(fmt::format("seed {}: {}", plan.seed, describe(job)));

  ReportData report{.command = name_of(job.asked.command),
                    .work = CampaignWork{plan.seed, identity, plan.cases, plan.keep_going,
                                         plan.shard, plan.shards, job.setup.model.unlimited_sight},
                    .properties = job.subject.property_names()};
  if (plan.shards > 1) std::get<CampaignWork>(report.work).tested = tested;
  Subject subject = job.subject;
  bool was_starved = false;
  if (found == Checkpoint::Found::other_version) {
    report.tally = plan.resume.tally;
    report.tally.ledger.add(
        {RunEnd::Kind::lost,
         "these counts are the checkpoint's. It comes from another version of nearg, whose cases "
         "differ, so it is not continued; name a new one to start afresh"});
  } else {
    try {
      if (replay_regressions(task, subject, report)) {
        if (!report.violations.empty())
          checkpoint.reset();  // Its cases are for all the properties.
        const Outcome outcome = play_cases(task, subject, plan, checkpoint);
        add_outcome(task, outcome, report);
        if (job.options.save) save_case(task, subject, outcome, report);
        was_starved = outcome.was_starved;
      }
    } catch (const std::exception& trouble) {
      if (report.violations.empty()) throw;
      report.tally.ledger.add({RunEnd::Kind::lost, trouble.what()});
    }
  }
  if (checkpoint) task.try_to_write([&] { checkpoint->save(); });
  report.conclusion = conclusion_from(report.tally.ledger, report.properties);
  if (report.evidence()) mind_unfit_regressions(job, report);
  if (was_starved)
    report.conclusion =
        Doubt{report.tally.ledger.loss().value(),
              "Make starts that meet it with a function 'starts', narrow `robots`, or add "
              "`shared-points` if it asks for towers"};
  return report;
}

}  // namespace nearg::detail
