#pragma once

#include "nearg/exact/protocol_adapters.hpp"

namespace nearg::detail {

/// The three functions of `nearg::fold`, which together are a ViewFunction.
struct FoldSteps {
  using State = std::vector<Real>;

  std::function<State(const View&)> start;
  std::function<State(const View&, const State&, const Point&)> step;
  std::function<Decision(const View&, const State&)> decide;

  /// The view with these of its robots alone.
  static View part_of(View view, std::size_t first, std::size_t count) {
    view.others = view.others.subspan(first, count);
    if (!view.lights.empty()) view.lights = view.lights.subspan(first, count);
    return view;
  }

  /// Takes in the one robot of this view.
  State after(const View& one, const State& state) const {
    State next = step(one, state, one.others.front());
    if (next.size() != state.size())
      throw InputError("the step of a fold must return as many numbers as its start");
    return next;
  }

  Decision operator()(const View& view) const {
    const View alone = part_of(view, 0, 0);
    State state = start(alone);
    for (std::size_t i = 0; i < view.others.size(); ++i) state = after(part_of(view, i, 1), state);
    return decide(alone, state);
  }
};

}  // namespace nearg::detail
