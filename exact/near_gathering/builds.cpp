#include "nearg/exact/near_gathering/builds.hpp"

#include <fmt/core.h>

#include "nearg/core/hardened.hpp"
#include "nearg/exact/coverage.hpp"
#include "nearg/exact/kernel/cgal_kernel.hpp"
#include "nearg/exact/near_gathering/shortlist.hpp"
#include "nearg/exact/near_gathering/unfiltered.hpp"
#include "nearg/exact/spelling.hpp"

namespace nearg::detail {
namespace {

/// Figure 2 on a shortlist. It is spared rules 4 and 5 for each neighbour that they surely pass
/// over.
template <StopRule stop_rule, Ending ending>
class Spared : public Figure2<CgalKernel, Spared<stop_rule, ending>> {
  using Base = Figure2<CgalKernel, Spared>;
  using Whole = NearGathering<CgalKernel, stop_rule, ending>;

 public:
  static constexpr bool rereads_snapshot = Whole::rereads_snapshot;

  explicit Spared(const Parameters& given) : Base(given), whole_(given.norm, Base::radii()) {}

  /// The entries go with the points of the next snapshot.
  void expect(const Shortlist::Entry* entries) { next_ = entries; }

  void observe(Survey<Real>& seen, const Real& x, const Real& y, Notes notes) const {
    Base::observe(seen, x, y, notes);
    ++next_;
  }
  bool in_r(const Real& x, const Real& y) const {
    return (next_->holds[0] || next_->holds[1]) && Base::in_r(x, y);
  }
  void restrain(Room<Real> room, const Real& along, const Real& across, bool aware) const {
    Base::restrain(room, along, across, aware && next_->holds[room.axis()]);
  }
  bool stops(const Survey<Real>& seen, typename Base::Snapshot others) const {
    return whole_.stops(seen, others);
  }
  typename Base::Decision finish(const Survey<Real>& seen) const { return whole_.finish(seen); }

 private:
  Whole whole_;
  mutable const Shortlist::Entry* next_ = nullptr;
};

/// Runs the protocol on the neighbours that can matter, which spares most exact arithmetic.
template <StopRule stop_rule, Ending ending>
class Shortlisted : public Compute {
 public:
  explicit Shortlisted(const Scenario& scenario)
      : protocol_(figure2_parameters(scenario)),
        turn_(scenario.model.axes == Axes::one),
        shortlist_(protocol_.norm(), protocol_.radii(), stop_rule, turn_) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    const std::span<const Shortlist::Entry> kept = shortlist_.of(snapshot);
    others_.clear();
    for (const auto& entry : kept)
      others_.push_back(to_cgal(turn_ ? turned(snapshot[entry.index]) : snapshot[entry.index]));
    protocol_.expect(kept.data());
    Decision decision = from_cgal(protocol_(others_));
    if (turn_) decision.move = turned_back(decision.move);
    if (int& neighbour = decision.explanation.decisive.neighbour; neighbour >= 0)
      neighbour = kept[neighbour].index;
    return decision;
  }

 private:
  Spared<stop_rule, ending> protocol_;
  bool turn_;
  Shortlist shortlist_;
  std::vector<CgalKernel::Point_2> others_;
};

/// Positions are doubles here, so the snapshot's estimates are the rounded snapshot itself.
template <class Build>
class InDoubles : public Compute {
 public:
  explicit InDoubles(Build build) : build_(std::move(build)) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    snapshot.copy_estimates_to(others_);
    const BasicDecision<Rough> decision = build_(others_);
    return snapshot.by_entries({decision.terminates, exactly(decision.move), decision.explanation});
  }

 private:
  Build build_;
  std::vector<Rough> others_;
};

template <class Build>
std::unique_ptr<Compute> in_doubles(Build build) {
  return std::make_unique<InDoubles<Build>>(std::move(build));
}

BasicParameters<double> in_doubles(const Parameters& given) {
  return {given.V.to_double(), given.D.to_double(), given.epsilon.to_double(), given.norm};
}

std::unique_ptr<Compute> hardened_compute(const Scenario& scenario) {
  const BasicParameters<double> told = in_doubles(told_parameters(scenario));
  const Deployment site{told.V, told.D, told.epsilon, extent_of(scenario), scenario.robots.size()};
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

template <StopRule stop_rule, Ending ending>
std::unique_ptr<Compute> figure2_compute(const Scenario& scenario) {
  using Protocol = NearGathering<CgalKernel, stop_rule, ending>;
  const Model& model = scenario.model;
  if (!covers::true_offsets.includes(model) ||
      (model.number && model.arithmetic == Arithmetic::exact))
    return view_compute(unfiltered<Protocol>(scenario), scenario);
  if (scenario.model.arithmetic == Arithmetic::exact)
    return std::make_unique<Shortlisted<stop_rule, ending>>(scenario);
  if (scenario.model.arithmetic == Arithmetic::hardened) {
    if (stop_rule != StopRule::box) {
      throw InputError(
          spelt("the hardened build has the repaired stop rule; try `arith=float-plain`"));
    }
    return hardened_compute(scenario);
  }
  using Plain = NearGathering<Cartesian<double>, stop_rule>;
  return in_doubles(Plain(in_doubles(told_parameters(scenario))));
}

}  // namespace

Parameters figure2_parameters(const Scenario& scenario) {
  const Parameters told = told_parameters(scenario);
  return scenario.model.axes == Axes::one ? turned(told) : told;
}

std::unique_ptr<Compute> least_radius_compute(const Scenario& scenario) {
  const auto decide = [figure2 = unfiltered<NearGathering<CgalKernel>>(scenario)](View view) {
    view.given.V = view.least_V;
    std::vector<Point> near;
    std::copy_if(view.others.begin(), view.others.end(), std::back_inserter(near),
                 [&](const Point& p) { return within(view.given.norm, p, view.given.V); });
    view.others = near;
    return figure2(view);
  };
  return view_compute(decide, scenario);
}

std::unique_ptr<Compute> near_gathering_compute(StopRule stop_rule, Ending ending,
                                                const Scenario& scenario) {
  if (ending == Ending::gather) {
    return stop_rule == StopRule::box
               ? figure2_compute<StopRule::box, Ending::gather>(scenario)
               : figure2_compute<StopRule::diameter, Ending::gather>(scenario);
  }
  return stop_rule == StopRule::box
             ? figure2_compute<StopRule::box, Ending::terminate>(scenario)
             : figure2_compute<StopRule::diameter, Ending::terminate>(scenario);
}

}  // namespace nearg::detail
