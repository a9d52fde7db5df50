#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "nearg/properties/subject.hpp"

namespace nearg::detail {

/// The exact protocol that a build is compared with, ready for one start.
class Reference {
 public:
  /// The protocol must outlive it.
  Reference(const Scenario& start, const ProtocolSpec& protocol);

  /// Its answer to the true offsets.
  Decision answer(const LazySnapshot& snapshot) { return (*compute_)(snapshot); }
  /// Whether it answers some snapshot within rounding of this one so differently from `expected`
  /// that a build's answer `got` may be put down to that. A thorough search also traces it.
  bool jumps_near(const LazySnapshot& snapshot, const Decision& expected, const Decision& got,
                  std::optional<int> colour, bool is_thorough);
  const View& view_of(const LazySnapshot& snapshot) { return viewer_.view_of(snapshot); }
  /// Rounding may change each coordinate of a snapshot by this much.
  double blur_of(Snapshot others) const;

 private:
  /// The snapshots between these two at which a comparison comes out even.
  std::vector<std::vector<Point>> ties_between(const LazySnapshot& snapshot,
                                               const std::vector<Point>& from,
                                               const std::vector<Point>& to);

  Numerals numerals_;
  Scenario start_;
  const Decider& code_;
  Viewer viewer_{start_};
  std::unique_ptr<Compute> compute_ = code_.make(start_);
  std::unique_ptr<Compute> for_nudges_;
};

/// Whether two decisions of a robot in this colour differ in more than their moves.
inline bool differ_in_kind(const Decision& a, const Decision& b, std::optional<int> colour) {
  return a.terminates != b.terminates ||
         (colour && a.light.value_or(*colour) != b.light.value_or(*colour));
}

}  // namespace nearg::detail
