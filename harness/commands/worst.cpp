// `worst`: the execution that reaches the goal latest.

#include <fmt/core.h>

#include "nearg/formats/files.hpp"
#include "nearg/formats/story.hpp"
#include "nearg/fuzz/campaign/worst_case.hpp"
#include "nearg/fuzz/starts/starts.hpp"
#include "nearg/harness/commands/commands.hpp"

namespace nearg::detail {
namespace {

constexpr std::int64_t states_for_the_worst = 30'000;
constexpr int depth_for_the_worst = 2000;
constexpr std::size_t most_robots_of_the_worst_told = 16;

void require_an_arrival(const Subject& subject) {
  const auto arrives = [](const PropertySpec& claim) {
    return claim.kind == PropertySpec::Kind::goal && claim.history.empty();
  };
  if (subject.has(PropertySpec::Kind::convergence))
    throw InputError(
        "worst does not apply to convergence, which never arrives; say how near the "
        "robots must come, in a claim from eventually");
  if (!subject.any(arrives))
    throw InputError("worst needs a goal that comes to hold for good, such as one from eventually");
}

std::string why_there_is_no_maximum(const Exploration& graph) {
  if (graph.doubt) return "in the graph of states, " + graph.doubt->cause;
  if (!graph.closed) return "longer schedules keep reaching new states";
  return graph.latest ? "a run went beyond the choices that the graph of states samples"
                      : "the graph of states has a fair cycle before the arrival";
}

class WorstSearch {
 public:
  explicit WorstSearch(Task& task) : task_(task) {}

  ReportData run() {
    task_.announce(fmt::format("seed {}: {}", job_.plan.seed, describe(job_)));
    const Exploration graph = search_the_graph();
    if (!graph.shortest) play_runs(graph.latest);
    report_.tally = search_.tally;
    if (graph.shortest)
      report_.violations.push_back(task_.save(job_.header, job_.subject, *graph.shortest));
    if (const auto& found = search_.counterexample)
      report_.violations.push_back(
          task_.save_shrunk(job_.header, job_.subject, job_.setup, *found));
    if (search_.suspect) {
      report_.suspect = task_.save(*search_.suspect);
      report_.suspect->index.reset();
    }
    report_.conclusion = conclusion_from(report_.tally.ledger, report_.properties);
    if (search_.latest && report_.violations.empty() && !search_.suspect)
      keep(*search_.latest, graph);
    job_.subject.release();
    report_.work = std::move(work_);
    return std::move(report_);
  }

 private:
  Exploration search_the_graph() {
    const std::optional<Scenario>& start = job_.setup.start;
    if (!start || start->robots.size() < 2 || start->robots.size() > 4 || job_.asked.adversary) {
      refuse(job_.asked, {"stops", "max-states"},
             "needs a start of 2 to 4 robots, and no `adversary`");
      return {};
    }
    if (!job_.options.stops.empty()) bounds_.stops = job_.options.stops;
    const TimeLimit limit(job_.plan.seconds ? std::optional(*job_.plan.seconds / 2) : std::nullopt);
    try {
      return explore(*start, job_.subject, *job_.setup.problem, bounds_);
    } catch (const TooManyStarts&) {
      return {};
    }
  }

  void play_runs(const std::optional<Trace>& from_the_graph) try {
    if (from_the_graph) search_.go_on_from(*from_the_graph);
    ProgressMeter meter(task_.listener, job_.plan.seconds);
    for (std::uint64_t done = from_the_graph ? 1 : 0; done < job_.plan.cases && !search_.is_over();
         ++done) {
      search_.try_another();
      if (meter.is_due())
        meter.tell(fmt::format("{} executions, the latest in epoch {}", done + 1,
                               latest_of(search_.reached).value_or(0)));
    }
  } catch (const Interrupted& interruption) {
    if (interrupted != 0) search_.tally.ledger.add({RunEnd::Kind::lost, interruption.what()});
  } catch (const Starved& starved) {
    search_.tally.ledger.add({RunEnd::Kind::lost, starved.what()});
  } catch (const BudgetExceeded& exceeded) {
    search_.tally.ledger.add({RunEnd::Kind::lost, exceeded.what()});
  }

  void keep(const Trace& latest, const Exploration& graph) {
    work_.reached = search_.reached;
    work_.start = words_for_start(latest.scenario, most_robots_of_the_worst_told);
    const std::string text = trace_text(job_.header, latest);
    const std::optional<Options::Path>& path = job_.options.save;
    if (!path) report_.kept_trace = task_.saved("worst", ".json", text);
    if (path && task_.try_to_write([&] { write_file(*path, text); })) report_.kept_trace = *path;
    // A run may beat the graph by a choice that the graph only sampled.
    if (graph.latest && latest_of(search_.reached) == graph.latest_epoch && report_.evidence()) {
      work_.states = graph.states;
      work_.sampled = only_sampled(job_.setup.start.value(), bounds_, graph);
      report_.conclusion = Closed{work_.sampled};
    } else if (graph.states > 0) {
      work_.why_not_closed = why_there_is_no_maximum(graph);
    }
    const Model& model = job_.setup.model;
    if (!model.rigid && !model.delta)
      report_.warnings.push_back(
          spelt("without `rigid` or `delta` moves may be cut ever shorter, so there may be no "
                "latest arrival"));
    if (search_.tally.counts.contains("coins"))
      report_.warnings.emplace_back("coins were tossed, so there may be no latest arrival");
  }

  Task& task_;
  const Job& job_ = task_.job;
  Bounds bounds_{.depth = depth_for_the_worst,
                 .max_states = job_.options.max_states.value_or(states_for_the_worst),
                 .seeks_the_latest = true};
  WorstCase search_{job_.setup, job_.subject, job_.plan.seed};
  ReportData report_{.command = "worst", .properties = job_.subject.property_names()};
  WorstWork work_{job_.plan.seed};
};

}  // namespace

ReportData find_the_worst(Task& task) {
  require_an_arrival(task.job.subject);
  return WorstSearch(task).run();
}

}  // namespace nearg::detail
