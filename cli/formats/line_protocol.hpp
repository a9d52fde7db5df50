#pragma once

#include "nearg/cli/formats/json.hpp"

namespace nearg::detail {

struct Request {
  Parameters parameters;
  std::vector<Point> robots;
  std::optional<double> extent{};  ///< Sent with doubles: bounds every coordinate of the run.
  std::vector<std::string> unknown_keys{};
};

/// Numbers go as JSON doubles when the request has an extent, and else as exact strings.
std::string format_request(const Request& request);
/// `norm` holds unless the request names its own.
Request parse_request(std::string_view line, Norm norm);

std::string format_reply(const Decision& decision);
Decision to_decision(const Json& reply);
inline std::vector<std::string> unknown_reply_keys(const Json& reply) {
  return unknown_keys(reply, {"move", "terminate", "exact"});
}

}  // namespace nearg::detail
