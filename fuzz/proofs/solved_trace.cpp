#include "nearg/fuzz/proofs/solved_trace.hpp"

#include "nearg/properties/execution.hpp"

namespace nearg::detail {
namespace {

constexpr int laps_of_a_solved_loop = 4;

Sensing sensing_in(const SymbolicSensing& chosen, const Valuation& value, const Model& model) {
  Sensing sensing;
  if (model.changing_frames)
    sensing.frame = Frame{value(chosen.north), value.whole(chosen.is_mirrored) == 1};
  for (const auto& [other, place] : chosen.places) sensing.order.push_back(other);
  std::ranges::sort(sensing.order, {},
                    [&](int other) { return value.whole(chosen.places.at(other)); });
  if (std::ranges::is_sorted(sensing.order)) sensing.order.clear();
  return sensing;
}

}  // namespace

SolvedTrace::SolvedTrace(const ProofSetting& setting, const SymbolicRun& run,
                         std::optional<Symbol> loop)
    : setting_(setting), run_(run), loop_(std::move(loop)), lengths_(lengths_of(setting)) {
  wanted_.want(run);
  for (const Symbol& term : {lengths_.V, lengths_.D, lengths_.epsilon, loop_.value_or(0)})
    wanted_.want(term);
}

Scenario SolvedTrace::start_in(const Valuation& value) const {
  const Model& model = setting_.model;
  Scenario start{.parameters = setting_.fixed, .model = model};
  if (!model.unlimited_sight) start.parameters.V = value(lengths_.V);
  if (setting_.has_d()) start.parameters.D = value(lengths_.D);
  if (setting_.has_epsilon()) start.parameters.epsilon = value(lengths_.epsilon);
  for (int robot = 0; robot < run_.first().size(); ++robot) {
    start.robots.push_back(value(run_.first().robots[robot].at));
    if (model.colours > 0) start.colours.push_back(value.whole(run_.first().robots[robot].shown));
    const auto frame = run_.frames().find(robot);
    const bool has_own = frame != run_.frames().end();
    if (model.has_mirrored_frames())
      start.mirrored.push_back(has_own && value.whole(frame->second.is_mirrored) == 1);
    if (model.has_turned_frames() || model.own_units)
      start.norths.push_back(has_own ? value(frame->second.north) : Point(0, 1));
  }
  return start;
}

// A move is given as a fraction, so that it means the same in each lap.
std::optional<Event> SolvedTrace::wish_for(const SymbolicEvent& event,
                                           const Valuation& value) const {
  using enum SymbolicEvent::Kind;
  Looks looks;
  Moves moves;
  for (int robot = 0; robot < event.after.size(); ++robot) {
    if (value.whole(event.acts[robot]) == 0) continue;
    looks.robots.push_back(robot);
    if (event.kind == look)
      looks.sensings.push_back(sensing_in(event.sensings[robot], value, setting_.model));
    const SymbolicRobot& mover = event.after.robots[robot];
    const Point done = value(mover.at) - value(mover.from);
    const Point way = value(mover.to) - value(mover.from);
    if (event.kind != move || done == Point() || way == Point()) continue;
    moves.advances.push_back(done == way ? Advance{robot}
                                         : Advance{robot, Advance::Until::fraction,
                                                   settle(dot(done, way) / dot(way, way))});
  }
  if (event.kind == look) return looks;
  if (event.kind == move) return moves;
  if (event.kind == show) return Shows{looks.robots};
  if (event.kind == crash) return Crashes{looks.robots};
  return std::nullopt;  // The next Look cuts a round's moves.
}

std::optional<Counterexample> SolvedTrace::replay(const Valuation& value, const Subject& subject,
                                                  const ProblemSpec& problem) const try {
  for (const bool stopping : subject.stopping_modes()) {
    Trace trace{start_in(value)};
    subject.set_stopping(trace.scenario, stopping);
    if (!problem.admits(trace.scenario)) return std::nullopt;
    Execution execution(trace.scenario, subject);
    execution.record_into(trace.events);
    const auto play = [&](std::span<const SymbolicEvent> events) {
      for (const SymbolicEvent& event : events) {
        if (const auto wish = wish_for(event, value)) execution.apply_leniently(*wish);
      }
    };
    const std::span<const SymbolicEvent> events = run_.events();
    const std::size_t first = loop_ ? value.whole(*loop_) : events.size();
    play(events.first(first));
    for (int lap = 0; loop_ && lap < laps_of_a_solved_loop && !execution.over(); ++lap) {
      execution.expect_loop();
      play(events.subspan(first));
    }
    // Some claims are judged at the next Look.
    const auto everyone = execution.engine().grid().everyone();
    execution.apply_leniently(Looks{{everyone.begin(), everyone.end()}});
    if (const auto& violation = execution.violation()) {
      trace.loop = loop_start(*violation);
      return judge(trace, subject);
    }
  }
  return std::nullopt;
} catch (const BudgetExceeded&) {
  return std::nullopt;
}

}  // namespace nearg::detail
