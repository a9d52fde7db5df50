#pragma once

#include "nearg/properties/monitor.hpp"

namespace nearg::detail {

/// Watches an overdue run, to say what it seems to be doing. It judges nothing.
class Drift : public Monitor {
 public:
  /// `finish` is the size of a swarm that is done.
  Drift(ExecutionState& state, std::string_view name, const Real& finish);

  void after_event() override;
  void tally(Tally& /*tally*/) const override {}

  /// The swarm is so small that going on would only lengthen its numbers.
  bool has_vanished() const { return size_ && *size_ < vanishing_size_; }
  /// Ends a stretch of the run. Returns whether the swarm got about as large as in the one before.
  bool has_stagnated();
  /// One of a few sentences.
  std::string likely_cause() const;
  /// The figures behind that, or nothing.
  std::string evidence() const;

 private:
  struct Repeat {
    std::int64_t epochs;
    Real squared_scale;
  };

  /// As a power of two; empty for a swarm on one point.
  std::optional<int> size() const;
  void look_for_repeat();
  int growth() const;

  int vanishing_size_;
  std::optional<int> first_size_ = size();
  std::optional<int> size_ = first_size_;
  std::int64_t epochs_ = 0;
  std::optional<int> largest_;         ///< In this stretch,
  std::optional<int> largest_before_;  ///< and in the last.
  std::optional<int> growth_;          ///< Between the last two stretches.
  std::optional<SavedSwarm> anchor_;   ///< From the last epoch whose number is a power of two.
  std::optional<Repeat> repeat_;
};

}  // namespace nearg::detail
