// `validate --operating-range`: how far from the origin does a build still work?
#include <fmt/format.h>

#include <cmath>
#include <map>

#include "nearg/formats/report_json.hpp"
#include "nearg/harness/commands/commands.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t doublings_past_a_doubt = 4;

/// Powers of two from V on, up to where one ulp is V or the format ends.
std::vector<double> extents_to_try(const Setup& setup) {
  const Numerals numerals = setup.model.numerals();
  const int least = std::ilogb(setup.V.value_or(1).to_double());
  const double most = std::min(
      numerals.widest(),
      setup.extent.value_or(numerals.kind == Numerals::Kind::fixed
                                ? HUGE_VAL
                                : std::ldexp(1.0, std::ilogb(setup.V.value_or(1024).to_double()) +
                                                      numerals.digits_at(1))));
  std::vector<double> extents;
  for (int exponent = least; std::ldexp(1.0, exponent) < most; ++exponent)
    extents.push_back(std::ldexp(1.0, exponent));
  extents.push_back(most);
  return extents;
}

/// Of a campaign that stops at its first violation, and keeps nothing.
Verdict verdict_at(double extent, Task& task) {
  const Job& job = task.job;
  Setup setup = job.setup;
  setup.extent = extent;
  Plan plan = job.plan;
  plan.keep_going = plan.shrinks = plan.investigates = false;
  plan.pack = pack_counterexample;
  plan.unpack = unpack_counterexample;
  task.listener.on_progress({fmt::format("trying the extent {}", extent), {}, {}});
  try {
    const Outcome outcome = run_campaign(setup, job.subject, plan);
    if (!outcome.findings.empty()) return Verdict::fail;
    return doubt_about(outcome.tally.ledger, job.subject.property_names()) ? Verdict::inconclusive
                                                                           : Verdict::pass;
  } catch (const CodeRaised&) {
    throw;
  } catch (const InputError&) {  // The format cannot hold a start there, or the build refuses it.
    return Verdict::inconclusive;
  }
}

}  // namespace

ReportData find_operating_range(Task& task) {
  const std::vector<double> extents = extents_to_try(task.job.setup);
  std::map<double, Verdict> verdicts;
  const auto verdict = [&](double extent) {
    if (!verdicts.contains(extent))
      verdicts[extent] = must_stop() ? Verdict::inconclusive : verdict_at(extent, task);
    return verdicts[extent];
  };
  // Errors grow with the extent, so the passes are taken to come first.
  const auto beyond = std::ranges::partition_point(
      extents, [&](double extent) { return verdict(extent) == Verdict::pass; });
  CampaignWork::OperatingRange range{};
  if (beyond != extents.begin()) range.passing = beyond[-1];
  for (auto extent = beyond; extent != extents.end() && !range.failing; ++extent) {
    const bool is_near = static_cast<std::size_t>(extent - beyond) <= doublings_past_a_doubt;
    if ((is_near || verdicts.contains(*extent)) && verdict(*extent) == Verdict::fail)
      range.failing = *extent;
  }
  // A pass must not seem to reach the extent that was asked for, if it does not.
  const bool falls_short = beyond != extents.end() && (task.job.setup.extent || !range.passing);
  range.played = range.failing.value_or(falls_short ? *beyond : range.passing.value_or(0));

  Job job = task.job;
  job.setup.extent = job.asked.extent = range.played;
  job.asked.typed.erase("extent");
  Task last{job, task.registry};
  ReportData report = play_campaign(last);
  std::tie(task.steps, task.write_errors) = std::tie(last.steps, last.write_errors);
  std::get<CampaignWork>(report.work).operating_range = range;
  return report;
}

}  // namespace nearg::detail
