// Every option, once: its member, its reader, its name, its commands and its help. Those of the
// model come from its features.

#include "nearg/exact/features/all.hpp"
#include "nearg/formats/option_values.hpp"

namespace nearg::detail::option_values {
namespace {

constexpr unsigned bit(Command command) { return 1U << static_cast<unsigned>(command); }
constexpr unsigned check = bit(Command::check), run = bit(Command::run),
                   replay = bit(Command::replay), compute = bit(Command::compute),
                   validate = bit(Command::validate), prove = bit(Command::prove),
                   mutants = bit(Command::mutants), merge = bit(Command::merge),
                   view = bit(Command::view), list = bit(Command::list),
                   worst = bit(Command::worst);
constexpr unsigned campaigns = check | validate;
constexpr unsigned executions = campaigns | run | replay | view | worst;
constexpr unsigned reporters = campaigns | run | replay | prove | mutants | merge | worst;
constexpr bool shapes_cases = true;

/// The value in a member, or null if the member is empty or off.
template <class Member>
const auto* given(const Member& member) {
  if constexpr (requires { member.has_value(); }) {
    return member ? &*member : nullptr;
  } else if constexpr (requires { member.empty(); }) {
    return member.empty() ? nullptr : &member;
  } else {
    return member == Member() ? nullptr : &member;
  }
}
std::optional<std::string> word_if(const auto* held) {
  return held == nullptr ? std::nullopt : std::optional(word_of(*held));
}
template <class Whole, auto member>
using ValueOf = std::remove_cvref_t<decltype(*given(std::declval<Whole>().*member))>;

template <auto member, auto parse>
OptionSpec option(const char* name, const char* value, unsigned commands, const char* help,
                  bool shapes = false) {
  using Value = ValueOf<Request, member>;
  const auto read = [](Request& to, Word word) { to.*member = static_cast<Value>(parse(word)); };
  const auto write = [](const Request& from) { return word_if(given(from.*member)); };
  return {name, value, commands, shapes, help, value == nullptr ? "bool" : python_type<Value>(),
          read, write};
}

/// As a feature's option is read, unless the feature has a way of its own.
template <class F, class Value>
Value parse_for(Word word) {
  if constexpr (requires { F::parse(word); }) {
    return F::parse(word).value_or(Value());
  } else if constexpr (std::is_enum_v<Value>) {
    return parse_choice<Value>(word);
  } else if constexpr (std::is_same_v<Value, int>) {
    return static_cast<int>(parse_whole(word, F::option.least, F::option.most));
  } else if constexpr (std::is_same_v<Value, bool>) {
    return true;
  } else if constexpr (std::is_same_v<Value, Real>) {
    return positive(word);
  } else {
    return radii(word);
  }
}

/// The commands that take an option of the model, besides those that play or prove executions.
unsigned more_commands(std::string_view name) {
  const std::map<std::string_view, unsigned> more{{"axes", compute | mutants},
                                                  {"scheduler", mutants},
                                                  {"rigid", mutants},
                                                  {"delta", mutants},
                                                  {"arith", compute}};
  return more.contains(name) ? more.at(name) : 0;
}

template <class F>
OptionSpec option_of() {
  using Value = std::remove_cvref_t<decltype(*given(F::asked(std::declval<Request&>())))>;
  const auto read = [](Request& to, Word word) { F::asked(to) = parse_for<F, Value>(word); };
  const auto write = [](const Request& from) { return word_if(given(F::asked(from))); };
  const auto apply = [](const Request& from, Model& model) {
    const Value* held = given(F::asked(from));
    if (held == nullptr) return;
    if constexpr (requires { F::parse(""); }) {
      model.*F::setting = F::parse(word_of(*held));
    } else {
      model.*F::setting = static_cast<ValueOf<Model, F::setting>>(*held);
    }
  };
  const auto word_in = [](const Model& model) {
    const auto* held = given(model.*F::setting);
    return held == nullptr ? std::nullopt : std::optional(word_of(static_cast<Value>(*held)));
  };
  constexpr feature::Option own = F::option;
  return {own.name,     own.value, executions | prove | more_commands(own.name),
          shapes_cases, own.help,  own.value == nullptr ? "bool" : python_type<Value>(),
          read,         write,     OptionSpec::ModelPart{apply, word_in, own.phrase, own.format}};
}

template <class Choice>
Choice choice(Word word) {
  return parse_choice<Choice>(word);
}

using R = Request;

std::vector<OptionSpec> subject_options() {
  return {
      option<&R::protocol, text>("protocol", "NAME", executions | compute | prove,
                                 "A protocol from `list`; default near-gathering", shapes_cases),
      option<&R::exec, text>("exec", "COMMAND", executions,
                             "Use an outside program as the protocol", shapes_cases),
      option<&R::exec_timeout, rough_positive>(
          "exec-timeout", "SECONDS", executions,
          "How long to wait for each of its answers; default 5", shapes_cases),
      option<&R::problem, text>(
          "problem", "NAME", executions | prove,
          "Hold the protocol to this problem's definition, and to nothing else", shapes_cases),
      option<&R::pattern, path>("pattern", "FILE", executions | prove,
                                "The points that the problem `pattern` is to form", shapes_cases),
      option<&R::property, names>(
          "property", "NAMES", executions | prove,
          "Check these in place of the protocol's claims; `all` for every claim", shapes_cases),
      option<&R::level, levels>("level", "LEVELS", validate,
                                "1 each step, 2 each run, 3 the claims; default 1,2,3",
                                shapes_cases),
      option<&R::reference, text>("reference", "NAME", executions,
                                  "The exact protocol that a build in floats is compared with",
                                  shapes_cases),
      option<&R::tolerance, positive>("tolerance", "LENGTH", executions,
                                      "Fail on a move further than this from the reference's",
                                      shapes_cases),
      option<&R::only, names>("only", "NAMES", mutants | prove,
                              "Only these mutants or obligations"),
      option<&R::neighbours, whole<0, 64>>(
          "neighbours", "K", prove,
          "Prove claims for snapshots of up to K other robots; default 2"),
      option<&R::also_prove, on>("prove", nullptr, mutants,
                                 "Also try the proof obligations on each mutant"),
      option<&R::kernel, choice<R::Kernel>>(
          "kernel", "WORD", replay,
          "nearg (default), or cgal to insist on CGAL's own exact kernel")};
}

std::vector<OptionSpec> model_options() {
  std::vector<OptionSpec> all{
      option<&R::norm, parse_norm>("norm", "P", executions | compute | prove | mutants,
                                   "1, 2 (default), a larger integer, or inf", shapes_cases),
      option<&R::V, radius>("V", "LENGTH", executions | prove, "The visibility radius, or inf",
                            shapes_cases),
      option<&R::D, Real::parse>("D", "LENGTH", executions | prove,
                                 "The distance at which the start is connected", shapes_cases),
      option<&R::epsilon, Real::parse>("epsilon", "LENGTH", executions | prove,
                                       "The radius of the final disk", shapes_cases)};
  feature::for_each([&]<class F>(F) {
    if constexpr (requires { F::option; }) all.push_back(option_of<F>());
  });
  return all;
}

std::vector<OptionSpec> table_options() {
  return {option<&R::decimal, choice<R::Decimal>>(
              "decimal", "MARK", executions, "The decimal mark of a point list: point or comma",
              shapes_cases),
          option<&R::columns, two_columns>(
              "columns", "X,Y", executions,
              "The columns of a table that hold x and y: titles, or numbers from 1", shapes_cases),
          option<&R::header, yes_or_no>("header", "WORD", executions,
                                        "Whether a table's first row holds titles: yes or no",
                                        shapes_cases)};
}

std::vector<OptionSpec> case_options() {
  return {
      option<&R::robots, sizes>(
          "robots", "N|A..B", campaigns | mutants | prove | worst,
          "The swarm's size; default 2..8, and now and then up to 300; for prove, 2..3",
          shapes_cases),
      option<&R::shape, text>("shape", "NAME", campaigns | worst, "Generate only this shape",
                              shapes_cases),
      option<&R::extent, rough_positive>(
          "extent", "LENGTH", campaigns,
          "In floats, shift no start further than this from the origin", shapes_cases),
      option<&R::operating_range, on>(
          "operating-range", nullptr, validate,
          "Find the greatest extent that passes, and the least that fails"),
      option<&R::adversary, text>("adversary", "NAME", campaigns | run | worst,
                                  "Use only this adversary", shapes_cases),
      option<&R::max_looks, whole<1, INT64_MAX / 16>>(
          "max-looks", "N", campaigns | run | worst,
          "The budget of one execution; default grows with the swarm", shapes_cases),
      option<&R::seed, whole<0, UINT64_MAX>>("seed", "S", campaigns | run | mutants | prove | worst,
                                             "The seed; default random, and printed; for prove, 1"),
      option<&R::cases, whole<1, most_cases>>("cases", "N", campaigns | mutants | prove | worst,
                                              "Stop after N cases"),
      option<&R::time, rough_positive>("time", "SECONDS",
                                       campaigns | run | replay | mutants | prove | worst,
                                       "Stop after this long; for mutants and prove, on each item"),
      option<&R::case_number, whole<0, most_cases>>("case", "K", campaigns,
                                                    "Play only case K of the seed's campaign"),
      option<&R::from_version, text>("from-version", "VERSION", campaigns | run,
                                     "The version of nearg that the seed comes from"),
      option<&R::regressions, path>("regressions", "DIR", campaigns,
                                    "First replay the traces in this folder"),
      option<&R::keep_going, on>("keep-going", nullptr, check,
                                 "After a violation, go on with the other properties")};
}

std::vector<OptionSpec> search_options() {
  return {option<&R::exhaustive, on>("exhaustive", nullptr, check,
                                     "Explore every schedule from FILE's start of 2 to 4 robots",
                                     shapes_cases),
          option<&R::depth, whole<1, 10'000>>("depth", "N", check,
                                              "With --exhaustive: the most events in a schedule; "
                                              "default 8, or more to end a small search",
                                              shapes_cases),
          option<&R::stops, fractions>(
              "stops", "FRACTIONS", check | worst,
              "In a search of every schedule: where moves may halt; default 1/2,1", shapes_cases),
          option<&R::max_states, whole<1, INT64_MAX>>(
              "max-states", "N", check | worst,
              "The budget of such a search; default 2000000, or 30000 for worst", shapes_cases)};
}

std::vector<OptionSpec> process_options() {
  return {option<&R::jobs, whole<1, most_jobs>>("jobs", "N", campaigns | mutants,
                                                "Worker processes; default one for each core"),
          option<&R::no_fork, on>(
              "no-fork", nullptr, campaigns | mutants,
              "Play every case in this process, for a debugger or a test with side effects"),
          option<&R::shard, shard>("shard", "I/N|auto|auto/N", campaigns,
                                   "Play part I (from 0) of N; auto asks MPI or Slurm; auto/N if "
                                   "the array has N tasks in all"),
          option<&R::checkpoint, path>("checkpoint", "FILE", campaigns,
                                       "Save progress here, and resume from it")};
}

std::vector<OptionSpec> output_options() {
  return {
      option<&R::out, path>("out", "DIR", reporters,
                            "Where counterexamples are saved; default out"),
      option<&R::json, on>("json", nullptr, reporters | list,
                           "Print a JSON report, and nothing else"),
      option<&R::verbose, on>("verbose", nullptr, campaigns | run | replay | merge,
                              "Also print what the cases covered"),
      option<&R::report, path>("report", "FILE", reporters, "Also write the JSON report here"),
      option<&R::junit, path>("junit", "FILE", reporters, "Write a JUnit report"),
      option<&R::csv, path>("csv", "FILE", campaigns | run | replay,
                            "Write each run's epochs and distance travelled, a row for each"),
      option<&R::save, path>("save", "FILE", campaigns | run | worst,
                             "Write the execution's trace; in a campaign, that of --case"),
      option<&R::output, path>("output", "FILE", view, "The .html, .svg or .tex file to write"),
      option<&R::panels, some_events>("panels", "EVENTS", view,
                                      "In a figure, one small picture after each of these events"),
      option<&R::edges, on>("edges", nullptr, view,
                            "In a figure, join the robots that see each other"),
      option<&R::caption, on>("caption", nullptr, view, "In a figure, add the verdict"),
      option<&R::regions, whole<0, 100'000>>(
          "regions", "ROBOT", view,
          "In a figure, draw this robot's sight and regions as of its last Look"),
      option<&R::emit, path>("emit", "DIR", prove, "Write each query as an SMT-LIB file")};
}

std::vector<OptionSpec> all_options() {
  std::vector<OptionSpec> all;
  for (const auto& [heading, group] : {std::pair("What to check", &subject_options),
                                       {"The model", model_options},
                                       {"Reading FILE", table_options},
                                       {"Generated cases", case_options},
                                       {"Every schedule", search_options},
                                       {"Long campaigns", process_options},
                                       {"Output", output_options}}) {
    for (OptionSpec& spec : group()) all.emplace_back(std::move(spec)).group = heading;
  }
  return all;
}

}  // namespace
}  // namespace nearg::detail::option_values

std::span<const nearg::detail::OptionSpec> nearg::detail::option_specs() {
  static const std::vector<OptionSpec> all = option_values::all_options();
  return all;
}
