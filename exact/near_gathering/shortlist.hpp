#pragma once

#include <vector>

#include "nearg/core/near_gathering/figure2.hpp"
#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Picks, from estimates alone, the neighbours that can matter to Figure 2. Either stop rule and
/// the room on both axes come out exactly as on the whole snapshot.
class Shortlist {
 public:
  Shortlist(Norm norm, const Radii<Real>& radii, bool turned_frame);

  /// Indices into the snapshot, in order. Valid until the next call.
  std::span<const int> of(const LazySnapshot& snapshot);

 private:
  Norm norm_;
  Estimate inner_;
  Estimate outer_;
  double cap_;
  double stop_;
  bool turned_frame_;
  std::vector<Rough> turned_;
  std::vector<int> kept_;
};

}  // namespace nearg::detail
