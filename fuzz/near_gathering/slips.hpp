#pragma once

// Plausible slips in Figure 2. Each replaces a step of the real protocol, which knows nothing of
// them, and like it they can be traced for the provers.

#include <algorithm>
#include <span>
#include <string_view>

#include "nearg/core/near_gathering/variants.hpp"

namespace nearg::detail {

enum class Slip : std::uint8_t {
  diagonal_moves,
  smaller_axis,
  no_move_space,
  no_extent,
  no_halting,
  no_halt_zones,
  no_leash,
  no_cap,
  no_halving,
  no_halving_half_cap,
  open_quadrant,
  closed_quadrant,
  open_square,
  open_circle,
  open_sight,
  closed_halt_zone,
  halt_zone_on_axis,
  halt_zone_flipped,
  open_stop,
  tie_goes_right,
  rho_ignores_d,
  rho_ignores_v,
  wide_square,
  narrow_square,
  wide_circle,
  narrow_circle,
  double_cap,
  half_cap,
  double_corner,
  stop_at_epsilon,
  stop_at_rho,
  stop_at_four_epsilon,
  stop_by_diameter,
  stop_by_radius,
  stop_by_width,
  stop_by_side,
  stop_when_blocked,
  stop_at_corner,
  first_few,
  last_few,
  nearest_few,
  far_corner,
  halt_zone_sliver,
  circle_sliver,
  tie_stays
};

struct MutantSpec {
  std::string_view name;
  Slip slip;
  std::string_view summary;
  std::string_view harmless{};  ///< Why no property can catch it; empty for a harmful slip.
  bool upward_only = false;     ///< The slip touches only the limits on moves up.
  std::size_t capacity = 0;     ///< How many neighbours it keeps of a snapshot; zero for all.
};

std::span<const MutantSpec> mutants();

template <Kernel K>
class Mutant : public Figure2<K, Mutant<K>> {
  using Base = Figure2<K, Mutant>;
  using FT = typename K::FT;
  using Point = typename K::Point_2;

 public:
  static constexpr bool rereads_snapshot = true;

  Mutant(const BasicParameters<FT>& given, const MutantSpec& spec)
      : Base(given.norm, radii_for(given, spec.slip)),
        sound_(given),
        V_(given.V),
        slip_(spec.slip),
        upward_only_(spec.upward_only),
        capacity_(spec.capacity) {}

  typename Base::Decision operator()(typename Base::Snapshot others) const {
    if (capacity_ == 0 || others.size() <= capacity_) return Base::operator()(others);
    if (slip_ != Slip::nearest_few)
      return Base::operator()(slip_ == Slip::first_few ? others.first(capacity_)
                                                       : others.last(capacity_));
    std::vector<Point> sorted(others.begin(), others.end());
    const auto square = [](const Point& p) { return FT(p.x() * p.x() + p.y() * p.y()); };
    std::stable_sort(sorted.begin(), sorted.end(),
                     [&](const Point& p, const Point& q) { return square(p) < square(q); });
    return Base::operator()(std::span(sorted).first(capacity_));
  }

  void observe(Survey<FT>& seen, const FT& x, const FT& y, Notes notes) const {
    if (slip_ != Slip::open_sight || strictly_within(x, y, V_)) Base::observe(seen, x, y, notes);
  }

  void restrain_both(Room<FT> right, Room<FT> up, const FT& x, const FT& y) const {
    if (!upward_only_) return Base::restrain_both(right, up, x, y);
    sound_.restrain(right, x, y, sound_.in_r(x, y));
    restrain(up, y, x, in_r(x, y));
  }

  void restrain(Room<FT> room, const FT& along, const FT& across, bool aware) const {
    if (slip_ == Slip::no_leash) aware = aware && halts(along + Base::reach(across));
    Base::restrain(room, along, across, aware);
  }

  bool in_front(const FT& along, const FT& across) const {
    if (slip_ == Slip::no_move_space) return false;
    if (slip_ == Slip::open_quadrant) return zero() < along && across < zero();
    if (slip_ == Slip::closed_quadrant) return zero() <= along && across <= zero();
    return Base::in_front(along, across);
  }

  bool in_r(const FT& x, const FT& y) const {
    const Radii<FT>& r = Base::radii();
    if (slip_ == Slip::open_square) {
      return Base::in_r(x, y) && magnitude(x) < r.inner && magnitude(y) < r.inner;
    }
    if (slip_ == Slip::open_circle) return Base::in_r(x, y) && strictly_within(x, y, r.outer);
    if (slip_ == Slip::circle_sliver) {
      const FT chip = r.rho / FT(128);
      return Base::in_r(x, y) &&
             (magnitude(y) <= r.inner - chip || magnitude(x) <= r.corner - chip);
    }
    return Base::in_r(x, y);
  }

