// Figure 2 and second judges of its claims, on CGAL's own kernel.

#include "nearg/fuzz/near_gathering/protocols.hpp"
#include "nearg/fuzz/second_opinion/root_run.hpp"
#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg::detail {
namespace {

template <class Code, class... Extra>
RootProtocol instantiate(const RootRun& run, const Extra&... extra) {
  const bool turns = run.scenario.model.axes == Axes::one;
  const BasicParameters<RootNumber> told = to_root_kernel(told_parameters(run.scenario));
  return [code = Code(turns ? turned(told) : told, extra...), turns](RootLook& look) {
    look.decision = turns ? decide_turned(code, look.others) : code(look.others);
  };
}

/// The paper's lengths, in the frame in which robots move up and right.
struct RootFrame {
  explicit RootFrame(const RootRun& run)
      : turns(run.scenario.model.axes == Axes::one),
        given(turns ? turned(run.given) : run.given),
        rho(CGAL::min(RootNumber(given.V / 4), RootNumber(given.V - given.D))),
        stop(CGAL::min(given.epsilon, RootNumber(rho / 2))) {}

  RootVector operator()(const RootVector& v) const { return turns ? turned(v) : v; }
  bool within(const RootVector& v, const RootNumber& radius) const {
    return given.norm.within(v.x(), v.y(), radius);
  }
  bool is_near(const RootVector& v) const { return within((*this)(v), given.V - rho / 2); }
  bool in_r(const RootVector& v) const {
    return is_near(v) &&
           CGAL::max(CGAL::abs((*this)(v).x()), CGAL::abs((*this)(v).y())) <= given.V - rho;
  }

  bool turns;
  BasicParameters<RootNumber> given;
  RootNumber rho;
  RootNumber stop;
};

RootJudge leaving_monotony(const RootRun& first) {
  return [frame = RootFrame(first), start = first.robots](const RootRun& run) {
    // How far the point lies beyond the corner l, on each axis.
    const auto beyond = [&](const RootPoint& p) {
      RootVector least = frame(p - start[0].position);
      for (const RootRun::Robot& robot : start) {
        const RootVector lead = frame(p - robot.position);
        least = {CGAL::min(least.x(), lead.x()), CGAL::min(least.y(), lead.y())};
      }
      return least;
    };
    return run.any_robot([&](int i) {
      if (!run.just_moved(i)) return false;
      const RootRun::Robot& robot = run.robots[i];
      const RootVector step = frame(robot.position - robot.origin);
      const RootVector excess = beyond(robot.position);
      if (step.x() < 0 || step.y() < 0 || excess.x() > 0 || excess.y() > 0) return true;
      if (may_head_for_the_corner(run.subject) && beyond(robot.destination) == CGAL::NULL_VECTOR)
        return false;
      return (step.x() > 0 && step.y() > 0) || step.x() + step.y() > frame.rho / 4;
    });
  };
}

RootJudge losing_awareness(const RootRun& first) {
  const RootFrame frame(first);
  std::vector<std::vector<bool>> saw(first.size(), std::vector<bool>(first.size()));
  first.any_pair([&](int a, int b) {
    saw[a][b] = frame.in_r(first.offset(a, b));
    return false;
  });
  return [frame, saw](const RootRun& run) mutable {
    return run.any_pair([&](int a, int b) {
      const bool mutual = saw[a][b] && saw[b][a];
      if (run.just_looked(a)) saw[a][b] = frame.in_r(run.offset(a, b));
      return mutual && (!saw[a][b] || (run.just_moved(a) && !frame.is_near(run.offset(a, b))));
    });
  };
}

bool stops_blind(const RootRun& run) {
  return run.any_pair([&](int a, int b) {
    return run.just_looked(a) && run.robots[a].terminated &&
           !run.within(run.offset(a, b), run.given.V);
  });
}

RootJudge blind_stop(const RootRun& /*first*/) {
  return [](const RootRun& run) { return run.is_offered("blind-stop") && stops_blind(run); };
}

RootJudge stranding(const RootRun& first) {
  return [frame = RootFrame(first)](const RootRun& run) {
    if (!run.is_offered("stranded")) return false;
    const RootNumber limit =
        contains(run.offered->rests_on, "stops-close") ? frame.stop : 2 * frame.given.epsilon;
    return run.any_pair([&](int stopped, int other) {
      const RootVector gap = frame(run.offset(stopped, other));
      return run.robots[stopped].terminated &&
             !frame.within({CGAL::max(gap.x(), RootNumber(0)), CGAL::max(gap.y(), RootNumber(0))},
                           limit);
    });
  };
}

template <StopRule stop_rule>
RootProtocolFactory with_ending(Ending ending) {
  if (ending == Ending::gather)
    return [](const RootRun& run) {
      return instantiate<NearGathering<RootKernel, stop_rule, Ending::gather>>(run);
    };
  return [](const RootRun& run) { return instantiate<NearGathering<RootKernel, stop_rule>>(run); };
}

}  // namespace

RootProtocolFactory figure2_on_root_kernel(StopRule stop_rule, Ending ending) {
  return stop_rule == StopRule::box ? with_ending<StopRule::box>(ending)
                                    : with_ending<StopRule::diameter>(ending);
}

RootProtocolFactory mutant_on_root_kernel(const MutantSpec& slip) {
  return [&slip](const RootRun& run) { return instantiate<Mutant<RootKernel>>(run, slip); };
}

void add_figure2_root_judges(Registry& registry) {
  for (PropertySpec& property : registry.properties) {
    if (property.name == "monotone-moves") property.root_judge = leaving_monotony;
    if (property.name == "mutual-awareness") property.root_judge = losing_awareness;
    if (property.name == "sees-everyone")
      property.root_judge = [](const RootRun&) { return RootJudge(stops_blind); };
  }
  for (CertificateSpec& certificate : registry.certificates) {
    if (certificate.kind == "blind-stop") certificate.root_judge = blind_stop;
    if (certificate.kind == "stranded") certificate.root_judge = stranding;
  }
}

}  // namespace nearg::detail
