#include "nearg/properties/own_property.hpp"

#include "nearg/properties/own_claim.hpp"

namespace nearg::detail {
namespace {

void fail_at(const Sighting& look, Monitor& monitor) {
  const Decision& decision = look.decision;
  monitor.fail(
      {look.robot},
      "the property is false when " + monitor.placed(look.robot) + " Looks and " +
          (decision.terminates ? "terminates" : "decides to move by " + show(decision.move)));
}

class OwnLookClaim : public Monitor {
 public:
  OwnLookClaim(ExecutionState& state, std::string_view name, const Property* property)
      : Monitor(state, name), property_(*property) {}

  void on_look(const Sighting& sighting) override {
    if (state().violation) return;
    sighting.snapshot.copy_to(snapshot_);
    const Decision& decision = sighting.decision;
    Look look{given_, engine().positions(), sighting.robot, snapshot_, decision};
    if (const Perception* seen = sighting.snapshot.perception) {
      look.light = seen->light;
      sighting.snapshot.copy_lights_to(lights_);
      look.lights = lights_;
    }
    if (property_.when && !property_.when(look)) return;
    exercise();
    if (!property_.holds(look)) fail_at(sighting, *this);
  }

  Invariance invariance() const override { return Invariance::none; }

 private:
  const Property& property_;
  Parameters given_ = shown(parameters());
  std::vector<Point> snapshot_;
  std::vector<int> lights_;
};

class EachOwnLook : public Monitor {
 public:
  EachOwnLook(ExecutionState& state, std::string_view name, const LookTest* test)
      : Monitor(state, name), test_(test) {}

  void on_look(const Sighting& look) override {
    if (state().violation) return;
    exercise();
    if (!(*test_)(viewer_.view_of(look.snapshot), look.decision)) fail_at(look, *this);
  }

  // It is told only what the robot is.
  Invariance invariance() const override { return Invariance::similarities; }

 private:
  const LookTest* test_;
  Viewer viewer_{engine().scenario()};
};

class Always : public OwnExecutionClaim<Monitor> {
 public:
  Always(ExecutionState& state, std::string_view name, const ExecutionClaim* claim)
      : OwnExecutionClaim(state, name, claim) {
    if (state.violation) return;
    exercise();
    if (!test()) fail({}, "the property is false at the start");
  }

  void on_state() override {
    exercise();
    if (test()) return;
    fail(robots_of(*state().event),
         state().is_before_look ? "the property is false where this Look ends the last round"
                                : "the property is false after this event");
  }
};

class Sometimes : public OwnExecutionClaim<Monitor> {
 public:
  Sometimes(ExecutionState& state, std::string_view name, const ExecutionClaim* claim)
      : OwnExecutionClaim(state, name, claim) {
    if (!state.violation && test()) exercise();
  }

  void on_state() override {
    if (test()) exercise();
  }
};

class Eventually : public OwnGoal<LastingGoal> {
 public:
  Eventually(ExecutionState& state, std::string_view name, const ExecutionClaim* claim)
      : OwnGoal(state, name, claim) {
    if (state.violation || test()) return;
    lapse_at_the_start();
    lapsing_after_ = 0;
  }

  void on_state() override {
    if (test()) return hold();
    lapse();
    lapsing_after_ = state().events + 1;
  }

  bool may_be_left_behind() const override {
    return invariance() != Invariance::similarities && !is_lapsing();
  }
  bool is_lapsing() const override { return lapsing_after_ == state().events; }
  Shortfall shortfall() const override { return {{}, "the property never holds for good"}; }

 private:
  std::optional<std::size_t> lapsing_after_;  ///< It was false in the last of this many events.
};

PropertySpec monitored(const Property& property) {
  const ExecutionClaim* claim = &property.over_executions;
  if (property.holds)
    return {property.name, "your claim about every Look", watch_with<OwnLookClaim>(&property)};
  if (claim->of_look)
    return {property.name, "your claim about every Look", watch_with<EachOwnLook>(&claim->of_look)};
  if (claim->of_step) return each_step_spec(property.name, *claim);
  if (!claim->test) throw InputError("the property \"" + property.name + "\" has no test");
  if (claim->kind == ExecutionClaim::Kind::infinitely_often)
    return infinitely_often_spec(property.name, *claim);
  if (claim->kind == ExecutionClaim::Kind::always)
    return {property.name, "your claim about every state", watch_with<Always>(claim)};
  if (claim->kind == ExecutionClaim::Kind::sometimes)
    return {property.name, "your claim about some state", watch_with<Sometimes>(claim)};
  return {property.name, "your claim about how executions end", watch_with<Eventually>(claim),
          PropertySpec::Kind::goal};
}

}  // namespace

PlainSwarm plain_swarm_of(const Engine& engine, std::span<const int> robots) {
  PlainSwarm swarm;
  for (const int robot : robots) {
    swarm.positions.push_back(engine.position(robot));
    swarm.pending_moves.push_back(engine.destination(robot) - engine.position(robot));
    swarm.terminated.push_back(engine.terminated(robot));
    swarm.crashed.push_back(engine.is_faulty(robot));
    if (engine.model().colours > 0) swarm.lights.push_back(engine.lamps().shown()[robot]);
  }
  return swarm;
}

PropertySpec spec_of(const Property& property) {
  const auto kept = std::make_shared<const Property>(property);
  PropertySpec spec = monitored(*kept);
  spec.make = [kept, make = spec.make](ExecutionState& state, std::string_view name) {
    return make(state, name);
  };
  spec.may_name_robots = true;
  spec.of_look = property.over_executions.of_look;
  if (const ExecutionClaim& claim = kept->over_executions;
      claim.test && !property.holds && spec.history.empty()) {
    spec.is_told_by = [kept, &claim](const Engine& engine) {
      return claim.test(SwarmState(engine, shown(engine.scenario().parameters))) ==
             (claim.kind == ExecutionClaim::Kind::sometimes);
    };
    if (claim.kind != ExecutionClaim::Kind::sometimes && !claim.of_look)
      std::tie(spec.meaning, spec.own_test) =
          std::pair(PropertySpec::Meaning::own_test, claim.test);
  }
  spec.reads_order = property.holds || spec.of_look;
  return spec;
}

}  // namespace nearg::detail

namespace nearg {

Property always(std::string name, StateTest test, Reads reads) {
  return {std::move(name), {}, {}, {detail::ExecutionClaim::Kind::always, std::move(test), reads}};
}

Property eventually(std::string name, StateTest test, Reads reads) {
  return {
      std::move(name), {}, {}, {detail::ExecutionClaim::Kind::eventually, std::move(test), reads}};
}

Property each_look(std::string name, LookTest test) {
  return {std::move(name),
          {},
          {},
          {.kind = detail::ExecutionClaim::Kind::each_look, .of_look = std::move(test)}};
}

Property each_look(std::string name,
                   std::function<bool(const Parameters&, Snapshot, const Decision&)> test) {
  return each_look(std::move(name),
                   [test = std::move(test)](const View& view, const Decision& decision) {
                     return test(view.given, view.others, decision);
                   });
}

Property sometimes(std::string name, StateTest test, Reads reads) {
  return {
      std::move(name), {}, {}, {detail::ExecutionClaim::Kind::sometimes, std::move(test), reads}};
}

}  // namespace nearg
