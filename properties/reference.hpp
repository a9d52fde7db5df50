#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "nearg/properties/subject.hpp"

namespace nearg::detail {

/// The exact protocol that a build is compared with, ready for one start.
class Reference {
 public:
  Reference(const Scenario& start, const ProtocolSpec& protocol);

  /// Its answer to the true offsets.
  Decision answer(const LazySnapshot& snapshot) { return (*compute_)(snapshot); }
  /// Whether it answers some snapshot within rounding of this one so differently from `expected`
  /// that a build's answer `got` may be put down to that.
  bool jumps_near(const LazySnapshot& snapshot, const Decision& expected, const Decision& got,
                  std::optional<int> colour);
  const View& view_of(const LazySnapshot& snapshot) { return viewer_.view_of(snapshot); }
  /// Rounding may change each coordinate of a snapshot by this much.
  double blur_of(Snapshot others) const;

 private:
  Numerals numerals_;
  Scenario start_;
  ComputeFactory make_;
  Viewer viewer_{start_};
  std::unique_ptr<Compute> compute_ = make_(start_);
  std::unique_ptr<Compute> for_nudges_;
};

/// Whether two decisions of a robot in this colour differ in more than their moves.
inline bool differ_in_kind(const Decision& a, const Decision& b, std::optional<int> colour) {
  return a.terminates != b.terminates ||
         (colour && a.light.value_or(*colour) != b.light.value_or(*colour));
}

}  // namespace nearg::detail
