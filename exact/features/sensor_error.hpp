#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// An offset is seen multiplied by 1 + share, as complex numbers.
struct SensorError : Feature {
  static constexpr std::string_view name = "sensor error";
  static constexpr Option option{
      "sensor-error", "E", "Each offset is seen up to E times its length away", "sensor error {}"};
  static constexpr auto setting = &Model::sensor_error;
  static auto& asked(auto& options) { return options.sensor_error; }

  /// Empty for no error.
  static std::optional<Real> parse(const std::string& word) {
    Real share = Real::parse(word);
    if (share < 0 || share >= 1)
      throw InputError("it is a share of an offset's length, at least 0 and below 1, not " + word);
    return share == 0 ? std::nullopt : std::optional(share);
  }

  static std::string misfit(const Model& model, Norm norm) {
    if (norm.p != 2) return "`sensor-error` needs `norm=2`: an error may turn an offset";
    if (model.multiplicity == Multiplicity::strong) return "";
    return "`multiplicity` must be strong with `sensor-error`: errors part the robots of one point";
  }
};

}  // namespace nearg::detail::feature
