#pragma once

#include "nearg/exact/features/byzantine.hpp"
#include "nearg/exact/features/coins.hpp"
#include "nearg/exact/features/crashes.hpp"
#include "nearg/exact/features/frames.hpp"
#include "nearg/exact/features/hiding.hpp"
#include "nearg/exact/features/lights.hpp"
#include "nearg/exact/features/line.hpp"
#include "nearg/exact/features/order.hpp"
#include "nearg/exact/features/rounding.hpp"
#include "nearg/exact/features/sensor_error.hpp"
#include "nearg/exact/features/separation.hpp"
#include "nearg/exact/features/sight.hpp"
#include "nearg/exact/features/timing.hpp"

namespace nearg::detail::feature {

/// Every way in which a model may differ from the paper's, in the order of the help.
using All = std::tuple<Mirrors, Turns, Schedulers, Rigid, Delta, Doubles, Numbers, Bound, OwnUnits,
                       ChangingFrames, Order, Colours, HalfSeenLights, FirstColours, UnlimitedSight,
                       OwnRadii, ConnectedAt, SharedPoints, OnALine, Separation, Towers, Opacity,
                       AtomicRounds, Crashing, Byzantine, SensorError, Rounding, Tossing>;

template <class F>
bool is_in(const Model& model) {
  if constexpr (requires { F::is_in(model); }) {
    return F::is_in(model);
  } else {
    return model.*F::setting != std::remove_cvref_t<decltype(model.*F::setting)>();
  }
}

void for_each(const auto& visit) {
  std::apply([&](auto... each) { (visit(each), ...); }, All());
}

/// Those with an event of their own.
void for_each_act(const auto& visit) {
  for_each([&]<class F>(F each) {
    if constexpr (requires { typename F::Act; }) visit(each);
  });
}

/// Those of them whose robots may be made to act by a whim.
void for_each_volunteered_act(const auto& visit) {
  for_each([&]<class F>(F each) {
    if constexpr (requires { &F::volunteers; }) visit(each);
  });
}

/// Visits the feature whose event this is, if any.
void with_act(const Event& event, const auto& visit) {
  for_each_act([&]<class F>(F each) {
    if (const auto* act = std::get_if<typename F::Act>(&event)) visit(each, *act);
  });
}

/// Those that leave the scheduler a choice at each Look.
void for_each_choice(const auto& visit) {
  for_each([&]<class F>(F each) {
    if constexpr (requires { &F::ways; }) visit(each);
  });
}

/// Those that give each robot something of its own at the start.
void for_each_trait(const auto& visit) {
  for_each([&]<class F>(F each) {
    if constexpr (requires { F::trait; }) visit(each);
  });
}

}  // namespace nearg::detail::feature
