#pragma once

// Whether a Look would go the same way at every smaller scale, or at every larger one.

#include "nearg/properties/monitor.hpp"

namespace nearg::detail {

/// Whether a loop that ends at another size can be a certificate at all.
bool can_trace_scaling(const Subject& subject, const Model& model);

class SavedLook {
 public:
  SavedLook(const ExecutionState& state, const View& view, const Sighting& look);

  std::size_t event() const { return event_; }
  /// Whether tracing shows it: with every offset times any s between 0 and 1, or divided by it if
  /// the loop `grows`, the protocol takes one path, and gives the same decision at that scale.
  bool scales(const ViewFunction& protocol, bool grows);

 private:
  bool agrees_at(const ViewFunction& protocol, const Real& scale) const;

  std::size_t event_;
  View view_;  ///< Its lists are these two.
  std::vector<Point> others_;
  std::vector<int> lights_;
  Faces coins_;
  Decision decision_;
  bool had_all_in_range_;
  std::array<std::optional<bool>, 2> scales_{};
};

}  // namespace nearg::detail
