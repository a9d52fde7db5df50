#include "nearg/properties/second_opinion/second_run.hpp"
#include "nearg/exact/features/all.hpp"

namespace nearg::detail {

SecondRun::SecondRun(const Scenario& start, const Subject& tested)
    : scenario(start), subject(tested), given(to_sqrt_kernel(shown(start.parameters))) {
  for (const Point& p : start.robots) {
    const SqrtPoint place = to_sqrt_kernel(p);
    const int colour = start.colours.empty() ? 0 : start.colours[robots.size()];
    robots.push_back({place, place, place, false, false, colour, colour});
  }
}

void SecondRun::end_cycles(const std::vector<int>& lookers) {
  const Model& model = scenario.model;
  for (int i = 0; i < size(); ++i) {
    Robot& robot = robots[i];
    const bool looks = std::count(lookers.begin(), lookers.end(), i) > 0;
    require(!looks || robot.live(), "a robot Looks after its end");
    require(looks || !robot.live() || model.scheduler != Scheduler::fsync,
            "a robot misses a round");
    if (looks) robot.starts_since.assign(model.bound > 0 ? size() : 0, 0);
    bool must_end = looks || has_rounds(model.scheduler) ||
                    (model.scheduler == Scheduler::move_atomic && robot.position != robot.origin);
    for (const int other : robot.starts_since.empty() ? std::vector<int>() : lookers) {
      if (other != i && ++robot.starts_since[other] > model.bound) must_end = true;
    }
    if (!robot.busy() || !must_end) continue;
    const SqrtVector covered = robot.position - robot.origin;
    require(!model.rigid && robot.position != robot.origin &&
                (!model.delta ||
                 given.norm.length(covered.x(), covered.y()) >= to_sqrt_kernel(*model.delta)),
            "a cycle is cut too soon");
    robot.origin = robot.destination = robot.position;
    last_cut = event;
  }
}

void SecondRun::compute(int i, const Sensing& sensing, const SecondProtocol& protocol) {
  Sight sight{i, sensing, scenario.frame(i)};
  for (int other = 0; other < size(); ++other) {
    if (other != i && (scenario.model.unlimited_sight || within(offset(i, other), radius(i))))
      sight.others.push_back({other, offset(i, other)});
  }
  feature::for_each([&]<class F>(F) { F::recheck_look(*this, sight); });
  const bool is_plain = sight.frame == Frame();
  const auto to_global = to_sqrt_kernel(sight.frame);
  SecondLook seen;
  for (const auto& [other, gap] : sight.others)
    seen.others.push_back(CGAL::ORIGIN + (is_plain ? gap : to_global.inverse()(gap)));
  protocol(seen);
  Robot& robot = robots[i];
  robot.last_look = event;
  robot.terminated = seen.decision.terminates;
  robot.origin = robot.destination = robot.position;
  if (scenario.model.colours > 0) robot.next_colour = seen.decision.light.value_or(robot.colour);
  const SqrtVector move = seen.decision.move - CGAL::ORIGIN;
  if (!robot.terminated) robot.destination += is_plain ? move : to_global(move);
}

void SecondRun::look(const Looks& looks, const SecondProtocol& protocol) {
  const Scheduler scheduler = scenario.model.scheduler;
  require(scheduler != Scheduler::centralized || looks.robots.size() == 1,
          "two robots share a turn");
  end_cycles(looks.robots);
  for (std::size_t k = 0; k < looks.robots.size(); ++k)
    compute(looks.robots[k], looks.sensings.empty() ? Sensing() : looks.sensings[k], protocol);
  if (scheduler != Scheduler::async && scheduler != Scheduler::move_atomic)
    apply(Shows{looks.robots}, protocol);
}

void SecondRun::apply(const Event& next, const SecondProtocol& protocol) {
  if (const auto* looks = std::get_if<Looks>(&next)) look(*looks, protocol);
  move(advances_of(next));
  feature::with_act(next, [&]<class F>(F, const auto& act) {
    for (const int robot : act.robots) F::recheck_act(*this, robot, act);
  });
}

void SecondRun::move(std::span<const Advance> movers) {
  for (const Advance& advance : movers) {
    Robot& robot = robots[advance.robot];
    require(robot.colour == robot.next_colour, "a robot moves before its colour shows");
    const SqrtVector whole = robot.destination - robot.origin;
    SqrtPoint stop = robot.destination;
    if (advance.until == Advance::Until::point) {
      stop = to_sqrt_kernel(advance.point);
    } else if (advance.until != Advance::Until::destination && robot.origin != robot.destination) {
      const bool by_distance = advance.until == Advance::Until::distance;
      stop = robot.origin +
             whole * (to_sqrt_kernel(advance.amount) /
                      (by_distance ? given.norm.length(whole.x(), whole.y()) : SqrtNumber(1)));
    }
    // In doubles a stop is rounded, and so may lie beside the segment.
    require(advance.until == Advance::Until::destination || !scenario.model.is_exact() ||
                CGAL::are_ordered_along_line(robot.position, stop, robot.destination),
            "a robot leaves its move");
    if (stop != robot.position) last_change = event;
    robot.position = stop;
  }
}

}  // namespace nearg::detail
