#include "nearg/properties/execution.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nearg::detail {

std::string_view name_of(Rule rule) {
  static constexpr std::array<std::string_view, 7> names{
      "no rule",         "rule 1 (one axis)",  "rule 2 (move space)",
      "rule 3 (extent)", "rule 4 (halt zone)", "rule 5 (keep in R)",
      "rule 6 (cap)"};
  return names.at(static_cast<std::size_t>(rule));
}

bool Subject::has(PropertySpec::Kind kind) const {
  return std::any_of(properties.begin(), properties.end(),
                     [&](const PropertySpec& property) { return property.kind == kind; });
}

bool Subject::asks_protocol() const {
  return std::any_of(properties.begin(), properties.end(),
                     std::mem_fn(&PropertySpec::asks_protocol));
}

Execution::Execution(const Scenario& scenario, const Subject& subject)
    : engine_(scenario),
      compute_(subject.protocol(scenario)),
      stage_{engine_, Geometry(scenario), subject.promises, subject.protocol} {
  const auto idle = scenario.stopping ? PropertySpec::Kind::convergence : PropertySpec::Kind::goal;
  monitors_.reserve(subject.properties.size());
  for (const PropertySpec& property : subject.properties) {
    if (property.kind != idle) attach(property.make(stage_, property.name));
  }
}

Objection Execution::try_apply(const Event& event) {
  stage_.event = &event;
  decisions_.clear();
  const auto report = [&](int robot, const LazySnapshot& snapshot, const Decision& decision) {
    ++looks_;
    count(decision.explanation);
    if (recorder_) decisions_.push_back(decision);
    for (const auto& monitor : monitors_) monitor->on_look({robot, snapshot, decision});
  };
  const bool moves = event.lookers.empty();
  const Objection objection =
      moves ? engine_.move(event.movers) : engine_.look(event.lookers, *compute_, report);
  if (objection) return objection;
  if (moves && !engine_.strides().empty()) {
    for (const auto& monitor : monitors_) monitor->on_move(engine_.strides());
  }
  if (recorder_) recorder_(event, decisions_);
  ++stage_.events;
  return {};
}

void Execution::apply(const Event& event) {
  if (const Objection objection = try_apply(event)) {
    throw InputError(
        fmt::format("event {}: {}", stage_.events, explain(engine_, event, objection)));
  }
}

void Execution::replay(std::span<const Event> events) {
  for (const Event& event : events) {
    if (violation()) return;
    apply(event);
  }
}

void Execution::record_into(std::vector<Event>& events) {
  record([&events](const Event& event, std::span<const Decision>) { events.push_back(event); });
}

void Execution::count(const Explanation& explanation) {
  ++limited_by_[static_cast<std::size_t>(explanation.taken.rule)];
  if (explanation.other_axis.rule != explanation.taken.rule) {
    ++limited_by_[static_cast<std::size_t>(explanation.other_axis.rule)];
  }
  limited_by_[static_cast<std::size_t>(Rule::one_axis)] += explanation.both_axes_open ? 1 : 0;
}

void Execution::tally(Tally& tally) const {
  tally.add("total", "looks", looks_);
  for (std::size_t rule = 1; rule < limited_by_.size() && limited_by_[0] < looks_; ++rule) {
    tally.add("rules", name_of(static_cast<Rule>(rule)), limited_by_[rule]);
  }
  for (const auto& monitor : monitors_) monitor->tally(tally);
  if (const auto& cut = engine_.shortest_cut()) {
    // Rounded down, so that it is short and still a legal delta.
    const Real share = *cut / engine_.scenario().parameters.V;
    tally.note_least("delta / V", floor_to(share, binary_exponent(share) - 20));
  }
}

}  // namespace nearg::detail
