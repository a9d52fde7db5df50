// The `check` and `validate` commands.

#include <fmt/format.h>
#include <sched.h>

#include <chrono>
#include <ostream>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/checkpoint.hpp"
#include "nearg/cli/formats/vocabulary.hpp"

namespace nearg::detail {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::uint64_t no_limit = 1ULL << 53U;

Plan plan_from(const Options& options, const Job& job) {
  Plan plan;
  plan.seed = seed_from(options);
  plan.seconds = options.positive("--time");
  const std::uint64_t usual = job.subject.outside ? 200 : 500;
  plan.cases = options.whole("--cases", 1, no_limit).value_or(plan.seconds ? no_limit : usual);
  plan.jobs = jobs_from(options);
  plan.keep_going = options.has("--keep-going") || options.command == "validate";
  const Shard shard = shard_from(options);
  plan.shard = shard.index;
  plan.shards = shard.count;
  for (const char* flag : {"--shard", "--case"}) {
    if (options.has(flag) && !options.has("--seed"))
      throw InputError(std::string(flag) + " needs --seed");
  }
  if (const auto only = options.whole("--case", 0, no_limit)) {
    if (options.has("--shard") || options.has("--checkpoint"))
      throw InputError("--case plays one case: it takes no --shard or --checkpoint");
    plan.resume.position = *only;
    plan.cases = *only + 1;
    plan.keep_going = false;
  }
  return plan;
}

std::string reproduce_command(const Invocation& call, const Plan& plan, std::uint64_t index,
                              const std::vector<std::string>& narrowed) {
  Options options = call.options;
  if (!narrowed.empty()) options.flags["--property"] = fmt::format("{}", fmt::join(narrowed, ","));
  return fmt::format("{} {} --seed {} --case {}", call.program, case_arguments(options), plan.seed,
                     index);
}

void add_findings(const Invocation& call, const Job& job, const Plan& plan, const Outcome& outcome,
                  Report& report) {
  for (const Finding& finding : outcome.findings) {
    const bool narrowed = finding.properties != outcome.properties;
    TraceHeader header = job.header;
    if (narrowed) header.properties = finding.properties;
    Subject subject = job.subject;
    std::erase_if(subject.properties, [&](const PropertySpec& property) {
      return std::count(finding.properties.begin(), finding.properties.end(), property.name) == 0;
    });
    ReportedViolation reported = save_counterexample(call, header, subject, finding.counterexample);
    reported.index = finding.index;
    reported.reproduce = reproduce_command(
        call, plan, finding.index, narrowed ? finding.properties : std::vector<std::string>());
    report.violations.push_back(std::move(reported));
  }
  // A collision is the plainest harm, so it leads.
  std::stable_partition(report.violations.begin(), report.violations.end(),
                        [](const ReportedViolation& reported) {
                          return reported.violation.property == "collision-freedom";
                        });
}

}  // namespace

Shard shard_from(const Options& options) {
  const auto parse = [](std::string_view index, std::string_view count) {
    const std::uint64_t shards = parse_whole(count, 1, 1'000'000);
    return Shard{parse_whole(index, 0, shards - 1), shards};
  };
  return options
      .get("--shard",
           [&](const std::string& word) {
             if (const std::size_t slash = word.find('/'); slash != std::string::npos) {
               return parse(word.substr(0, slash), word.substr(slash + 1));
             }
             if (word != "auto") throw InputError("give I/N, such as 0/4, or auto");
             for (const auto& [index, count] :
                  {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
                   {"SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT"},
                   {"SLURM_PROCID", "SLURM_NTASKS"}}) {
               const char* rank = std::getenv(index);
               const char* size = std::getenv(count);
               if (rank == nullptr || size == nullptr) continue;
               const char* first = std::string_view(index).ends_with("TASK_ID")
                                       ? std::getenv("SLURM_ARRAY_TASK_MIN")
                                       : nullptr;
               const std::uint64_t base = first == nullptr ? 0 : parse_whole(first, 0, INT32_MAX);
               return parse(std::to_string(parse_whole(rank, base, INT32_MAX) - base), size);
             }
             throw InputError(
                 "auto found no rank from Open MPI (OMPI_COMM_WORLD_RANK) or Slurm "
                 "(SLURM_ARRAY_TASK_ID, SLURM_PROCID)");
           })
      .value_or(Shard());
}

int jobs_from(const Options& options) {
  cpu_set_t cores;
  const int available = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
  // Under a launcher that starts a process for each core, one job each is right.
  return static_cast<int>(
      options.whole("--jobs", 1, 256)
          .value_or(options.text("--shard") == "auto" ? 1 : std::min(available, 256)));
}

Report check_command(const Invocation& call) {
  const Options& options = call.options;
  const Job job = resolve(options, call.registry);
  if (job.schedule) return replay_command(call, job);
  if (options.has("--exhaustive")) return exhaustive_command(call, job);
  for (const char* flag : {"--depth", "--stops", "--max-states"}) {
    if (options.has(flag)) throw InputError(std::string(flag) + " needs --exhaustive");
  }
  Plan plan = plan_from(options, job);
  Options identity = options;
  identity.files.assign(identity.files.size(), "file-" + job.file_hash);
  identity.flags.erase("--exec-timeout");
  const std::string campaign = "nearg " NEARG_VERSION " " + case_arguments(identity);
  std::optional<Checkpoint> checkpoint;
  if (options.has("--checkpoint")) {
    checkpoint.emplace(call.path("--checkpoint"), campaign);
    if (checkpoint->resume(plan, options.has("--seed"))) {
      call.console.err << fmt::format("resuming after {} cases\n", plan.resume.position);
    }
  }
  call.announce(fmt::format("seed {}: {}", plan.seed, describe(job)));

  auto shown = Clock::now();
  plan.on_progress = [&](const Progress& progress) {
    if (checkpoint) checkpoint->update(plan, progress);
    if (!call.console.shows_progress || Clock::now() - shown < std::chrono::milliseconds(100))
      return;
    shown = Clock::now();
    call.console.err << clear_line() << campaign_summary(progress.tally) << std::flush;
  };
  const Outcome outcome = run_campaign(job.setup, job.subject, plan);
  if (call.console.shows_progress) call.console.err << clear_line() << std::flush;

  Report report{options.command, campaign_summary(outcome.tally),
                doubt_about(outcome.tally, outcome.properties)};
  report.tally = outcome.tally;
  report.properties = outcome.properties;
  add_findings(call, job, plan, outcome, report);
  if (checkpoint) checkpoint->save();
  report.details = {{"seed", plan.seed},
                    {"campaign", campaign},
                    {"planned", plan.cases},
                    {"keep_going", plan.keep_going},
                    {"shard", {plan.shard, plan.shards}}};
  if (outcome.interrupted)
    report.details["unfinished"] = report.doubt = "the campaign was interrupted";
  if (outcome.crash) {
    const std::string again = reproduce_command(call, plan, outcome.crash->index, {});
    report.details["unfinished"] = report.doubt =
        fmt::format("a worker crashed in case {} of seed {} ({})", outcome.crash->index, plan.seed,
                    outcome.crash->cause);
    report.details["crash"] = {{"case", outcome.crash->index}, {"reproduce", again}};
    report.notes.push_back("reproduce    " + again);
  }
  return report;
}

}  // namespace nearg::detail
