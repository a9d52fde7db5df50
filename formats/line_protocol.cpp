#include "nearg/formats/line_protocol.hpp"

#include <fmt/format.h>

#include "nearg/exact/validity.hpp"
#include "nearg/formats/vocabulary.hpp"

namespace nearg::detail {
namespace {

std::string as_double(double value) { return Json(value + 0.0).dump(); }

/// `nearg compute` rounds "move" and spells it out in "exact"; take that where the two agree.
Real sharpened(const Real& rounded, const Json& exact) {
  try {
    const Real value = to_real(exact);
    return is_rational(value) && value.to_double() == rounded.to_double() ? value : rounded;
  } catch (const InputError&) {
    return rounded;
  }
}

}  // namespace

std::string format_request(const View& view, const Model& model, std::optional<double> extent,
                           bool with_roots) {
  std::string line;
  line.reserve(80 + 48 * view.others.size());
  const auto add = [&](const char* before, const Real& value) {
    line += before;
    if (extent) {
      line += as_double(value.to_double());
      return;
    }
    if (!with_roots && !is_rational(value))
      throw BudgetExceeded("an irrational position is only sent to a program that has met roots");
    line.append(1, '"').append(exact_text(value)).push_back('"');
  };
  const Lengths given = lengths_in(view.given, view.unlimited_sight);
  given.V ? add(R"({"V": )", *given.V) : void(line += R"({"V": "inf")");
  if (given.D) add(R"(, "D": )", *given.D);
  if (given.epsilon) add(R"(, "epsilon": )", *given.epsilon);
  line += R"(, "robots": [)";
  for (const Point& p : view.others) {
    add(&p == view.others.data() ? "[" : ", [", p.x());
    add(", ", p.y());
    line += ']';
  }
  line += ']';
  if (view.light) line += R"(, "light": )" + std::to_string(*view.light);
  if (model.colours > 0 && model.lights != Lights::internal)
    line += fmt::format(R"(, "lights": [{}])", fmt::join(view.lights, ", "));
  if (model.radii) add(R"(, "least_V": )", view.least_V);
  if (model.sensor_error) add(R"(, "sensor_error": )", view.sensor_error);
  if (given.norm.p != 2) line += R"(, "norm": ")" + word_for(given.norm) + '"';
  if (extent) line += R"(, "extent": )" + as_double(*extent);
  line += '}';
  return line;
}

std::string with_coins(std::string_view request, const Faces& faces) {
  request.remove_suffix(1);
  return fmt::format(R"({}, "coins": [{}]}})", request, fmt::join(faces, ", "));
}

LookRequest parse_request(std::string_view line, Norm norm, const Model& model) {
  const Json json = parse_json(line);
  const bool unlimited = json.is_object() && json.value("V", Json()) == "inf";
  const auto length_at = [&](const char* key) {
    return unlimited ? optional_field(json, key, to_real).value_or(0) : field(json, key, to_real);
  };
  const auto to_norm = [](const Json& word) { return parse_norm(to_name(word)); };
  LookRequest request{
      .parameters =
          lengths_in({unlimited ? Real() : length_at("V"), length_at("D"), length_at("epsilon"),
                      optional_field(json, "norm", to_norm).value_or(norm)},
                     unlimited),
      .robots = field(json, "robots", to_points),
      .light = optional_field(json, "light", to_index),
      .model = model};
  const Real V = shown(request.parameters).V;
  const std::optional<Real> least_V = optional_field(json, "least_V", to_real);
  const std::optional<Real> error = optional_field(json, "sensor_error", to_real);
  std::tie(request.model.unlimited_sight, request.model.sensor_error) = std::tie(unlimited, error);
  if (least_V) request.model.radii = {*least_V, V};
  // Rounding may carry a visible robot just past V.
  request.reach = V * (1 + error.value_or(Real(model.is_exact() ? 0 : 0x1p-50)));
  if (const auto extent = optional_field(json, "extent", to_real))
    request.extent = extent->to_double();
  request.lights = optional_field(json, "lights", [&](const Json& list) {
    if (to_list(list).size() != request.robots.size())
      reject_value(list, "one colour for each of the robots");
    std::vector<int> lights;
    for (const Json& colour : list) lights.push_back(to_index(colour));
    return lights;
  });
  request.unknown_keys = unknown_keys(json, {"V", "D", "epsilon", "robots", "norm", "extent",
                                             "light", "lights", "least_V", "sensor_error"});
  require_valid(request.parameters);
  if (least_V && !(request.parameters.D < *least_V && *least_V <= V))
    throw InputError("least_V must be above D, and at most V");
  return request;
}

std::string format_reply(const Decision& decision) {
  const std::string light = decision.light ? fmt::format(R"(, "light": {})", *decision.light) : "";
  if (decision.terminates) return R"({"terminate": true)" + light + '}';
  const Rough move = nearest(decision.move);
  const auto number = [](double rounded, const Real& exact) {
    return std::isfinite(rounded) ? as_double(rounded) : '"' + to_decimal(exact) + '"';
  };
  return fmt::format(R"({{"move": [{}, {}], "exact": ["{}", "{}"]{}}})",
                     number(move.x(), decision.move.x()), number(move.y(), decision.move.y()),
                     decision.move.x().to_string(), decision.move.y().to_string(), light);
}

Decision to_decision(const Json& reply, bool has_lights) {
  const bool terminates = optional_field(reply, "terminate", to_flag).value_or(false);
  const std::optional<Point> move = optional_field(reply, "move", to_point);
  if (terminates == move.has_value())
    throw InputError(R"(give either "move" or "terminate": true)");
  Decision decision = move ? Decision::move_by(*move) : Decision::terminate();
  if (has_lights) decision.light = optional_field(reply, "light", to_index);
  const auto exact = reply.find("exact");
  if (move && exact != reply.end() && exact->is_array() && exact->size() == 2)
    decision.move = {sharpened(move->x(), (*exact)[0]), sharpened(move->y(), (*exact)[1])};
  return decision;
}

}  // namespace nearg::detail
