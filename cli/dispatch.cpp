#include "nearg/cli/dispatch.hpp"

#include <iostream>
#include <sstream>

#include "nearg/fuzz/process/host.hpp"
#include "nearg/harness/in_a_test.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/harness/report_files.hpp"
#include "nearg/nearg.hpp"

namespace nearg::detail {
namespace {

constexpr int bad_input_status = 2;

/// As much of a wrong command line as it takes to find its reports, and what they must not replace.
Request salvage(const Names& arguments) {
  Request request;
  const auto* command = std::ranges::find(command_words, arguments.empty() ? "" : arguments[0]);
  if (command != command_words.end())
    request.command = static_cast<Command>(command - command_words.begin());
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::size_t sign =
        arguments[i].starts_with("--") ? arguments[i].find('=') : std::string::npos;
    const std::string flag = arguments[i].substr(0, sign);
    std::string value = arguments[i].substr(sign + 1);
    if (!contains({"--report", "--junit", "--shard", "--exec", "--regressions"}, flag)) {
      request.files.emplace_back(value);
      continue;
    }
    if (sign == std::string::npos) value = i + 1 < arguments.size() ? arguments[++i] : "";
    try {
      if (!value.starts_with("--")) option_spelt(flag, Command::check).set(request, value);
    } catch (const InputError&) {
      if (flag == "--shard") request.shard = {.index = 0};  // No path with {shard} can be told.
    }
  }
  return request;
}

int deliver(const ReportData& report, Console& console) {
  if (report.as<NoWork>() != nullptr) throw std::runtime_error(report.doubt()->words());
  console.out.clear();
  try {
    console.print(console.prints_json ? as_json(report)
                                      : as_text(report, {as_flags, console.colour, console.width}));
  } catch (const InputError& error) {
    if (report.verdict() != Verdict::fail) throw;
    console.on_warning(error.what());
  }
  if (report.late_error) console.on_warning(*report.late_error);
  return report.error() ? bad_input_status : static_cast<int>(report.verdict());
}

int execute(const Request& request, const RegistryFactory& make_registry, Console& console) {
  if (request.command == Command::list) {
    console.print(listing(make_registry(), request, console.width));
  } else if (request.command == Command::view) {
    console.print("wrote " + draw(request, make_registry()) + '\n');
  } else if (request.command == Command::compute) {
    const Registry registry = make_registry();
    const auto answer = line_server(request, registry);
    for (std::string line; console.out && std::getline(console.in, line);)
      console.print(answer(line));
  } else {
    return deliver(perform(request, make_registry), console);
  }
  return 0;
}

}  // namespace

int dispatch(const std::string& program, const Names& arguments,
             const RegistryFactory& make_registry, const Streams& streams,
             const std::optional<std::string>& test_filter) {
  const DefaultArithmetic arithmetic;
  const SpeltAs spelling(as_flags);
  Console console(streams);
  std::optional<Request> request;
  try {
    request = parse_arguments(program, arguments, console);
    if (!request) return 0;
    request->listener = &console;
    request->prints = true;
    console.prints_json = request->json;
    if (test_filter) fit_to_a_test(*request, *test_filter);
    return execute(*request, make_registry, console);
  } catch (const InputError& error) {
    console.on_warning(error.what());
    if (!request) ReportFiles(salvage(arguments)).report_error(error.what());
    return bad_input_status;
  } catch (const std::bad_alloc&) {
    console.on_warning("inconclusive: the memory ran out");
  } catch (const std::exception& error) {
    console.on_warning(std::string("inconclusive: ") + error.what());
  } catch (...) {
    console.on_warning(
        "inconclusive: the protocol or a claim threw something that is no std::exception. Find it "
        "with --no-fork in a debugger");
  }
  return static_cast<int>(Verdict::inconclusive);
}

}  // namespace nearg::detail

int nearg::command_line(int argc, const char* const* argv, const Protocol& protocol) {
  return detail::run_on_terminal(argc, argv, [&] { return detail::registry_with(&protocol); });
}

int nearg::run(const Protocol& protocol, const std::vector<std::string>& arguments,
               std::ostream& out) {
  return detail::run_in_a_test(protocol, arguments, out, std::nullopt);
}

int nearg::detail::run_in_a_test(const Protocol& protocol,
                                 const std::vector<std::string>& arguments, std::ostream& out,
                                 const std::optional<std::string>& filter) {
  std::istringstream no_input;
  // With --json the report is the only output, as on a terminal.
  const bool json = detail::contains(arguments, "--json");
  return detail::dispatch(
      protocol.name, arguments, [&] { return detail::registry_with(&protocol); },
      {no_input, out, json ? std::cerr : out}, filter);
}
