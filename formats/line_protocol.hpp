#pragma once

#include "nearg/formats/json.hpp"

namespace nearg::detail {

struct LookRequest {
  Lengths parameters;
  std::vector<Point> robots;
  std::optional<double> extent{};  ///< Sent with doubles: bounds every coordinate of the run.
  std::optional<int> light{};
  std::optional<std::vector<int>> lights{};
  Model model{};  ///< As given, with what the request says of it.
  Real reach{};   ///< No robot is seen further away.
  std::vector<std::string> unknown_keys{};
};

/// Numbers go as JSON doubles when there is an extent, and else as exact strings. Unless it is
/// `with_roots`, an irrational one throws BudgetExceeded.
std::string format_request(const View& view, const Model& model, std::optional<double> extent,
                           bool with_roots = false);
/// The same request, for a program that has asked for these coins.
std::string with_coins(std::string_view request, const Faces& faces);
/// `norm` holds unless the request names its own.
LookRequest parse_request(std::string_view line, Norm norm, const Model& model = {});

std::string format_reply(const Decision& decision);
/// Its "light" counts only where there are lights.
Decision to_decision(const Json& reply, bool has_lights);
inline std::vector<std::string> unknown_reply_keys(const Json& reply, bool has_lights) {
  static const std::vector<std::string> plain{"move", "terminate", "exact"};
  static const std::vector<std::string> luminous{"move", "terminate", "exact", "light"};
  return unknown_keys(reply, has_lights ? luminous : plain);
}

}  // namespace nearg::detail
