// `prove` of claims about whole executions.

#include <fmt/format.h>

#include "nearg/formats/story.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/formats/vocabulary.hpp"
#include "nearg/fuzz/proofs/theorem.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/viewer/step_figure.hpp"

namespace nearg::detail {
namespace {

constexpr double seconds_for_a_size = 60;
constexpr double share_for_a_search = 1.0 / 6;
constexpr std::int64_t cases_after_a_failed_proof = 48;
constexpr int most_robots_of_a_proof = 12;
constexpr int most_robots_unasked = 3;

/// The test, of each pair of the swarm.
StateTest of_each_pair(StateTest test) {
  return [test = std::move(test)](const SwarmState& swarm) {
    for (int second = 0; second < swarm.size(); ++second) {
      for (int first = 0; first < second; ++first) {
        PlainSwarm pair;
        for (const int robot : {first, second}) {
          pair.positions.push_back(swarm.positions()[robot]);
          pair.pending_moves.push_back(swarm.pending_move(robot));
          pair.terminated.push_back(swarm.has_terminated(robot));
          pair.crashed.push_back(swarm.has_crashed(robot));
          if (!swarm.lights().empty()) pair.lights.push_back(swarm.lights()[robot]);
        }
        if (!test(SwarmState(pair, swarm.parameters()))) return false;
      }
    }
    return true;
  };
}

bool is_about_any_swarm(const Job& job) {
  return job.subject.protocol.proofs.fold && !job.options.robots;
}

void require_covered_claim(const Job& job, const PropertySpec& claim) {
  using enum PropertySpec::Meaning;
  if (!claim.history.empty())
    throw InputError(
        spelt(fmt::format("prove does not cover {}, which made the claim {}; test it with 'check'",
                          claim.history, claim.name)));
  if (claim.meaning == none && !claim.of_look)
    throw InputError("a proof of executions does not cover the claim " + claim.name +
                     "; test it with `check`");
  if (is_about_any_swarm(job) && claim.meaning != collision_freedom && claim.meaning != visibility)
    throw InputError(
        spelt("a proof for any number of robots covers collision-freedom, visibility and "
              "`invariants` of pairs, and not " +
              claim.name + "; give `robots`, or name what to prove in `property`"));
}

void require_covered(const Job& job) {
  const Subject& subject = job.subject;
  const Setup& setup = job.setup;
  refuse(job.asked, {"emit", "only", "neighbours"},
         "does not apply to a proof of whole executions");
  require_traceable(job);
  covers::proofs_of_executions.require(setup.model, "prove");
  for (const PropertySpec& claim : subject.properties) require_covered_claim(job, claim);
  for (const auto& length : {setup.V, setup.D, setup.epsilon, setup.model.connected_at}) {
    if (length && !is_rational(*length))
      throw InputError("the lengths of a proof must be rational");
  }
  if (job.options.robots && setup.max_robots > most_robots_of_a_proof)
    throw InputError(spelt(
        fmt::format("a proof takes `robots` up to {}; for any number, make the protocol with fold",
                    most_robots_of_a_proof)));
  if (setup.min_robots < 2) throw InputError(spelt("a proof needs `robots` of 2 or more"));
  if (job.asked.ranking && !subject.has_a_goal())
    throw InputError(spelt("`ranking` needs a goal among the claims"));
  Scenario any{{.epsilon = 1}};
  subject.set_stopping(any, !subject.has(PropertySpec::Kind::convergence));
  if (any.hides_epsilon() && (!setup.model.unlimited_sight || setup.epsilon || setup.needs_epsilon))
    throw InputError("prove does not cover convergence of a protocol that stops by epsilon");
}

Theorem theorem_of(const Job& job) {
  const Setup& setup = job.setup;
  const Request& asked = job.asked;
  Theorem theorem{
      job.subject,
      {setup.model, {setup.V, setup.D, setup.epsilon, setup.norm}, setup.needs_epsilon}};
  // As in a campaign, it is V too unless D forbids that.
  if (const auto& link = setup.model.connected_at;
      link && !setup.V && !setup.model.unlimited_sight && !(setup.D >= link))
    theorem.setting.fixed.V = link;
  // A user's own starts may have robots on one point, unasked.
  if (job.problem->own_starts && job.problem->allows_shared_points)
    theorem.setting.model.shared_points = true;
  if (const Problem* own = own_problem(asked); own != nullptr && own->assume)
    theorem.assumptions.push_back(own->assume);
  if (asked.assume) theorem.assumptions.push_back(asked.assume);
  for (std::size_t i = 0; i < asked.invariants.size(); ++i) {
    if (!asked.invariants[i]) throw InputError(fmt::format("invariant {} has no test", i + 1));
    const bool has_name = i < asked.invariant_names.size() && !asked.invariant_names[i].empty();
    theorem.invariants.emplace_back(
        fmt::format("invariant {}{}", i + 1, has_name ? " (" + asked.invariant_names[i] + ')' : ""),
        asked.invariants[i]);
  }
  theorem.ranking = asked.ranking;
  return theorem;
}

std::string name_of_obligation(const std::string& claim, std::optional<int> robots) {
  return robots ? fmt::format("{}/robots-{}", claim, *robots) : claim + "/any-robots";
}

class ExecutionProof {
 public:
  explicit ExecutionProof(Task& task) : task_(task) {
    setup_.problem = &problem_;
    setup_.some_larger = false;
    if (!job_.options.robots) setup_.max_robots = most_robots_unasked;
    if (!is_about_any_swarm(job_)) return;
    problem_.assumption = nullptr;
    for (StateTest& assumption : theorem_.assumptions) {
      assumption = of_each_pair(assumption);
      restrict_starts(problem_, assumption, {});
    }
  }

