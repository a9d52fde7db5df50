#include "nearg/exact/readable.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nearg::detail {
namespace {

/// "3*2^-47", if the number is a small multiple of a power of two.
std::optional<std::string> as_power(const Real& size) {
  int exponent = binary_exponent(size) + 1;
  for (const int last = exponent - 11; floor_to(size, exponent) != size;) {
    if (--exponent < last) return std::nullopt;
  }
  const Real factor = size / power_of_two(exponent);
  return fmt::format("{}2^{}", factor == 1 ? "" : factor.to_string() + "*", exponent);
}

/// A short number and a tiny power of two, if that is what this rational is.
std::optional<std::string> as_near_miss(const Real& a) {
  if (const auto power = as_power(magnitude(a)))
    return fmt::format("{}{} [~{}]", a < 0 ? "-" : "", *power, to_decimal(a));
  const int unit = std::min(binary_exponent(a) - 10, 0);
  const Real near = floor_to(a + power_of_two(unit - 1), unit);
  if (near == a || near.to_string().size() > (floor_to(near, 0) == near ? 12 : 5))
    return std::nullopt;
  const auto power = as_power(magnitude(a - near));
  if (!power) return std::nullopt;
  return fmt::format("{} {} {}{}", near.to_string(), a < near ? '-' : '+', *power,
                     floor_to(near, 0) == near ? "" : " [~" + to_decimal(a) + ']');
}

}  // namespace

std::string show(const Real& a) {
  std::string text = a.to_string();
  if (text.starts_with('~') ||
      (is_rational(a) && text.size() <= (text.find('/') == std::string::npos ? 12 : 8)))
    return text;
  if (const auto near_miss = is_rational(a) ? as_near_miss(a) : std::nullopt) return *near_miss;
  if (is_double(a) && text.size() > 18) return fmt::format("double({})", a.to_double());
  if (text.size() > 160) return "~" + to_decimal(a);
  return fmt::format("{} [~{}]", text, to_decimal(a));
}

std::string show(const Point& p) { return fmt::format("({}, {})", show(p.x()), show(p.y())); }

std::string show_miss(const Real& value, const Real& bound) try {
  return fmt::format("{}, which is {} too {}", to_decimal(value),
                     to_decimal(magnitude(value - bound)), value < bound ? "little" : "much");
} catch (const BudgetExceeded&) {  // The violation stands without it.
  return fmt::format("about {:.6g}", estimate(value).value);
}

std::string show_in_floats(const Point& p) {
  return fmt::format("[{}, {}]", p.x().to_double(), p.y().to_double());
}

std::string show_in_floats(std::span<const Point> points) {
  std::string text;
  for (const Point& p : points) text += (text.empty() ? "" : ", ") + show_in_floats(p);
  return '[' + text + ']';
}

std::optional<int> anchor_of(const Scenario& start) {
  const std::vector<Point>& robots = start.robots;
  const auto size = [](const Point& p) { return length(Norm{Norm::infinity}, p); };
  for (int robot = 0; robot < std::ssize(robots) && robots.size() <= 16; ++robot) {
    const auto reads_alike = [&](const Point& p) {
      return p != robots[robot] && 100'000 * size(p - robots[robot]) < size(p);
    };
    if (std::any_of(robots.begin(), robots.end(), reads_alike)) return robot;
  }
  if (size(robots[0]) > 1000 * yardstick(start)) return 0;
  return std::nullopt;
}

Point origin_of(const Scenario& start) {
  const std::optional<int> anchor = anchor_of(start);
  return anchor ? start.robots[*anchor] : Point();
}

std::string show_place(const Scenario& start, const Point& p) {
  const Point origin = origin_of(start);
  if (origin == Point()) return show(p);
  return p == origin ? "O" : "O + " + show(p - origin);
}

}  // namespace nearg::detail
