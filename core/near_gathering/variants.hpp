#pragma once

#include <vector>

#include "nearg/core/near_gathering/figure2.hpp"

namespace nearg::detail {

enum class StopRule : std::uint8_t { box, diameter };
enum class Ending : std::uint8_t { terminate, gather };

/// Figure 2 with either stop rule; for gathering, stopping becomes a move to the corner.
template <Kernel K, StopRule stop_rule = StopRule::box, Ending ending = Ending::terminate>
class NearGathering : public Figure2<K, NearGathering<K, stop_rule, ending>> {
  using Base = Figure2<K, NearGathering>;
  using FT = typename K::FT;

 public:
  using Base::Base;

  static constexpr bool rereads_snapshot = stop_rule == StopRule::diameter;

  bool stops(const Survey<FT>& seen, typename Base::Snapshot others) const {
    if constexpr (stop_rule == StopRule::box) {
      return Base::stops(seen, others);
    } else {
      return Base::has_small_diameter(others);
    }
  }

  typename Base::Decision finish(const Survey<FT>& seen) const {
    if constexpr (ending == Ending::gather) {
      return Base::Decision::move_by({seen.max_x, seen.max_y});
    } else {
      return Base::finish(seen);
    }
  }
};

/// With one agreed axis, a protocol for two decides in the turned frame.
template <class Protocol, class P>
BasicDecision<P> decide_turned(const Protocol& protocol, std::vector<P> others) {
  for (P& other : others) other = turned(other);
  BasicDecision<P> decision = protocol(others);
  decision.move = turned_back(decision.move);
  return decision;
}

/// The parameters in the units of the turned frame.
template <class FT>
BasicParameters<FT> turned(const BasicParameters<FT>& given) {
  using std::sqrt;
  const FT scale = sqrt(FT(2));
  return {given.V * scale, given.D * scale, given.epsilon * scale, given.norm};
}

}  // namespace nearg::detail
