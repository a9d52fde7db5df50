#pragma once

// Robots that are in range and yet not seen.

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Towers : Feature {
  static constexpr std::string_view name = "less than strong multiplicity detection";
  static constexpr Option option{
      "multiplicity", "WORD",
      "Robots on one point are seen: each (strong, default), at most twice (weak), or once, "
      "by a robot that knows whether it shares its own point (local) or not (none)",
      "multiplicity {}", 3};
  static constexpr auto setting = &Model::multiplicity;
  static auto& asked(auto& options) { return options.multiplicity; }
};

struct Opacity : Feature {
  static constexpr std::string_view name = "opaque robots";
  static constexpr Option option{"opaque", nullptr, "A robot hides those straight behind it",
                                 "opaque robots", 3};
  static constexpr auto setting = &Model::opaque;
  static auto& asked(auto& options) { return options.opaque; }
};

}  // namespace nearg::detail::feature
