#include "nearg/harness/harness.hpp"

#include "nearg/formats/files.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/fuzz/starts/starts.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/harness/report_files.hpp"
#include "nearg/properties/measures.hpp"

namespace nearg::detail {
namespace {

ReportData try_a_proof(Task& task) {
  if (proves_executions(task.job)) return prove_executions(task);
  refuse(task.job.asked, {"seed", "cases"}, "is for a proof of whole executions; give `robots`");
  return task.job.subject.protocol.code.foreign || !task.job.asked.claims.empty()
             ? prove_own(task)
             : prove_obligations(task);
}

/// The function may have caught the refusal of its toss, and given an answer all the same.
ReportData prove_without_coins(Task& task) {
  const std::int64_t refusals = Coins::refusals;
  ReportData report = try_a_proof(task);
  if (Coins::refusals == refusals || !report.violations.empty()) return report;
  throw InputError("prove does not cover coins; 'check' tests a protocol that tosses them");
}

ReportData work_on(Task& task) {
  switch (task.job.asked.command) {
    case Command::run:
      return run_to_the_end(task);
    case Command::prove:
      return prove_without_coins(task);
    case Command::worst:
      return find_the_worst(task);
    case Command::mutants:
      return try_mutants(task);
    case Command::merge:
      return merge_shards(task);
    default:
      if (task.job.trace) return replay_trace(task);
      if (task.job.asked.operating_range) return find_operating_range(task);
      return task.job.exhaustive ? search_exhaustively(task) : play_campaign(task);
  }
}

void respell_commands(const Request& asked, ReportData& report) {
  const auto* played = report.as<CampaignWork>();
  const auto extent = played != nullptr && played->operating_range
                          ? std::optional(played->operating_range->played)
                          : std::nullopt;
  const auto repeat = [&](const std::string& trace, std::optional<std::uint64_t> index,
                          const Names& properties = {}) {
    return asked.repeat(trace, report.seed(), index, properties, extent);
  };
  for (ReportedViolation& reported : report.violations) {
    const Repeat calls = repeat(reported.trace, reported.index, reported.narrowed_to);
    reported.replay = reported.trace.empty() ? "" : calls.replay;
    reported.reproduce = calls.reproduce == calls.replay ? reported.replay : calls.reproduce;
  }
  if (auto& suspect = report.suspect) suspect->reproduce = repeat("", suspect->index).reproduce;
  if (auto* campaign = std::get_if<CampaignWork>(&report.work);
      campaign != nullptr && campaign->crash)
    campaign->crash->reproduce = repeat("", campaign->crash->index).reproduce;
}

ReportData carry_out(const Job& job, const Registry& registry) {
  const Request& options = job.options;
  // A path that cannot be written should fail now, not after a long campaign.
  for (const auto& path : {options.report, options.junit, options.csv}) {
    std::error_code ignored;
    if (path && !std::filesystem::is_fifo(*path, ignored)) const AtomicFile probe(*path);
  }
  Task task{job, registry};
  task.listener.on_start();
  if (options.jobs > 1 && job.plan.forks && host_has_other_threads())
    task.listener.on_notice(
        "nearg runs one job, since it cannot safely fork while this process has other threads\n");
  // Those two give the time to each query or mutant.
  const TimeLimit limit(job.is(Command::prove) || job.is(Command::mutants) ? std::nullopt
                                                                           : job.plan.seconds);
  ReportData report = work_on(task);
  report.steps = task.steps;
  if (job.asked.repeat) respell_commands(job.asked, report);
  if ((!job.is(Command::prove) || proves_executions(job)) && job.header.problem.empty() &&
      job.header.properties.empty())
    report.replaced_claims = job.asked.replaced_claims;
  if (report.tally.counts.contains("unseen lights"))
    report.warnings.push_back(
        spelt("the protocol chose a light, which nobody sees without `colours`"));
  if (report.tally.counts.contains("unseen lights of a start"))
    report.warnings.push_back(spelt(unseen_lights_of_a_start));
  if (job.asked.hints && report.verdict() != Verdict::pass)
    std::ranges::copy(job.asked.hints(), std::back_inserter(report.warnings));
  report.verbose = options.verbose;
  report.warnings.insert(report.warnings.begin(), job.warnings.begin(), job.warnings.end());
  report.warnings.insert(report.warnings.end(), task.write_errors.begin(), task.write_errors.end());
  for (const PropertySpec& property : registry.properties) {
    report.claims[property.name] = property.summary_in(job.setup.model);
    if (property.kind != PropertySpec::Kind::safety) report.goals.push_back(property.name);
  }
  if (const auto& step = job.setup.model.rounding) report.rounded = step->to_string();
  if (options.from_version.value_or(NEARG_VERSION) != NEARG_VERSION && report.doubt() == nullptr)
    report.conclusion =
        Doubt{"this is nearg " NEARG_VERSION ", where that seed may give other cases",
              "Replay the trace instead"};
  if (options.report) task.try_to_write([&] { write_file(*options.report, as_json(report)); });
  if (options.junit) task.try_to_write([&] { write_file(*options.junit, as_junit(report)); });
  if (options.csv) task.try_to_write([&] { write_file(*options.csv, as_csv(report.tally)); });
  report.write_errors = task.write_errors;
  return report;
}

}  // namespace

ReportData perform(const Request& request, const RegistryFactory& make_registry) {
  const DefaultArithmetic arithmetic;
  const SpeltAs spelling(*request.spelling);
  const ReportFiles files(request);
  try {
    const Registry registry = make_registry();
    return carry_out(make_job(request, registry), registry);
  } catch (const InputError& error) {
    files.report_error(error.what());
    throw;
  } catch (const std::bad_alloc&) {
    return files.report_error("the memory ran out", "Give it more memory, or fewer `robots`");
  } catch (const std::exception& error) {
    return files.report_error(error.what(), advice_after(RunEnd::Kind::lost));
  }
}

ReportData perform(const Request& request, const Protocol* own) {
  ReportData report = perform(request, [&] { return registry_with(own, request); });
  if (report.error() && report.code_raised) throw CodeRaised();
  if (const auto error = report.error()) throw InputError(*error);
  return report;
}

}  // namespace nearg::detail
