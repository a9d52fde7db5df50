#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// The order of a snapshot is the scheduler's in every model. It matters only to some protocols.
struct Order : Feature {
  static constexpr std::string_view name = "the order of snapshots";
  static bool is_in(const Model&) { return false; }
};

}  // namespace nearg::detail::feature
