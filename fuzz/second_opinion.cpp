#include "nearg/fuzz/second_opinion.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/process/child.hpp"
#include "nearg/properties/execution.hpp"
#include "nearg/properties/second_opinion/second_run.hpp"

namespace nearg::detail {
namespace {

using Result = Opinion::Result;

/// What our own replay did.
struct Transcript {
  Transcript(const Trace& trace, const Subject& subject) {
    const bool rounded = !trace.scenario.model.is_exact();
    Execution execution(trace, subject);
    const Engine& engine = execution.engine();
    execution.record([&](Event event, std::span<const Decision> made) {
      decisions.insert(decisions.end(), made.begin(), made.end());
      // How doubles round is taken as given: each move and each stop is the rounded one.
      for (std::size_t i = 0; rounded && i < made.size(); ++i) {
        const int robot = lookers_of(event)[i];
        const std::span<const Sensing> sensings = sensings_of(event);
        const Frame frame = sensings.empty()
                                ? trace.scenario.frame(robot)
                                : sensings[i].frame.value_or(trace.scenario.frame(robot));
        decisions[decisions.size() - made.size() + i].move =
            frame.to_local(engine.destination(robot) - engine.position(robot));
      }
      for (Advance& advance : advances_of(event)) {
        if (rounded)
          advance = {advance.robot, Advance::Until::point, 0, engine.position(advance.robot)};
      }
      events.push_back(std::move(event));
    });
    execution.replay(trace.events);
    violation = execution.violation();
    for (int robot = 0; robot < engine.size(); ++robot) {
      ends.push_back({engine.position(robot), engine.destination(robot), engine.terminated(robot)});
    }
  }

  struct End {
    Point position;
    Point destination;
    bool terminated;
  };

  std::vector<Event> events;
  std::vector<Decision> decisions;
  std::vector<End> ends;
  std::optional<Violation> violation;
};

bool takes_recorded_decisions(const Scenario& start, const Subject& subject) {
  const Model& model = start.model;
  return !subject.protocol.code.second_protocol || !model.is_exact() ||
         !model.has_common_parameters() || model.rounding;
}

class Comparison {
 public:
  Comparison(const Scenario& start, const Subject& subject, const Transcript& ours)
      : ours_(ours), run_(start, subject) {
    for (const PropertySpec& property : subject.properties) {
      if (!property.is_judged_in(start)) continue;
      const bool matters = !ours.violation || ours.violation->property == property.name;
      if (property.second_judge == nullptr && matters) unjudged_.push_back(property.name);
      if (property.second_judge != nullptr)
        judges_.emplace_back(property.name, property.second_judge(run_));
      for (const CertificateSpec& certificate : subject.certificates) {
        if (certificate.goal == property.name)
          judges_.emplace_back(property.name, certificate.second_judge(run_));
      }
    }
  }

  Opinion run() {
    const bool recorded = takes_recorded_decisions(run_.scenario, run_.subject);
    const SecondProtocol protocol =
        recorded ? recorded_protocol() : run_.subject.protocol.code.second_protocol(run_);
    for (const Event& event : ours_.events) {
      if (ours_.violation && loop_start(*ours_.violation) == static_cast<std::size_t>(run_.event))
        run_.loop_start = run_.robots;
      run_.before = run_.robots;
      run_.apply(event, protocol);
      judge_event();
      ++run_.event;
    }
    for (int robot = 0; robot < run_.size(); ++robot) compare_end(robot);
    std::string source = recorded ? ", given the protocol's recorded decisions" : "";
    if (run_.is_offered("loop") && run_.offered->loop.value().is_traced)
      source += recorded ? " and the tracing of its scale" : ", given the tracing of the scale";
    if (unjudged_.empty())
      return {Result::agrees, "CGAL's own kernel gives the same execution and verdict" + source};
    return {Result::partial,
            fmt::format("CGAL's own kernel gives the same execution{}; it has no judge of {}",
                        source, fmt::join(unjudged_, ", "))};
  }

  std::ptrdiff_t event() const { return run_.event; }

 private:
  SecondProtocol recorded_protocol() const {
    return [next = ours_.decisions.begin()](SecondLook& look) mutable {
      look.decision = {next->terminates, to_sqrt_kernel(next->move), {}, next->light};
      ++next;
    };
  }

  void judge_event() {
    const std::optional<Violation>& violation = ours_.violation;
    const bool at_ours = violation && violation->event == static_cast<std::size_t>(run_.event);
    run_.offered = at_ours && violation->certificate ? &*violation->certificate : nullptr;
    bool confirmed = false;
    for (const auto& [name, judge] : judges_) {
      if (!judge(run_)) continue;
      if (!at_ours) throw std::runtime_error(name + " is violated");
      confirmed = confirmed || name == violation->property;
    }
    if (at_ours && !confirmed && unjudged_.empty())
      throw std::runtime_error(violation->property + " is not violated");
  }

  void compare_end(int robot) const {
    const SecondRun::Robot& theirs = run_.robots[robot];
    const Transcript::End& end = ours_.ends[robot];
    const auto same = [](const SqrtPoint& p, const Point& q) {
      return matches(p.x(), q.x()) && matches(p.y(), q.y());
    };
    if (theirs.terminated == end.terminated && same(theirs.position, end.position) &&
        same(theirs.destination, end.destination))
      return;
    throw std::runtime_error(fmt::format("robot {} ends in another state", robot));
  }

  const Transcript& ours_;
  SecondRun run_;
  std::vector<std::pair<std::string, SecondJudge>> judges_;
  Names unjudged_;
};

Opinion compare(const Scenario& start, const Subject& subject, const Transcript& ours, bool folds) {
  make_cgal_safe(folds);
  std::optional<Comparison> comparison;
  try {
    return comparison.emplace(start, subject, ours).run();
  } catch (const std::domain_error&) {
    return {Result::not_run, "CGAL's own kernel has square roots only"};
  } catch (const BudgetExceeded& exceeded) {
    return {Result::not_run, exceeded.what()};
  } catch (const std::runtime_error& difference) {
    return {Result::disagrees,
            fmt::format("on CGAL's own kernel, at event {}, {}. That is a bug in nearg, not in the "
                        "protocol; please report it with this trace",
                        std::min(comparison.value().event(), std::ssize(ours.events) - 1),
                        difference.what())};
  }
}

}  // namespace

Opinion second_opinion(const Trace& trace, const Subject& subject, double seconds) {
  if (const std::string_view gap = covers::second_opinion.gap_in(trace.scenario.model);
      !gap.empty())
    return {Result::not_run, fmt::format("the replay on CGAL's own kernel does not cover {}", gap)};
  try {
    const Transcript ours(trace, subject);
    const std::optional<std::string> answer = within_seconds(seconds, [&] {
      // CORE logs its warnings to a file in the working folder. Here it cannot, and so gives up.
      if (chdir("/proc") == 0) close(STDERR_FILENO);
      Opinion opinion = compare(trace.scenario, subject, ours, false);
      if (opinion.result == Result::disagrees)
        opinion = compare(trace.scenario, subject, ours, true);
      return static_cast<char>(opinion.result) + opinion.detail;
    });
    if (answer) return {static_cast<Result>(answer->front()), answer->substr(1)};
    return {Result::not_run, fmt::format("CGAL's own kernel gave no answer in {} s", seconds)};
  } catch (const Interrupted& interruption) {
    return {Result::not_run, interruption.what()};
  }
}

}  // namespace nearg::detail
