#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Doubles : Feature {
  static constexpr std::string_view name = "positions in doubles";
  static constexpr Option option{"arith", "WORD", "exact, float (hardened) or float-plain", "", 1};
  static constexpr auto setting = &Model::arithmetic;
  static auto& asked(auto& options) { return options.arith; }
};

struct Numbers : Feature {
  static constexpr std::string_view name = "floats and fixed point";
  static constexpr Option option{
      "number", "FORMAT", "Positions, offsets and lengths are float64, float32, or like q16.16", "",
      4};
  static constexpr auto setting = &Model::number;
  static auto& asked(auto& options) { return options.number; }
  static std::optional<NumberFormat> parse(const std::string& word) { return word; }
};

struct Rounding : Feature {
  static constexpr std::string_view name = "rounding";
  static constexpr Option option{"round", "LENGTH",
                                 "Check the protocol with its moves cut down to multiples of this",
                                 "moves rounded to {}"};
  static constexpr auto setting = &Model::rounding;
  static auto& asked(auto& options) { return options.round; }
  static std::string misfit(const Model& model, Norm) {
    return model.is_exact() ? "" : "`round` is for exact arithmetic: a build rounds by itself";
  }
};

}  // namespace nearg::detail::feature
