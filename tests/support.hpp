#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <sstream>

#include "nearg/cli/dispatch.hpp"
#include "nearg/exact/validity.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/json.hpp"
#include "nearg/formats/trace_file.hpp"
#include "nearg/fuzz/campaign/campaign.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/schedules/run.hpp"
#include "nearg/fuzz/sensible.hpp"
#include "nearg/harness/own_protocol.hpp"

namespace nearg {
inline std::ostream& operator<<(std::ostream& out, const Real& a) { return out << a.to_string(); }
inline std::ostream& operator<<(std::ostream& out, const Point& p) {
  return out << detail::show(p);
}
}  // namespace nearg

namespace nearg::detail {

inline Real number(std::string_view text) { return Real::parse(text); }
inline std::string source_file(const std::string& path) { return NEARG_SOURCE_DIR "/" + path; }
inline std::string data_file(const std::string& name) { return source_file("tests/data/" + name); }

inline const bool asserts_are_on = engine_asserts = true;

inline const Registry& registry() {
  static const Registry all = registry_with(nullptr);
  return all;
}
inline Subject subject_of(std::string_view protocol,
                          const std::vector<std::string>& properties = {}) {
  return registry().subject(registry().protocol(protocol), properties);
}

inline const ProblemSpec& problem() { return registry().problem("near-gathering"); }
inline const Shape* shape_named(std::string_view name) {
  return find_by_name(registry().shapes(), name, "shape");
}
inline const Adversary* adversary_named(std::string_view name) {
  return find_by_name(registry().adversaries(), name, "adversary");
}

/// rho = 40, epsilon' = 20, and R reaches 120 along an axis and 140 in all.
inline Scenario start_at(std::vector<Point> robots) { return {{160, 120, 20}, std::move(robots)}; }
inline Event looks(std::vector<int> robots) { return Looks{std::move(robots)}; }
inline Event moves(std::vector<Advance> advances) { return Moves{std::move(advances)}; }
inline Event shows(std::vector<int> robots) { return Shows{std::move(robots)}; }
inline Event crashes(std::vector<int> robots) { return Crashes{std::move(robots)}; }
inline Advance part(int robot, std::string_view fraction) {
  return {robot, Advance::Until::fraction, number(fraction)};
}

inline testing::AssertionResult mentions(const std::string& text, std::string_view part) {
  return testing::AssertionResult(text.find(part) != std::string::npos) << '"' << part << "\" in:\n"
                                                                        << text;
}

/// The message of the InputError that the action throws.
template <class Action>
std::string complaint(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no complaint";
}

/// Runs the command line in this process, in a scratch folder.
class CommandLine : public testing::Test {
 protected:
  struct Result {
    int status;
    std::string out;
    std::string err;
    Json json() const { return Json::parse(out); }
  };

  void SetUp() override {
    std::string name = std::filesystem::temp_directory_path() / "nearg-XXXXXX";
    folder_ = mkdtemp(name.data());
    std::filesystem::current_path(folder_);
    std::filesystem::create_directory_symlink(data_file(""), "data");
  }
  void TearDown() override {
    std::filesystem::current_path(folder_.parent_path());
    std::filesystem::remove_all(folder_);
  }

  /// The words may start with "nearg", as those of a report's commands do.
  static Result nearg(const std::string& line, const std::string& input = "",
                      const Registry& known = registry()) {
    std::istringstream words(line);
    std::vector<std::string> arguments{std::istream_iterator<std::string>(words), {}};
    if (!arguments.empty() && arguments[0] == "nearg") arguments.erase(arguments.begin());
    std::istringstream in(input);
    std::ostringstream out;
    std::ostringstream err;
    const int status = dispatch("nearg", arguments, [&] { return known; }, {in, out, err});
    return {status, out.str(), err.str()};
  }

  static void expect_pass(const std::string& line) {
    const Result result = nearg(line);
    EXPECT_EQ(result.status, 0) << line << '\n' << result.out << result.err;
  }

  static void expect_refusal(const std::string& line, std::string_view cause) {
    const Result result = nearg(line);
    EXPECT_EQ(result.status, 2) << line;
    EXPECT_TRUE(mentions(result.err, cause)) << line;
  }

  /// Expects a violation of the property first, whose trace replays. Returns that trace.
  static Json expect_violation(const std::string& line, const std::string& property) {
    const Result result = nearg(line + " --json");
    EXPECT_EQ(result.status, 1) << line << '\n' << result.out << result.err;
    const Json violation = result.json().at("violations").at(0);
    EXPECT_EQ(violation["property"], property) << line;
    const Result again = nearg(violation["replay"].get<std::string>() + " --json");
    EXPECT_EQ(again.json().at("violations").at(0)["message"], violation["message"]) << line;
    return Json::parse(read_text(violation["trace"]));
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace nearg::detail
