#include <ostream>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr int bad_input_status = 2;

Report report_of(const Invocation& call) {
  switch (call.job.command()) {
    case Command::run:
      return run_command(call);
    case Command::prove:
      return prove_command(call);
    case Command::mutants:
      return mutants_command(call);
    case Command::merge:
      return merge_command(call);
    default:
      if (call.job.trace) return replay_command(call);
      return call.job.exhaustive ? exhaustive_command(call) : check_command(call);
  }
}

int execute(const Invocation& call) {
  const Job& job = call.job;
  for (const std::string& warning : job.warnings)
    call.console.err << "nearg: " << printable(warning) << '\n';
  for (const auto& [name, command] : {std::pair(Command::compute, &compute_command),
                                      {Command::view, view_command},
                                      {Command::list, list_command}}) {
    if (job.command() != name) continue;
    command(call);
    return 0;
  }
  // A path that cannot be written should fail now, not after a long campaign.
  for (const auto& path : {job.outputs.report, job.outputs.junit}) {
    std::error_code ignored;
    if (path && !std::filesystem::is_fifo(*path, ignored)) const AtomicFile probe(*path);
  }
  if (call.console.owns_process) catch_interrupts();
  Report report = report_of(call);
  report.warnings.insert(report.warnings.begin(), job.warnings.begin(), job.warnings.end());
  if (job.seed_is_foreign && report.doubt.empty()) {
    report.doubt = "this is nearg " NEARG_VERSION
                   ", where that seed may give other cases; replay the trace instead";
  }
  const std::string json = to_text(as_json(report), 1) + "\n";
  call.console.out << (job.outputs.json ? json : as_text(report, call.console.colour))
                   << std::flush;
  if (job.outputs.report) write_file(*job.outputs.report, json);
  if (job.outputs.junit) write_file(*job.outputs.junit, as_junit(report));
  return static_cast<int>(report.verdict());
}

int complain(const Console& console, std::string message, int status) {
  console.err << (console.shows_progress ? clear_line() : "")
              << "nearg: " << printable(std::move(message)) << '\n';
  return status;
}

}  // namespace

void Invocation::announce(const std::string& line) const {
  (job.outputs.json ? console.err : console.out) << line << '\n' << std::flush;
}

std::string Invocation::with_seed(const Words& words, std::uint64_t seed) const {
  return program + " " + case_arguments(words) + " --from-version " NEARG_VERSION " --seed " +
         std::to_string(seed);
}

int dispatch(const std::string& program, const std::vector<std::string>& arguments,
             const Registry& registry, Console console) {
  try {
    std::optional<Words> words =
        split_arguments(std::filesystem::path(program).filename(), arguments, console.out);
    if (!words) return 0;
    return execute(
        {shell_quoted(program), make_job(std::move(*words), registry), registry, console});
  } catch (const InputError& error) {
    return complain(console, error.what(), bad_input_status);
  } catch (const std::exception& error) {
    return complain(console, std::string("inconclusive: ") + error.what(),
                    static_cast<int>(Verdict::inconclusive));
  }
}

}  // namespace nearg::detail
