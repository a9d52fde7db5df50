#pragma once

// Epochs and distances travelled, for each run and over a campaign.

#include <optional>
#include <string>
#include <string_view>

#include "nearg/properties/execution.hpp"
#include "nearg/properties/odometer.hpp"

namespace nearg::detail {

/// How a run came about, for its row of the CSV file.
struct RunLabel {
  std::uint64_t index;
  std::string_view shape;
  std::string_view adversary;
  Scheduler scheduler;
};

/// For each goal, the epoch of the last Look before it came to hold for good, if it did.
using Reached = std::map<std::string, std::optional<std::int64_t>>;

/// If the execution `is_whole`, a goal that holds at its end is taken to hold for good.
Reached reached_in(const Execution& execution, bool is_whole = false);
/// When all that have such an epoch hold; empty if none has.
std::optional<std::int64_t> latest_of(const Reached& reached);
/// A tally's group for one goal.
inline std::string group_of_reached(const std::string& goal) { return "reached " + goal; }

/// Adds a run that has reached its end to the distributions, and any run to the rows if `label` is
/// given.
void measure(const Execution& execution, const Odometer& odometer, const Reached& reached,
             const std::optional<RunLabel>& label, Tally& tally);

std::string as_csv(const Tally& tally);

/// Each value is rounded down to two digits, so that tallies stay small and can be joined. An epoch
/// in which a goal was reached is exact below 10,000.
struct Distribution {
  /// `group` is "epochs", "distance" or from `group_of_reached`.
  Distribution(const Tally& tally, std::string_view group);

  /// The least value that this share of the runs does not exceed. There is at least one run.
  double quantile(double share) const;

  std::map<double, std::int64_t> runs_by_value;
  std::int64_t runs = 0;
};

}  // namespace nearg::detail
