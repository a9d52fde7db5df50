#include "nearg/exact/validity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "nearg/exact/connectivity.hpp"
#include "nearg/exact/features/all.hpp"
#include "nearg/exact/readable.hpp"
#include "nearg/exact/spelling.hpp"

namespace nearg::detail {
namespace {

std::string disconnection(const Scenario& scenario, std::vector<int> rest) {
  const std::size_t count = rest.size();
  rest.resize(std::min<std::size_t>(count, 8));
  const auto [i, j] = bottleneck(scenario);
  const Real least = length(scenario.parameters.norm, scenario.robots[i] - scenario.robots[j]);
  const std::string name = scenario.model.connected_at ? spelt("`connected-at`") : "D";
  const std::string rounded_up =
      is_rational(least)
          ? ""
          : fmt::format("; {} = {} will do", name, to_decimal(least * Real(1.00001)));
  const std::optional<Real>& V = scenario.parameters.V;
  return fmt::format(
      "the start is not connected at {0} = {1}: no chain leads from robot 0 to robot{2} {3}{4}. "
      "The least {0} that connects it is {5}, the distance between robots {6} and {7}{8}",
      name, show(*longest_link(scenario)), count > 1 ? "s" : "", fmt::join(rest, ", "),
      count > rest.size() ? fmt::format(" and {} more", count - rest.size()) : "", show(least), i,
      j,
      !V || least < *V ? rounded_up
      : least == *V    ? spelt("; V must be larger than that, unless you give `connected-at`")
                       : "; V must be larger than that");
}

std::string fault_in_parameters(const Lengths& given) {
  for (const auto& [name, value] :
       {std::pair("V", &given.V), std::pair("D", &given.D), std::pair("epsilon", &given.epsilon)}) {
    if (*value && **value <= 0)
      return fmt::format("{} must be positive, not {}", name, show(**value));
  }
  if (!given.V || !given.D || *given.D < *given.V) return "";
  return fmt::format("D must be less than V, but D = {} and V = {}", show(*given.D),
                     show(*given.V));
}

/// Anything that is wrong but the robots' places.
std::string fault_in_setting(const Scenario& start) {
  const Model& model = start.model;
  std::string fault = fault_in_parameters(start.parameters);
  if (!fault.empty()) return fault;
  if (start.robots.empty()) return "robots: the start has no robots";
  if (model.delta && *model.delta <= 0) return "delta must be positive";
  if (model.radii && model.radii->first != start.parameters.V)
    return "V must be the least of the radii";
  if (start.parameters.V && longest_link(start) > start.parameters.V) {
    return fmt::format(
        "{} goes up to V = {}, not to {}: robots further apart cannot see each other",
        spelt("`connected-at`"), show(*start.parameters.V), show(*longest_link(start)));
  }
  fault = feature::OnALine::fault_in_places(start);
  feature::for_each_trait([&]<class F>(F) {
    const std::size_t size = (start.*F::trait).size();
    if (fault.empty() && size != 0 && size != start.robots.size())
      fault = fmt::format("{}: give one for each of the {} robots, not {}", F::key,
                          start.robots.size(), size);
    for (int robot = 0; robot < static_cast<int>(size) && fault.empty(); ++robot)
      fault = F::fault_in(start, robot);
  });
  return fault;
}

std::optional<std::pair<int, int>> forbidden_pair(const Scenario& start) {
  if (start.model.shared_points && !start.model.separation) return std::nullopt;
  return feature::Separation::touching_pair(start, start.robots);
}

std::vector<int> strays(const Scenario& start) {
  return longest_link(start) ? cut_off(start) : std::vector<int>();
}

}  // namespace

void require_valid(const Lengths& parameters) {
  const std::string fault = fault_in_parameters(parameters);
  if (!fault.empty()) throw InputError(fault);
}

void require_valid(const Scenario& scenario) {
  if (const std::string fault = fault_in_setting(scenario); !fault.empty()) throw InputError(fault);
  const std::string note =
      scenario.model.is_exact()
          ? ""
          : fmt::format(" (with every number rounded to {})",
                        scenario.model.number ? scenario.model.numerals().name() : "a double");
  if (const auto pair = forbidden_pair(scenario)) {
    if (const auto& least = scenario.model.separation) {
      const Point offset = scenario.robots[pair->second] - scenario.robots[pair->first];
      throw InputError(fmt::format(
          "robots {} and {} start nearer than the separation {}: their distance is {}{}",
          pair->first, pair->second, show(*least),
          show_miss(length(scenario.parameters.norm, offset), *least), note));
    }
    throw InputError(
        fmt::format("robots {} and {} coincide at {}{}; only gathering, convergence and problems "
                    "of your own allow that",
                    pair->first, pair->second, show(scenario.robots[pair->first]), note));
  }
  if (std::vector<int> rest = strays(scenario); !rest.empty())
    throw InputError(disconnection(scenario, std::move(rest)) + note);
}

bool is_valid(const Scenario& scenario) {
  return fault_in_setting(scenario).empty() && !forbidden_pair(scenario) &&
         strays(scenario).empty();
}

}  // namespace nearg::detail
