#include "nearg/viewer/scene.hpp"

#include <fmt/format.h>

#include "nearg/formats/report.hpp"
#include "nearg/formats/story.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_events_in_words = 1000;
constexpr std::size_t most_events_charted = 2000;

/// Collects each event's part of the scene. It judges nothing.
class SceneRecorder : public Monitor {
 public:
  SceneRecorder(ExecutionState& state, std::string_view name, Overlay* overlay, SceneEvent* event,
                std::vector<Stride>* strides)
      : Monitor(state, name), overlay_(*overlay), event_(*event), last_strides_(*strides) {}

  // A certificate may try other futures on copies of the execution, and those are not drawn.
  void on_look(const Sighting& look) override {
    if (state().is_searched) return;
    const int neighbour = overlay_.on_look(engine(), look);
    const std::span<const Sensing> sensings = sensings_of(*state().event);
    const Point& destination = engine().destination(look.robot);
    event_.looks.push_back({look.robot,
                            look.decision.terminates,
                            destination,
                            {look.snapshot.robots.begin(), look.snapshot.robots.end()},
                            overlay_.held_by(look.robot),
                            look.decision.explanation.decisive.rule,
                            neighbour,
                            engine().pending(look.robot),
                            sensings.empty() ? std::nullopt : sensings[event_.looks.size()].frame,
                            sensings.empty() ? Misses() : misses_in(look)});
  }

  void on_move(std::span<const Stride> strides) override {
    if (state().is_searched) return;
    last_strides_.assign(strides.begin(), strides.end());
    for (const Stride& stride : strides)
      event_.moves.push_back({stride.robot, stride.to, !engine().pending(stride.robot)});
  }

 private:
  using Misses = decltype(SceneLook::misses);

  Misses misses_in(const Sighting& look) const {
    Misses misses;
    const Perception* seen = look.snapshot.perception;
    for (std::size_t i = 0; seen != nullptr && i < look.snapshot.size(); ++i) {
      const int other = look.snapshot.robots[i];
      const Point gap = engine().position(other) - engine().position(look.robot);
      const Point miss = seen->frame.to_global(seen->others[i]) - gap;
      if (miss != Point() && gap != Point())
        misses.emplace_back(other,
                            nearest(Point(dot(gap, miss), cross(gap, miss)) * (1 / dot(gap, gap))));
    }
    return misses;
  }

  Overlay& overlay_;
  SceneEvent& event_;
  std::vector<Stride>& last_strides_;
};

/// An outside program has a protocol's regions only while it is held to that protocol's claims.
std::unique_ptr<Overlay> overlay_for(const Subject& subject, const Engine& engine) {
  const Names& claims = subject.protocol.intent.claims;
  const bool stands_in = std::all_of(claims.begin(), claims.end(), [&](const std::string& claim) {
    return subject.checks(claim);
  });
  if (subject.protocol.intent.overlay != nullptr && covers::true_offsets.includes(engine.model()) &&
      (stands_in || !subject.is_outside()))
    return subject.protocol.intent.overlay(engine);
  return std::make_unique<Overlay>();
}

std::optional<Encounter> encounter_in(const Execution& execution, std::span<const Stride> strides) {
  const std::optional<Violation>& violation = execution.violation();
  if (!violation || violation->property != "collision-freedom" || violation->robots.size() != 2)
    return std::nullopt;
  const auto way_of = [&](int robot) {
    const auto own = std::ranges::find(strides, robot, &Stride::robot);
    const Point& now = execution.engine().position(robot);
    return own != strides.end() ? *own : Stride{robot, now, now};
  };
  const Stride a = way_of(violation->robots[0]);
  const Stride b = way_of(violation->robots[1]);
  const Point gap = b.from - a.from;
  const Point closed = gap - (b.to - a.to);
  if (closed == Point()) return std::nullopt;
  // Robots with a size need not meet at a point, so it is where they come nearest.
  const Real time = execution.engine().model().separation
                        ? std::clamp(dot(gap, closed) / dot(closed, closed), Real(0), Real(1))
                    : closed.x() != 0 ? gap.x() / closed.x()
                                      : gap.y() / closed.y();
  return {{{a.from, b.from}, a.from + (a.to - a.from) * time}};
}

}  // namespace

SceneEnd play_scene(const Scene& scene, SceneSink& sink) {
  const Trace& trace = scene.trace;
  const Subject& subject = scene.subject;
  const Scenario& start = trace.scenario;
  Execution execution(trace, subject);
  const std::unique_ptr<Overlay> overlay = overlay_for(subject, execution.engine());
  sink.begin(*overlay);
  SceneEvent event;
  std::vector<Stride> last_strides;
  std::vector<SceneEvent> charted;
  execution.attach<SceneRecorder>("scene", overlay.get(), &event, &last_strides);
  const SameRun* twin =
      has_an_exact_run(scene) ? &execution.attach<SameRun>("twin", true) : nullptr;
  std::vector<Point> exact_places = start.robots;
  std::vector<int> colours = execution.engine().lamps().shown();

  for (const Event& next : trace.events) {
    if (execution.violation()) break;
    event = {};
    const Lamps& lamps = execution.engine().lamps();
    const std::int64_t cuts = execution.engine().cuts();
    execution.apply(next);
    for (int robot = 0; cuts != execution.engine().cuts() && robot < execution.engine().size();
         ++robot) {
      if (std::ranges::count(lookers_of(next), robot) == 0 && !execution.engine().pending(robot))
        event.cut.push_back(robot);
    }
    for (const int robot : robots_of(next)) {
      if (!colours.empty() &&
          std::exchange(colours[robot], lamps.shown()[robot]) != lamps.shown()[robot])
        event.lights.emplace_back(robot, colours[robot]);
    }
    if (const auto* crashes = std::get_if<Crashes>(&next)) event.crashes = crashes->robots;
    if (const auto* betrayal = std::get_if<Betrayal>(&next)) {
      event.traitors = betrayal->robots;
      for (const int robot : event.traitors) event.moves.push_back({robot, betrayal->place, false});
    }
    if (execution.state().events + most_events_in_words > trace.events.size())
      event.words = words_for_event(execution.engine(), next, execution.decisions());
    for (int robot = 0; twin != nullptr && robot < twin->exact().size(); ++robot) {
      if (twin->exact().position(robot) == exact_places[robot]) continue;
      exact_places[robot] = twin->exact().position(robot);
      event.exact_moves.push_back({robot, exact_places[robot], true});
    }
    sink.add(event);
    if (trace.events.size() <= most_events_charted) charted.push_back(event);
  }
  SceneEnd end{execution.violation(),
               twin != nullptr ? twin->parting() : std::nullopt,
               {},
               encounter_in(execution, last_strides),
               std::move(charted)};
  ReportData report{"view"};
  execution.tally(report.tally);
  if (end.violation) report.violations.push_back({*end.violation});
  for (const std::string& name : subject.property_names())
    end.statuses.emplace_back(name, word_for(report.status_of(name)));
  return end;
}

std::string caption_of(const Scene& scene, const SceneEnd& end) {
  if (const auto& v = end.violation)
    return fmt::format("{} is violated at event {}: {}.", v->property, v->event, v->message);
  if (!scene.suspicion.empty())
    return "This is the beginning of a suspect run: " + scene.suspicion + '.';
  Names open;
  for (const auto& [name, status] : end.statuses) {
    if (status != "held") open.push_back(name);
  }
  if (open.empty()) return "No property is violated.";
  return fmt::format("No property is violated so far, but this trace does not establish {}.",
                     fmt::join(open, " or "));
}

}  // namespace nearg::detail
