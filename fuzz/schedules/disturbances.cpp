#include "nearg/fuzz/schedules/disturbances.hpp"

#include <algorithm>
#include <array>

#include "nearg/exact/features/all.hpp"
#include "nearg/fuzz/starts/traits.hpp"
#include "nearg/properties/certificates/recurrence.hpp"

namespace nearg::detail {
namespace {

/// A share of the greatest error. Most are the greatest, or nearly so with short numbers.
Point random_error(Random& random) {
  static constexpr std::array<std::array<double, 2>, 6> shares{
      {{1, 0}, {1, 0}, {1, 0}, {0.5, 0.75}, {0.75, 0.5}, {0, 0}}};
  const auto [x, y] = random.pick(shares);
  Point share(Real(+x), Real(+y));
  for (int turns = random.below(4); turns > 0; --turns) share = {-share.y(), share.x()};
  return share;
}

/// One of a few frames, so that an outside program meets the same snapshots again and again.
Frame plain_frame(const Model& model, Random& random) {
  Frame frame{Point(0, model.own_units ? 1 << random.below(2) : 1),
              model.has_mirrored_frames() && random.one_in(2)};
  for (int turns = model.has_turned_frames() ? random.below(4) : 0; turns > 0; --turns)
    frame.north = {-frame.north.y(), frame.north.x()};
  return frame;
}

}  // namespace

Disturbances::Disturbances(const Engine& engine, std::uint64_t seed, bool varies_order)
    : engine_(engine),
      random_(seed, 1),
      salt_(random_.next()),
      steady_(random_.one_in(2)),
      framing_(random_.one_in(is_scale_free(engine.scenario()) ? 16 : 3)
                   ? Framing::any
                   : static_cast<Framing>(random_.below(2))),
      erring_(static_cast<Erring>(random_.below(3))),
      varies_order_(varies_order),
      order_random_(seed, 2),
      ordering_(random_ordering(order_random_)) {
  // No rational frames share a polygon's symmetry, but its own do.
  if (engine.model().changing_frames && has_roots(engine.scenario()) && random_.one_in(2))
    framing_ = Framing::as_at_the_start;
}

void Disturbances::try_everything() {
  steady_ = false;
  framing_ = Framing::any;
  ordering_ = Ordering::shuffled;
}

Random Disturbances::stream(bool steady, std::uint64_t topic) {
  return {steady ? salt_ : random_.next(), topic};
}

Frame Disturbances::frame_for(int robot) {
  Random random = stream(steady_, framing_ == Framing::facing_alike ? 0 : robot);
  if (framing_ == Framing::any) return random_frame(engine_.model(), random);
  // Robots that each see the other in the same place cannot break their symmetry.
  Point offset;
  for (int other = 0; other < engine_.size() && offset == Point(); ++other) {
    if (engine_.sees(robot, other)) offset = engine_.position(other) - engine_.position(robot);
  }
  return settle(
      frame_facing(engine_.scenario(), offset).around(plain_frame(engine_.model(), random)));
}

Sensing Disturbances::sensing_for(int robot) {
  const Model& model = engine_.model();
  Sensing sensing;
  if (model.changing_frames && framing_ != Framing::as_at_the_start)
    sensing.frame = frame_for(robot);
  if (varies_order_) {
    sensing.order =
        order_of_snapshot(engine_, robot, sensing.frame.value_or(engine_.scenario().frame(robot)),
                          ordering_, Random(steady_ ? salt_ : order_random_.next(), robot));
  }
  if (!model.sensor_error) return sensing;
  const Random of_this_look = stream(steady_, erring_ == Erring::all_alike ? 0 : robot);
  Random random = of_this_look;
  for (int other = 0; other < engine_.size(); ++other) {
    if (erring_ != Erring::by_pair) random = of_this_look;
    const Point share = settle(random_error(random) * *model.sensor_error);
    if (other != robot && share != Point() && engine_.sees(robot, other))
      sensing.errors.push_back({other, share});
  }
  return sensing;
}

std::vector<Event> Disturbances::acts_on(const feature::Occasion& occasion) {
  std::vector<Event> acts;
  feature::for_each_act([&]<class F>(F) {
    if (!feature::is_in<F>(engine_.model())) return;
    typename F::Act act{
        F::volunteers(engine_, occasion, {random_, salt_ + F::name.size(), steady_, false})};
    if (!act.robots.empty()) acts.emplace_back(std::move(act));
  });
  return acts;
}

}  // namespace nearg::detail
