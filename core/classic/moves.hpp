#pragma once

// The moves of the earlier protocols that section 3.1 of the paper dismisses.

#include <optional>
#include <span>

#include "nearg/core/model/decision.hpp"

namespace nearg::detail {

template <class FT>
using Others = std::span<const BasicPoint<FT>>;

template <class FT>
BasicPoint<FT> centre_of_gravity(Others<FT> others) {
  BasicPoint<FT> sum;
  for (const auto& other : others) sum = sum + other;
  return sum * (FT(1) / FT(static_cast<int>(others.size()) + 1));
}

/// Ando et al.: towards `centre`, but within V/2 of the midpoint to every visible robot.
template <class FT>
BasicPoint<FT> ando_move(Others<FT> others, const BasicPoint<FT>& centre, const FT& V) {
  using std::sqrt;
  const auto dot = [](const auto& p, const auto& q) { return p.x() * q.x() + p.y() * q.y(); };
  const FT reach = dot(centre, centre);
  if (reach == FT(0)) return centre;
  FT share(1);
  for (const auto& other : others) {
    const BasicPoint<FT> from_midpoint = centre * FT(2) - other;
    if (within_circle(from_midpoint.x(), from_midpoint.y(), V)) continue;
    const FT lean = dot(centre, other);
    const FT exit = lean + sqrt(lean * lean + reach * (V * V - dot(other, other)));
    share = smaller(share, FT(exit / (reach * FT(2))));
  }
  return centre * share;
}

/// Flocchini et al.: only a robot with nobody to its left or straight above moves, right and down.
template <class FT>
BasicPoint<FT> flocchini_move(Others<FT> others, const FT& V) {
  using std::sqrt;
  std::optional<FT> next_column;
  std::optional<FT> next_below;
  for (const auto& other : others) {
    if (other.x() < FT(0) || (other.x() == FT(0) && other.y() > FT(0))) return {};
    if (other.x() > FT(0)) {
      next_column = smaller(next_column.value_or(other.x()), other.x());
    } else if (other.y() < FT(0)) {
      next_below = larger(next_below.value_or(other.y()), other.y());
    }
  }
  if (!next_column || !next_below) return {next_column.value_or(FT(0)), next_below.value_or(FT(0))};
  // Diagonally, so that whoever is below stays in sight.
  const FT across = smaller(*next_column, FT(V * sqrt(FT(3)) / FT(2)));
  return {across, Norm{}.chord(V, across) - V};
}

/// The same move, but ending `margin` before a robot that it would land on.
template <class FT>
BasicPoint<FT> stopping_short(Others<FT> others, const BasicPoint<FT>& move, const FT& margin) {
  for (const auto& other : others) {
    if (other != move) continue;
    const FT length = Norm{}.length(move.x(), move.y());
    return length <= margin ? BasicPoint<FT>() : move * (FT(1) - margin / length);
  }
  return move;
}

}  // namespace nearg::detail
