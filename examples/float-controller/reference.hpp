#pragma once

#include <algorithm>
#include <nearg/nearg.hpp>

// The controller as it was designed: towards the centre of gravity, by the longest of eight shares
// of the way that keeps every neighbour in sight.
inline nearg::Decision exact_step(const nearg::Parameters& given, nearg::Snapshot others) {
  using nearg::Point, nearg::Real;
  Point move;
  for (const Point& other : others) move = move + other;
  move = move * (Real(1) / (others.size() + 1));
  const auto keeps_in_sight = [&](const Point& other) {
    const Point gap = move - other * Real(0.5);
    return given.norm.within(gap.x(), gap.y(), given.V / 2 - given.V / 1024);
  };
  for (int halvings = 0; halvings < 8; ++halvings, move = move * Real(0.5)) {
    if (std::ranges::all_of(others, keeps_in_sight)) return nearg::Decision::move_by(move);
  }
  return nearg::Decision::move_by({});
}

inline nearg::Protocol reference() {
  return {.name = "reference",
          .compute = exact_step,
          .claims = {"visibility"},
          .model = {"--scheduler", "ssync", "--V", "160"}};
}
