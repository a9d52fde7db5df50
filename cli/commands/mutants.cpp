#include <fmt/format.h>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/near_gathering/slips.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::uint64_t harmless_cases = 300;

struct Score {
  int caught = 0;
  std::vector<std::string> survivors;
};

void try_mutant(const Invocation& call, const MutantSpec& mutant, Plan plan, Report& report,
                Score& score) {
  Options options = call.options;
  options.flags["--protocol"] = std::string(mutant_prefix) + std::string(mutant.name);
  const Job job = resolve(options, call.registry);
  const bool harmful = mutant.harmless.empty();
  plan.cases =
      options.whole("--cases", 1, 1ULL << 53U).value_or(harmful ? 1ULL << 53U : harmless_cases);
  const Outcome outcome = run_campaign(job.setup, job.subject, plan);
  const std::int64_t cases = outcome.tally.count("total", "cases");
  const std::int64_t looks = outcome.tally.count("total", "looks");
  report.tally.add("total", "cases", cases);
  report.tally.add("total", "looks", looks);

  Json entry{{"name", mutant.name}, {"slip", mutant.summary}, {"cases", cases}, {"looks", looks}};
  Item item{std::string(mutant.name), Verdict::pass};
  if (!outcome.findings.empty()) {
    const Finding& finding = outcome.findings.front();
    const ReportedViolation saved =
        save_counterexample(call, job.header, job.subject, finding.counterexample);
    entry.update(
        {{"result", "caught"}, {"property", saved.violation.property}, {"trace", saved.trace}});
    item.message = fmt::format("caught by {} after {} case{}", saved.violation.property, cases,
                               cases == 1 ? "" : "s");
    score.caught += harmful ? 1 : 0;
    if (!harmful) {  // Then the argument that it is harmless is wrong.
      item.verdict = Verdict::fail;
      report.violations.push_back(saved);
    }
  } else if (!harmful && !outcome.crash && doubt_about(outcome.tally, outcome.properties).empty()) {
    entry.update({{"result", "harmless"}, {"argument", mutant.harmless}});
    item.message = fmt::format("harmless, and passed {} cases: {}", cases, mutant.harmless);
  } else {
    entry["result"] = "survived";
    item = {item.name, Verdict::inconclusive, fmt::format("SURVIVED {} cases", cases)};
    score.survivors.push_back(item.name);
  }
  if (options.has("--prove")) {
    const std::string verdict =
        first_unproved_obligation(job.header.protocol, job.setup.model.parameters.norm);
    entry["prover"] = verdict;
    item.message += "; prover: " + verdict;
  }
  call.announce(fmt::format("  {:<20} {}", item.name, item.message));
  report.details["mutants"].push_back(std::move(entry));
  report.items.push_back(std::move(item));
}

}  // namespace

Report mutants_command(const Invocation& call) {
  Plan plan;
  plan.seed = seed_from(call.options);
  plan.seconds = call.options.positive("--time").value_or(10);
  plan.jobs = jobs_from(call.options);
  std::vector<MutantSpec> chosen;
  for (const std::string& name : call.options.list("--only"))
    chosen.push_back(find_by_name(mutants(), name, "mutant"));
  if (chosen.empty()) chosen.assign(mutants().begin(), mutants().end());
  call.announce(fmt::format("seed {}: {} mutants", plan.seed, chosen.size()));

  Report report{"mutants"};
  report.details["seed"] = plan.seed;
  Score score;
  for (const MutantSpec& mutant : chosen) {
    if (interrupted == 0) try_mutant(call, mutant, plan, report, score);
  }
  const auto harmful = std::count_if(chosen.begin(), chosen.end(),
                                     [](const MutantSpec& m) { return m.harmless.empty(); });
  report.summary = fmt::format("{} of {} harmful mutants caught; {} others are harmless",
                               score.caught, harmful, std::ssize(chosen) - harmful);
  if (!score.survivors.empty())
    report.doubt = fmt::format("survivors: {}", fmt::join(score.survivors, ", "));
  if (interrupted != 0) report.doubt = "the run was interrupted";
  return report;
}

}  // namespace nearg::detail
