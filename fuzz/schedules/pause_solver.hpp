#pragma once

#include "nearg/fuzz/schedules/schedule_builder.hpp"

namespace nearg::detail {

/// Reads the claims and the protocol before some of a builder's moves, and pauses those where it
/// matters. Its work is priced in Looks, and bounded by a share of the Looks that are played.
class PauseSolver {
 public:
  /// `credit` is what it may spend beyond that share. It must outlive the builder's moves.
  PauseSolver(ScheduleBuilder& builder, std::uint64_t seed, std::int64_t credit, Tally* tally);
  PauseSolver(const PauseSolver&) = delete;
  PauseSolver& operator=(const PauseSolver&) = delete;
  ~PauseSolver() = default;

  /// Which pauses it makes though no violation follows at once. It always makes those for a claim.
  enum class Keeps : std::uint8_t { none, rational, any };
  void keep(Keeps keeps) { keeps_ = keeps; }
  /// For a schedule that must be left as it is.
  void read_only_claims() { builder_.before_moves({}); }

 private:
  struct Purse {
    bool is_open(std::int64_t looks) const {
      return credit + share * static_cast<double>(looks) > 0;
    }
    double share;
    double credit;
  };

  Purse purse(double share, std::int64_t credit, double usual_work);
  void follow_claims(std::span<const Advance> advances);
  /// Returns whether it made a pause.
  bool follow_claim(const PropertySpec& claim, std::span<const Advance> advances, const Event* act);
  void follow_looks(std::span<const int> movers);
  /// Returns whether it made a pause.
  bool follow_look(int mover, int observer);
  bool carry_out(const std::vector<Event>& events);
  void count(std::string_view what, std::int64_t amount = 1) const;

  ScheduleBuilder& builder_;
  Random random_;
  Tally* tally_;
  double price_;  ///< Of one traced operation.
  Purse for_claims_;
  Purse for_looks_;
  Keeps keeps_ = Keeps::none;
};

}  // namespace nearg::detail
