// Lemma 3 and its corollaries. The start is connected by aware pairs. If no aware pair is ever
// lost or further apart than V - rho/2, both of the paper's graphs stay connected.

#include <fmt/core.h>

#include "nearg/properties/near_gathering/awareness.hpp"
#include "nearg/properties/near_gathering/claims.hpp"
#include "nearg/properties/nearby.hpp"

namespace nearg::detail {
namespace {

class MutualAwareness : public AwarenessMonitor {
 public:
  using AwarenessMonitor::AwarenessMonitor;

  void on_look(const Sighting& look) override {
    const std::span<const int> lost = note(look);
    if (awareness().had_company()) exercise();
    for (const int other : lost) {
      if (!saw(other, look.robot)) continue;
      fail({look.robot, other},
           fmt::format(
               "{} Looks and no longer has {} in R, though they were mutually aware; R "
               "reaches {} along an axis and {} in all; {}",
               placed(look.robot), placed(other), show(geometry().unframed(geometry().inner)),
               show(geometry().unframed(geometry().outer)), words_for_miss(look.robot, other)),
           {}, border());
    }
  }

  // Distance is convex along straight moves, so their ends decide. An aware pair was within the
  // outer disk before these strides, so it cannot be further beyond it than they are long.
  void on_move(std::span<const Stride> strides) override {
    const double blur = engine().grid().blur();
    double longest = 0;
    for (const Stride& stride : strides) {
      const Rough step = roughly(stride.to) - roughly(stride.from);
      longest = std::max(longest, std::abs(step.x()) + std::abs(step.y()) + 4 * blur);
    }
    const double scale = estimate(geometry().scale).value;
    const Estimate outer = estimate(geometry().outer);
    const double parting = (strides.size() > 1 ? 2 : 1) * longest * scale;
    const double beyond = (outer.value + outer.error + parting) * (1 + 0x1p-40);
    RoughRegion ring{geometry().rough_r(blur).disk, geometry().turns};
    ring.disk.outside = ring.disk.size({beyond * (1 + 0x1p-44) + 10 * blur, 0}, false);
    if (ring.disk.inside < 0) ring.disk = {};
    for (const Stride& stride : strides) {
      if (is_moot()) return;
      for (const int other : in_doubt(engine(), stride.robot, ring, beyond / scale + 10 * blur)) {
        if (saw(stride.robot, other)) check_distance(stride.robot, other);
      }
    }
  }

  std::optional<double> slack() const override {
    double least = HUGE_VAL;
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (!engine().pending(robot)) continue;
      for (const int other : awareness().seen_by(robot)) {
        const Rough ends =
            roughly(engine().destination(other)) - roughly(engine().destination(robot));
        const double depth = geometry().depth_in_r(ends);
        // A pair that merely sits on the border says nothing; one that heads for it does.
        if (depth < least &&
            depth < geometry().depth_in_r(engine().grid()[other] - engine().grid()[robot]) &&
            saw(other, robot)) {
          least = depth;
        }
      }
    }
    return least;
  }

 private:
  std::function<Region()> border() const {
    const Scenario& whole = engine().scenario();
    return [bare = Scenario{.parameters = whole.parameters, .model = whole.model}] {
      return figure2_regions(bare)[2];
    };
  }

  std::string words_for_miss(int robot, int other) const {
    const Geometry& paper = geometry();
    const Point gap = offset(robot, other);
    if (!within(paper.norm, gap, paper.outer))
      return "their distance is " + distance_beside(robot, other, paper.unframed(paper.outer));
    return "along an axis their distance is " +
           show_miss(paper.unframed(length(Norm{Norm::infinity}, gap)),
                     paper.unframed(paper.inner));
  }

  void check_distance(int robot, int other) {
    if (within(geometry().norm, offset(robot, other), geometry().outer)) return;
    if (!saw(other, robot)) return;
    fail({robot, other},
         fmt::format("{} and {} are mutually aware, but more than V - rho/2 = {} apart; {}",
                     placed(robot), placed(other), show(geometry().unframed(geometry().outer)),
                     words_for_miss(robot, other)),
         {}, border());
  }
};

}  // namespace

PropertySpec mutual_awareness() {
  return {"mutual-awareness", "neighbours keep hold of each other, so the swarm never splits",
          watch_with<MutualAwareness>()};
}

}  // namespace nearg::detail
