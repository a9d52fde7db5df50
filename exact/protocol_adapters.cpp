#include "nearg/exact/protocol_adapters.hpp"

#include <fmt/core.h>

#include "nearg/core/hardened.hpp"
#include "nearg/exact/near_gathering/shortlist.hpp"

namespace nearg::detail {
namespace {

Parameters figure_parameters(const Scenario& scenario) {
  const Parameters told = told_parameters(scenario);
  return scenario.axes == Axes::one ? turned(told) : told;
}

class WholeSnapshot : public Compute {
 public:
  WholeSnapshot(Decider decide, bool turn) : decide_(std::move(decide)), turn_(turn) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    snapshot.copy_to(snapshot_);
    if (!turn_) return decide_(snapshot_);
    for (Point& other : snapshot_) other = turned(other);
    Decision decision = decide_(snapshot_);
    decision.move = turned_back(decision.move);
    return decision;
  }

 private:
  Decider decide_;
  bool turn_;
  std::vector<Point> snapshot_;
};

/// Runs the protocol on the neighbours that can matter, which spares most exact arithmetic.
template <class Protocol>
class Shortlisted : public Compute {
 public:
  explicit Shortlisted(const Scenario& scenario)
      : protocol_(figure_parameters(scenario)),
        turn_(scenario.axes == Axes::one),
        shortlist_(protocol_.norm(), protocol_.radii(), turn_) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    const std::span<const int> kept = shortlist_.of(snapshot);
    snapshot_.clear();
    for (const int i : kept) snapshot_.push_back(turn_ ? turned(snapshot[i]) : snapshot[i]);
    Decision decision = protocol_(snapshot_);
    if (turn_) decision.move = turned_back(decision.move);
    for (Reason* reason : {&decision.explanation.taken, &decision.explanation.other_axis}) {
      if (reason->neighbour >= 0) reason->neighbour = kept[reason->neighbour];
    }
    return decision;
  }

 private:
  Protocol protocol_;
  bool turn_;
  Shortlist shortlist_;
  std::vector<Point> snapshot_;
};

/// Positions are doubles here, so the snapshot's estimates are the rounded snapshot itself.
template <class Build>
class InDoubles : public Compute {
 public:
  explicit InDoubles(Build build) : build_(std::move(build)) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    const BasicDecision<Rough> decision = build_(snapshot.offsets);
    return {decision.terminates, exactly(decision.move), decision.explanation};
  }

 private:
  Build build_;
};

template <class Build>
std::unique_ptr<Compute> in_doubles(Build build) {
  return std::make_unique<InDoubles<Build>>(std::move(build));
}

BasicParameters<double> in_doubles(const Parameters& given) {
  return {given.V.to_double(), given.D.to_double(), given.epsilon.to_double(), given.norm};
}

template <StopRule stop_rule, Goal goal>
std::unique_ptr<Compute> figure2_compute(const Scenario& scenario) {
  if (scenario.arithmetic == Arithmetic::exact) {
    return std::make_unique<Shortlisted<NearGathering<Exact, stop_rule, goal>>>(scenario);
  }
  if (scenario.arithmetic == Arithmetic::hardened) {
    if (stop_rule != StopRule::box) {
      throw InputError("the hardened build has the repaired stop rule; try --arith float-plain");
    }
    return hardened_compute(scenario, extent_of(scenario));
  }
  using Plain = NearGathering<Cartesian<double>, stop_rule>;
  return in_doubles(Plain(in_doubles(told_parameters(scenario))));
}

}  // namespace

Parameters told_parameters(const Scenario& scenario) {
  Parameters told = scenario.parameters;
  if (!scenario.stopping) told.epsilon = Radii<Real>::of(told).stop * power_of_two(-64);
  return told;
}

double extent_of(const Scenario& scenario) {
  double extent = 0;
  for (const Point& p : scenario.robots) {
    extent = std::max({extent, std::abs(p.x().to_double()), std::abs(p.y().to_double())});
  }
  return extent;
}

std::unique_ptr<Compute> whole_snapshot_compute(PureFunction function, const Scenario& scenario) {
  return std::make_unique<WholeSnapshot>(
      [function = std::move(function), told = told_parameters(scenario)](Snapshot others) {
        return function(told, others);
      },
      false);
}

std::unique_ptr<Compute> turning_compute(const std::function<Decider(const Parameters&)>& make,
                                         const Scenario& scenario) {
  return std::make_unique<WholeSnapshot>(make(figure_parameters(scenario)),
                                         scenario.axes == Axes::one);
}

std::unique_ptr<Compute> near_gathering_compute(StopRule stop_rule, Goal goal,
                                                const Scenario& scenario) {
  if (goal == Goal::gathering) {
    return stop_rule == StopRule::box
               ? figure2_compute<StopRule::box, Goal::gathering>(scenario)
               : figure2_compute<StopRule::diameter, Goal::gathering>(scenario);
  }
  return stop_rule == StopRule::box
             ? figure2_compute<StopRule::box, Goal::near_gathering>(scenario)
             : figure2_compute<StopRule::diameter, Goal::near_gathering>(scenario);
}

std::unique_ptr<Compute> hardened_compute(const Scenario& scenario, double extent) {
  const BasicParameters<double> told = in_doubles(told_parameters(scenario));
  const Deployment site{told.V, told.D, told.epsilon, extent, scenario.robots.size()};
  const std::optional<Hardened> build = Hardened::create(site);
  if (!build) {
    throw InputError(fmt::format(
        "outside the hardened build's operating range: {} (V = {}, D = {}, epsilon = {}, "
        "extent = {}, robots = {})",
        Hardened::refusal(site), site.V, site.D, site.epsilon, site.extent, site.robots));
  }
  return in_doubles([build = *build](std::span<const Rough> others) {
    const auto decision = build.compute(others);
    if (!decision) throw InputError("the hardened build refuses a robot far beyond V");
    return *decision;
  });
}

}  // namespace nearg::detail
