#include <fmt/format.h>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/formats/vocabulary.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/near_gathering/refutation.hpp"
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

std::vector<Norm> norms_from(const Options& options) {
  const std::optional<Norm> norm = options.get("--norm", parse_norm);
  if (!norm) return {{2}, {1}, {Norm::infinity}};
  if (norm->p > 2)
    throw InputError("prove covers the norms 1, 2 and inf; `check` tests the others");
  return {*norm};
}

/// Adds a replayable trace for the refutation, if one can be found. Returns what may be said.
std::string confirm(const Invocation& call, const ProtocolSpec& protocol,
                    const Obligation& obligation, const Scenario& model, Report& report) {
  TraceHeader header{protocol.name};
  if (!obligation.property.empty()) header.properties = {std::string(obligation.property)};
  const Subject subject = call.registry.subject(protocol, header.properties);
  const std::optional<Counterexample> found = realise(model, subject, obligation.property);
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
  const Options& options = call.options;
  const ProtocolSpec& protocol = call.registry.protocol(options.text("--protocol"));
  if (!protocol.built_in)
    throw InputError("prove needs a protocol's code on solver terms; yours runs on numbers alone");
  const SymbolicFactory instance = symbolic_instance(protocol.name);
  const double seconds = options.positive("--time").value_or(default_seconds);
  std::vector<Obligation> chosen;
  for (const std::string& name : options.list("--only"))
    chosen.push_back(find_by_name(obligations(), name, "obligation"));
  if (chosen.empty()) chosen.assign(obligations().begin(), obligations().end());

  Report report{"prove"};
  std::map<Result, int> counts;
  for (const Norm norm : norms_from(options)) {
    call.announce(fmt::format("{}, norm {}", protocol.name, word_for(norm)));
    for (const Obligation& obligation : chosen) {
      const Proof proof = interrupted != 0 ? Proof{Result::unknown, "interrupted"}
                                           : prove(obligation, instance, norm, seconds);
      const std::string name = fmt::format("{}/norm-{}", obligation.name, word_for(norm));
      for (const auto& [part, script] :
           options.has("--emit") ? proof.scripts : decltype(proof.scripts)()) {
        write_file(fmt::format("{}/{}.norm-{}.{}.smt2", call.path("--emit"), obligation.name,
                               word_for(norm), part),
                   script);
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
  return report;
}

std::string first_unproved_obligation(const std::string& protocol, Norm norm) {
  constexpr double seconds = 5;
  std::string open;
  for (const Obligation& obligation : obligations()) {
    const Result result = prove(obligation, symbolic_instance(protocol), norm, seconds).result;
    if (result == Result::refuted) return std::string(obligation.name) + " refuted";
    if (result == Result::unknown && open.empty()) open = std::string(obligation.name) + " unknown";
  }
  return open.empty() ? "all proved" : open;
}

}  // namespace nearg::detail