  bool faces_halt_zone(const FT& across) const {
    if (slip_ == Slip::halt_zone_sliver) {
      return zero() < across && across < Base::radii().inner - Base::radii().rho / FT(64);
    }
    if (slip_ == Slip::no_halt_zones) return false;
    if (slip_ == Slip::halt_zone_on_axis) return zero() <= across;
    if (slip_ == Slip::halt_zone_flipped) return across < zero();
    return Base::faces_halt_zone(across);
  }

  bool halts(const FT& leash) const {
    if (slip_ == Slip::no_halting) return false;
    return slip_ == Slip::closed_halt_zone ? leash <= zero() : Base::halts(leash);
  }

  void stay_in_box(Survey<FT>& seen, Notes notes) const {
    if (slip_ != Slip::no_extent) Base::stay_in_box(seen, notes);
  }

  bool goes_right(const Survey<FT>& seen) const {
    if (slip_ == Slip::smaller_axis) return seen.right < seen.up;
    return slip_ == Slip::tie_goes_right ? seen.up <= seen.right : Base::goes_right(seen);
  }

  Point move(const Survey<FT>& seen, bool right) const {
    if (slip_ == Slip::diagonal_moves) return Point(step(seen.right), step(seen.up));
    if (slip_ == Slip::tie_stays) {
      const Point whole = Base::move(seen, right);
      const bool tie = seen.right == seen.up && seen.up < Base::radii().cap;
      return Point(whole.x(), tie ? zero() : whole.y());
    }
    return Base::move(seen, right);
  }

  FT step(const FT& room) const {
    return slip_ == Slip::no_halving || slip_ == Slip::no_halving_half_cap ? room
                                                                           : Base::step(room);
  }

  bool stops(const Survey<FT>& seen, typename Base::Snapshot others) const {
    const FT& stop = Base::radii().stop;
    const FT width = seen.max_x - seen.min_x;
    const FT height = seen.max_y - seen.min_y;
    switch (slip_) {
      case Slip::open_stop:
        return strictly_within(width, height, stop);
      case Slip::stop_by_diameter:
        return Base::has_small_diameter(others);
      case Slip::stop_by_radius: {
        bool near = true;
        for (const Point& p : others) near = near && Base::norm().within(p.x(), p.y(), stop);
        return near;
      }
      case Slip::stop_by_width:
        return width <= stop;
      case Slip::stop_by_side:
        return width <= stop && height <= stop;
      case Slip::stop_when_blocked:
        return Base::stops(seen, others) || (seen.right <= zero() && seen.up <= zero());
      case Slip::stop_at_corner:
        return Base::norm().within(seen.max_x, seen.max_y, stop);
      default:
        return Base::stops(seen, others);
    }
  }

 private:
  static FT zero() { return FT(0); }

  bool strictly_within(const FT& x, const FT& y, const FT& radius) const {
    return magnitude(y) < radius && magnitude(x) < Base::norm().chord(radius, y);
  }

  static Radii<FT> radii_for(const BasicParameters<FT>& given, Slip slip) {
    if (slip == Slip::rho_ignores_d) return Radii<FT>::with_rho(given, given.V / FT(4));
    if (slip == Slip::rho_ignores_v) return Radii<FT>::with_rho(given, given.V - given.D);
    Radii<FT> r = Radii<FT>::of(given);
    if (slip == Slip::wide_square) r.inner = given.V - r.rho * FT(3) / FT(4);
    if (slip == Slip::narrow_square) r.inner = given.V - r.rho * FT(5) / FT(4);
    if (slip == Slip::wide_circle) r.outer = given.V - r.rho / FT(4);
    if (slip == Slip::narrow_circle) r.outer = given.V - r.rho * FT(3) / FT(4);
    r.corner = given.norm.chord(r.outer, r.inner);
    if (slip == Slip::double_corner) r.corner = r.corner * FT(2);
    if (slip == Slip::far_corner) r.corner = r.corner * FT(257) / FT(256);
    if (slip == Slip::no_cap) r.cap = given.V;
    if (slip == Slip::double_cap) r.cap = r.rho;
    if (slip == Slip::half_cap || slip == Slip::no_halving_half_cap) r.cap = r.rho / FT(4);
    if (slip == Slip::stop_at_epsilon) r.stop = given.epsilon;
    if (slip == Slip::stop_at_rho) r.stop = smaller(given.epsilon, r.rho);
    if (slip == Slip::stop_at_four_epsilon) r.stop = smaller(FT(given.epsilon * FT(4)), r.cap);
    return r;
  }

  NearGathering<K> sound_;
  FT V_;
  Slip slip_;
  bool upward_only_;
  std::size_t capacity_;
};

}  // namespace nearg::detail
