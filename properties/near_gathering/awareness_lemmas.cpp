// The steps of the paper's proof of mutual awareness, each under its own hypotheses.

#include <fmt/core.h>

#include "nearg/properties/near_gathering/awareness.hpp"
#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg::detail {
namespace {

bool aw(const PaperMonitor& monitor, const Point& p, const Point& q) {
  return monitor.geometry().in_r(monitor.offset(p, q));
}

void conclude_aw(PaperMonitor& monitor, int robot, int other, const Point& p, const Point& q) {
  monitor.exercise();
  if (aw(monitor, p, q)) return;
  monitor.fail({robot, other},
               fmt::format("{} Looks at {}; AW({}, {}) should follow, but is false",
                           monitor.placed(robot), monitor.placed(other), show(p), show(q)));
}

void symmetric_awareness(PaperMonitor& monitor, const Sighting& look) {
  const Geometry& g = monitor.geometry();
  for (const int other : look.snapshot.robots) {
    const Point q = monitor.offset(look.robot, other);
    const bool in_region = magnitude(q.y()) <= g.inner &&
                           magnitude(q.x()) <= smaller(g.inner, g.norm.chord(g.outer, q.y()));
    if (in_region) monitor.exercise();
    if (in_region == g.in_r(q) && in_region == g.in_r(Point() - q)) continue;
    monitor.fail({look.robot, other},
                 fmt::format("AW and R disagree about {} and {}", monitor.placed(look.robot),
                             monitor.placed(other)));
  }
}

void destination_keeps_aw(PaperMonitor& monitor, const Sighting& look) {
  const Engine& engine = monitor.engine();
  if (!engine.pending(look.robot)) return;
  for (const int other : look.snapshot.robots) {
    if (!aw(monitor, engine.position(look.robot), engine.position(other))) continue;
    conclude_aw(monitor, look.robot, other, engine.destination(look.robot), engine.position(other));
  }
}

void lemma_1(PaperMonitor& monitor, const Sighting& look) {
  const Engine& engine = monitor.engine();
  const Point& here = engine.position(look.robot);
  for (const int other : look.snapshot.robots) {
    if (!engine.pending(look.robot) || !engine.pending(other) ||
        !aw(monitor, here, engine.position(other)) ||
        !aw(monitor, here, engine.destination(other))) {
      continue;
    }
    for (const Point* end : {&engine.position(other), &engine.destination(other)}) {
      conclude_aw(monitor, look.robot, other, engine.destination(look.robot), *end);
    }
  }
}

struct Lemma2 : AwarenessMonitor {
  using AwarenessMonitor::AwarenessMonitor;

  void on_look(const Sighting& look) override {
    note(look);
    for (const int other : awareness().seen_by(look.robot)) {
      if (!engine().pending(other) || !saw(other, look.robot)) continue;
      conclude_aw(*this, look.robot, other, engine().position(look.robot),
                  engine().destination(other));
    }
  }
};

struct InitialAwareness : AwarenessMonitor {
  InitialAwareness(ExecutionState& state, std::string_view name) : AwarenessMonitor(state, name) {
    const Real D = shown(parameters()).D;
    for (int robot = 0; robot < engine().size() && !is_moot(); ++robot) {
      for (int other = 0; other < robot; ++other) {
        if (!within(geometry().norm, engine().position(other) - engine().position(robot), D))
          continue;
        exercise();
        if (mutual(robot, other)) continue;
        fail({robot, other}, fmt::format("{} and {} start within D, but not mutually aware",
                                         placed(robot), placed(other)));
      }
    }
  }
};

/// Fails unless `linked` joins all the robots.
template <class Linked>
void require_connected(PaperMonitor& monitor, std::string_view graph, const Linked& linked) {
  std::vector<int> order(monitor.engine().grid().everyone().begin(),
                         monitor.engine().grid().everyone().end());
  if (order.size() > 1) monitor.exercise();
  auto unreached = order.begin() + 1;
  for (auto next = order.begin(); next != unreached; ++next) {
    if (monitor.is_moot()) return;
    unreached =
        std::partition(unreached, order.end(), [&](int other) { return linked(*next, other); });
  }
  if (unreached == order.end()) return;
  monitor.fail({0, *unreached}, fmt::format("the {} graph no longer joins {} to {}", graph,
                                            monitor.placed(0), monitor.placed(*unreached)));
}

struct AwarenessGraph : AwarenessMonitor {
  using AwarenessMonitor::AwarenessMonitor;

  void on_look(const Sighting& look) override {
    note(look);
    require_connected(*this, "awareness", [&](int a, int b) { return mutual(a, b); });
  }
};

void intermediate_graph(PaperMonitor& monitor, const Stride& /*stride*/) {
  require_connected(monitor, "intermediate", [&](int a, int b) {
    return within(monitor.geometry().norm, monitor.offset(a, b), monitor.geometry().outer);
  });
}

}  // namespace

std::vector<PropertySpec> awareness_lemmas() {
  return {
      {"symmetric-awareness", "AW(r, s) means s in R(r), and r in R(s)",
       at_each_look<symmetric_awareness>()},
      {"destination-keeps-aw", "a robot seen in R is in R from the destination too",
       at_each_look<destination_keeps_aw>()},
      {"lemma-1", "a new move keeps AW with a neighbour's position and with its destination",
       at_each_look<lemma_1>()},
      {"lemma-2", "AW at both robots' last Looks gives AW with the other's destination",
       watch_with<Lemma2>()},
      {"initial-awareness", "robots that start within D are mutually aware",
       watch_with<InitialAwareness>()},
      {"awareness-graph", "the mutual awareness graph stays connected",
       watch_with<AwarenessGraph>()},
      {"intermediate-graph", "the graph of distances up to V - rho/2 stays connected",
       at_each_stride<intermediate_graph>()},
  };
}

}  // namespace nearg::detail
