#include "nearg/cli/viewer/scene.hpp"

namespace nearg::detail {
namespace {

/// Collects each event's part of the scene. It judges nothing.
class Witness : public Monitor {
 public:
  Witness(Stage& stage, std::string_view name, Portrait* portrait, SceneEvent* event)
      : Monitor(stage, name), portrait_(*portrait), event_(*event) {}

  void on_look(const Sighting& look) override {
    const int neighbour = portrait_.on_look(engine(), look);
    const Point& destination = engine().destination(look.robot);
    event_.looks.push_back({look.robot,
                            look.decision.terminates,
                            destination,
                            {look.snapshot.robots.begin(), look.snapshot.robots.end()},
                            portrait_.held_by(look.robot),
                            look.decision.explanation.decisive.rule,
                            neighbour,
                            destination - engine().position(look.robot)});
  }

  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides)
      event_.moves.push_back({stride.robot, stride.to, !engine().pending(stride.robot)});
  }

 private:
  Portrait& portrait_;
  SceneEvent& event_;
};

/// An outside program has a protocol's regions only while it is held to that protocol's claims.
std::unique_ptr<Portrait> portrait_for(const Job& job, const Engine& engine) {
  const Names& claims = job.protocol->claims;
  const bool stands_in = std::all_of(claims.begin(), claims.end(), [&](const std::string& claim) {
    return job.subject.checks(claim);
  });
  if (job.protocol->portrait && (stands_in || !job.subject.external))
    return job.protocol->portrait(engine);
  return std::make_unique<Portrait>();
}

}  // namespace

SceneEnd stage_scene(const Job& job, SceneSink& sink) {
  const Trace bare{job.setup.start.value()};
  const Trace& trace = job.trace ? *job.trace : bare;
  const Scenario& start = trace.scenario;
  Execution execution(trace, job.subject);
  const std::unique_ptr<Portrait> portrait = portrait_for(job, execution.engine());
  sink.begin(*portrait);
  SceneEvent event;
  execution.attach<Witness>("scene", portrait.get(), &event);
  const SameRun* twin = start.model.arithmetic == Arithmetic::exact
                            ? nullptr
                            : &execution.attach<SameRun>("twin", true);
  std::vector<Point> exact_places = start.robots;

  for (const Event& next : trace.events) {
    if (execution.violation()) break;
    event = {};
    execution.apply(next);
    for (int robot = 0; twin != nullptr && robot < twin->exact().size(); ++robot) {
      if (twin->exact().position(robot) == exact_places[robot]) continue;
      exact_places[robot] = twin->exact().position(robot);
      event.exact_moves.push_back({robot, exact_places[robot], true});
    }
    sink.add(event);
  }
  return {execution.violation(), twin != nullptr ? twin->parting() : std::nullopt};
}

}  // namespace nearg::detail
