// `prove` of a user's claims about each Look, and of a protocol's conditions on one neighbour.

#include <fmt/format.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/validity.hpp"
#include "nearg/formats/vocabulary.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/process/service.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/properties/execution.hpp"
#include "nearg/properties/solver/every_path.hpp"

namespace nearg::detail {
namespace {

constexpr double seconds_for_a_claim = 60;
constexpr int usual_neighbours = 2;
constexpr std::uint64_t cases_after_a_refutation = 48;

Domain domain_of(const Job& job, int points) {
  const Setup& setup = job.setup;
  return {{setup.V, setup.D, setup.epsilon, setup.norm}, setup.model.unlimited_sight, points};
}

/// "for all valid V and D, and epsilon = 1"
std::string words_for_lengths(const Setup& setup) {
  Names fixed;
  if (setup.model.unlimited_sight) fixed.emplace_back("unlimited sight, taken as V = 2^300");
  for (const auto& [name, length] :
       {std::pair("V", setup.V), {"D", setup.D}, {"epsilon", setup.epsilon}}) {
    if (length) fixed.push_back(fmt::format("{} = {}", name, show(*length)));
    if (!length && setup.model.unlimited_sight && name != std::string_view("V"))
      fixed.push_back(fmt::format("{} = 0", name));
  }
  return fixed.empty() ? "for all valid V, D and epsilon"
                       : fmt::format("only with {}", fmt::join(fixed, ", "));
}

/// Counts up in base `colours`. Returns false once it is back at 0.
bool next_colouring(std::vector<int>& lights, const Model& model) {
  const std::size_t end = model.lights == Lights::internal ? 1 : lights.size();
  for (std::size_t i = model.lights == Lights::external ? 1 : 0; i < end && model.colours > 0;
       ++i) {
    if (++lights[i] < model.colours) return true;
    lights[i] = 0;
  }
  return false;
}

class OwnProof {
 public:
  explicit OwnProof(Task& task) : task_(task) {}

  void add(const PropertySpec& claim, int neighbours) {
    const Model& model = job_.setup.model;
    // With unlimited sight a robot sees all the others, and there is at least one.
    const int fewest = model.unlimited_sight ? std::min(neighbours, job_.setup.min_robots - 1) : 0;
    const int most = model.unlimited_sight && job_.options.robots
                         ? std::min(neighbours, job_.setup.max_robots - 1)
                         : neighbours;
    std::tie(work_.fewest_neighbours, work_.neighbours) = std::pair(fewest, most);
    Inquiry all;
    std::vector<int> lights;
    {
      const TimeLimit limit(job_.options.time.value_or(seconds_for_a_claim));
      for (int size = fewest; size <= most && !all.counterexample && !must_stop(); ++size) {
        lights.assign(size + 1, 0);
        do join(all, inquire(claim, lights), size);
        while (!all.counterexample && !must_stop() && next_colouring(lights, model));
      }
      if (must_stop()) join(all, {Proof::Result::unknown, Interrupted().what()}, most);
    }
    if (all.counterexample) all.reason = save_look(claim, *all.counterexample, lights);
    note(claim.name,
         fmt::format("at every Look that sees {} to {} other robots, {}", fewest, most,
                     words_for_lengths(job_.setup)),
         all);
  }

  void add(const Condition& condition) {
    Inquiry last;
    std::string statement = condition.statement + ", " + words_for_lengths(job_.setup);
    for (const TimeLimit limit(job_.options.time.value_or(seconds_for_a_claim));
         const auto& [remark, test] : condition.forms) {
      const auto of_one = [&own = test](const Instance& one) {
        return Trial{own(one.given, one.points[0])};
      };
      last = prove_on_every_path(domain_of(job_, 1), of_one, in_a_service);
      if (last.result == Proof::Result::proved && !remark.empty()) statement += "; " + remark;
      if (last.result != Proof::Result::refuted) break;
    }
    if (const auto& found = last.counterexample) {
      last.reason = fmt::format(
          "by a neighbour at along = {}, across = {}, with V = {}, D = {} and epsilon = {}; ",
          show(found->points[0].x()), show(found->points[0].y()), show(found->given.V),
          show(found->given.D), show(found->given.epsilon));
      last.reason +=
          report_.violations.empty() ? save_execution(*found) : "see the execution below";
    }
    note(condition.name, statement, last);
  }

