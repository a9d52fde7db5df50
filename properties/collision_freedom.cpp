#include <fmt/core.h>

#include "nearg/properties/general.hpp"
#include "nearg/properties/nearby.hpp"

namespace nearg::detail {
namespace {

/// The greatest change of x and of y in any of the strides; as far off as the engine's blur allows.
Rough longest_of(std::span<const Stride> strides) {
  Rough longest;
  for (const Stride& stride : strides) {
    const Rough step = roughly(stride.to) - roughly(stride.from);
    longest = {std::max(longest.x(), std::abs(step.x())),
               std::max(longest.y(), std::abs(step.y()))};
  }
  return longest;
}

class CollisionFreedom : public Monitor {
 public:
  CollisionFreedom(ExecutionState& state, std::string_view name)
      : Monitor(state, name), stride_of_(engine().size()) {}

  void on_move(std::span<const Stride> strides) override {
    if (engine().size() > 1) exercise(std::ssize(strides));
    if (engine().model().atomic_rounds) return;
    for (const Stride& stride : strides) stride_of_[stride.robot] = &stride;
    // Two robots that met end no further apart than their strides together.
    const double factor = strides.size() > 1 ? 2 + 0x1p-40 : 1 + 0x1p-40;
    const double blur = 8 * engine().grid().blur();
    const Rough reach = longest_of(strides) * factor + Rough(blur, blur);
    const RoughRegion near{.outer_box = reach};
    for (const Stride& stride : strides) {
      if (is_moot()) break;
      for (const int other :
           in_doubt(engine(), stride.robot, near, std::max(reach.x(), reach.y()))) {
        if (!state().violation) check(stride, other);
      }
    }
    for (const Stride& stride : strides) stride_of_[stride.robot] = nullptr;
  }

  void between_rounds() override {
    if (const auto pair = coincident_pair(engine().positions())) {
      fail({pair->first, pair->second},
           fmt::format("robots {} and {} end a round together at {}", pair->first, pair->second,
                       place(engine().position(pair->first))));
    }
  }

  Invariance invariance() const override { return Invariance::similarities; }

  /// The share of a gap that the pending moves leave.
  std::optional<double> slack() const override {
    double least = HUGE_VAL;
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (!engine().pending(robot)) continue;
      const Rough end = roughly(engine().destination(robot));
      const double step = rough_length(end - engine().grid()[robot]);
      double nearest_square = HUGE_VAL;
      for (int other = 0; other < engine().size(); ++other) {
        const Rough gap = roughly(engine().destination(other)) - end;
        nearest_square = std::min(
            nearest_square, other == robot ? HUGE_VAL : gap.x() * gap.x() + gap.y() * gap.y());
      }
      if (step > 0) least = std::min(least, std::sqrt(nearest_square) / step);
    }
    return least;
  }

 private:
  void check(const Stride& stride, int other) {
    const Stride* its = stride_of_[other];
    if (its == nullptr) {
      const Point& still = engine().position(other);
      if (on_segment(stride.from, still, stride.to)) report(stride, other, still);
      return;
    }
    if (other < stride.robot) return;
    // Both keep a constant speed, so the offset between them runs along a segment too.
    const Point before = its->from - stride.from;
    const Point after = its->to - stride.to;
    if (!on_segment(before, Point(), after)) return;
    const Point change = before - after;
    Real time = 0;
    if (change.x() != 0) time = before.x() / change.x();
    if (change.y() != 0) time = before.y() / change.y();
    report(stride, other, stride.from + (stride.to - stride.from) * time);
  }

  void report(const Stride& stride, int other, const Point& spot) {
    fail({stride.robot, other},
         fmt::format("robots {} and {} collide at {}, as robot {} goes from {} to {}", stride.robot,
                     other, place(spot), stride.robot, place(stride.from), place(stride.to)));
  }

  QuickVector<const Stride*> stride_of_;
};

}  // namespace

PropertySpec collision_freedom() {
  PropertySpec spec{"collision-freedom", "no two robots ever touch, even in mid-move",
                    watch_with<CollisionFreedom>()};
  spec.summary_between_rounds = "no two robots end a round on one point";
  return spec;
}

}  // namespace nearg::detail
