#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Crashing : Feature {
  static constexpr std::string_view name = "crashes";
  static constexpr Option option{
      "crashes", "F", "Up to F robots stop for ever", "crashes up to {}", 2, 0, 100'000};
  static constexpr auto setting = &Model::crashes;
  static auto& asked(auto& options) { return options.crashes; }
};

}  // namespace nearg::detail::feature
