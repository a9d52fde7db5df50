// What a build is compared with, and how.
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/sensible.hpp"
#include "nearg/harness/job/steps.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/properties/comparisons.hpp"

namespace nearg::detail {
namespace {

bool is_a_comparison(const std::string& name) {
  return contains({step_errors().name, close_to_reference().name, same_run().name}, name);
}

bool is_known(const std::string& name, const Registry& registry) {
  return std::ranges::count(registry.protocols, name, &ProtocolSpec::name) > 0;
}

const ProtocolSpec& protocol_called(const std::string& name, bool is_from_a_trace,
                                    const Registry& registry) try {
  return registry.protocol(name);
} catch (const InputError& error) {
  if (!is_from_a_trace) throw;
  throw InputError(std::string(error.what()) +
                   "\n  A trace of your own function opens only from the program that has it.");
}

std::optional<ProtocolSpec> named_reference(const Job& job, const InputFile& file,
                                            const Registry& registry) {
  if (const auto& asked = job.asked.reference) {
    if (const auto* name = std::get_if<std::string>(&*asked))
      return in_context(spelt("`reference`"),
                        [&] { return find_by_name(registry.protocols, *name, "protocol"); });
    return in_context(spelt("`reference`"), [&] { return spec_of(std::get<Protocol>(*asked)); });
  }
  const std::string name = follows(job, file) ? file.header.reference : "";
  if (is_known(name, registry)) return registry.protocol(name);
  if (!name.empty() && file.violated == close_to_reference().name)
    throw InputError("the trace compares with \"" + name +
                     spelt("\", which is not built in; give it from code, as `reference`"));
  return std::nullopt;
}

/// A build that states no claims or model of its own has those of its reference.
void lend_intent(const Intent& reference, Intent& build) {
  if (build.model_flags.empty()) build.model_flags = reference.model_flags;
  const Names usual = Protocol().claims;
  if (build.claims.size() < usual.size() ||
      !std::equal(usual.begin(), usual.end(), build.claims.begin()))
    return;
  build.claims.erase(build.claims.begin(), build.claims.begin() + std::ssize(usual));
  build.claims.insert(build.claims.end(), reference.claims.begin(), reference.claims.end());
  std::tie(build.problem, build.traits, build.validated_claims, build.needs_epsilon) = std::tie(
      reference.problem, reference.traits, reference.validated_claims, reference.needs_epsilon);
}

void append(Names& names, const Names& more) {
  for (const std::string& name : more) {
    if (!contains(names, name)) names.push_back(name);
  }
}

}  // namespace

ProtocolSpec choose_protocols(Job& job, const InputFile& file, const Registry& registry) {
  const Request& asked = job.asked;
  std::optional<ProtocolSpec> reference = named_reference(job, file, registry);
  const std::string name = asked.protocol.value_or(file.header.protocol);
  const bool stands_for_the_reference =
      name.empty() && asked.exec && reference && is_known(reference->name, registry);
  ProtocolSpec protocol = protocol_called(stands_for_the_reference ? reference->name : name,
                                          !asked.protocol && follows(job, file), registry);
  if (asked.exec && protocol.code.foreign && !stands_for_the_reference)
    job.warnings.push_back("the outside program is tested in place of the function of " +
                           protocol.name);
  if (reference && reference->code.number)
    throw InputError(spelt("`reference` must be exact, but " + reference->name + " is in floats"));
  if (reference && protocol.code.number) lend_intent(reference->intent, protocol.intent);
  const bool is_missing = follows(job, file) && !file.header.reference.empty();
  if (!reference && !is_missing && !protocol.code.number) reference = protocol;
  if (reference) job.subject.reference = std::make_shared<ProtocolSpec>(std::move(*reference));
  job.subject.tolerance =
      asked.tolerance || !follows(job, file) ? asked.tolerance : file.header.tolerance;
  return protocol;
}

Names with_comparisons(const Job& job, const ProtocolSpec& protocol, Names names,
                       bool has_problem) {
  const Request& asked = job.asked;
  const bool is_chosen = !asked.property.empty();
  if (job.setup.model.is_exact())
    refuse(asked, {"reference", "tolerance"},
           "is for a build in floats: use in_floats, or add `number`");
  if (!job.subject.reference) {
    refuse(asked, {"tolerance", "level"}, "needs `reference`");
    if (!is_chosen) std::erase_if(names, is_a_comparison);
    return names;
  }
  if (!is_chosen && asked.tolerance)
    std::ranges::replace(names, step_errors().name, close_to_reference().name);
  const bool validates = job.is(Command::validate);
  const bool is_wanted =
      asked.reference || asked.tolerance || (validates && !has_problem && !is_chosen);
  if (!is_wanted || std::ranges::any_of(names, is_a_comparison)) return names;

  const auto has_level = [&](int level) {
    return asked.level.empty() || std::ranges::count(asked.level, level) > 0;
  };
  Names all;
  if (has_level(1)) {
    if (validates && !is_chosen) all = job.subject.reference->intent.finer_steps;
    all.push_back(job.subject.tolerance ? close_to_reference().name : step_errors().name);
  }
  if (has_level(2) && validates) all.push_back(same_run().name);
  if (has_level(3) || is_chosen) append(all, names.empty() ? protocol.intent.claims : names);
  if (has_level(3) && validates && names.empty()) append(all, protocol.intent.validated_claims);
  for (const Property& claim : asked.claims) append(all, {claim.name});
  return all;
}

void note_reference(Job& job, const Registry& registry) {
  const Subject& subject = job.subject;
  if (job.asked.tolerance && !subject.checks(close_to_reference().name))
    job.warnings.push_back(spelt("`tolerance` is not used, as close-to-reference is left out"));
  const std::vector<int>& levels = job.asked.level;
  if (!levels.empty() && std::ranges::count(levels, 3) == 0 && job.asked.problem &&
      subject.compares())
    job.warnings.push_back(spelt("the problem's claims are not checked, as `level` leaves out 3"));
  if (job.is(Command::validate) && !subject.reference)
    job.warnings.push_back(spelt("no move is compared, as there is no `reference`"));
  if (!subject.compares()) return;
  const ProtocolSpec& reference = exact_twin_of(subject);
  in_context(spelt("`reference`"), [&] {
    require_sensible(reference,
                     in_exact_arithmetic({.parameters = {}, .model = job.setup.model}).model,
                     job.setup.norm);
  });
  if (subject.checks(close_to_reference().name)) job.header.tolerance = subject.tolerance;
  // A trace must never be replayed against a built-in protocol in place of a function.
  const bool is_shadowing = reference.code.foreign && is_known(reference.name, registry) &&
                            !registry.protocol(reference.name).code.foreign;
  if (reference.name != subject.protocol.name || subject.protocol.code.number || is_shadowing)
    job.header.reference =
        (is_shadowing || (reference.name == subject.protocol.name) ? "own-" : "") + reference.name;
}

}  // namespace nearg::detail
