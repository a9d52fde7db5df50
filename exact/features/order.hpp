#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// The order of a snapshot is the scheduler's in every model. It matters only to some protocols.
struct Order : Feature {
  static constexpr std::string_view name = "the order of snapshots";
  static bool is_in(const Model&) { return false; }

  static std::size_t ways(const OpenLook& look) {
    constexpr std::size_t most_permuted = 8;
    std::size_t orders = 1;
    for (std::size_t k = std::min(look.others.size(), most_permuted); look.minds_order && k > 1;
         --k)
      orders *= k;
    return orders;
  }
  static void choose(const OpenLook& look, std::size_t way, Sensing& sensing) {
    sensing.order.assign(look.others.begin(), way > 0 ? look.others.end() : look.others.begin());
    for (; way > 0; --way) std::ranges::next_permutation(sensing.order);
  }

  /// An order by number elects a leader; one by place keeps every symmetry of the swarm.
  static void draw(const Engine& engine, int robot, const Whim& whim, Sensing& sensing) {
    enum Manner : std::uint8_t { by_number, shuffled, by_distance, west_to_east };
    Random lasting = whim.manner();
    const int manner = whim.is_wild ? shuffled : lasting.below(4);
    const bool is_reversed = lasting.one_in(2);
    if (manner == by_number && !is_reversed) return;
    const std::span<const int> visible = engine.snapshot_of(robot).robots;
    std::vector<int> seen(visible.begin(), visible.end());
    if (manner == shuffled) whim.stream(robot).shuffle(seen);
    if (manner > shuffled)
      sort_by_place(seen, engine, robot, sensing.frame.value_or(engine.scenario().frame(robot)),
                    manner == by_distance);
    if (is_reversed) std::ranges::reverse(seen);
    if (std::ranges::is_sorted(seen)) return;
    seen.pop_back();  // The last one has no other place left.
    sensing.order = std::move(seen);
  }

  /// Robots on one point go by their colours, so that no number shows through.
  static void sort_by_place(std::vector<int>& seen, const Engine& engine, int robot,
                            const Frame& frame, bool by_distance) {
    const BasicFrame<Cartesian<double>> rough_frame{roughly(frame.north), frame.mirrored};
    const std::vector<int>& colours = engine.lamps().shown();
    std::vector<std::tuple<double, double, double, int, int>> places;
    places.reserve(seen.size());
    for (const int other : seen) {
      const Rough p =
          rough_frame.to_local(roughly(engine.position(other) - engine.position(robot)));
      if (!std::isfinite(p.x() + p.y())) return;
      places.emplace_back(by_distance ? std::hypot(p.x(), p.y()) : 0, p.x(), p.y(),
                          colours.empty() ? 0 : colours[other], other);
    }
    std::ranges::sort(places);
    std::ranges::transform(places, seen.begin(),
                           [](const auto& place) { return std::get<4>(place); });
  }

  static void visit_list(auto& sensing, const auto& visit) {
    visit(sensing.order, std::identity());
  }

  static std::string fault_in(const Scenario& start, int robot, const Sensing& sensing) {
    if (sensing.order.empty()) return "";
    thread_local std::vector<bool> is_listed;
    is_listed.assign(start.robots.size(), false);
    for (const int other : sensing.order) {
      if (other < 0 || other >= std::ssize(is_listed) || other == robot || is_listed[other])
        return "cannot see in that order: list other robots, each at most once";
      is_listed[other] = true;
    }
    return "";
  }

  static void describe(const Sensing& sensing, std::vector<std::string>& words) {
    constexpr std::size_t most_told = 8;
    std::string listed;
    for (const int other : sensing.order) listed += std::to_string(other) + ' ';
    if (!listed.empty())
      words.push_back(sensing.order.size() > most_told ? "in another order"
                                                       : "listing " + listed + "first");
  }
  static void transcribe(auto& view, auto& sensing) { view.numbers("order", sensing.order); }

  static void recheck_look(const auto& /*run*/, auto& look) {
    std::ranges::stable_sort(look.others, {}, [&](const auto& other) {
      return std::ranges::find(look.sensing.order, other.robot);
    });
  }
};

}  // namespace nearg::detail::feature
