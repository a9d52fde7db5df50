#pragma once

// The API for checking a protocol of your own. See docs/your-protocol.md.

#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "nearg/exact/model.hpp"

namespace nearg {

/// One Look and its outcome, as a property sees them.
struct Look {
  const Parameters& parameters;
  std::span<const Point> positions;  ///< Of all the robots, in the global frame.
  int robot;                         ///< The one that Looks.
  Snapshot snapshot;
  const Decision& decision;
};

/// A claim of your own about every Look.
struct Property {
  std::string name;  ///< Letters, digits, '-' and '_'.
  std::function<bool(const Look&)> holds;
  /// The hypothesis, if there is one. A campaign in which it never held is inconclusive.
  std::function<bool(const Look&)> when{};
};

struct Protocol {
  std::string name;
  /// A pure function: the same arguments must give the same decision.
  std::function<Decision(const Parameters&, Snapshot)> compute;
  /// The built-in properties that it promises, by the names that `nearg list` shows.
  std::vector<std::string> claims{"collision-freedom", "termination"};
  std::vector<Property> properties{};
};

/// The whole `nearg` command line, with your protocol as the default. Returns the exit status.
int command_line(int argc, const char* const* argv, const Protocol& protocol);

/// The same for arguments such as {"check", "--seed", "1"}; all output goes to `out`.
int run(const Protocol& protocol, const std::vector<std::string>& arguments, std::ostream& out);

}  // namespace nearg
