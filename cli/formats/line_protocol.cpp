#include "nearg/cli/formats/line_protocol.hpp"

#include <fmt/format.h>

#include "nearg/cli/formats/vocabulary.hpp"

namespace nearg::detail {
namespace {

std::string as_double(double value) { return Json(value + 0.0).dump(); }

/// `nearg compute` rounds "move" and spells it out in "exact"; take that where the two agree.
Real sharpened(const Real& rounded, const Json& exact) {
  try {
    const Real value = to_real(exact);
    return value.to_double() == rounded.to_double() ? value : rounded;
  } catch (const InputError&) {
    return rounded;
  }
}

}  // namespace

std::string format_request(const Request& request) {
  const auto number = [&](const Real& value) {
    if (request.extent) return as_double(value.to_double());
    if (!is_rational(value))
      throw BudgetExceeded("the line protocol cannot carry an irrational position");
    return '"' + value.to_string() + '"';
  };
  const Parameters& given = request.parameters;
  std::vector<std::string> robots;
  robots.reserve(request.robots.size());
  for (const Point& p : request.robots)
    robots.push_back(fmt::format("[{}, {}]", number(p.x()), number(p.y())));
  return fmt::format(R"({{"V": {}, "D": {}, "epsilon": {}, "robots": [{}]{}{}}})", number(given.V),
                     number(given.D), number(given.epsilon), fmt::join(robots, ", "),
                     given.norm.p == 2 ? "" : R"(, "norm": ")" + word_for(given.norm) + '"',
                     request.extent ? R"(, "extent": )" + as_double(*request.extent) : "");
}

Request parse_request(std::string_view line, Norm norm) {
  const Json json = parse_json(line);
  const auto to_norm = [](const Json& word) { return parse_norm(to_name(word)); };
  Request request{
      {field(json, "V", to_real), field(json, "D", to_real), field(json, "epsilon", to_real),
       optional_field(json, "norm", to_norm).value_or(norm)},
      field(json, "robots", to_points)};
  if (const auto extent = optional_field(json, "extent", to_real))
    request.extent = extent->to_double();
  request.unknown_keys = unknown_keys(json, {"V", "D", "epsilon", "robots", "norm", "extent"});
  require_valid(request.parameters);
  return request;
}

std::string format_reply(const Decision& decision) {
  if (decision.terminates) return R"({"terminate": true})";
  const Rough move = nearest(decision.move);
  const auto number = [](double rounded, const Real& exact) {
    return std::isfinite(rounded) ? as_double(rounded) : '"' + to_decimal(exact) + '"';
  };
  return fmt::format(R"({{"move": [{}, {}], "exact": ["{}", "{}"]}})",
                     number(move.x(), decision.move.x()), number(move.y(), decision.move.y()),
                     decision.move.x().to_string(), decision.move.y().to_string());
}

Decision to_decision(const Json& reply) {
  const bool terminates = optional_field(reply, "terminate", to_flag).value_or(false);
  const std::optional<Point> move = optional_field(reply, "move", to_point);
  if (terminates == move.has_value())
    throw InputError(R"(give either "move" or "terminate": true)");
  if (!move) return Decision::terminate();
  const auto exact = reply.find("exact");
  if (exact == reply.end() || !exact->is_array() || exact->size() != 2)
    return Decision::move_by(*move);
  return Decision::move_by({sharpened(move->x(), (*exact)[0]), sharpened(move->y(), (*exact)[1])});
}

}  // namespace nearg::detail
