// The `run` and `replay` commands: one execution each.

#include <fmt/core.h>

#include <chrono>
#include <ostream>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/search/case_search.hpp"
#include "nearg/fuzz/search/same_run.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

/// Plays, and returns why there is no verdict, if there is none.
template <class Play>
std::string doubt_from(const Play& play) {
  try {
    return play();
  } catch (const BudgetExceeded& exceeded) {
    return exceeded.what();
  } catch (const Interrupted&) {
    return "the execution was interrupted";
  }
}

Report report_on(const Invocation& call, const Job& job, const Execution& execution,
                 std::string doubt) {
  const Engine& engine = execution.engine();
  Report report{
      call.options.command,
      fmt::format("{} events, {} Looks; {} of {} robots terminated", execution.stage().events,
                  execution.looks(), engine.size() - engine.live(), engine.size()),
      std::move(doubt)};
  if (execution.stage().goal_reached) report.summary += "; all reached the corner l";
  execution.tally(report.tally);
  report.tally.add("total", "cases");
  report.tally.add("total", "inconclusive", report.doubt.empty() || execution.violation() ? 0 : 1);
  report.properties = property_names(job.subject);
  report.details = {{"events", execution.stage().events},
                    {"final", Json::array()},
                    {"terminated", Json::array()}};
  for (int robot = 0; robot < engine.size(); ++robot) {
    report.details["final"].push_back(from_rough(engine.position(robot)));
    if (engine.terminated(robot)) report.details["terminated"].push_back(robot);
  }
  const Box box = bounding_box(engine.positions());
  report.notes.push_back(fmt::format("ends within  x from {} to {}, y from {} to {}",
                                     to_decimal(box.low.x()), to_decimal(box.high.x()),
                                     to_decimal(box.low.y()), to_decimal(box.high.y())));
  return report;
}

/// Shows a long run to be alive, and ends it when its time is up.
class Ticker {
 public:
  explicit Ticker(const Invocation& call)
      : console_(call.console), seconds_(call.options.positive("--time").value_or(HUGE_VAL)) {}
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;
  ~Ticker() {
    if (shown_ > 0) console_.err << clear_line() << std::flush;
  }

  void tick(std::int64_t looks) {
    if (looks < next_) return;
    next_ = looks + 256;
    const double spent = std::chrono::duration<double>(Clock::now() - began_).count();
    if (spent > seconds_) throw BudgetExceeded("the time ran out");
    if (!console_.shows_progress || spent < shown_ + 0.2) return;
    shown_ = spent;
    console_.err << clear_line() << looks << " Looks" << std::flush;
  }

 private:
  using Clock = std::chrono::steady_clock;

  const Console& console_;
  double seconds_;
  Clock::time_point began_ = Clock::now();
  double shown_ = 0;
  std::int64_t next_ = 0;
};

}  // namespace

Report run_command(const Invocation& call) {
  const Job job = resolve(call.options, call.registry);
  const std::uint64_t seed = seed_from(call.options);
  Scenario start = job.setup.start.value();
  Random random(seed);
  choose_handedness(start, random);
  start.stopping = job.subject.has(PropertySpec::Kind::goal) ||
                   !job.subject.has(PropertySpec::Kind::convergence);
  const Schedule schedule{
      &find_by_name(adversaries(), call.options.text("--adversary", "uniform"), "adversary"),
      random.next(), job.subject.promises.goal != Goal::gathering, job.setup.max_looks};
  call.announce(fmt::format("seed {}: {}", seed, describe(job)));

  std::optional<AtomicFile> file;
  std::optional<TraceWriter> writer;
  if (call.options.has("--save"))
    writer.emplace(file.emplace(call.path("--save")).stream(), job.header, start);
  Execution execution(start, job.subject);
  const std::string doubt = doubt_from([&] {
    Ticker ticker(call);
    execution.record([&](const Event& event, std::span<const Decision> decisions) {
      if (writer) writer->write(event, decisions);
      ticker.tick(execution.looks());
    });
    return play_to_the_end(execution, schedule).value_or("");
  });
  if (writer && file) {
    writer->finish(execution.violation());
    file->commit();
  }
  Report report = report_on(call, job, execution, doubt);
  report.details["seed"] = seed;
  if (const auto& violation = execution.violation()) {
    if (job.subject.recheck) job.subject.recheck();
    Counterexample found{{start}, *violation};
    Execution again(start, job.subject);
    again.record_into(found.trace.events);
    play_to_the_end(again, schedule);
    report.violations.push_back(save_counterexample(call, job.header, job.subject,
                                                    shrink(found, job.subject, {true, true})));
    report.violations.back().reproduce =
        fmt::format("{} {} --seed {}", call.program, case_arguments(call.options), seed);
  }
  return report;
}

Report replay_command(const Invocation& call, const Job& job) {
  const std::string& path = call.options.files.front();
  if (!job.schedule) throw InputError(path + " has no \"schedule\" to replay; `run` makes one");
  call.announce(path + ": " + describe(job));
  const Scenario& start = job.setup.start.value();
  Execution execution(start, job.subject);
  const std::string doubt = doubt_from([&] {
    for (const Event& event : *job.schedule) {
      throw_if_interrupted();
      if (!execution.violation()) in_context(path, [&] { execution.apply(event); });
    }
    return std::string();
  });
  Report report = report_on(call, job, execution, doubt);
  for (const auto& monitor : execution.monitors()) {
    const auto* twin = dynamic_cast<const SameRun*>(monitor.get());
    if (twin == nullptr || !twin->parting()) continue;
    const Parting parting = twin->parting().value();
    report.details["parting"] = {
        {"event", parting.event}, {"robot", parting.robot}, {"reason", parting.reason}};
    report.notes.push_back(fmt::format("parting      at event {}, for robot {}: {}", parting.event,
                                       parting.robot, parting.reason));
  }
  if (const auto& violation = execution.violation()) {
    const std::string command = call.program + " " + case_arguments(call.options);
    const Trace played{
        start,
        {job.schedule->begin(),
         job.schedule->begin() + static_cast<std::ptrdiff_t>(execution.stage().events)}};
    report.violations.push_back(
        {*violation, path, command, command, std::nullopt, story_of(played, job.subject)});
  }
  return report;
}

}  // namespace nearg::detail
