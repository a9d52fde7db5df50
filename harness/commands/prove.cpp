#include <fmt/format.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/vocabulary.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/process/service.hpp"
#include "nearg/harness/commands/commands.hpp"

namespace nearg::detail {
namespace {

using Result = Proof::Result;

constexpr double default_seconds = 60;

Proof prove_unless_interrupted(const Obligation& obligation, Norm norm, double seconds) {
  try {
    return prove(obligation, norm, seconds, in_a_service);
  } catch (const Interrupted& interruption) {
    return {Result::unknown, interrupted != 0 ? "interrupted" : interruption.what()};
  }
}

/// Adds a replayable trace for the refutation, if one can be found. Returns what may be said.
std::string confirm(Task& task, const Obligation& obligation, const Scenario& model,
                    ReportData& report) {
  const ProtocolSpec& protocol = task.job.subject.protocol;
  TraceHeader header{protocol.name};
  if (!obligation.property.empty()) header.properties = {std::string(obligation.property)};
  const Subject subject = task.registry.subject(protocol, header.properties);
  std::optional<Counterexample> found;
  try {
    found = task.job.problem->realise(model, subject, *task.job.setup.problem, obligation.property);
  } catch (const Interrupted&) {
    return "the search for an execution was interrupted";
  }
  if (!found)
    return "the invariant is not inductive; no execution was found that breaks the property";
  ReportedViolation saved = task.save_shrunk(header, subject, {task.job.setup.problem}, *found);
  saved.reproduce = fmt::format("{} prove --protocol {} --norm {} --only {}",
                                shell_quoted(task.job.asked.program), protocol.name,
                                word_for(model.parameters.norm), obligation.name);
  report.violations.push_back(saved);
  return saved.confirmation();
}

std::vector<Norm> chosen_norms(const Job& job) {
  const std::vector<Norm>& covered = job.subject.protocol.proofs.norms;
  if (!job.options.norm) return covered;
  if (std::ranges::count(covered, *job.options.norm) > 0) return {*job.options.norm};
  Names words;
  for (const Norm norm : covered) words.push_back(word_for(norm));
  std::ranges::sort(words);
  throw InputError(fmt::format("prove covers the norms {} and {}; `check` tests the others",
                               fmt::join(words.begin(), words.end() - 1, ", "), words.back()));
}

ProofWork::Entry attempt(Task& task, const Obligation& obligation, Norm norm, ReportData& report) {
  const Request& options = task.job.options;
  const Proof proof =
      prove_unless_interrupted(obligation, norm, options.time.value_or(default_seconds));
  for (const auto& script : options.emit ? proof.scripts : decltype(proof.scripts)()) {
    const std::string name =
        fmt::format("{}.norm-{}.{}.smt2", obligation.name, word_for(norm), script.first);
    task.try_to_write([&] { write_file(options.emit.value() / name, script.second); });
  }
  std::string detail = proof.detail;
  if (proof.model) detail += ": " + confirm(task, obligation, *proof.model, report);
  task.announce(fmt::format("  {:<8} {:<24} {}", word_for(proof.result), obligation.name,
                            detail.empty() ? obligation.statement : detail));
  return {fmt::format("{}/norm-{}", obligation.name, word_for(norm)), proof.result,
          std::string(obligation.statement), proof.scripts.size(), detail};
}

}  // namespace

ReportData prove_obligations(Task& task) {
  const ProtocolSpec& protocol = task.job.subject.protocol;
  refuse(task.job.asked, {"neighbours", "V", "D", "epsilon", "colours", "lights"},
         "needs a claim from each_look");
  if (protocol.proofs.obligations.empty())
    throw InputError(protocol.name + " has no proof obligations; " + task.registry.provable);
  covers::theorem.require(task.job.setup.model, "the theorem");
  const std::vector<Obligation> chosen =
      only_these(protocol.proofs.obligations, task.job.options.only, "obligation");
  ReportData report{"prove"};
  ProofWork work;
  for (const Norm norm : chosen_norms(task.job)) {
    task.announce(fmt::format("{}, norm {}", protocol.name, word_for(norm)));
    for (const Obligation& obligation : chosen)
      work.obligations.push_back(attempt(task, obligation, norm, report));
  }
  report.conclusion =
      Proved{"each local step, by Z3", "one neighbour or one pair", "the tracer, and Z3"};
  if (work.count(Result::unknown) > 0)
    report.conclusion =
        Doubt{"the solver left an obligation open", "Try it again with `only` and more `time`"};
  if (work.count(Result::refuted) > 0)
    report.conclusion = Doubt{"an invariant is not inductive, but no trace shows a violation",
                              "Search for one with 'check'"};
  if (interrupted != 0)
    report.conclusion = Doubt{"the proof was interrupted", "Prove the rest with `only`"};
  report.work = std::move(work);
  return report;
}

std::string first_unproved_obligation(const ProtocolSpec& protocol, Norm norm) {
  constexpr double seconds = 5;
  if (protocol.proofs.obligations.empty()) return "does not apply";
  std::string open;
  for (const Obligation& obligation : protocol.proofs.obligations) {
    const Result result = prove_unless_interrupted(obligation, norm, seconds).result;
    if (result == Result::refuted) return std::string(obligation.name) + " refuted";
    if (result == Result::unknown && open.empty()) open = std::string(obligation.name) + " unknown";
  }
  return open.empty() ? "all proved" : open;
}

}  // namespace nearg::detail
