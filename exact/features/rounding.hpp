#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Doubles : Feature {
  static constexpr std::string_view name = "positions in doubles";
  static constexpr Option option{"arith", "WORD", "exact, float (hardened) or float-plain", "", 1};
  static constexpr auto setting = &Model::arithmetic;
  static auto& asked(auto& options) { return options.arith; }
};

struct Rounding : Feature {
  static constexpr std::string_view name = "rounding";
  static constexpr Option option{"round", "LENGTH",
                                 "Check the protocol with its moves cut down to multiples of this",
                                 "moves rounded to {}"};
  static constexpr auto setting = &Model::rounding;
  static auto& asked(auto& options) { return options.round; }
};

}  // namespace nearg::detail::feature
