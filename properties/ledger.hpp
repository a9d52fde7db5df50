#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nearg/exact/spelling.hpp"

namespace nearg::detail {

/// How one run ended.
struct RunEnd {
  enum class Kind : std::uint8_t {
    held,          ///< It reached its goal, or played the length of a test of safety.
    violated,      ///< With a certificate.
    suspect,       ///< It was fair and did not reach its goal, or its violation is unconfirmed.
    out_of_reach,  ///< Its numbers outgrew their budget.
    lost           ///< Its worker died or was stopped.
  };

  Kind kind = Kind::held;
  std::string cause{};  ///< For the last three.

  bool is_open() const { return kind == Kind::suspect || kind == Kind::out_of_reach; }
  static constexpr std::array kinds{Kind::held, Kind::violated, Kind::suspect, Kind::out_of_reach,
                                    Kind::lost};
  auto operator<=>(const RunEnd&) const = default;
};

inline constexpr std::string_view out_of_looks = "the budget of Looks ran out";

/// How often a claim was put to the test, and the largest swarm and longest run that did so.
struct Tests {
  std::int64_t times = 0;
  std::int64_t robots = 0;
  std::int64_t events = 0;

  bool operator==(const Tests&) const = default;
};

/// All that a verdict rests on: how the runs ended, and how often each claim was put to the test.
struct Ledger {
  std::map<RunEnd, std::int64_t> ends;
  std::map<std::string, Tests, std::less<>> tests;  ///< By property.
  std::optional<std::uint64_t> first_suspect{};     ///< The number of its case.

  void add(const RunEnd& end, std::int64_t runs = 1) { ends[end] += runs; }
  void add_tests(std::string_view property, const Tests& more);
  void join(const Ledger& other);

  std::int64_t count(RunEnd::Kind kind) const;
  /// The runs that came to an end without a verdict.
  std::int64_t open() const;
  /// Those that came to any end.
  std::int64_t cases() const;
  std::int64_t tests_of(std::string_view property) const;
  /// Whether so many runs came to a good end that a goal may be said to have held.
  bool bears_out_goals() const;
  /// Why work was lost, if any was.
  std::optional<std::string> loss() const;

  bool operator==(const Ledger&) const = default;
};

/// Why there is no verdict, and what to try next.
struct Doubt {
  std::string cause;
  std::string advice;  ///< To be `spelt`.

  std::string advice_in_flags() const { return spelt(advice, as_flags); }
  std::string words() const { return advice.empty() ? cause : cause + ". " + advice_in_flags(); }
};

/// What to try after a run that ended like this.
std::string advice_after(RunEnd::Kind kind);

/// Why a search that found no violation is no pass, if it is none.
std::optional<Doubt> doubt_about(const Ledger& ledger, const std::vector<std::string>& properties);

}  // namespace nearg::detail
