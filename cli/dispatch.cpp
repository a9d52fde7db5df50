#include <ostream>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr int bad_input_status = 2;

Report report_of(const Invocation& call) {
  const std::string& command = call.options.command;
  if (command == "run") return run_command(call);
  if (command == "replay") return replay_command(call, resolve(call.options, call.registry));
  if (command == "prove") return prove_command(call);
  if (command == "mutants") return mutants_command(call);
  if (command == "merge") return merge_command(call);
  return check_command(call);
}

int execute(const Invocation& call) {
  const Options& options = call.options;
  for (const auto& [name, command] :
       {std::pair("compute", &compute_command), {"view", view_command}, {"list", list_command}}) {
    if (options.command != name) continue;
    command(call);
    return 0;
  }
  // A path that cannot be written should fail now, not after a long campaign.
  for (const char* flag : {"--report", "--junit"}) {
    std::error_code ignored;
    if (options.has(flag) && !std::filesystem::is_fifo(call.path(flag), ignored))
      const AtomicFile probe(call.path(flag));
  }
  if (call.console.owns_process) catch_interrupts();
  const Report report = report_of(call);
  const std::string json = to_text(as_json(report), 1) + "\n";
  call.console.out << (options.has("--json") ? json : as_text(report, call.console.colour))
                   << std::flush;
  if (options.has("--report")) write_file(call.path("--report"), json);
  if (options.has("--junit")) write_file(call.path("--junit"), as_junit(report));
  return static_cast<int>(report.verdict());
}

int complain(const Console& console, std::string message, int status) {
  console.err << (console.shows_progress ? clear_line() : "")
              << "nearg: " << printable(std::move(message)) << '\n';
  return status;
}

}  // namespace

void Invocation::announce(const std::string& line) const {
  (options.has("--json") ? console.err : console.out) << line << '\n' << std::flush;
}

std::string Invocation::path(std::string_view flag) const {
  std::string text = options.text(flag);
  if (text.empty()) throw InputError(std::string(flag) + " needs a path");
  if (const std::size_t at = text.find("{shard}"); at != std::string::npos) {
    text.replace(at, std::string_view("{shard}").size(), std::to_string(shard_from(options).index));
  }
  return text;
}

int dispatch(const std::string& program, const std::vector<std::string>& arguments,
             const Registry& registry, Console console) {
  try {
    std::optional<Options> options =
        parse_arguments(std::filesystem::path(program).filename(), arguments, console.out);
    return options ? execute({shell_quoted(program), std::move(*options), registry, console}) : 0;
  } catch (const InputError& error) {
    return complain(console, error.what(), bad_input_status);
  } catch (const std::exception& error) {
    return complain(console, std::string("inconclusive: ") + error.what(),
                    static_cast<int>(Verdict::inconclusive));
  }
}

}  // namespace nearg::detail
