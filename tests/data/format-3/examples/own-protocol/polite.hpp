#pragma once

#include <algorithm>
#include <nearg/nearg.hpp>

// Heads right or up, and never gets in anyone's way. It may leave others behind, though.
inline nearg::Decision polite_move(const nearg::Parameters& given, nearg::Snapshot others) {
  const nearg::Real cap = std::min(given.V / 4, given.V - given.D) / 2;
  nearg::Real right = 0;
  nearg::Real up = 0;
  for (const nearg::Point& p : others) {
    right = std::max(right, std::min(p.x(), cap));
    up = std::max(up, std::min(p.y(), cap));
  }
  for (const nearg::Point& p : others) {
    if (p.x() > 0 && p.y() <= 0) right = std::min(right, p.x());
    if (p.y() > 0 && p.x() <= 0) up = std::min(up, p.y());
  }
  if (std::max(right, up) < given.epsilon / 64) return nearg::Decision::terminate();
  return nearg::Decision::move_by(right > up ? nearg::Point(right / 2, 0)
                                             : nearg::Point(0, up / 2));
}

inline nearg::Protocol polite() {
  const nearg::Property stops_alone{
      .name = "stops-alone",
      .holds = [](const nearg::Look& look) { return look.decision.terminates; },
      .when = [](const nearg::Look& look) { return look.snapshot.empty(); }};
  return {"polite", polite_move, {"monotone-moves", "collision-freedom"}, {stops_alone}};
}
