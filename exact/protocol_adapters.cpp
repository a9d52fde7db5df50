#include "nearg/exact/protocol_adapters.hpp"

#include "nearg/exact/kernel/cgal_kernel.hpp"
#include "nearg/exact/kernel/min_circle.hpp"

namespace nearg::detail {
namespace {

class WholeSnapshot : public Compute {
 public:
  WholeSnapshot(PureFunction function, Parameters told)
      : function_(std::move(function)), told_(std::move(told)) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    snapshot.copy_to(others_);
    return function_(told_, others_);
  }

 private:
  PureFunction function_;
  Parameters told_;
  std::vector<Point> others_;
};

}  // namespace

Parameters told_parameters(const Scenario& scenario) {
  Parameters told = scenario.parameters;
  if (!scenario.stopping) told.epsilon = smaller(told.epsilon, told.V - told.D) * power_of_two(-64);
  return told;
}

double extent_of(const Scenario& scenario) {
  if (scenario.extent) return *scenario.extent;
  double extent = 0;
  for (const Point& p : scenario.robots) {
    extent = std::max({extent, std::abs(p.x().to_double()), std::abs(p.y().to_double())});
  }
  return extent;
}

std::unique_ptr<Compute> whole_snapshot_compute(PureFunction function, const Scenario& scenario) {
  return std::make_unique<WholeSnapshot>(std::move(function), told_parameters(scenario));
}

std::unique_ptr<Compute> classic_compute(ClassicMove move, const Scenario& scenario) {
  const Classic<CgalKernel> protocol(told_parameters(scenario), move, min_circle<CgalKernel>);
  return whole_snapshot_compute(
      [protocol](const Parameters&, Snapshot others) {
        return from_cgal(protocol(to_cgal(others)));
      },
      scenario);
}

}  // namespace nearg::detail