  /// What goes wrong with one obligation must not cost the others their results.
  template <class Obligation, class... More>
  void attempt(const Obligation& obligation, const More&... more) {
    try {
      add(obligation, more...);
    } catch (const std::exception& trouble) {
      if (dynamic_cast<const InputError*>(&trouble) != nullptr && !report_.late_error)
        report_.late_error = trouble.what();
      report_.code_raised |= dynamic_cast<const CodeRaised*>(&trouble) != nullptr;
      note(obligation.name, "", {Proof::Result::unknown, trouble.what()});
    }
  }

  ReportData finish() {
    if (work_.count(Proof::Result::refuted) > 0)
      doubt_ = {
          "the limit breaks a condition of the theorem, but no execution was found that fails",
          "Mend the limit at that neighbour, or search longer with 'check'"};
    const char* trusted = "that your functions are pure, the tracer, and Z3";
    report_.conclusion = unless(
        doubt_, work_.neighbours
                    ? Proved{"every path through one Look, by Z3",
                             work_.obligations.back().statement, trusted}
                    : Proved{"conditions on one neighbour, by Z3",
                             "any swarm, " + words_for_lengths(job_.setup),
                             trusted + std::string("; and all that the theorem in Coq trusts")});
    report_.work = std::move(work_);
    return std::move(report_);
  }

 private:
  Inquiry inquire(const PropertySpec& claim, const std::vector<int>& lights) const {
    const Model& model = job_.setup.model;
    const auto test = [&](const Instance& instance) {
      View view{.given = instance.given,
                .others = instance.points,
                .unlimited_sight = model.unlimited_sight,
                .least_V = instance.given.V};
      if (model.colours > 0 && model.lights != Lights::external) view.light = lights[0];
      if (model.colours > 0 && model.lights != Lights::internal)
        view.lights = std::span(lights).subspan(1);
      const Decision decision = job_.subject.protocol.code.traceable(view);
      if (const int light = decision.light.value_or(0);
          model.colours > 0 && (light < 0 || light >= model.colours))
        throw InputError(fmt::format("the protocol chose colour {}, but the colours are 0 to {}",
                                     light, model.colours - 1));
      return Trial{claim.of_look(view, decision),
                   {decision.move.x(), decision.move.y(), decision.terminates ? 1 : 0,
                    decision.light.value_or(-1)}};
    };
    return prove_on_every_path(domain_of(job_, static_cast<int>(lights.size()) - 1), test,
                               in_a_service);
  }

  /// A refutation outranks a doubt, and the first doubt the later ones.
  static void join(Inquiry& all, Inquiry part, int size) {
    part.paths += all.paths;
    all.paths = part.paths;
    if (part.result == Proof::Result::unknown)
      part.reason = fmt::format("with {} in sight, {}", size, part.reason);
    if (part.counterexample || all.result == Proof::Result::proved) all = std::move(part);
  }

  void note(const std::string& name, const std::string& statement, const Inquiry& inquiry) {
    task_.announce(fmt::format("  {:<8} {}: {}", word_for(inquiry.result), name,
                               inquiry.reason.empty() ? statement : inquiry.reason));
    work_.obligations.push_back({name, inquiry.result, statement, inquiry.paths, inquiry.reason});
    if (work_.neighbours) {
      report_.properties.push_back(name);
      if (inquiry.result == Proof::Result::proved) report_.tally.ledger.add_tests(name, {1});
      if (inquiry.result == Proof::Result::unknown) report_.unjudged.push_back(name);
    }
    if (inquiry.result == Proof::Result::unknown && !doubt_)
      doubt_ = {name + " is unknown: " + inquiry.reason,
                "Keep to arithmetic and comparisons of Reals, allow more `time`, or ask for "
                "fewer `neighbours`; 'check' tests it as it is"};
  }

  std::string save(const TraceHeader& header, const Subject& subject, const Setup& setup,
                   const Counterexample& found) {
    return report_.violations.emplace_back(task_.save_shrunk(header, subject, setup, found))
        .confirmation();
  }

