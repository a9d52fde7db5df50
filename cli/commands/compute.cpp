// The `compute` command: the serving end of the line protocol.

#include <fmt/core.h>

#include <istream>
#include <set>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/line_protocol.hpp"
#include "nearg/exact/protocol_adapters.hpp"

namespace nearg::detail {
namespace {

constexpr double default_extent_in_v = 1024;

Decision answer(const ProtocolSpec& protocol, Scenario scenario, const Request& request) {
  scenario.parameters = request.parameters;
  require_sensible(protocol, scenario.model, scenario.parameters.norm);
  const bool doubles = scenario.model.arithmetic != Arithmetic::exact;
  // Rounding may carry a visible robot just past V.
  const Real sight = doubles ? request.parameters.V * Real(1 + 0x1p-50) : request.parameters.V;
  scenario.robots = {Point()};
  for (const Point& other : request.robots) {
    if (!within(request.parameters.norm, other, sight)) {
      throw InputError(
          fmt::format("robots: robot {} at {} is beyond V, so it cannot be in a snapshot",
                      scenario.robots.size() - 1, show(other)));
    }
    scenario.robots.push_back(other);
  }
  if (doubles) round_to_doubles(scenario);

  const Engine engine(scenario);
  const std::span<const int> others = engine.grid().everyone().subspan(1);
  std::vector<Rough> offsets;
  offsets.reserve(others.size());
  for (const int other : others) offsets.push_back(engine.grid()[other]);
  const LazySnapshot snapshot{scenario.robots.data(), scenario.robots.data(), others, offsets,
                              engine.grid().blur()};
  scenario.extent = request.extent.value_or(default_extent_in_v * request.parameters.V.to_double());
  return (*protocol.make(scenario))(snapshot);
}

}  // namespace

void compute_command(const Invocation& call) {
  const ProtocolSpec& protocol = *call.job.protocol;
  const Scenario blank{.parameters = {}, .model = call.job.setup.model};
  std::size_t number = 0;
  std::set<std::string> warned;
  for (std::string line; call.console.out && std::getline(call.console.in, line);) {
    ++number;
    if (line.find_first_not_of(" \t\r") == std::string::npos) continue;
    in_context(fmt::format("line {}", number), [&] {
      const Request request = parse_request(line, call.job.setup.norm);
      for (const std::string& warning : request.unknown_keys) {
        if (warned.size() < 8 && warned.insert(warning).second)
          call.console.warn(fmt::format("line {}: ignored: {}", number, warning));
      }
      call.console.out << format_reply(answer(protocol, blank, request)) << '\n' << std::flush;
    });
  }
}

}  // namespace nearg::detail
