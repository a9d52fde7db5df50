#include "nearg/properties/measures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace nearg::detail {
namespace {

/// Values below a thousandth count as 0, which bounds the number of classes.
std::string class_of(double value) {
  if (!(value >= 1e-3)) return "0";
  value = std::min(value, 1e7) * (1 + 0x1p-40);
  double unit = 1e-4;
  for (const double next : {1e-3, 1e-2, 1e-1, 1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6}) {
    if (value >= 10 * next) unit = next;
  }
  return fmt::format("{:.8g}", std::floor(value / unit) * unit);
}

}  // namespace

Reached reached_in(const Execution& execution, bool is_whole) {
  Reached reached;
  for (const Goal* goal : execution.goals()) {
    std::optional<std::int64_t>& epoch = reached[std::string(goal->name())];
    if (execution.violation() || !(is_whole || execution.finished() || goal->stands_at_cutoff()))
      continue;
    if (const auto arrival = goal->arrival()) epoch = arrival->epoch;
  }
  return reached;
}

std::optional<std::int64_t> latest_of(const Reached& reached) {
  std::optional<std::int64_t> latest;
  for (const auto& [goal, epoch] : reached) latest = std::max(latest, epoch);
  return latest;
}

void measure(const Execution& execution, const Odometer& odometer, const Reached& reached,
             const std::optional<RunLabel>& label, Tally& tally) {
  const Scenario& start = execution.engine().scenario();
  const std::int64_t epochs = execution.epochs_taken();
  const double scale = yardstick(start).to_double();
  const bool ended = execution.finished() && !execution.violation();
  if (ended) {
    tally.add("epochs", class_of(static_cast<double>(epochs)));
    tally.add("distance", class_of(odometer.total() / scale));
  }
  for (const auto& [goal, epoch] : reached) {
    if (epoch)
      tally.add(group_of_reached(goal),
                *epoch < 10'000 ? std::to_string(*epoch) : class_of(static_cast<double>(*epoch)));
  }
  if (!label) return;
  const bool is_in_full = std::ranges::all_of(execution.goals(), [&](const Goal* goal) {
    const auto epoch = reached.find(std::string(goal->name()));
    return goal->is_recurrent() || (epoch != reached.end() && epoch->second);
  });
  const std::optional<std::int64_t> latest = is_in_full ? latest_of(reached) : std::nullopt;
  const std::vector<double>& travelled = odometer.travelled();
  tally.rows.emplace(label->index,
                     fmt::format("{},{},{},{},{},{},{},{},{:.9g},{:.9g},{:.9g},{}",
                                 start.robots.size(), label->shape, label->adversary,
                                 word_for(label->scheduler), start.stopping ? "on" : "off",
                                 ended                   ? "ended"
                                 : execution.violation() ? "violated"
                                                         : "cut off",
                                 epochs, execution.looks(), odometer.total(),
                                 *std::max_element(travelled.begin(), travelled.end()), scale,
                                 latest ? std::to_string(*latest) : ""));
}

std::string as_csv(const Tally& tally) {
  std::string text =
      "case,robots,shape,adversary,scheduler,stopping,outcome,epochs,looks,distance,longest,"
      "scale,reached\n";
  for (const auto& [index, row] : tally.rows) text += fmt::format("{},{}\n", index, row);
  return text;
}

Distribution::Distribution(const Tally& tally, std::string_view group) {
  const auto classes = tally.counts.find(group);
  if (classes == tally.counts.end()) return;
  for (const auto& [name, count] : classes->second) {
    double value = 0;
    std::from_chars(name.data(), name.data() + name.size(), value);
    runs_by_value[value] += count;
    runs += count;
  }
}

double Distribution::quantile(double share) const {
  std::int64_t so_far = 0;
  for (const auto& [value, count] : runs_by_value) {
    so_far += count;
    if (static_cast<double>(so_far) >= share * static_cast<double>(runs)) return value;
  }
  return 0;
}

}  // namespace nearg::detail
