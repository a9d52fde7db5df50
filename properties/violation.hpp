#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "nearg/exact/readable.hpp"
#include "nearg/properties/certificates/recurrence.hpp"

namespace nearg::detail {

/// A stretch of an execution that ends in the state in which it began, up to a map that the
/// robots cannot detect, and in which every live robot Looks. The scheduler can repeat it for ever.
struct Loop {
  std::size_t first_event = 0;  ///< It lasts up to the violation's event.
  Similarity map{};
  bool is_traced =
      false;  ///< No frames hide its scale, so tracing must show that no robot minds it.
  bool has_coins = false;  ///< Its laps then differ, and the map holds only for the first.
};

/// Why a finite trace shows that a goal is never reached.
struct Certificate {
  std::string kind;
  std::vector<std::string> rests_on{};  ///< Claims that the execution has not contradicted.
  std::optional<Loop> loop{};
  bool presumes = false;  ///< It takes those claims to hold in the rest of the execution too.
};

/// An area around a robot at the origin, in the global frame, for a picture.
struct Region {
  std::string name;
  std::vector<Rough> outline;
  std::string fill{};  ///< CSS colours; empty for none.
  std::string stroke{};
  double label_at = 0.125;  ///< The share of the outline that comes before its name.
};

struct Violation {
  std::string property;
  std::string message;
  std::vector<int> robots;
  std::size_t event = 0;
  std::optional<Certificate> certificate{};
  /// The border around the second robot that the first has crossed, if the claim has one.
  std::function<Region()> border{};
};

inline std::optional<std::size_t> loop_start(const Violation& violation) {
  if (!violation.certificate || !violation.certificate->loop) return std::nullopt;
  return violation.certificate->loop->first_event;
}

/// A start and a schedule.
struct Trace {
  Scenario scenario;
  std::vector<Event> events{};
  std::optional<std::size_t> loop{};  ///< The events from this one on are said to be a Loop.
  std::vector<Decision> answers{};  ///< Of a foreign protocol, to each Look, if they were recorded.
};

struct Counterexample {
  Trace trace;
  Violation violation;
};

}  // namespace nearg::detail