  /// The snapshot as a start, in a model that lets it be one.
  std::string save_look(const PropertySpec& claim, const Instance& found,
                        const std::vector<int>& lights) {
    Scenario start{
        lengths_in(found.given, job_.setup.model.unlimited_sight), {Point()}, {}, job_.setup.model};
    start.robots.insert(start.robots.end(), found.points.begin(), found.points.end());
    Model& model = start.model;
    std::tie(model.scheduler, model.start_colours) = std::pair(Scheduler::async, StartColours::any);
    std::tie(model.multiplicity, model.opaque, model.atomic_rounds) =
        std::tuple(Multiplicity::strong, false, false);
    if (model.colours > 0) start.colours = lights;
    model.shared_points = coincident_pair(start.robots).has_value();
    if (!is_valid(start)) model.connected_at = start.parameters.V.value_or(2 * yardstick(start));
    const Subject subject{job_.subject.protocol, {claim}};
    std::optional<Counterexample> failed = judge({start, {Looks{{0}}}}, subject);
    if (!failed)
      throw InputError(
          "the claim " + claim.name +
          " failed once but not again: it or the protocol depends on more than the snapshot");
    Setup setup = job_.setup;
    setup.min_robots = model.unlimited_sight ? setup.min_robots : 1;
    const TimeLimit limit(job_.options.time.value_or(seconds_for_a_claim));
    return save(
        {subject.protocol.name, {claim.name}, false, model.shared_points ? "gathering" : ""},
        subject, setup, *failed);
  }

  /// First from around that neighbour, and then as `check` would.
  std::string save_execution(const Instance& found) {
    const ProtocolSpec& protocol = job_.subject.protocol;
    Subject subject = job_.subject;
    subject.certificates.clear();  // They would rest on what is in doubt.
    const TimeLimit limit(job_.options.time.value_or(seconds_for_a_claim));
    std::optional<Counterexample> failed;
    try {
      failed = job_.problem->realise({lengths_in(found.given), {Point(), found.points[0]}}, subject,
                                     *job_.problem, "");
    } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the refutation stands.
    }
    if (failed) return save({protocol.name}, subject, {job_.problem.get()}, *failed);
    const Outcome outcome = run_campaign(job_.setup, subject,
                                         {.seed = 1,
                                          .cases = cases_after_a_refutation,
                                          .shrinks = false,
                                          .investigates = false,
                                          .forks = false});
    if (outcome.findings.empty()) return "no execution was found that fails";
    return save({protocol.name}, subject, job_.setup, outcome.findings.front().counterexample);
  }

  Task& task_;
  const Job& job_ = task_.job;
  ReportData report_{"prove"};
  ProofWork work_;
  std::optional<Doubt> doubt_;
};

void require_provable(const Job& job, bool is_about_any_swarm) {
  const Model& model = job.setup.model;
  const ProtocolSpec& protocol = job.subject.protocol;
  refuse(job.asked, {"emit"}, "is for the obligations of a built-in protocol");
  require_traceable(job);
  covers::proofs_of_looks.require(model, "prove");
  if (model.own_units && (job.setup.V || job.setup.D || job.setup.epsilon))
    throw InputError("prove does not cover given lengths in own units");
  if (model.unlimited_sight && job.options.neighbours == 0)
    throw InputError(
        spelt("with unlimited sight a robot sees the others: `neighbours` must be 1 or more"));
  if (!is_about_any_swarm) return;
  refuse(job.asked, {"neighbours"}, "needs a claim from each_look: this proof is about any swarm");
  covers::theorem.require(model, "the theorem");
  if (std::ranges::count(protocol.proofs.norms, job.setup.norm) == 0)
    throw InputError("the theorem covers the norms 1, 2 and inf; `check` tests the others");
}

}  // namespace

void require_traceable(const Job& job) {
  const ProtocolSpec& protocol = job.subject.protocol;
  if (!protocol.code.traceable)
    throw InputError(protocol.name + " cannot be traced; give it as a function");
  if (job.setup.model.axes == Axes::one && protocol.code.turns_for_one_axis)
    throw InputError(spelt(protocol.name + " cannot be traced with `axes=one`, which turns it"));
}

ReportData prove_own(Task& task) {
  const Job& job = task.job;
  std::vector<PropertySpec> claims;
  for (const PropertySpec& property : job.subject.properties) {
    if (property.of_look) claims.push_back(property);
  }
  const std::vector<Condition>& conditions = job.subject.protocol.proofs.conditions;
  if (claims.empty() && conditions.empty())
    throw InputError(
        job.subject.protocol.name +
        " has no proof obligations; give a claim from each_look, or make it with from_limit");
  require_provable(job, claims.empty());
  task.announce(fmt::format("{}, norm {}", job.subject.protocol.name, word_for(job.setup.norm)));
  OwnProof proof(task);
  if (claims.empty()) {
    for (const Condition& condition : only_these(conditions, job.options.only, "obligation"))
      proof.attempt(condition);
  } else {
    for (const PropertySpec& claim : only_these(claims, job.options.only, "claim"))
      proof.attempt(claim, job.options.neighbours.value_or(usual_neighbours));
  }
  return proof.finish();
}

}  // namespace nearg::detail
