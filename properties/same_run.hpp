#pragma once

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// The first event at which an execution in doubles and the exact one differ in more than the
/// rounding of a move.
struct Parting {
  std::size_t event;
  int robot;
  std::string_view reason;
};

/// Follows an execution in doubles with the same schedule in exact arithmetic.
class SameRun : public Monitor {
 public:
  /// With `to_the_end`, the exact execution goes on after the two have parted.
  SameRun(ExecutionState& state, std::string_view name, bool to_the_end = false);

  void on_look(const Sighting& look) override;
  void after_event() override { catch_up(); }
  void tally(Tally& tally) const override;

  const std::optional<Parting>& parting() const { return parting_; }
  const Engine& exact() const { return twin_.engine(); }

 private:
  bool catch_up();
  bool grows_too_long(std::span<const int> lookers);
  std::string_view difference(int robot) const;

  std::shared_ptr<const Scenario> scenario_;
  std::shared_ptr<const Subject> subject_;
  Execution twin_;
  bool to_the_end_;
  bool given_up_ = false;
  int moves_with_roots_ = 0;
  std::size_t followed_ = 0;
  std::optional<Parting> parting_;
};

}  // namespace nearg::detail
