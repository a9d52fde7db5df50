#pragma once

namespace nearg::detail {

/// Whether p lies in the closed box with the corners a and b.
template <class P>
bool in_box(const P& a, const P& p, const P& b) {
  const auto between = [](const auto& low, const auto& value, const auto& high) {
    return (low <= value && value <= high) || (high <= value && value <= low);
  };
  return between(a.x(), p.x(), b.x()) && between(a.y(), p.y(), b.y());
}

/// Whether p lies on the closed segment from a to b.
template <class P>
bool on_segment(const P& a, const P& p, const P& b) {
  if (!in_box(a, p, b)) return false;
  if (a.x() == b.x() || a.y() == b.y()) return true;
  if (p.x() == a.x()) return p.y() == a.y();
  // As slopes, since exact numbers find the ratio of proportional terms at once.
  return (p.y() - a.y()) / (p.x() - a.x()) == (b.y() - a.y()) / (b.x() - a.x());
}

}  // namespace nearg::detail
