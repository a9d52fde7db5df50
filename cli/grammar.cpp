// The grammar of the command line: one table of commands, one of flags.

#include <CLI/CLI.hpp>

#include "nearg/cli/flags.hpp"
#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

enum Commands : unsigned {
  check = 1U << 0U,
  run = 1U << 1U,
  replay = 1U << 2U,
  compute = 1U << 3U,
  validate = 1U << 4U,
  prove = 1U << 5U,
  mutants = 1U << 6U,
  merge = 1U << 7U,
  view = 1U << 8U,
  list = 1U << 9U
};
constexpr unsigned campaigns = check | validate;
constexpr unsigned executions = campaigns | run | replay | view;
constexpr unsigned reporters = campaigns | run | replay | prove | mutants | merge;

struct Command {
  std::string_view name;
  unsigned bit;
  int min_files;
  int max_files;
  const char* summary;
  const char* example;
};

constexpr auto commands = std::to_array<Command>({
    {"check", check, 0, 1, "Generate cases and check the properties; FILE fixes the start",
     "--protocol near-gathering-2015 --seed 1"},
    {"run", run, 1, 1, "Take FILE's positions to the end, checked throughout",
     "examples/swarm.csv --V 1 --D 0.75 --epsilon 0.1"},
    {"replay", replay, 1, 1, "Replay a trace's schedule exactly, and check it",
     "tests/data/stranded.json"},
    {"compute", compute, 0, 0, "Answer snapshots on standard input, a JSON object to a line",
     "< tests/data/snapshots.jsonl"},
    {"validate", validate, 0, 1, "Check a floating-point build against exact arithmetic",
     "--exec 'python3 examples/near_gathering.py'"},
    {"prove", prove, 0, 0, "Discharge the safety lemmas with an SMT solver", "--emit out/smt"},
    {"mutants", mutants, 0, 0, "Report which deliberately broken protocols the suite catches",
     "--seed 1"},
    {"merge", merge, 1, 1 << 20, "Join the JSON reports of a sharded campaign",
     "out/shard-0.json out/shard-1.json"},
    {"view", view, 1, 1, "Draw a trace as a page or a figure",
     "tests/data/stranded.json -o out/stranded.html"},
    {"list", list, 0, 0, "List the protocols, properties, schedulers and shapes", "--json"},
});

struct Flag {
  const char* name;
  const char* value;  ///< Null for a switch.
  unsigned commands;
  bool shapes_cases;
  const char* help;
};

constexpr auto flags = std::to_array<Flag>({
    {"--protocol", "NAME", executions | compute | prove, true,
     "A protocol from `list`; default near-gathering"},
    {"--exec", "COMMAND", executions, true, "Use an outside program as the protocol"},
    {"--exec-timeout", "SECONDS", executions, true,
     "How long to wait for each of its answers; default 5"},
    {"--property", "NAMES", executions, true,
     "Check these in place of the protocol's claims; `all` for every claim"},
    {"--level", "LEVELS", validate, true,
     "1 each step, 2 each run, 3 the invariants; default 1,2,3"},
    {"--norm", "P", executions | compute | prove | mutants, true,
     "1, 2 (default), a larger integer, or inf"},
    {"--axes", "WORD", executions | compute | mutants, true,
     "The axes that robots agree on: both (default) or one"},
    {"--arith", "WORD", executions | compute, true, "exact, float (hardened) or float-plain"},
    {"--scheduler", "WORD", executions | mutants, true, "async (default), ssync or fsync"},
    {"--rigid", nullptr, executions | mutants, true, "Never cut a move"},
    {"--delta", "LENGTH", executions | mutants, true, "Never cut a move before this length"},
    {"--V", "LENGTH", executions, true, "The visibility radius"},
    {"--D", "LENGTH", executions, true, "The distance at which the start is connected"},
    {"--epsilon", "LENGTH", executions, true, "The radius of the final disk"},
    {"--decimal", "MARK", executions, true, "The decimal mark of a point list: point or comma"},
    {"--robots", "N|A..B", campaigns | mutants, true,
     "The swarm's size; default 2..8, and now and then up to 24"},
    {"--shape", "NAME", campaigns, true, "Generate only this shape"},
    {"--extent", "LENGTH", campaigns, true,
     "In doubles, shift no start further than this from the origin"},
    {"--adversary", "NAME", campaigns | run, true, "Use only this adversary"},
    {"--max-looks", "N", campaigns | run, true,
     "The budget of one execution; default grows with the swarm"},
    {"--seed", "S", campaigns | run | mutants, false, "The seed; default random, and printed"},
    {"--cases", "N", campaigns | mutants, false, "Stop after N cases"},
    {"--time", "SECONDS", campaigns | run | mutants | prove, false,
     "Stop after this long; for mutants and prove, on each item"},
    {"--case", "K", campaigns, false, "Play only case K of the seed's campaign"},
    {"--keep-going", nullptr, check, false, "After a violation, go on with the other properties"},
    {"--jobs", "N", campaigns | mutants, false, "Worker processes; default one for each core"},
    {"--shard", "I/N|auto", campaigns, false,
     "Play part I (from 0) of N; auto asks Open MPI or Slurm"},
    {"--checkpoint", "FILE", campaigns, false, "Save progress here, and resume from it"},
    {"--exhaustive", nullptr, check, true,
     "Explore every schedule from FILE's start of 2 to 4 robots"},
    {"--depth", "N", check, true, "With --exhaustive: the most events in a schedule; default 8"},
    {"--stops", "FRACTIONS", check, true, "With --exhaustive: where moves may halt; default 1/2,1"},
    {"--max-states", "N", check, true, "With --exhaustive: the budget; default 2000000"},
    {"--only", "NAMES", mutants | prove, false, "Only these mutants or obligations"},
    {"--prove", nullptr, mutants, false, "Also try the proof obligations on each mutant"},
    {"--emit", "DIR", prove, false, "Write each query as an SMT-LIB file"},
    {"--save", "FILE", run, false, "Write the execution's trace"},
    {"--output", "FILE", view, false, "The .html or .svg file to write"},
    {"--out", "DIR", reporters, false, "Where counterexamples are saved; default out"},
    {"--json", nullptr, reporters | list, false, "Print a JSON report, and nothing else"},
    {"--report", "FILE", reporters, false, "Also write the JSON report here"},
    {"--junit", "FILE", reporters, false, "Write a JUnit report"},
});

