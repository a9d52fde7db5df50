// The general properties and the earlier protocols, on CGAL's own kernel.

#include <CGAL/bounding_box.h>

#include "nearg/exact/kernel/min_circle.hpp"
#include "nearg/fuzz/second_opinion/root_run.hpp"
#include "nearg/fuzz/second_opinion/second_opinion.hpp"
#include "nearg/properties/general.hpp"

namespace nearg::detail {
namespace {

bool collide(const RootRun& run) {
  return run.any_pair([&](int a, int b) {
    if (!run.just_moved(a)) return false;
    const RootPoint from = CGAL::ORIGIN + (run.before[b].position - run.before[a].position);
    return CGAL::are_ordered_along_line(from, RootPoint(0, 0), CGAL::ORIGIN + run.offset(a, b));
  });
}

RootJudge losing_sight(const RootRun& first) {
  return [start = first.robots](const RootRun& run) {
    return run.any_pair([&](int a, int b) {
      return run.just_looked(a) && run.within(start[b].position - start[a].position, run.given.V) &&
             !run.within(run.offset(a, b), run.given.V);
    });
  };
}

bool is_loop(const RootRun& run) {
  const RootVector shift = run.robots[0].position - run.loop_start[0].position;
  if (run.scenario.model.arithmetic != Arithmetic::exact && shift != CGAL::NULL_VECTOR)
    return false;
  return !run.any_robot([&](int i) {
    const RootRun::Robot& now = run.robots[i];
    const RootRun::Robot& then = run.loop_start[i];
    return now.terminated != then.terminated ||
           (!now.terminated && now.last_look == then.last_look) ||
           now.position != then.position + shift || now.destination != then.destination + shift ||
           (now.pending() && now.origin != then.origin + shift);
  });
}

/// Whether the present state is sure to come back for ever, or to last.
bool is_for_ever(const RootRun& run) {
  if (run.is_offered("loop")) return is_loop(run);
  return !run.any_robot([&](int i) {
    const RootRun::Robot& robot = run.robots[i];
    return !robot.terminated &&
           (!run.is_offered("stall") || robot.pending() || robot.last_look <= run.last_move);
  });
}

bool fails_to_terminate(const RootRun& run) {
  if (run.any_robot([&](int i) { return !run.robots[i].terminated; })) {
    if (!run.is_offered("end")) return is_for_ever(run);
  } else if (run.any_pair([&](int a, int b) { return run.offset(a, b) == CGAL::NULL_VECTOR; })) {
    return true;
  }
  std::vector<RootPoint> stopped;
  for (const RootRun::Robot& robot : run.robots) {
    if (robot.terminated) stopped.push_back(robot.position);
  }
  const RootNumber& epsilon = run.given.epsilon;
  if (run.given.norm.p == 2)
    return min_circle<RootKernel>(stopped).squared_radius() > epsilon * epsilon;
  return run.any_pair([&](int a, int b) {
    return run.robots[a].terminated && run.robots[b].terminated &&
           !run.within(run.offset(a, b), 2 * epsilon);
  });
}

bool fails_to_gather(const RootRun& run) {
  const bool for_ever = is_for_ever(run);
  return (for_ever && run.any_robot([&](int i) { return run.robots[i].pending(); })) ||
         run.any_pair([&](int a, int b) {
           return (for_ever || (run.robots[a].terminated && run.robots[b].terminated)) &&
                  run.offset(a, b) != CGAL::NULL_VECTOR;
         });
}

bool fails_to_converge(const RootRun& run) {
  if (!is_for_ever(run)) return false;
  std::vector<RootPoint> places;
  for (const RootRun::Robot& robot : run.robots)
    places.insert(places.end(), {robot.position, robot.destination});
  const auto box = CGAL::bounding_box(places.begin(), places.end());
  return !run.within(box.max() - box.min(),
                     to_root_kernel(convergence_distance(run.scenario.parameters)));
}

template <bool (*judge)(const RootRun&)>
RootJudge memoryless(const RootRun& /*at_the_start*/) {
  return judge;
}

}  // namespace

void add_general_root_judges(std::vector<PropertySpec>& properties) {
  for (PropertySpec& property : properties) {
    if (property.name == "collision-freedom") property.root_judge = memoryless<collide>;
    if (property.name == "visibility") property.root_judge = losing_sight;
    if (property.name == "termination") property.root_judge = memoryless<fails_to_terminate>;
    if (property.name == "gathering") property.root_judge = memoryless<fails_to_gather>;
    if (property.name == "convergence") property.root_judge = memoryless<fails_to_converge>;
  }
}

RootProtocolFactory classic_on_root_kernel(ClassicMove move) {
  return [move](const RootRun& run) {
    return [code = Classic<RootKernel>(to_root_kernel(told_parameters(run.scenario)), move,
                                       min_circle<RootKernel>)](RootLook& look) {
      look.decision = code(look.others);
    };
  };
}

}  // namespace nearg::detail
