#pragma once

// A protocol of your own in floats or doubles. See docs/floating-point.md.

#include <array>
#include <concepts>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "nearg/protocol.hpp"

namespace nearg {
namespace detail {

template <class Pair>
auto coordinates_of(const Pair& pair) {
  if constexpr (requires { pair.x(); }) {
    return std::pair(pair.x(), pair.y());
  } else if constexpr (requires { pair.x + pair.y; }) {
    return std::pair(pair.x, pair.y);
  } else {
    const auto& [x, y] = pair;
    return std::pair(x, y);
  }
}

template <class Pair>
using CoordinateOf = typename decltype(coordinates_of(std::declval<Pair>()))::first_type;

template <class Pair, class T>
Pair pair_of(T x, T y) {
  Pair pair{x, y};
  if constexpr (requires { pair.x = x, pair.y = y; }) {  // They may come in the other order.
    pair.x = x;
    pair.y = y;
  }
  return pair;
}

template <class Answer>
BasicDecision<Rough> as_a_decision(const Answer& answer) {
  if constexpr (requires { answer.terminates; }) {
    BasicDecision<Rough> decision = as_a_decision(answer.move);
    decision.terminates = answer.terminates;
    if constexpr (requires { answer.light; }) decision.light = answer.light;
    return decision;
  } else {
    const auto [x, y] = coordinates_of(answer);
    static_assert(std::floating_point<CoordinateOf<Answer>>, "a move is two floats or doubles");
    return {.move = Rough(x, y)};
  }
}

template <class Pair, class Function>
FloatCode float_code(const Function& function) {
  using T = CoordinateOf<Pair>;
  static_assert(std::same_as<T, float> || std::same_as<T, double>,
                "an offset is two floats or doubles");
  const auto decide = [function](const FloatParameters<double>& given,
                                 std::span<const Rough> others) {
    const auto narrow = [](double a) { return static_cast<T>(a); };
    thread_local std::vector<Pair> pairs;
    pairs.clear();
    for (const Rough& p : others) pairs.push_back(pair_of<Pair>(narrow(p.x()), narrow(p.y())));
    const FloatParameters<T> told{
        {narrow(given.V), narrow(given.D), narrow(given.epsilon), given.norm},
        given.light,
        given.lights,
        given.unlimited_sight,
        narrow(given.least_V),
        narrow(given.sensor_error)};
    return as_a_decision(function(told, std::span(pairs)));
  };
  return {decide, std::same_as<T, float> ? "float32" : "float64"};
}

template <class Answer, class Given, class Pair>
FloatCode by_signature(const std::function<Answer(Given, std::span<Pair>)>& function) {
  return float_code<std::remove_const_t<Pair>>(function);
}

template <class Answer, class Pair, std::integral Count, std::floating_point... Length>
FloatCode by_signature(const std::function<Answer(Pair*, Count, Length...)>& function) {
  static_assert(sizeof...(Length) <= 3, "the lengths are V, D and epsilon");
  return float_code<std::remove_const_t<Pair>>([function](const auto& given, auto others) {
    const std::array lengths{given.V, given.D, given.epsilon};
    return [&]<std::size_t... i>(std::index_sequence<i...>) {
      return function(others.data(), static_cast<Count>(others.size()), lengths[i]...);
    }(std::index_sequence_for<Length...>());
  });
}

}  // namespace detail

/// A protocol from a function of one of these two forms:
///
///     Answer f(const FloatParameters<T>& given, std::span<const Pair> others);
///     Answer f(const Pair* others, size_t count, T V, T D, T epsilon);  // Or fewer lengths.
///
/// T is float or double, and a Pair is any struct or array of two of them. The Answer is a Pair, or
/// has the members `terminates` and `move`, and perhaps `light`, as a BasicDecision<Pair> does.
template <class Function>
Protocol in_floats(Function function, const std::string& name = "in-floats") {
  return {.name = name, .floats = detail::by_signature(std::function(std::move(function)))};
}

}  // namespace nearg