  ReportData run() {
    task_.announce(describe(job_));
    report_.properties = job_.subject.property_names();
    if (is_about_any_swarm(job_)) {
      attempt(std::nullopt);
    } else {
      for (int robots = setup_.min_robots;
           robots <= setup_.max_robots && report_.violations.empty(); ++robots)
        attempt(robots);
    }
    if (doubt_ && report_.violations.empty() && interrupted == 0) play_cases();
    for (const std::string& name : report_.properties) {
      if (!report_.violations.empty() && !contains(report_.unjudged, name))
        report_.unjudged.push_back(name);
      if (!contains(report_.unjudged, name)) report_.tally.ledger.add_tests(name, {1});
    }
    work_.scope = scope();
    if (problem_.own_starts && !job_.options.robots && !is_about_any_swarm(job_))
      report_.warnings.push_back(
          spelt("the proof is about 2 to 3 robots, whatever sizes `starts` makes; give `robots`"));
    if (!report_.violations.empty()) work_.failed_step.reset();
    if (auto& failed = work_.failed_step)
      failed->figure =
          task_.saved("induction", ".svg", figure_of(failed->step, doubt_.value().cause));
    report_.conclusion = unless(
        doubt_,
        Proved{"induction or abstraction, by Z3", work_.scope,
               "that your functions are pure; the tracer; the model's step in Z3's terms; and Z3"});
    report_.work = std::move(work_);
    return std::move(report_);
  }

 private:
  double seconds() const { return job_.options.time.value_or(seconds_for_a_size); }

  std::string words_for_told_lengths() const {
    const ProofSetting& setting = theorem_.setting;
    Names fixed;
    Names free;
    for (const auto& [name, length, exists] :
         {std::tuple("V", setting.fixed.V, !setting.model.unlimited_sight),
          {"D", setting.fixed.D, setting.has_d()},
          {"epsilon", setting.fixed.epsilon, setting.has_epsilon()}}) {
      if (length) fixed.push_back(fmt::format("; {} = {}", name, show(*length)));
      if (!length && exists) free.emplace_back(name);
    }
    if (setting.fixed.norm.p != 2) fixed.push_back("; norm " + word_for(setting.fixed.norm));
    return fmt::format("{}{}{}", fmt::join(fixed, ""), free.empty() ? "" : "; any valid ",
                       fmt::join(free, ", "));
  }

  std::string scope() const {
    const Model& model = theorem_.setting.model;
    const std::string sizes = is_about_any_swarm(job_) ? "any number of"
                              : setup_.min_robots == setup_.max_robots
                                  ? std::to_string(setup_.min_robots)
                                  : fmt::format("{} to {}", setup_.min_robots, setup_.max_robots);
    return fmt::format("{} robots, from every valid start{}{}; {}{}", sizes,
                       model.shared_points ? "" : " on distinct points",
                       theorem_.assumptions.empty() ? ""
                       : is_about_any_swarm(job_)
                           ? " in which each pair, as a swarm of two, meets the assumption"
                           : " that is assumed",
                       words_for_model(model), words_for_told_lengths());
  }

