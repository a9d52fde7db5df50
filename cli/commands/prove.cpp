#include <fmt/format.h>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/formats/vocabulary.hpp"
#include "nearg/properties/process/interrupt.hpp"
#include "nearg/properties/solver/prover.hpp"

namespace nearg::detail {
namespace {

using Result = Proof::Result;

constexpr double default_seconds = 60;

std::string word_for_result(Result result) {
  if (result == Result::unknown) return "unknown";
  return result == Result::proved ? "proved" : "refuted";
}

Proof prove_unless_interrupted(const Obligation& obligation, Norm norm, double seconds) {
  try {
    return prove(obligation, norm, seconds);
  } catch (const Interrupted& interruption) {
    return {Result::unknown, interruption.what()};
  }
}

/// Adds a replayable trace for the refutation, if one can be found. Returns what may be said.
std::string confirm(const Invocation& call, const ProtocolSpec& protocol,
                    const Obligation& obligation, const Scenario& model, Report& report) {
  TraceHeader header{protocol.name};
  if (!obligation.property.empty()) header.properties = {std::string(obligation.property)};
  const Subject subject = call.registry.subject(protocol, header.properties);
  std::optional<Counterexample> found;
  try {
    found = protocol.realise(model, subject, *call.job.setup.problem, obligation.property);
  } catch (const Interrupted&) {
    return "the search for an execution was interrupted";
  }
  if (!found)
    return "the invariant is not inductive; no execution was found that breaks the property";
  ReportedViolation saved = save_counterexample(call, header, subject, *found);
  saved.reproduce = fmt::format("{} prove --protocol {} --norm {} --only {}", call.program,
                                protocol.name, word_for(model.parameters.norm), obligation.name);
  report.violations.push_back(saved);
  return "confirmed by " + saved.trace;
}

}  // namespace

Report prove_command(const Invocation& call) {
  const Job& job = call.job;
  const ProtocolSpec& protocol = *job.protocol;
  const double seconds = job.plan.seconds.value_or(default_seconds);
  Report report{"prove"};
  std::map<Result, int> counts;
  for (const Norm norm : job.norms) {
    call.announce(fmt::format("{}, norm {}", protocol.name, word_for(norm)));
    for (const Obligation* chosen : job.obligations) {
      const Obligation& obligation = *chosen;
      const Proof proof = prove_unless_interrupted(obligation, norm, seconds);
      const std::string name = fmt::format("{}/norm-{}", obligation.name, word_for(norm));
      for (const auto& [part, script] :
           job.outputs.queries ? proof.scripts : decltype(proof.scripts)()) {
        call.try_to_write([&, &part = part, &script = script] {
          write_file(fmt::format("{}/{}.norm-{}.{}.smt2", job.outputs.queries.value(),
                                 obligation.name, word_for(norm), part),
                     script);
        });
      }
      std::string detail = proof.detail;
      if (proof.model) detail += ": " + confirm(call, protocol, obligation, *proof.model, report);
      ++counts[proof.result];
      call.announce(fmt::format("  {:<8} {:<24} {}", word_for_result(proof.result), obligation.name,
                                detail.empty() ? obligation.statement : detail));
      report.details["obligations"].push_back({{"name", name},
                                               {"result", word_for_result(proof.result)},
                                               {"statement", obligation.statement},
                                               {"cases", proof.scripts.size()},
                                               {"detail", detail}});
      const Verdict verdict =
          proof.result == Result::refuted ? Verdict::fail : Verdict::inconclusive;
      report.items.push_back(
          {name, proof.result == Result::proved ? Verdict::pass : verdict, detail});
    }
  }
  report.summary =
      fmt::format("{} obligations proved, {} refuted, {} unknown", counts[Result::proved],
                  counts[Result::refuted], counts[Result::unknown]);
  if (counts[Result::unknown] > 0) report.doubt = "the solver left an obligation open";
  if (counts[Result::refuted] > 0)
    report.doubt = "an invariant is not inductive, but no trace shows a violation";
  if (interrupted != 0) report.doubt = "the proof was interrupted";
  return report;
}

std::string first_unproved_obligation(const ProtocolSpec& protocol, Norm norm) {
  constexpr double seconds = 5;
  if (protocol.obligations.empty()) return "does not apply";
  std::string open;
  for (const Obligation& obligation : protocol.obligations) {
    const Result result = prove_unless_interrupted(obligation, norm, seconds).result;
    if (result == Result::refuted) return std::string(obligation.name) + " refuted";
    if (result == Result::unknown && open.empty()) open = std::string(obligation.name) + " unknown";
  }
  return open.empty() ? "all proved" : open;
}

}  // namespace nearg::detail
