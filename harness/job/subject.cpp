// What decides, and what it is held to.

#include <fmt/format.h>

#include "nearg/formats/input_file.hpp"
#include "nearg/fuzz/sensible.hpp"
#include "nearg/harness/formations.hpp"
#include "nearg/harness/job/steps.hpp"
#include "nearg/harness/outside/exec_protocol.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/properties/own_property.hpp"

namespace nearg::detail {
namespace {

/// A claim of the user's may take a built-in one's name, but not its place among those promised.
void refuse_shadowing(const Job& job, const Names& wanted, bool has_problem) {
  for (const PropertySpec& property : job.subject.properties) {
    auto added = std::ranges::count(job.asked.claims, property.name, &Property::name);
    if (const Problem* problem = own_problem(job.asked)) {
      added += std::ranges::count_if(problem->claims, [&](const Property& claim) {
        return claim.name == property.name && !is_a_name_alone(claim);
      });
    }
    if (property.may_name_robots && (added > 0 || has_problem) &&
        std::ranges::count(wanted, property.name) > added)
      throw InputError(fmt::format("the name \"{}\" is taken by a claim of the {}", property.name,
                                   has_problem ? "problem" : "protocol"));
  }
}

std::string name_of_problem(const Job& job, const InputFile& file, const Registry& registry) {
  if (const Problem* own = own_problem(job.asked)) return own->name;
  if (job.asked.problem) {
    const auto& name = std::get<std::string>(*job.asked.problem);
    if (name.empty()) throw InputError(spelt("`problem` needs a name"));
    return name;
  }
  const std::string name = follows(job, file) ? file.header.problem : "";
  if (name.empty() || std::ranges::count(registry.problems, name, &ProblemSpec::name) > 0)
    return name;
  throw InputError("the trace is about the problem \"" + name +
                   spelt("\", which is not built in; give it as `problem`"));
}

void choose_pattern(Job& job, const InputFile& file) {
  const auto goal = std::ranges::find(job.subject.properties, "pattern", &PropertySpec::name);
  const bool is_checked = goal != job.subject.properties.end();
  const bool is_asked_for =
      job.asked.pattern && job.header.problem == "pattern" && own_problem(job.asked) == nullptr;
  if (is_checked ? goal->may_name_robots : !is_asked_for)
    return refuse(job.asked, {"pattern"}, "needs `problem=pattern`");
  if (job.setup.model.byzantine > 0)
    throw InputError(spelt("the problem pattern needs every robot, so it takes no `byzantine`"));
  std::vector<Point>& pattern = job.header.pattern = file.header.pattern;
  if (const auto* path =
          job.asked.pattern ? std::get_if<Options::Path>(&*job.asked.pattern) : nullptr) {
    const InputFile read = read_input_file(*path, {});
    job.warnings.insert(job.warnings.end(), read.warnings.begin(), read.warnings.end());
    pattern = read.trace.scenario.robots;
  } else if (job.asked.pattern) {
    pattern = lineup_in(*job.asked.pattern);
  }
  if (pattern.empty()) throw InputError(spelt("the problem pattern needs its points in `pattern`"));
  if (is_checked) {
    PropertySpec formed = spec_of(pattern_problem(pattern).claims.front());
    formed.summary = goal->summary;
    formed.may_name_robots = false;
    *goal = std::move(formed);
  }
  const int robots = static_cast<int>(pattern.size());
  job.problem->unfit_start = [robots](const Scenario& start) -> std::string_view {
    return std::ssize(start.robots) == robots ? "" : "the pattern has another number of points";
  };
  if (const auto& sizes = job.options.robots;
      sizes && (robots < sizes->fewest || robots > sizes->most))
    throw InputError(
        spelt(fmt::format("`robots` must allow {}, one for each point of the pattern", robots)));
  job.options.robots = robots;
}

Names named_properties(const Job& job, const InputFile& file, bool has_problem) {
  const Request& options = job.options;
  if (!options.property.empty()) return options.property;
  Names names;
  const bool has_levels = job.is(Command::validate) && !has_problem && job.subject.reference;
  if (follows(job, file) && !options.problem && !has_levels) names = file.header.properties;
  for (const Property& claim : options.claims) {
    if (!names.empty() && !contains(names, claim.name)) names.push_back(claim.name);
  }
  return names;
}

/// A protocol's own claims give way to a problem's or a trace's, but not without a word.
void warn_of_unchecked_claims(Job& job, const Registry& registry) {
  const bool proves_looks = job.is(Command::prove) && !proves_executions(job);
  Names unchecked;
  for (const PropertySpec& property : registry.properties) {
    const bool is_dropped =
        !job.subject.checks(property.name) || (proves_looks && !property.of_look);
    if (property.may_name_robots && is_dropped &&
        contains(job.subject.protocol.intent.claims, property.name))
      unchecked.push_back(property.name);
  }
  if (unchecked.empty() || !job.asked.property.empty()) return;
  job.warnings.push_back(fmt::format(
      "not {}: {}",
      proves_looks ? spelt("proved, as a proof of whole executions needs `robots`")
                   : "checked, as a problem or a trace names other claims than the protocol's",
      fmt::join(unchecked, ", ")));
}

void warn_of_overridden_parts(Job& job) {
  if (!job.asked.problem) return;
  for (const std::string& claim : job.problem->definition) {
    if (!job.asked.property.empty() && !job.subject.checks(claim))
      job.warnings.push_back(spelt("not checked, as `property` leaves it out: ") + claim);
  }
  const Problem* problem = own_problem(job.asked);
  if (problem != nullptr && problem->starts && job.asked.starts)
    job.warnings.push_back(spelt("`starts` takes the place of the problem's own"));
}

}  // namespace

void choose_subject(Job& job, const InputFile& file, const ProtocolSpec& protocol,
                    const Registry& registry) {
  const std::string problem = name_of_problem(job, file, registry);
  job.problem = std::make_shared<ProblemSpec>(
      registry.problem(problem.empty() ? protocol.intent.problem : problem));
  restrict_starts(*job.problem, job.asked.assume, job.asked.starts);
  job.setup.problem = job.problem.get();
  const Names named = named_properties(job, file, !problem.empty());
  const Names wanted = named.empty() && !problem.empty() ? job.setup.problem->definition : named;
  const Names all = with_comparisons(job, protocol, wanted, !problem.empty());
  job.header = {protocol.name, all == wanted ? named : all, false, problem};
  Subject subject = registry.subject(protocol, all);
  std::tie(subject.reference, subject.tolerance) =
      std::tie(job.subject.reference, job.subject.tolerance);
  job.subject = std::move(subject);
  job.subject.definition_only = !problem.empty();
  choose_pattern(job, file);
  if (problem == "mutual-visibility" && own_problem(job.asked) == nullptr &&
      !job.setup.model.opaque)
    job.warnings.push_back(
        spelt("these robots see through each other; the literature's are `opaque`", as_flags));
  if (named.empty())
    refuse_shadowing(job, problem.empty() ? protocol.intent.claims : wanted, !problem.empty());
  warn_of_unchecked_claims(job, registry);
  warn_of_overridden_parts(job);
  job.suspicion = file.header.suspect;
  const bool is_chosen = !job.asked.property.empty() || job.asked.problem;
  const auto is_violated = [&](const PropertySpec& property) {
    return property.name == file.violated;
  };
  if (!is_chosen && std::ranges::none_of(registry.properties, is_violated))
    job.unchecked_violation = file.violated;
  const Names left_out = fit_to_model(job.subject, job.setup.model, job.setup.norm, wanted);
  std::erase_if(job.header.properties,
                [&](const std::string& name) { return contains(left_out, name); });
  note_reference(job, registry);
  if (wanted.empty() && !left_out.empty())
    job.warnings.push_back(fmt::format("not checked, as they do not apply in this model: {}",
                                       fmt::join(left_out, ", ")));
  if (job.asked.separation && !job.subject.checks("collision-freedom") &&
      job.asked.property.empty())
    job.warnings.push_back(spelt(
        "`separation` only holds of the starts, since collision-freedom is not among the claims"));
  if (job.setup.model.arithmetic == Arithmetic::plain || job.setup.model.number)
    job.subject.protocol.known.trusted = false;
}

void choose_source_of_decisions(Job& job, InputFile& file) {
  const Request& asked = job.asked;
  const bool recorded = file.header.outside && !asked.protocol;
  if (asked.exec) {
    use_program(job.subject.protocol, *asked.exec, std::min(1e6, asked.exec_timeout.value_or(5)),
                job.listener());
  } else if (recorded && !follows(job, file)) {
    throw InputError(spelt(
        "the file comes from an outside program; name it with `exec`, or choose a `protocol`"));
  } else if (takes_recorded_answers(job, file)) {
    if (job.subject.asks_protocol())
      throw InputError(
          spelt("the trace's properties put new questions to the program; give it with `exec`"));
    use_recorded_answers(job.subject.protocol, std::move(file.trace.answers));
  }
  job.header.outside = job.subject.is_outside();
  job.header.is_foreign = job.subject.protocol.code.foreign;
}

}  // namespace nearg::detail
