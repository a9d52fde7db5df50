#pragma once

#include "nearg/exact/features/frames.hpp"
#include "nearg/exact/random.hpp"

namespace nearg::detail {

using feature::random_frame;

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
