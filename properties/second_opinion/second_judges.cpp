// The general properties and the earlier protocols, on CGAL's own kernel.

#include <CGAL/bounding_box.h>
#include <CGAL/squared_distance_2.h>

#include "nearg/exact/kernel/min_circle.hpp"
#include "nearg/properties/general.hpp"
#include "nearg/properties/second_opinion/second_run.hpp"

namespace nearg::detail {
namespace {

/// Whether two robots touch as their offset goes straight from one value to the other.
bool touch(const SecondRun& run, const SqrtVector& from, const SqrtVector& to) {
  const SqrtPoint centre(0, 0);
  if (!run.scenario.model.separation)
    return CGAL::are_ordered_along_line(centre + from, centre, centre + to);
  const SqrtNumber least = SecondRun::number(*run.scenario.model.separation);
  if (run.given.norm.p == 2)
    return CGAL::squared_distance(SqrtKernel::Segment_2(centre + from, centre + to), centre) <
           least * least;
  if (run.given.norm.p > 2) throw std::domain_error("the nearest point needs higher roots");
  // The distance is linear between the axes and the diagonals.
  std::vector<SqrtVector> offsets{from, to};
  for (const SqrtVector& ray :
       {SqrtVector(1, 0), SqrtVector(0, 1), SqrtVector(1, 1), SqrtVector(1, -1)}) {
    const SqrtNumber before = CGAL::determinant(ray, from);
    const SqrtNumber after = CGAL::determinant(ray, to);
    if (before * after < 0) offsets.push_back(from + (to - from) * (before / (before - after)));
  }
  return std::ranges::any_of(offsets, [&](const SqrtVector& offset) {
    return run.given.norm.length(offset.x(), offset.y()) < least;
  });
}

bool collide(const SecondRun& run) {
  if (run.scenario.model.atomic_rounds) {
    const bool ends_round = run.any_robot([&](int i) { return run.just_looked(i); }) ||
                            !run.any_robot([&](int i) { return run.robots[i].pending(); });
    return ends_round && run.any_pair([&](int a, int b) {
      return touch(run, run.offset(a, b), run.offset(a, b));
    });
  }
  return run.any_pair([&](int a, int b) {
    return run.just_moved(a) &&
           touch(run, run.before[b].position - run.before[a].position, run.offset(a, b));
  });
}

SecondJudge losing_sight(const SecondRun& first) {
  return [start = first.robots](const SecondRun& run) {
    return run.any_pair([&](int a, int b) {
      return run.just_looked(a) &&
             run.within(start[b].position - start[a].position,
                        CGAL::min(run.radius(a), run.radius(b))) &&
             !run.within(run.offset(a, b), run.radius(a));
    });
  };
}

/// The linear part of the offered loop's map. Our judges take it as a hint, and check it.
CGAL::Aff_transformation_2<SqrtKernel> turn_of(const SecondRun& run) {
  return to_sqrt_kernel(run.offered->loop.value().map.turn);
}

SqrtNumber squared_scale_of(const SecondRun& run) {
  return turn_of(run)(SqrtVector(0, 1)).squared_length();
}

/// Whether the scheduler can hide that map from the robots, and repeat the loop's cuts.
bool is_hidden(const SecondRun& run) {
  const Model& model = run.scenario.model;
  const Loop& loop = run.offered->loop.value();
  const SqrtVector north = turn_of(run)(SqrtVector(0, 1));
  const bool turns = north.x() != 0 || north.y() <= 0;
  const bool scales = squared_scale_of(run) != 1;
  const bool knows_no_length = model.own_units && model.unlimited_sight &&
                               !run.scenario.parameters.D && !run.scenario.parameters.epsilon;
  if (squared_scale_of(run) < 1 && run.last_cut >= static_cast<std::ptrdiff_t>(loop.first_event))
    return false;
  // That the protocol cannot tell the scale is the tracer's word, and no judge here checks it.
  if (scales && !loop.is_traced && !(model.changing_frames && knows_no_length)) return false;
  if (!turns && !loop.map.turn.mirrored) return true;
  return model.changing_frames &&
         (!turns || model.axes == Axes::chirality || model.axes == Axes::none) &&
         (!loop.map.turn.mirrored || model.axes == Axes::one || model.axes == Axes::none);
}

bool is_loop(const SecondRun& run) {
  const SqrtPoint& from = run.loop_start[0].position;
  const SqrtPoint& to = run.robots[0].position;
  if ((!run.scenario.model.is_exact() && from != to) || !is_hidden(run)) return false;
  const auto map = [&, turn = turn_of(run)](const SqrtPoint& p) { return to + turn(p - from); };
  return !run.any_robot([&](int i) {
    const SecondRun::Robot& now = run.robots[i];
    const SecondRun::Robot& then = run.loop_start[i];
    return now.live() != then.live() ||
           (now.live() ? now.last_look == then.last_look : now.busy()) ||
           now.colour != then.colour || now.next_colour != then.next_colour ||
           (now.busy() && now.starts_since != then.starts_since) ||
           now.position != map(then.position) || now.destination != map(then.destination) ||
           (now.pending() && now.origin != map(then.origin));
  });
}

/// Whether the present state is sure to come back for ever, or to last.
bool is_for_ever(const SecondRun& run) {
  if (run.is_offered("loop")) return is_loop(run);
  if (!run.any_robot([&](int i) { return run.robots[i].live(); })) return true;
  return run.is_offered("stall") && !run.any_robot([&](int i) {
    const SecondRun::Robot& robot = run.robots[i];
    return robot.busy() || (robot.live() && robot.last_look <= run.last_change);
  });
}

bool fails_to_terminate(const SecondRun& run) {
  if (run.any_robot([&](int i) { return run.robots[i].live(); })) {
    if (!run.is_offered("end")) return is_for_ever(run);
  } else if (run.any_pair([&](int a, int b) {
               return run.robots[a].terminated && run.robots[b].terminated &&
                      run.offset(a, b) == CGAL::NULL_VECTOR;
             })) {
    return true;
  }
  std::vector<SqrtPoint> stopped;
  for (const SecondRun::Robot& robot : run.robots) {
    if (robot.terminated) stopped.push_back(robot.position);
  }
  if (stopped.empty()) return false;
  const SqrtNumber& epsilon = run.given.epsilon;
  if (run.given.norm.p == 2)
    return min_circle<SqrtKernel>(stopped).squared_radius() > epsilon * epsilon;
  return run.any_pair([&](int a, int b) {
    return run.robots[a].terminated && run.robots[b].terminated &&
           !run.within(run.offset(a, b), 2 * epsilon);
  });
}

SecondJudge failing_to_gather(const SecondRun& /*first*/) {
  return [last_apart = std::ptrdiff_t{-1}](const SecondRun& run) mutable {
    const auto apart = [&](auto counts) {
      return run.any_pair([&](int a, int b) {
        return counts(run.robots[a]) && counts(run.robots[b]) &&
               run.offset(a, b) != CGAL::NULL_VECTOR;
      });
    };
    if (apart(std::mem_fn(&SecondRun::Robot::correct)) ||
        run.any_robot([&](int i) { return run.robots[i].pending(); }))
      last_apart = run.event;
    const auto since = run.is_offered("loop")
                           ? static_cast<std::ptrdiff_t>(run.offered->loop.value().first_event)
                           : run.event;
    return apart(std::mem_fn(&SecondRun::Robot::terminated)) ||
           (last_apart >= since && is_for_ever(run));
  };
}

bool fails_to_converge(const SecondRun& run) {
  if (!is_for_ever(run) || (run.is_offered("loop") && squared_scale_of(run) < 1)) return false;
  std::vector<SqrtPoint> places;
  for (const SecondRun::Robot& robot : run.robots) {
    if (robot.correct()) places.insert(places.end(), {robot.position, robot.destination});
  }
  if (places.empty()) return false;
  const auto box = CGAL::bounding_box(places.begin(), places.end());
  const bool some_terminated = run.any_robot([&](int i) { return run.robots[i].terminated; });
  return !run.within(box.max() - box.min(),
                     to_sqrt_kernel(convergence_allowance(run.scenario, some_terminated)));
}

template <bool (*judge)(const SecondRun&)>
SecondJudge memoryless(const SecondRun& /*at_the_start*/) {
  return judge;
}

}  // namespace

void add_general_second_judges(std::vector<PropertySpec>& properties) {
  for (PropertySpec& property : properties) {
    if (property.name == "collision-freedom") property.second_judge = memoryless<collide>;
    if (property.name == "visibility") property.second_judge = losing_sight;
    if (property.name == "termination") property.second_judge = memoryless<fails_to_terminate>;
    if (property.name == "gathering") property.second_judge = failing_to_gather;
    if (property.name == "convergence") property.second_judge = memoryless<fails_to_converge>;
  }
}

SecondProtocolFactory classic_on_sqrt_kernel(ClassicMove move) {
  return [move](const SecondRun& run) {
    return [code = Classic<SqrtKernel>(to_sqrt_kernel(told_parameters(run.scenario)), move,
                                       min_circle<SqrtKernel>)](SecondLook& look) {
      look.decision = code(look.others);
    };
  };
}

}  // namespace nearg::detail
