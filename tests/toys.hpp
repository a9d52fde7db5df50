#pragma once

// Small protocols unlike Figure 2, right and wrong.

#include <sstream>

#include "nearg/nearg.hpp"
#include "support.hpp"

namespace nearg::detail {

/// For two robots: `decide` gets the other's offset. A robot that sees nobody stays.
template <class Decide>
Protocol for_pairs(const std::string& name, const Decide& decide) {
  return {name, [decide](const Parameters& given, Snapshot others) {
            return others.empty() ? Decision::move_by({}) : decide(others[0], given.V);
          }};
}

inline Protocol toy(const std::string& name) {
  return for_pairs(name, [name](const Point& other, const Real& V) {
    const bool close = within(Norm{Norm::infinity}, other, V / 32);
    if (name == "swap") return Decision::move_by(other);
    if (name == "halve") return Decision::move_by(other * Real(0.5));
    if (name == "drift") return Decision::move_by({V / 64, 0});
    if (name == "overshoot")
      return close ? Decision::terminate() : Decision::move_by(other * (Real(257) / 256));
    const bool anchors = comes_before({}, other);
    return anchors || close ? Decision::terminate() : Decision::move_by(other * Real(0.5));
  });
}

/// Runs a user's protocol on the command line, beside a start of two robots in two.json.
class WithOwnProtocol : public CommandLine {
 protected:
  void SetUp() override {
    CommandLine::SetUp();
    write_file("two.json", R"({"V": 16, "D": 12, "epsilon": 1, "robots": [[0, 0], [8, 0]]})");
  }

  static Json report(const Protocol& protocol, const std::string& line) {
    std::istringstream words(line + " --json");
    std::ostringstream out;
    run(protocol, {std::istream_iterator<std::string>(words), {}}, out);
    return Json::parse(out.str());
  }

  /// "pass", "inconclusive", or the kind of certificate, or else the property, of a failure whose
  /// trace replays.
  static std::string outcome(const Protocol& protocol, const std::string& line) {
    const Json found = report(protocol, line);
    if (found["verdict"] != "fail") return found["verdict"];
    const Json violation = found["violations"][0];
    EXPECT_EQ(report(protocol,
                     "replay " + violation["trace"].get<std::string>())["violations"][0]["message"],
              violation["message"])
        << line;
    EXPECT_NE(violation["second_opinion"]["result"], "not run") << line;
    return violation.contains("certificate") ? violation["certificate"]["kind"]
                                             : violation["property"];
  }
};

}  // namespace nearg::detail
