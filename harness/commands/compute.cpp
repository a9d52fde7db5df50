// The `compute` command: the serving end of the line protocol.

#include <fmt/core.h>

#include <set>

#include "nearg/formats/line_protocol.hpp"
#include "nearg/fuzz/sensible.hpp"
#include "nearg/harness/harness.hpp"
#include "nearg/harness/job/job.hpp"

namespace nearg::detail {
namespace {

constexpr double default_extent_in_v = 1024;

void require_known_colours(const Perception& seen, const Model& model) {
  const auto is_unknown = [&](int colour) { return model.colours > 0 && colour >= model.colours; };
  if (is_unknown(seen.light.value_or(0)) ||
      std::any_of(seen.lights.begin(), seen.lights.end(), is_unknown))
    throw InputError(fmt::format("the colours are 0 to {}", model.colours - 1));
}

Decision answer(const ProtocolSpec& protocol, const LookRequest& request) {
  const Model& model = request.model;
  Scenario scenario{.parameters = request.parameters, .model = model};
  const Real V = shown(request.parameters).V;
  if (model.radii) scenario.parameters.V = model.radii->first;
  require_sensible(protocol, model, scenario.parameters.norm);
  const bool doubles = !model.is_exact();
  scenario.robots = {Point()};
  for (const Point& other : request.robots) {
    if (!model.unlimited_sight && !within(request.parameters.norm, other, request.reach)) {
      throw InputError(
          fmt::format("robots: robot {} at {} is beyond V, so it cannot be in a snapshot",
                      scenario.robots.size() - 1, show(other)));
    }
    scenario.robots.push_back(other);
  }
  round_to_format(scenario);

  const Engine engine(scenario);
  Cloud others = engine.grid().cloud();
  others = {others.x + 1, others.y + 1, others.ids + 1, others.size - 1};
  const Perception seen{{},
                        request.parameters.V,
                        request.robots,
                        request.light,
                        request.lights.value_or(std::vector<int>())};
  require_known_colours(seen, model);
  const LazySnapshot snapshot{scenario.robots.data(),   scenario.robots.data(),
                              others.robots(),          others,
                              engine.grid().blur(),     false,
                              doubles ? nullptr : &seen};
  scenario.extent = request.extent.value_or(default_extent_in_v * V.to_double());
  return (*protocol.code.make(scenario))(snapshot);
}

}  // namespace

std::function<std::string(const std::string&)> line_server(const Request& request,
                                                           const Registry& registry) {
  return [job = make_job(request, registry), number = std::size_t{0},
          warned = std::set<std::string>()](const std::string& line) mutable {
    const std::string place = fmt::format("line {}", ++number);
    if (line.find_first_not_of(" \t\r") == std::string::npos) return std::string();
    return in_context(place, [&] {
      const LookRequest look = parse_request(line, job.setup.norm, job.setup.model);
      for (const std::string& warning : look.unknown_keys) {
        if (warned.size() < 8 && warned.insert(warning).second)
          job.listener().on_warning(place + ": ignored: " + warning);
      }
      return format_reply(answer(job.subject.protocol, look)) + '\n';
    });
  };
}

}  // namespace nearg::detail
