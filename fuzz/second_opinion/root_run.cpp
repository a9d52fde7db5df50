#include "nearg/fuzz/second_opinion/root_run.hpp"

namespace nearg::detail {
namespace {

void require_legal(bool legal, const char* fault) {
  if (!legal) throw std::runtime_error(fault);
}

}  // namespace

RootRun::RootRun(const Scenario& start, const Subject& tested)
    : scenario(start), subject(tested), given(to_root_kernel(start.parameters)) {
  for (const Point& p : start.robots) {
    const RootPoint place = to_root_kernel(p);
    robots.push_back({place, place, place});
  }
}

void RootRun::look(const std::vector<int>& lookers, const RootProtocol& protocol) {
  const Model& model = scenario.model;
  for (int i = 0; i < size(); ++i) {
    Robot& robot = robots[i];
    const bool looks = std::count(lookers.begin(), lookers.end(), i) > 0;
    require_legal(!looks || !robot.terminated, "a terminated robot Looks");
    require_legal(looks || robot.terminated || model.scheduler != Scheduler::fsync,
                  "a robot misses a round");
    if (!robot.pending() || !(looks || model.scheduler != Scheduler::async)) continue;
    const RootVector covered = robot.position - robot.origin;
    require_legal(!model.rigid && robot.position != robot.origin &&
                      (!model.delta ||
                       given.norm.length(covered.x(), covered.y()) >= to_root_kernel(*model.delta)),
                  "a move is cut too soon");
    robot.origin = robot.destination = robot.position;
  }
  for (const int i : lookers) {
    const int east = !scenario.mirrored.empty() && scenario.mirrored[i] ? -1 : 1;
    RootLook seen;
    for (int other = 0; other < size(); ++other) {
      const RootVector gap = offset(i, other);
      if (other != i && within(gap, given.V)) seen.others.emplace_back(east * gap.x(), gap.y());
    }
    protocol(seen);
    Robot& robot = robots[i];
    robot.last_look = event;
    robot.terminated = seen.decision.terminates;
    robot.origin = robot.destination = robot.position;
    if (!robot.terminated)
      robot.destination += RootVector(east * seen.decision.move.x(), seen.decision.move.y());
  }
}

void RootRun::move(const std::vector<Advance>& movers) {
  for (const Advance& advance : movers) {
    Robot& robot = robots[advance.robot];
    const RootVector whole = robot.destination - robot.origin;
    RootPoint stop = robot.destination;
    if (advance.until == Advance::Until::point) {
      stop = to_root_kernel(advance.point);
    } else if (advance.until != Advance::Until::destination && robot.origin != robot.destination) {
      const bool by_distance = advance.until == Advance::Until::distance;
      stop = robot.origin +
             whole * (to_root_kernel(advance.amount) /
                      (by_distance ? given.norm.length(whole.x(), whole.y()) : RootNumber(1)));
    }
    // In doubles a stop is rounded, and so may lie beside the segment.
    require_legal(advance.until == Advance::Until::destination ||
                      scenario.model.arithmetic != Arithmetic::exact ||
                      CGAL::are_ordered_along_line(robot.position, stop, robot.destination),
                  "a robot leaves its move");
    if (stop != robot.position) last_move = event;
    robot.position = stop;
  }
}

}  // namespace nearg::detail
