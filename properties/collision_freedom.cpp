#include <fmt/core.h>

#include "nearg/exact/features/separation.hpp"
#include "nearg/properties/general.hpp"
#include "nearg/properties/nearby.hpp"
#include "nearg/properties/overlay.hpp"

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

using feature::Separation;

class CollisionFreedom : public Monitor {
 public:
  CollisionFreedom(ExecutionState& state, std::string_view name)
      : Monitor(state, name), stride_of_(engine().size()) {}

  void on_move(std::span<const Stride> strides) override {
    if (engine().size() - engine().traitors() > 1) exercise(std::ssize(strides));
    if (engine().model().atomic_rounds) return;
    for (const Stride& stride : strides) stride_of_[stride.robot] = &stride;
    // Two robots that met end no further apart than their strides together.
    const double factor = strides.size() > 1 ? 2 + 0x1p-40 : 1 + 0x1p-40;
    const double blur = 8 * engine().grid().blur() + rough_size_ * (1 + 0x1p-40);
    const Rough reach = longest_of(strides) * factor + Rough(blur, blur);
    const RoughRegion near{.outer_box = reach};
    for (const Stride& stride : strides) {
      if (is_moot()) break;
      for (const int other :
           in_doubt(engine(), stride.robot, near, std::max(reach.x(), reach.y()))) {
        if (!state().violation && !engine().is_traitor(other)) check(stride, other);
      }
    }
    for (const Stride& stride : strides) stride_of_[stride.robot] = nullptr;
  }

  void between_rounds() override {
    const auto pair = Separation::touching_pair(engine().scenario(), loyal_places(engine()));
    if (!pair) return;
    const std::vector<int> loyal = loyal_robots(engine());
    const auto [robot, other] = std::pair(loyal[pair->first], loyal[pair->second]);
    if (has_size())
      return report_overlap(robot, other, engine().position(other) - engine().position(robot),
                            "at the end of a round");
    fail({robot, other}, fmt::format("robots {} and {} end a round together at {}", robot, other,
                                     place(engine().position(robot))));
  }

  Invariance invariance() const override {
    return has_size() ? Invariance::shifts : Invariance::similarities;
  }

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
      if (step > 0) least = std::min(least, (std::sqrt(nearest_square) - rough_size_) / step);
    }
    return least;
  }

 private:
  bool has_size() const { return engine().model().separation.has_value(); }

  void check(const Stride& stride, int other) {
    const Stride* its = stride_of_[other];
    if (has_size()) return check_overlap(stride, other);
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

  void check_overlap(const Stride& stride, int other) {
    const Stride* its = stride_of_[other];
    if (its != nullptr && other < stride.robot) return;
    const Point after = engine().position(other) - stride.to;
    const Point before = (its != nullptr ? its->from : engine().position(other)) - stride.from;
    const Point nearest =
        before + (after - before) * Separation::nearest_share(engine().norm(), before, after);
    if (!Separation::overlap(engine().scenario(), nearest)) return;
    report_overlap(stride.robot, other, nearest,
                   fmt::format("as robot {} goes from {} to {}", stride.robot, place(stride.from),
                               place(stride.to)));
  }

  void report_overlap(int robot, int other, const Point& offset, const std::string& when) {
    const Real& least = engine().model().separation.value();
    fail({robot, other},
         fmt::format(
             "robots {} and {} come nearer than the separation {}, {}: their distance falls to {}",
             robot, other, show(least), when, show_miss(length(engine().norm(), offset), least)),
         {}, disk_border("separation", engine().norm(), least));
  }

  void report(const Stride& stride, int other, const Point& spot) {
    fail({stride.robot, other},
         fmt::format("robots {} and {} collide at {}, as robot {} goes from {} to {}", stride.robot,
                     other, place(spot), stride.robot, place(stride.from), place(stride.to)));
  }

  QuickVector<const Stride*> stride_of_;
  double rough_size_ = engine().model().separation.value_or(0).to_double();
};

}  // namespace

PropertySpec collision_freedom() {
  PropertySpec spec{"collision-freedom", "no two robots ever touch, even in mid-move",
                    watch_with<CollisionFreedom>()};
  spec.meaning = PropertySpec::Meaning::collision_freedom;
  spec.summary_between_rounds = "no two robots end a round on one point";
  return spec;
}

}  // namespace nearg::detail
