#pragma once

// RapidCheck generators of starts and schedules, for properties of your own. Campaigns draw from
// the same ones. See docs/cpp.md.

#include <rapidcheck.h>

#include <filesystem>
#include <functional>
#include <optional>

#include "nearg/core/model/step.hpp"
#include "nearg/nearg.hpp"

namespace nearg {

struct Start {
  Parameters parameters;
  std::vector<Point> robots;
  /// Flags such as {"--axes", "none"}. Frames and radii come from the schedule's seed.
  std::vector<std::string> model{};
  std::vector<int> lights{};  ///< If this is empty, the colours come from that seed too.
};

/// An asynchronous schedule that suits any start: the opening, then the adversary for a while,
/// then fair rounds to the end.
struct Schedule {
  std::vector<Step> opening{};
  std::string adversary{};  ///< A name from `nearg list`, or empty for none.
  std::uint64_t seed = 0;
  std::string scheduler = "async";  ///< Any other keeps to that one's rules, if the model allows.
  bool cuts_long_numbers = true;    ///< Stops robots just short of points too long for a double.
};

struct RunResult {
  std::optional<std::string> violated{};  ///< The property, if one was.
  std::string doubt{};                    ///< Why the run fell short of its goal, if it did.
  std::string story{};                    ///< The last events, and what went wrong.
  std::vector<Point> positions{};         ///< At the end.
  std::function<std::string()> trace_text{};

  bool passed() const { return !violated && doubt.empty(); }
  /// Writes the execution's trace, for `replay` and `view`. Throws InputError.
  void save(const std::filesystem::path& path) const;
};

/// Plays one execution, and holds it to the named properties, or else to the protocol's claims.
/// Throws InputError for an unknown name or an invalid start.
RunResult execute(const Protocol& protocol, const Start& start, const Schedule& schedule,
                  const std::vector<std::string>& properties = {});
/// The same for a built-in protocol, such as "near-gathering".
RunResult execute(std::string_view protocol, const Start& start, const Schedule& schedule,
                  const std::vector<std::string>& properties = {});

namespace gen {

struct StartOptions {
  int min_robots = 2;
  int max_robots = 8;
  std::string shape{};  ///< A name from `nearg list`, or empty for any.
  Norm norm{};
  std::vector<std::string> model{};  ///< As in Start; pass your protocol's.
};

/// Distinct robots, connected at D. They shrink to fewer robots first, and stay valid.
rc::Gen<Start> start(const StartOptions& options = {});
/// They shrink to no adversary, and then to a shorter opening.
rc::Gen<Schedule> schedule();

}  // namespace gen

// How RapidCheck prints them.
void showValue(const Real& value, std::ostream& out);
void showValue(const Point& point, std::ostream& out);
void showValue(const Start& start, std::ostream& out);
void showValue(const Schedule& schedule, std::ostream& out);

}  // namespace nearg

// With these, a property can take them as its arguments.
template <>
struct rc::Arbitrary<nearg::Start> {
  static Gen<nearg::Start> arbitrary() { return nearg::gen::start(); }
};
template <>
struct rc::Arbitrary<nearg::Schedule> {
  static Gen<nearg::Schedule> arbitrary() { return nearg::gen::schedule(); }
};

NEARG_KEEP_BINDINGS(nearg, RunResult, value.violated, value.doubt, value.story, value.positions);
NEARG_KEEP_BINDINGS(nearg, Start, value.parameters, value.robots);
NEARG_KEEP_BINDINGS(nearg::gen, StartOptions, value.min_robots, value.max_robots, value.shape,
                    value.norm);
