#include <fmt/format.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/harness/commands/commands.hpp"

namespace nearg::detail {
namespace {

using Fate = MutantWork::Entry::Result;

constexpr std::uint64_t harmless_cases = 300;

struct NamedMutant {
  std::string name;
  const ProtocolSpec* protocol;
};

std::vector<NamedMutant> chosen_mutants(const Task& task) {
  std::vector<NamedMutant> all;
  for (const ProtocolSpec& protocol : task.registry.protocols) {
    const bool fits = protocol.intent.scope != Scope::euclidean ||
                      (task.job.setup.norm.p == 2 && !task.job.setup.model.unlimited_sight &&
                       task.job.setup.model.is_exact());
    if (protocol.name.starts_with(mutant_prefix) && fits)
      all.push_back({protocol.name.substr(mutant_prefix.size()), &protocol});
  }
  return only_these(all, task.job.options.only, "mutant");
}

MutantWork::Entry try_mutant(Task& task, const NamedMutant& named, ReportData& report) {
  const Job& job = task.job;
  const ProtocolSpec& mutant = *named.protocol;
  const bool harmful = mutant.known.harmless.empty();
  const Subject subject = task.registry.subject(mutant);
  Plan plan = job.plan;
  plan.seconds = plan.seconds.value_or(10);
  plan.investigates = false;
  if (!job.options.cases) plan.cases = harmful ? most_cases : harmless_cases;
  Setup setup = job.setup;
  if (Request options = job.options; !mutant.intent.model_flags.empty()) {
    add_model_flags(options, mutant.intent.model_flags, {});
    setup.model = with_options(setup.model, options);
    setup.problem = &task.registry.problem(mutant.intent.problem);
  }
  const Outcome outcome = run_campaign(setup, subject, plan);
  const Ledger& ledger = outcome.tally.ledger;
  report.tally.ledger.join({ledger.ends, {}});
  report.tally.looks += outcome.tally.looks;

  MutantWork::Entry entry{named.name, mutant.summary, mutant.known.harmless, ledger.cases(),
                          outcome.tally.looks};
  if (!outcome.findings.empty()) {
    entry.result = Fate::caught;
    entry.caught_by = task.save({mutant.name}, subject, outcome.findings.front().counterexample);
    // Otherwise either the argument that it is harmless is wrong, or nearg is.
    const bool expected = harmful && entry.caught_by->opinion.result != Opinion::Result::disagrees;
    entry.verdict = expected ? Verdict::pass : Verdict::fail;
    if (!expected) report.violations.push_back(*entry.caught_by);
  } else if (!harmful && !doubt_about(ledger, subject.property_names())) {
    std::tie(entry.result, entry.verdict) = std::pair(Fate::harmless, Verdict::pass);
  }
  if (job.options.also_prove) entry.prover = first_unproved_obligation(mutant, job.setup.norm);
  task.announce(fmt::format("  {:<20} {}", entry.name, words_for(entry)));
  return entry;
}

}  // namespace

ReportData try_mutants(Task& task) {
  const std::vector<NamedMutant> chosen = chosen_mutants(task);
  MutantWork work{task.job.plan.seed};
  task.announce(fmt::format("seed {}: {}", work.seed, counted(std::ssize(chosen), "mutant")));
  ReportData report{"mutants"};
  Names survivors;
  for (const NamedMutant& mutant : chosen) {
    ++(mutant.protocol->known.harmless.empty() ? work.harmful : work.harmless);
    if (interrupted != 0) continue;
    if (work.mutants.emplace_back(try_mutant(task, mutant, report)).result == Fate::survived)
      survivors.push_back(mutant.name);
  }
  report.conclusion = Sampled{report.tally.ledger};
  if (!survivors.empty())
    report.conclusion = Doubt{fmt::format("survivors: {}", fmt::join(survivors, ", ")),
                              "Try them again with `only` and more `time`"};
  if (interrupted != 0)
    report.conclusion = Doubt{"the run was interrupted", "Try the rest with `only`"};
  report.work = std::move(work);
  return report;
}

}  // namespace nearg::detail
