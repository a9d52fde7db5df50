#pragma once

// A protocol whose numbers are floats or doubles, as nearg holds it.

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "nearg/exact/model.hpp"

namespace nearg {

/// What a robot knows besides its offsets, as in a View. T is float or double.
template <class T>
struct FloatParameters : BasicParameters<T> {
  std::optional<int> light{};
  std::span<const int> lights{};
  bool unlimited_sight = false;  ///< V is then infinite.
  T least_V{};
  T sensor_error{};
};

namespace detail {

using FloatFunction =
    std::function<BasicDecision<Rough>(const FloatParameters<double>&, std::span<const Rough>)>;

struct FloatCode {
  FloatFunction decide{};
  NumberFormat number{};  ///< That of its arguments.
};

/// Readies it for each start, whose model has a number format. It is asked again now and then.
std::function<std::unique_ptr<Compute>(const Scenario&)> guarded_floats(
    const std::string& name, const FloatFunction& function);

}  // namespace detail
}  // namespace nearg
