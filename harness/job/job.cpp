#include "nearg/harness/job/job.hpp"

#include "nearg/formats/story.hpp"
#include "nearg/formats/vocabulary.hpp"
#include "nearg/harness/cluster.hpp"
#include "nearg/harness/job/steps.hpp"
#include "nearg/harness/named_files.hpp"
#include "nearg/harness/outside/exec_protocol.hpp"

namespace nearg::detail {
namespace {

void choose_shard(Job& job) {
  Request& options = job.options;
  const Shard shard = in_context(spelt("`shard`"), [&] { return shard_of(options); });
  std::tie(job.plan.shard, job.plan.shards) = std::tie(shard.index, shard.count);
  if (!shard.doubt.empty()) job.warnings.push_back(shard.doubt);
  for (auto* path :
       {&options.out, &options.report, &options.junit, &options.csv, &options.checkpoint,
        &options.regressions, &options.save, &options.emit, &options.output}) {
    if (*path) *path = with_shard(**path, shard.index);
  }
}

void fill(Job& job, const Registry& registry) {
  choose_shard(job);
  if (job.is(Command::list) || job.is(Command::merge)) return;
  InputFile file = read_start(job);
  ProtocolSpec protocol = choose_protocols(job, file, registry);
  if (job.asked.exec || takes_recorded_answers(job, file)) hand_over(protocol);
  choose_model(job, file, protocol);
  choose_subject(job, file, protocol, registry);
  choose_generators(job, file, registry);
  if (job.asked.start) choose_start(job, file);
  choose_source_of_decisions(job, file);
  choose_plan(job);
  choose_bounds(job);
  if (job.options.regressions) read_regressions(job);
}

}  // namespace

Listener& Job::listener() const {
  static Listener nobody;
  return asked.listener != nullptr ? *asked.listener : nobody;
}

Job make_job(const Request& request, const Registry& registry) {
  if (const auto clash = clash_of_files(request)) throw InputError(*clash);
  require_valid(request);
  Job job{request};
  if (!request.property.empty()) {
    Names names = request.property;
    for (const Property& claim : request.claims) names.push_back(claim.name);
    job.asked.set_property(std::move(names));
  }
  if (!job.is(Command::merge) && !request.files.empty()) job.asked.start = request.files.front();
  job.options = job.asked;
  try {
    fill(job, registry);
  } catch (const CodeRaised&) {
    throw;
  } catch (const InputError& error) {
    // A guess or an ignored key is often the very cause.
    std::string message = error.what();
    for (const std::string& warning : job.warnings) message += "\n  " + warning;
    throw InputError(message);
  }
  for (const std::string& warning : job.warnings) job.listener().on_warning(warning);
  return job;
}

bool proves_executions(const Job& job) {
  const Request& asked = job.asked;
  const bool names_a_theorem =
      asked.problem || !asked.property.empty() || asked.robots || asked.assume || asked.starts ||
      !asked.invariants.empty() || asked.ranking || (asked.on_a_line && !asked.neighbours) ||
      std::ranges::any_of(asked.claims,
                          [](const Property& claim) { return !claim.over_executions.of_look; });
  const ProtocolSpec& protocol = job.subject.protocol;
  const bool has_no_other_proof = protocol.known.is_a_table || protocol.proofs.fold;
  return job.is(Command::prove) &&
         (names_a_theorem || (has_no_other_proof && asked.claims.empty()));
}

std::string describe(const Job& job) {
  const Model& model = job.setup.model;
  std::string text =
      job.header.outside ? "an outside program as " + job.header.protocol : job.header.protocol;
  if (!job.header.problem.empty()) text += ", held to the problem " + job.header.problem;
  if (!job.header.reference.empty()) text += ", compared with " + job.header.reference;
  text += ", " + words_for_model(model);
  if (job.setup.norm.p != 2) text += ", norm " + word_for(job.setup.norm);
  if (model.is_exact()) return text + ", exact arithmetic";
  if (model.number && (model.arithmetic == Arithmetic::exact || job.header.outside))
    return text + (job.subject.protocol.code.foreign ? ", in " : ", rounded to ") +
           model.numerals().name();
  return text +
         (job.header.outside ? ", in doubles" : ", " + word_for(model.arithmetic) + " build");
}

}  // namespace nearg::detail
