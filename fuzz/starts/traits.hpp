#pragma once

#include "nearg/exact/model.hpp"
#include "nearg/exact/random.hpp"

namespace nearg::detail {

/// Any frame that the model permits. Its unit is rational.
template <class Source>
Frame random_frame(const Model& model, Draws<Source>& draws) {
  Frame frame;
  if (model.has_turned_frames()) {
    // Robots that face alike or opposite ways are the hardest to part, so half are quarter turns.
    static constexpr std::array<std::array<int, 2>, 6> slopes{
        {{1, 2}, {1, 3}, {2, 3}, {1, 5}, {1, 7}, {3, 4}}};
    const auto [m, n] = draws.one_in(2) ? draws.pick(slopes) : std::array{0, 1};
    frame.north = Point(2 * m * n, n * n - m * m) * (Real(1) / (n * n + m * m));
    for (int turns = draws.below(4); turns > 0; --turns)
      frame.north = {-frame.north.y(), frame.north.x()};
  }
  if (model.own_units) {
    const Real unit = power_of_two(draws.between(-4, 4));
    frame.north = frame.north * (draws.one_in(4) ? 3 * unit : unit);
  }
  frame.mirrored = model.has_mirrored_frames() && draws.one_in(2);
  return settle(frame);
}

/// Gives each robot whatever the model lets it have of its own, unless the start has that already:
/// a frame, a colour, a radius.
template <class Source>
void choose_traits(Scenario& start, Draws<Source>& draws) {
  const Model& model = start.model;
  const auto fill = [&](auto& list, bool wanted, const auto& draw) {
    while (wanted && list.size() < start.robots.size()) list.push_back(draw());
  };
  fill(start.mirrored, model.has_mirrored_frames(), [&] { return draws.one_in(2); });
  fill(start.norths, model.has_turned_frames() || model.own_units, [&] {
    if (start.norths.empty() || !draws.one_in(3)) return random_frame(model, draws).north;
    return model.has_turned_frames() ? Point() - start.norths.back() : start.norths.back();
  });
  fill(start.colours, model.colours > 0, [&] {
    if (model.start_colours == StartColours::first) return 0;
    const bool copies = model.start_colours == StartColours::same && !start.colours.empty();
    return copies ? start.colours[0] : draws.below(model.colours);
  });
  if (!model.radii) return;
  fill(start.radii, true, [&, range = *model.radii] {
    const int eighths = std::clamp(draws.between(-4, 12), 0, 8);
    return settle(range.first + (range.second - range.first) * eighths / 8);
  });
}

}  // namespace nearg::detail
