#pragma once

#include "nearg/core/near_gathering/figure2.hpp"

namespace nearg::detail {

enum class StopRule : std::uint8_t { box, diameter };
enum class Goal : std::uint8_t { near_gathering, gathering };

/// Figure 2 with either stop rule; for gathering, stopping becomes a move to the corner.
template <Kernel K, StopRule stop_rule = StopRule::box, Goal goal = Goal::near_gathering>
class NearGathering : public Figure2<K, NearGathering<K, stop_rule, goal>> {
  using Base = Figure2<K, NearGathering>;
  using FT = typename K::FT;

 public:
  using Base::Base;

  Truth<FT> stops(const Survey<FT>& seen, typename Base::Snapshot others) const {
    if constexpr (stop_rule == StopRule::box) {
      return Base::stops(seen, others);
    } else {
      return Base::has_small_diameter(others);
    }
  }

  typename Base::Decision finish(const Survey<FT>& seen) const {
    if constexpr (goal == Goal::gathering) {
      return Base::Decision::move_by({seen.max_x, seen.max_y});
    } else {
      return Base::finish(seen);
    }
  }
};

/// Turns clockwise by 45 degrees and scales by sqrt(2), which keeps rational points rational.
template <class P>
P turned(const P& p) {
  return P(p.x() + p.y(), p.y() - p.x());
}
template <class P>
P turned_back(const P& p) {
  return P((p.x() - p.y()) / 2, (p.x() + p.y()) / 2);
}

/// The parameters in the units of the turned frame.
template <class FT>
BasicParameters<FT> turned(const BasicParameters<FT>& given) {
  using std::sqrt;
  const FT scale = sqrt(FT(2));
  return {given.V * scale, given.D * scale, given.epsilon * scale, given.norm};
}

}  // namespace nearg::detail