void declare(CLI::App& app, const Command& command, Options& options) {
  CLI::App* sub = app.add_subcommand(std::string(command.name), command.summary);
  sub->footer("Example:\n  " + app.get_name() + " " + sub->get_name() + " " + command.example);
  sub->allow_extras();
  if (command.max_files > 0) sub->add_option("FILE", options.files)->type_name("");
  for (const Flag& flag : flags) {
    if ((flag.commands & command.bit) == 0) continue;
    const std::string name = flag.name;
    if (flag.value == nullptr) {
      sub->add_flag_callback(name, [&options, name] { options.flags[name]; }, flag.help);
      continue;
    }
    const bool is_list = std::string_view(flag.value).ends_with("NAMES");
    sub->add_option_function<std::string>(
           name == "--output" ? "-o," + name : name,
           [&options, name](const std::string& value) { options.flags[name] = value; }, flag.help)
        ->type_name(flag.value)
        ->delimiter(is_list ? ',' : '\0')
        ->multi_option_policy(is_list ? CLI::MultiOptionPolicy::Join
                                      : CLI::MultiOptionPolicy::TakeLast);
  }
}

void reject_extra(const Command& command, const std::string& extra) {
  if (!extra.starts_with('-'))
    throw InputError(std::string(command.name) + " does not take \"" + extra + "\"");
  std::vector<std::string> known;
  const std::string name = extra.substr(0, extra.find('='));
  for (const Flag& flag : flags) {
    if ((flag.commands & command.bit) != 0) known.emplace_back(flag.name);
    if ((flag.commands & command.bit) == 0 && flag.name == name) {
      throw InputError(name + " does not apply to " + std::string(command.name));
    }
  }
  reject_name(name, "flag", known);
}

}  // namespace

std::optional<Options> parse_arguments(const std::string& program,
                                       std::vector<std::string> arguments, std::ostream& out) {
  CLI::App app("Checks Near-Gathering protocols in exact arithmetic.", program);
  app.set_version_flag("--version", "nearg " NEARG_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Exit status: 0 everything held, 1 a violation, 2 bad usage or input, 3 inconclusive.\n"
      "Each command has a --help with an example.");
  Options options;
  for (const Command& command : commands) declare(app, command, options);
  if (arguments.empty()) throw InputError("name a command\n\n" + app.help());
  if (arguments[0] == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  if (!arguments[0].starts_with('-')) find_by_name(commands, arguments[0], "command");
  std::reverse(arguments.begin(), arguments.end());
  try {
    app.parse(arguments);
  } catch (const CLI::Success& request) {
    app.exit(request, out, out);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  const CLI::App& chosen = *app.get_subcommands().front();
  const Command& command = find_by_name(commands, options.command = chosen.get_name(), "command");
  for (const std::string& extra : chosen.remaining()) reject_extra(command, extra);
  if (std::ssize(options.files) < command.min_files)
    throw InputError(options.command + " needs a file");
  if (std::ssize(options.files) > command.max_files) reject_extra(command, options.files.back());
  return options;
}

std::string case_arguments(const Options& options) {
  std::string text = options.command;
  for (const std::string& file : options.files) text += " " + shell_quoted(file);
  for (const Flag& flag : flags) {
    if (!flag.shapes_cases || !options.has(flag.name)) continue;
    text += std::string(" ") + flag.name +
            (flag.value == nullptr ? "" : " " + shell_quoted(options.text(flag.name)));
  }
  return text;
}

}  // namespace nearg::detail
