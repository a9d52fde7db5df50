// Figure 2 and second judges of its claims, on CGAL's own kernel.

#include "nearg/fuzz/near_gathering/protocols.hpp"
#include "nearg/properties/near_gathering/claims.hpp"
#include "nearg/properties/second_opinion/second_run.hpp"

namespace nearg::detail {
namespace {

template <class Code, class... Extra>
SecondProtocol instantiate(const SecondRun& run, const Extra&... extra) {
  const bool turns = run.scenario.model.axes == Axes::one;
  const BasicParameters<SqrtNumber> told = to_sqrt_kernel(told_parameters(run.scenario));
  return [code = Code(turns ? turned(told) : told, extra...), turns](SecondLook& look) {
    look.decision = turns ? decide_turned(code, look.others) : code(look.others);
  };
}

/// The paper's lengths, in the frame in which robots move up and right.
struct PaperFrame {
  explicit PaperFrame(const SecondRun& run)
      : turns(run.scenario.model.axes == Axes::one),
        given(turns ? turned(run.given) : run.given),
        rho(CGAL::min(SqrtNumber(given.V / 4), SqrtNumber(given.V - given.D))),
        stop(CGAL::min(given.epsilon, SqrtNumber(rho / 2))) {}

  SqrtVector operator()(const SqrtVector& v) const { return turns ? turned(v) : v; }
  bool within(const SqrtVector& v, const SqrtNumber& radius) const {
    return given.norm.within(v.x(), v.y(), radius);
  }
  bool is_near(const SqrtVector& v) const { return within((*this)(v), given.V - rho / 2); }
  bool in_r(const SqrtVector& v) const {
    return is_near(v) &&
           CGAL::max(CGAL::abs((*this)(v).x()), CGAL::abs((*this)(v).y())) <= given.V - rho;
  }

  bool turns;
  BasicParameters<SqrtNumber> given;
  SqrtNumber rho;
  SqrtNumber stop;
};

SecondJudge leaving_monotony(const SecondRun& first) {
  return [frame = PaperFrame(first), start = first.robots](const SecondRun& run) {
    // How far the point lies beyond the corner l, on each axis.
    const auto beyond = [&](const SqrtPoint& p) {
      SqrtVector least = frame(p - start[0].position);
      for (const SecondRun::Robot& robot : start) {
        const SqrtVector lead = frame(p - robot.position);
        least = {CGAL::min(least.x(), lead.x()), CGAL::min(least.y(), lead.y())};
      }
      return least;
    };
    return run.any_robot([&](int i) {
      if (!run.just_moved(i)) return false;
      const SecondRun::Robot& robot = run.robots[i];
      const SqrtVector step = frame(robot.position - robot.origin);
      const SqrtVector excess = beyond(robot.position);
      if (step.x() < 0 || step.y() < 0 || excess.x() > 0 || excess.y() > 0) return true;
      if (may_head_for_the_corner(run.subject) && beyond(robot.destination) == CGAL::NULL_VECTOR)
        return false;
      return (step.x() > 0 && step.y() > 0) || step.x() + step.y() > frame.rho / 4;
    });
  };
}

SecondJudge losing_awareness(const SecondRun& first) {
  const PaperFrame frame(first);
  std::vector<std::vector<bool>> saw(first.size(), std::vector<bool>(first.size()));
  first.any_pair([&](int a, int b) {
    saw[a][b] = frame.in_r(first.offset(a, b));
    return false;
  });
  return [frame, saw](const SecondRun& run) mutable {
    return run.any_pair([&](int a, int b) {
      const bool mutual = saw[a][b] && saw[b][a];
      if (run.just_looked(a)) saw[a][b] = frame.in_r(run.offset(a, b));
      return mutual && (!saw[a][b] || (run.just_moved(a) && !frame.is_near(run.offset(a, b))));
    });
  };
}

bool stops_blind(const SecondRun& run) {
  return run.any_pair([&](int a, int b) {
    return run.just_looked(a) && run.robots[a].terminated &&
           !run.within(run.offset(a, b), run.given.V);
  });
}

SecondJudge blind_stop(const SecondRun& /*first*/) {
  return [](const SecondRun& run) { return run.is_offered("blind-stop") && stops_blind(run); };
}

SecondJudge stranding(const SecondRun& first) {
  return [frame = PaperFrame(first)](const SecondRun& run) {
    if (!run.is_offered("stranded")) return false;
    const SqrtNumber limit =
        contains(run.offered->rests_on, "stops-close") ? frame.stop : 2 * frame.given.epsilon;
    return run.any_pair([&](int stopped, int other) {
      const SqrtVector gap = frame(run.offset(stopped, other));
      return run.robots[stopped].terminated &&
             !frame.within({CGAL::max(gap.x(), SqrtNumber(0)), CGAL::max(gap.y(), SqrtNumber(0))},
                           limit);
    });
  };
}

template <StopRule stop_rule>
SecondProtocolFactory with_ending(Ending ending) {
  if (ending == Ending::gather)
    return [](const SecondRun& run) {
      return instantiate<NearGathering<SqrtKernel, stop_rule, Ending::gather>>(run);
    };
  return
      [](const SecondRun& run) { return instantiate<NearGathering<SqrtKernel, stop_rule>>(run); };
}

}  // namespace

SecondProtocolFactory figure2_on_sqrt_kernel(StopRule stop_rule, Ending ending) {
  return stop_rule == StopRule::box ? with_ending<StopRule::box>(ending)
                                    : with_ending<StopRule::diameter>(ending);
}

SecondProtocolFactory mutant_on_sqrt_kernel(const MutantSpec& slip) {
  return [&slip](const SecondRun& run) { return instantiate<Mutant<SqrtKernel>>(run, slip); };
}

void add_figure2_second_judges(Registry& registry) {
  for (PropertySpec& property : registry.properties) {
    if (property.name == "monotone-moves") property.second_judge = leaving_monotony;
    if (property.name == "mutual-awareness") property.second_judge = losing_awareness;
    if (property.name == "sees-everyone")
      property.second_judge = [](const SecondRun&) { return SecondJudge(stops_blind); };
  }
  for (CertificateSpec& certificate : registry.certificates) {
    if (certificate.kind == "blind-stop") certificate.second_judge = blind_stop;
    if (certificate.kind == "stranded") certificate.second_judge = stranding;
  }
}

}  // namespace nearg::detail
