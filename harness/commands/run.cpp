// `run` and `replay`: one execution each.

#include <fmt/core.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/menu.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/story.hpp"
#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/fuzz/starts/starts.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/harness/failing_look.hpp"
#include "nearg/properties/measures.hpp"

namespace nearg::detail {
namespace {

/// The end that `play` returns, or what cut it short.
template <class Play>
RunEnd end_of(const Play& play) {
  try {
    // Untouched, and given back on the way out, so that there is memory left for a report.
    const std::unique_ptr<void, void (*)(void*)> reserve(::operator new(64 << 20),
                                                         ::operator delete);
    return play();
  } catch (const Interrupted&) {
    if (interrupted == 0) return {RunEnd::Kind::out_of_reach, "the time ran out"};
    return {RunEnd::Kind::lost, "the execution was interrupted"};
  } catch (const std::bad_alloc&) {
    return {RunEnd::Kind::lost, "the memory ran out"};
  }
}

std::string advice_on(const RunEnd& end) {
  if (end.kind == RunEnd::Kind::suspect)
    return "Keep its trace with `save` and view that; a larger `max-looks` may settle it";
  return end.kind == RunEnd::Kind::out_of_reach && TimeLimit::is_up() ? "Allow more `time`"
                                                                      : advice_after(end.kind);
}

ReportData report_on(const Job& job, const Execution& execution, const Odometer& odometer,
                     const RunEnd& end) {
  const Engine& engine = execution.engine();
  RunWork work{execution.state().events,
               execution.looks(),
               execution.epochs_taken(),
               odometer.travelled(),
               odometer.total(),
               engine.positions(),
               origin_of(engine.scenario()),
               engine.lamps().shown(),
               execution.finished() && engine.live() > 0 && !execution.violation()};
  for (int robot = 0; robot < engine.size(); ++robot) {
    if (engine.terminated(robot)) work.terminated.push_back(robot);
    if (engine.crashed(robot)) work.crashed.push_back(robot);
    if (engine.is_traitor(robot)) work.traitors.push_back(robot);
  }
  const Reached reached = work.reached =
      reached_in(execution, job.trace && job.suspicion.empty() && end.kind == RunEnd::Kind::held);
  ReportData report{.command = name_of(job.asked.command),
                    .work = std::move(work),
                    .properties = job.subject.property_names()};
  execution.tally(report.tally);
  report.tally.ledger.add(execution.violation() ? RunEnd{RunEnd::Kind::violated} : end);
  report.conclusion = end.cause.empty() ? Conclusion(Sampled{report.tally.ledger})
                                        : Doubt{end.cause, advice_on(end)};
  const std::string_view adversary = job.trace ? "file" : job.setup.adversary->name;
  measure(execution, odometer, reached, RunLabel{0, "file", adversary, engine.model().scheduler},
          report.tally);
  return report;
}

/// Shows a long run to be alive. A replay knows its `events`.
void tick(ProgressMeter& meter, const Execution& execution,
          std::optional<std::size_t> events = {}) {
  const std::size_t done = execution.state().events;
  if (done % 64 > 1 || !meter.is_due()) return;
  const Engine& engine = execution.engine();
  if (events)
    return meter.tell(fmt::format("{} of {} events", done, *events),
                      static_cast<double>(done) / static_cast<double>(*events));
  meter.tell(fmt::format("{} Looks, {} of {} robots done", execution.looks(),
                         engine.size() - engine.live(), engine.size()));
}

/// One execution from the job's start, with stopping on or off.
ReportData run_once(Task& task, const Subject& subject, bool stopping, bool saves,
                    ProgressMeter& meter) {
  const Job& job = task.job;
  Scenario start = job.setup.start.value();
  Random random(job.plan.seed);
  draw_traits(start, random);
  for (int attempt = 1; !job.setup.problem->is_assumed(start); ++attempt) {
    if (attempt == most_attempts)
      throw InputError("the start meets the assumption in none of the colours that were tried");
    draw_traits(start = job.setup.start.value(), random);
  }
  subject.set_stopping(start, stopping);
  const Strategy strategy{job.setup.adversary, random.next()};
  const RunBudget budget{
      .looks = job.setup.max_looks,
      .always_to_the_end = true,
      .credit = subject.is_outside() ? odds::credit_with_a_program : odds::credit_of_a_lone_run};

  std::optional<AtomicFile> file;
  std::optional<TraceWriter> writer;
  if (saves) writer.emplace(file.emplace(job.options.save.value()).stream(), job.header, start);
  Game game(start, subject, job.setup.problem, Game::usual_events,
            [&](const Event& event, auto decisions) {
              if (writer) writer->write(event, decisions);
              tick(meter, game.execution);
            });
  Execution& execution = game.execution;
  const auto& odometer = execution.attach<Odometer>("odometer");
  Tally outgrown;
  const RunEnd end = end_of([&] {
    const RunEnd played = play_run(game, strategy, budget);
    return execution.goals().empty() ? as_a_prefix(played, depth_of(execution), outgrown) : played;
  });
  if (execution.violation() && end.kind == RunEnd::Kind::held) {  // A false alarm.
    file.reset();
    Subject unpresuming = subject;
    unpresuming.certificates.clear();
    return run_once(task, unpresuming, stopping, saves, meter);
  }
  ReportData report = report_on(job, execution, odometer, end);
  report.tally.join(outgrown);
  if (const auto& violation = execution.violation()) {
    subject.recheck();
    std::optional<Counterexample> found = game.counterexample();
    if (end.kind != RunEnd::Kind::violated && needs_confirming(execution)) {
      report.suspect =
          task.save({0, "a violation of " + violation->property + " was seen, and not confirmed",
                     found ? std::optional(found->trace) : std::nullopt, violation->property});
    } else {
      if (!found) {  // Its trace was too long to keep.
        const HeldInterrupt held;
        const TimeLimit no_limit = TimeLimit::lifted();
        Game again(start, subject, job.setup.problem, Game::all_events);
        play_run(again, strategy, budget);
        found = {again.trace(), *violation};
      }
      report.violations.push_back(task.save_shrunk(job.header, subject, job.setup, *found));
      report.violations.back().reproduce = task.command_for(job.asked, job.plan.seed);
    }
  }
  if (report.suspect) report.suspect->index.reset();
  if (writer && file) {
    writer->finish(execution.violation());
    if (task.try_to_write([&] { file->commit(); })) report.kept_trace = job.options.save.value();
  }
  return report;
}

/// A trace that ends without a violation may still be no pass.
std::optional<Doubt> doubt_about_replay(const Job& job, const Execution& execution) {
  if (!job.unchecked_violation.empty()) {
    return Doubt{
        "the trace breaks " + job.unchecked_violation + ", which is not checked here",
        "Replay it from the program that has that claim, or say what to check with `property`"};
  }
  if (job.suspicion.empty() || execution.finished()) return std::nullopt;
  return Doubt{"this is the beginning of a suspect run: " + job.suspicion,
               "Draw it with 'view', or go on from its start with 'run'"};
}

/// Where CGAL's kernel is asked for, the verdict needs its agreement, pass or fail.
void insist_on(const Opinion& opinion, ReportData& report) {
  auto& work = std::get<RunWork>(report.work);
  work.demanded_opinion = opinion;
  if (opinion.result != Opinion::Result::not_run && opinion.result != Opinion::Result::disagrees)
    return;
  for (const ReportedViolation& reported : std::exchange(report.violations, {})) {
    report.unjudged.push_back(reported.violation.property);
    work.unconfirmed = reported.violation;
  }
  report.conclusion = Doubt{opinion.detail, opinion.result == Opinion::Result::not_run
                                                ? "Allow more `time`, or leave out `kernel`"
                                                : ""};
}

}  // namespace

ReportData run_to_the_end(Task& task) {
  const Job& job = task.job;
  task.announce(fmt::format("seed {}: {}", job.plan.seed, describe(job)));
  const std::vector<bool> modes = job.subject.stopping_modes();
  ProgressMeter meter(task.listener, job.plan.seconds);
  ReportData report =
      run_once(task, job.subject, modes.front(), job.options.save.has_value(), meter);
  if (modes.size() > 1 && report.verdict() == Verdict::pass) {
    // Convergence is judged with stopping off, which takes an execution of its own.
    ReportData endless = run_once(task, job.subject, false, false, meter);
    report.tally.join(endless.tally);
    std::get<RunWork>(report.work).reached.merge(endless.reached());
    report.conclusion = std::move(endless.conclusion);
    report.violations = std::move(endless.violations);
  }
  std::get<RunWork>(report.work).seed = job.plan.seed;
  return report;
}

ReportData replay_trace(Task& task) {
  const Job& job = task.job;
  const std::string& path = job.file.value();
  const Trace& trace = job.trace.value();
  task.announce(path + ": " + describe(job));
  Game game(trace, job.subject, nullptr);
  Execution& execution = game.execution;
  const auto& odometer = execution.attach<Odometer>("odometer");
  std::vector<Decision> answers;
  const auto follow = [&] {
    ProgressMeter meter(task.listener, job.plan.seconds);
    for (const Event& event : trace.events) {
      if (execution.violation()) break;
      throw_if_interrupted();
      in_context(path, [&] { execution.apply(event); });
      answers.insert(answers.end(), execution.decisions().begin(), execution.decisions().end());
      tick(meter, execution, trace.events.size());
    }
    return RunEnd();
  };
  const RunEnd end = end_of([&] { return game.play(follow); });
  ReportData report = report_on(job, execution, odometer, end);
  auto& work = std::get<RunWork>(report.work);
  for (const auto& monitor : execution.monitors()) {
    if (const auto* twin = dynamic_cast<const SameRun*>(monitor.get()))
      work.parting = twin->parting();
  }
  const std::optional<Violation>& violation = execution.violation();
  const bool insists = job.options.kernel == Options::Kernel::cgal;
  if (!violation && report.evidence()) {
    work.false_loop = trace.loop;
    report.conclusion = unless(doubt_about_replay(job, execution), report.conclusion);
  }
  if (!violation && (!insists || !report.evidence())) return report;

  const auto played = std::span(trace.events).first(execution.state().events);
  const TimeLimit limit = TimeLimit::with_grace(second_opinion_grace);
  const Opinion opinion = second_opinion(
      trace, job.subject, insists ? job.plan.seconds.value_or(60) : second_opinion_seconds);
  if (violation) {
    revisit_failing_look(trace, *violation, job.subject);
    const std::string command = task.command_for(job.asked);
    const std::string story =
        story_of({trace.scenario, {played.begin(), played.end()}, loop_start(*violation), answers},
                 job.subject);
    report.violations.push_back(
        {*violation, path, command, command, std::nullopt, story, std::ssize(played), opinion});
  }
  if (insists) insist_on(opinion, report);
  return report;
}

}  // namespace nearg::detail
