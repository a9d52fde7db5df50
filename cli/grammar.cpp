// The table of commands, and the only use of CLI11: it splits the arguments and writes the help.

#include <CLI/CLI.hpp>

#include "nearg/cli/dispatch.hpp"
#include "nearg/formats/text.hpp"

namespace nearg::detail {
namespace {

struct CommandSpec {
  Command command;
  int min_files;
  int max_files;
  const char* summary;
  const char* example;
};

// In the order of the enumerators.
constexpr auto commands = std::to_array<CommandSpec>({
    {Command::check, 0, 1, "Generate cases and check the properties; FILE fixes the start",
     "--protocol near-gathering-2015 --seed 1"},
    {Command::run, 1, 1, "Take FILE's positions to the end, checked throughout",
     "examples/swarm.csv --V 1 --D 0.75 --epsilon 0.1"},
    {Command::replay, 1, 1, "Replay a trace's schedule exactly, and check it",
     "tests/data/stranded.json"},
    {Command::compute, 0, 0, "Answer snapshots on standard input, a JSON object to a line",
     "< tests/data/snapshots.jsonl"},
    {Command::validate, 0, 1, "Check a floating-point build against exact arithmetic",
     "--exec 'python3 examples/near_gathering.py'"},
    {Command::prove, 0, 0,
     "Prove claims about every execution, or the local steps of our proof, with Z3",
     "--emit out/smt"},
    {Command::mutants, 0, 0, "Report which deliberately broken protocols the suite catches",
     "--seed 1"},
    {Command::merge, 1, 1 << 20, "Join the JSON reports of a sharded campaign",
     "out/shard-0.json out/shard-1.json"},
    {Command::view, 1, 1, "Draw a trace as a page or a figure",
     "tests/data/stranded.json -o out/stranded.html"},
    {Command::list, 0, 1,
     "Name the protocols, problems, properties and the rest, or one such TOPIC", "protocols"},
    {Command::worst, 0, 1,
     "Search for the execution that reaches the goal latest; FILE fixes the start",
     "--protocol gathering --problem gathering --rigid --robots 3 --seed 1 --cases 50"},
});

/// A command line as it was typed.
struct Words {
  Names files;
  std::map<std::string, std::string> flags;  ///< "seed" to "7"; a switch to "".
};

/// Fits each description to the terminal. On a narrow one it goes below its name.
class HelpFormat : public CLI::Formatter {
 public:
  explicit HelpFormat(std::size_t width) : width_(width), indent_(width < 70 ? 6 : 28) {}

  std::string make_option(const CLI::Option* option, bool positional) const override {
    return entry(option->get_name(positional, true) + " " + option->get_type_name(),
                 option->get_description());
  }
  std::string make_subcommand(const CLI::App* command) const override {
    return entry(command->get_name(), command->get_description());
  }
  std::string make_description(const CLI::App* app) const override {
    return wrapped(app->get_description(), width_, 0) + '\n';
  }

 private:
  std::string entry(const std::string& name, const std::string& words) const {
    const std::string head = "  " + name;
    const std::string body = wrapped(std::string(indent_, ' ') + words, width_, indent_) + '\n';
    return head.size() + 2 > indent_ ? head + '\n' + body : head + body.substr(head.size());
  }

  std::size_t width_;
  std::size_t indent_;
};

void declare(CLI::App& app, const CommandSpec& command, Words& words) {
  CLI::App* sub = app.add_subcommand(name_of(command.command), command.summary);
  sub->footer("Example:\n  " + app.get_name() + " " + sub->get_name() + " " + command.example);
  sub->allow_extras();
  if (command.command == Command::list)
    sub->add_option("TOPIC", words.files, "Such as protocols, problems or properties")
        ->type_name("");
  else if (command.max_files > 0)
    sub->add_option(
           "FILE", words.files,
           command.command == Command::merge ? "The shards' reports" : "A start or a trace")
        ->type_name("");
  for (const OptionSpec& flag : option_specs()) {
    if (!flag.applies_to(command.command)) continue;
    const std::string name = flag.name;
    if (flag.value == nullptr) {
      sub->add_flag_callback(
             "--" + name, [&words, name] { words.flags[name]; }, flag.help)
          ->group(flag.group);
      continue;
    }
    const bool is_list = std::string_view(flag.value).ends_with("NAMES") || name == "panels";
    sub->add_option_function<std::string>(
           (name == "output" ? "-o,--" : "--") + name,
           [&words, name](const std::string& value) { words.flags[name] = value; }, flag.help)
        ->group(flag.group)
        ->type_name(flag.value)
        ->delimiter(is_list ? ',' : '\0')
        // A later value overrides an earlier one, but no traces are dropped in silence.
        ->multi_option_policy(is_list                 ? CLI::MultiOptionPolicy::Join
                              : name == "regressions" ? CLI::MultiOptionPolicy::Throw
                                                      : CLI::MultiOptionPolicy::TakeLast);
  }
}

[[noreturn]] void reject_extra(Command command, const std::string& extra) {
  if (extra.starts_with('-')) option_spelt(extra.substr(0, extra.find('=')), command);
  throw InputError(name_of(command) + " does not take \"" + extra + "\"");
}

}  // namespace

std::optional<Request> parse_arguments(const std::string& program, Names arguments,
                                       Console& console) {
  const std::size_t width = console.width;
  CLI::App app("Checks protocols for Look-Compute-Move robots in exact arithmetic.",
               std::filesystem::path(program).filename());
  app.set_version_flag("--version", "nearg " NEARG_VERSION);
  app.require_subcommand(1);
  app.formatter(std::make_shared<HelpFormat>(width));
  app.footer(
      wrapped("Exit status: 0 everything held, 1 a violation, 2 bad usage or input, 3 "
              "inconclusive. Each command has a --help with an example.",
              width, 0));
  Words words;
  for (const CommandSpec& command : commands) declare(app, command, words);
  if (arguments.empty()) throw InputError("name a command\n\n" + app.help());
  if (arguments[0] == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  if (!arguments[0].starts_with('-')) command_named(arguments[0]);
  std::reverse(arguments.begin(), arguments.end());
  try {
    app.parse(arguments);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    console.print(text.str());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  const CLI::App& chosen = *app.get_subcommands().front();
  Request request;
  request.command = command_named(chosen.get_name());
  request.program = program;
  request.files.assign(words.files.begin(), words.files.end());
  const CommandSpec& command = commands.at(static_cast<std::size_t>(request.command));
  for (const std::string& extra : chosen.remaining()) reject_extra(request.command, extra);
  if (std::ssize(words.files) < command.min_files)
    throw InputError(chosen.get_name() + " needs a file");
  if (std::ssize(words.files) > command.max_files)
    reject_extra(request.command, words.files.back());
  for (const OptionSpec& option : option_specs()) {
    if (words.flags.contains(option.name)) option.set(request, words.flags[option.name]);
  }
  return request;
}

}  // namespace nearg::detail
