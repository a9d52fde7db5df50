// A start that the caller gives, and saved traces.

#include <fmt/format.h>

#include "nearg/formats/files.hpp"
#include "nearg/formats/input_file.hpp"
#include "nearg/fuzz/campaign/regression.hpp"
#include "nearg/fuzz/starts/starts.hpp"
#include "nearg/harness/job/steps.hpp"
#include "nearg/harness/named_files.hpp"

namespace nearg::detail {
namespace {

/// The start under the lengths that are in force. Throws InputError unless it is valid.
Scenario valid_start(Scenario start, const Setup& setup) {
  const bool limited = !start.model.unlimited_sight;
  const auto settle_on = [&](const char* name, std::optional<Real>& length,
                             const std::optional<Real>& given, bool needed) {
    if (given || (length == 0 && !limited)) length = given;
    if (!length && needed)
      throw InputError(fmt::format("it gives no {}; add {}", name, spelt_option(name)));
  };
  Lengths& lengths = start.parameters;
  if (!limited) lengths.V.reset();
  settle_on("V", lengths.V, setup.V, limited);
  settle_on("D", lengths.D, setup.D, limited);
  settle_on("epsilon", lengths.epsilon, setup.epsilon, limited || setup.needs_epsilon);
  round_to_format(start);
  require_valid(start);
  return start;
}

/// Points are read as the file that would hold them, which a report can then name.
InputFile read_points(Job& job, const Lineup& lineup, const TableHints& hints) {
  require_no_table_hints(hints);
  Scenario start{.parameters = {}, .robots = lineup, .model = {.colours = 1}};
  in_context(spelt("`start`"), [&] { cast_roles(lineup, start); });
  const std::string& text = job.start_text.emplace(job.asked.scenario.value_or(start_text(start)));
  InputFile file = in_context(spelt("`start`"), [&] { return parse_trace(text); });
  file.hash = short_hash(text);
  return file;
}

void add_regression(Job& job, const std::string& saved) {
  const auto leave_out = [&](std::string_view why) {
    return job.warnings.emplace_back(fmt::format("{} is not replayed: {}", saved, why));
  };
  if (in_context(saved, [&] { return is_report_or_checkpoint(saved); }))
    return void(leave_out("it is a report or a checkpoint"));
  InputFile file = read_input_file(saved, {});
  job.warnings.insert(job.warnings.end(), file.warnings.begin(), file.warnings.end());
  if (!file.has_schedule) return void(leave_out("it has no schedule"));
  file.trace.scenario =
      in_context(saved, [&] { return valid_start(file.trace.scenario, {.needs_epsilon = false}); });
  if (!file.violated.empty() && !job.subject.checks(file.violated) && job.asked.property.empty())
    job.warnings.push_back(
        fmt::format("{} breaks {}, which is not checked here", saved, file.violated));
  const std::string_view misfit = regression_misfit(file.trace, job.setup);
  if (!misfit.empty()) return job.unfit_regressions.push_back(leave_out(misfit));
  if (job.problem->own_starts && !job.problem->knows_the_family)
    job.warnings.push_back(
        saved +
        spelt(" is replayed from its own start, which `starts` may never make; `assume` can tell"));
  if (has_own_schedule(job.setup) && !file.trace.scenario.has_own_schedule)
    job.warnings.push_back(
        saved + spelt(" is replayed with its own schedule, which `adversary` may never make"));
  job.regressions.push_back({saved, std::move(file.trace)});
}

}  // namespace

InputFile read_start(Job& job) {
  const Request& asked = job.asked;
  if (!asked.start) {
    refuse(asked, {"columns", "header"}, "needs a file");
    if (job.is(Command::run)) throw InputError(spelt("run needs `start`"));
    return {};
  }
  TableHints hints{.columns = asked.columns, .header = asked.header};
  if (asked.decimal)
    hints.mark = asked.decimal == Options::Decimal::point ? DecimalMark::point : DecimalMark::comma;
  const auto* path = std::get_if<Options::Path>(&*asked.start);
  InputFile file = path != nullptr ? read_input_file(job.file.emplace(*path), hints)
                                   : read_points(job, lineup_in(*asked.start), hints);
  job.file_hash = file.hash;
  job.warnings.insert(job.warnings.begin(), file.warnings.begin(), file.warnings.end());
  return file;
}

void choose_start(Job& job, InputFile& file) {
  refuse(job.asked, {"robots", "shape", "extent", "operating-range"},
         "shapes generated starts, but the file fixes the start");
  Setup& setup = job.setup;
  const std::string name = job.file.value_or(spelt("`start`"));
  Scenario start = file.trace.scenario;
  if (!job.file && !job.asked.scenario && !start.colours.empty() && setup.model.colours == 0) {
    job.warnings.push_back(spelt(unseen_lights_of_a_start));
    start.colours.clear();
    job.start_text = start_text(start);
  }
  // A file's D and epsilon go with its V. Robots that are told them can tell the scale.
  if (setup.model.unlimited_sight && !start.model.unlimited_sight) {
    start.parameters.D.reset();
    if (!setup.needs_epsilon && job.subject.needs_exact_arrivals())
      start.parameters.epsilon.reset();
  }
  if (setup.problem->allows_shared_points && coincident_pair(start.robots))
    setup.model.shared_points = true;
  start.model = setup.model;
  start.parameters.norm = setup.norm;
  if (!follows(job, file)) {
    job.subject.set_stopping(start, true);
    start.has_own_schedule = has_own_schedule(setup);
  }
  in_context(name, [&] {
    start = valid_start(std::move(start), setup);
    const std::string_view unfit = setup.problem->unfit_start(start);
    if (!unfit.empty()) throw InputError(std::string(unfit));
    const bool has_open_colours =
        start.model.colours > 0 && start.colours.empty() && !follows(job, file);
    if (!has_open_colours && !setup.problem->is_assumed(start))
      throw InputError("the start does not meet the assumption");
  });
  if (job.is(Command::replay) && !follows(job, file))
    throw InputError(name + " has no \"schedule\" to replay; `run` makes one");
  if (follows(job, file)) job.trace = {start, std::move(file.trace.events), file.trace.loop};
  setup.start = std::move(start);
}

void read_regressions(Job& job) {
  const std::filesystem::path& folder = job.options.regressions.value();
  std::error_code error;
  const Names paths = json_files_in(folder, error);
  // The folder of counterexamples is only made when the first is found.
  const bool awaits_first =
      error == std::errc::no_such_file_or_directory &&
      (folder / "").lexically_normal() == (job.trace_folder() / "").lexically_normal();
  if (error && !awaits_first)
    throw InputError(fmt::format("{}: cannot read {}: {}", spelt("`regressions`"), folder.string(),
                                 error.message()));
  for (const std::string& saved : paths) add_regression(job, saved);
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (entry.is_directory(error) && !json_files_in(entry.path(), error).empty())
      job.warnings.push_back(entry.path().string() + " is not replayed: it is a folder");
  }
}

}  // namespace nearg::detail