  void attempt(std::optional<int> robots) {
    const TheoremProof proof = [&] {
      const TimeLimit limit(seconds());
      return prove_theorem(theorem_, robots);
    }();
    const std::string size = robots ? counted(*robots, "robot") : "any number of robots";
    if (!proof.obstacles.empty() && !doubt_)
      note_doubt(proof.obstacles.at(proof.first), proof.first, size);
    for (int tried = robots.value_or(2);
         !proof.obstacles.empty() && tried <= robots.value_or(most_robots_unasked); ++tried)
      search(tried);
    Names names;
    for (const auto& [name, test] : theorem_.invariants) names.push_back(name);
    names.insert(names.end(), report_.properties.begin(), report_.properties.end());
    for (const std::string& name : names) {
      ProofWork::Entry entry{name_of_obligation(name, robots), Proof::Result::proved,
                             "in every execution of " + size, proof.paths, ""};
      if (const auto obstacle = proof.obstacles.find(name); obstacle != proof.obstacles.end()) {
        std::tie(entry.result, entry.detail) =
            std::pair(Proof::Result::unknown, obstacle->second.cause);
        if (contains(report_.properties, name)) report_.unjudged.push_back(name);
      }
      if (!report_.violations.empty() && report_.violations[0].violation.property == name)
        std::tie(entry.result, entry.detail) =
            std::pair(Proof::Result::refuted, report_.violations[0].confirmation());
      task_.announce(fmt::format("  {:<8} {}, for {}{}", word_for(entry.result), name, size,
                                 entry.detail.empty() ? "" : ": " + entry.detail));
      work_.obligations.push_back(std::move(entry));
    }
  }

  void note_doubt(const Obstacle& obstacle, const std::string& name, const std::string& size) {
    const char* advice = "'check' tests it as it is";
    if (const auto& step = obstacle.step) {
      advice = step->is_a_start ? "Ask less of a start, or rule this one out with `assume`"
                                : "If no execution reaches the state before, add to `invariants` a "
                                  "test that rules it out";
    }
    doubt_ = {fmt::format("{} is not proved for {}: {}", name, size, obstacle.cause), advice};
    if (obstacle.step) work_.failed_step = {*obstacle.step, !setup_.model.unlimited_sight};
  }

  // A verdict rests only on starts that the user's `starts` made, if there is one.
  void search(int robots) {
    if (problem_.own_starts || !report_.violations.empty()) return;
    const TimeLimit limit(seconds());
    const std::optional<Counterexample> found = [&] {
      const TimeLimit shorter(seconds() * share_for_a_search);
      return refute_theorem(theorem_, robots, problem_);
    }();
    if (found) save(*found);
  }

  void play_cases() {
    const Outcome outcome = run_campaign(
        setup_, job_.subject,
        {.seed = job_.options.seed.value_or(1),
         .cases =
             static_cast<std::uint64_t>(job_.options.cases.value_or(cases_after_a_failed_proof)),
         .seconds = seconds() * share_for_a_search,
         .shrinks = false,
         .investigates = false,
         .forks = false});
    report_.code_raised = outcome.code_raised;
    if (outcome.findings.empty()) return;
    const TimeLimit limit(seconds());
    const Counterexample& found = outcome.findings.front().counterexample;
    save(found);
    task_.announce(fmt::format("  refuted  {}, by a campaign: {}", found.violation.property,
                               report_.violations[0].confirmation()));
    const std::string size = counted(std::ssize(found.trace.scenario.robots), "robot");
    const std::string name = name_of_obligation(
        found.violation.property, is_about_any_swarm(job_)
                                      ? std::nullopt
                                      : std::optional<int>(found.trace.scenario.robots.size()));
    std::erase_if(work_.obligations,
                  [&](const ProofWork::Entry& entry) { return entry.name == name; });
    work_.obligations.push_back({name, Proof::Result::refuted, "in every execution of " + size, 0,
                                 report_.violations[0].confirmation()});
  }

  void save(const Counterexample& found) {
    report_.violations.push_back(task_.save_shrunk(job_.header, job_.subject, setup_, found));
  }

  Task& task_;
  const Job& job_ = task_.job;
  Theorem theorem_ = theorem_of(job_);
  ProblemSpec problem_ = *job_.problem;
  Setup setup_ = job_.setup;
  ReportData report_{"prove"};
  ProofWork work_;
  std::optional<Doubt> doubt_;
};

}  // namespace

ReportData prove_executions(Task& task) {
  require_covered(task.job);
  return ExecutionProof(task).run();
}

}  // namespace nearg::detail
