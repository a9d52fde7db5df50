#include "nearg/harness/in_a_test.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdlib>

#include "nearg/formats/input_file.hpp"
#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

std::string from_environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nearg sets none.
  return value != nullptr ? value : "";
}

/// The same question about one trace, without the options that only a search takes.
Request as_a_replay(const Request& check, const std::string& trace) {
  Request replay{{.claims = check.claims, .listener = check.listener},
                 Command::replay,
                 check.spelling,
                 check.program,
                 check.protocol};
  for (const OptionSpec& option : option_specs()) {
    if (const auto word = option.word_in(check); word && option.applies_to(Command::replay))
      option.set(replay, *word);
  }
  std::tie(replay.problem, replay.pattern, replay.reference, replay.prints) =
      std::tie(check.problem, check.pattern, check.reference, check.prints);
  std::tie(replay.decimal, replay.columns, replay.header) =
      std::tuple(std::nullopt, Names(), std::nullopt);
  for (const char* name : {"decimal", "columns", "header"}) replay.typed.erase(name);
  replay.files = {trace};
  return replay;
}

}  // namespace

void fit_to_a_test(Request& request, const std::string& filter) {
  for (const auto& [variable, flag] : {std::pair("NEARG_SEED", "seed"), {"NEARG_CASE", "case"}}) {
    const std::string word = from_environment(variable);
    if (word.empty() || request.exhaustive) continue;
    in_context(variable, [&, name = flag] {
      find_by_name(option_specs(), name, "option").set(request, word);
    });
  }
  if (const std::string trace = from_environment("NEARG_REPLAY"); !trace.empty()) {
    // One test may check several protocols.
    const std::string named =
        in_context("NEARG_REPLAY", [&] { return read_input_file(trace, {}).header.protocol; });
    const std::string tested = request.protocol.value_or(request.program);
    if (named == tested || tested == Request().program) request = as_a_replay(request, trace);
  }
  const std::string test =
      shell_quoted(program_invocation_name) + (filter.empty() ? "" : " " + shell_quoted(filter));
  request.repeat = [test](const std::string& trace, std::optional<std::uint64_t> seed,
                          std::optional<std::uint64_t> index, const Names& narrowed_to,
                          std::optional<double> /*extent*/) {
    const std::string replay = fmt::format("NEARG_REPLAY={} {}", shell_quoted(trace), test);
    // With all its properties the case would stop at an earlier violation, so all cases are played.
    const std::string place =
        index && narrowed_to.empty() ? fmt::format(" NEARG_CASE={}", *index) : "";
    return Repeat{seed ? fmt::format("NEARG_SEED={}{} {}", *seed, place, test) : replay, replay};
  };
}

}  // namespace nearg::detail
