#pragma once

#include <string>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// The exact value for a reader, such as "104 - 2^-47", with a decimal beside a long one.
/// "double(0.1)" is the double nearest to that decimal.
std::string show(const Real& a);
std::string show(const Point& p);
/// "X, which is Y too much", or too little, for a value that misses a bound.
std::string show_miss(const Real& value, const Real& bound);
/// "[0.1, 2]": the nearest doubles, as code would read them back.
std::string show_in_floats(const Point& p);
std::string show_in_floats(std::span<const Point> points);

/// A robot to count places from, if the start lies so far out that they would read alike.
std::optional<int> anchor_of(const Scenario& start);

/// Where that robot starts, or else (0, 0).
Point origin_of(const Scenario& start);

/// A position; in such a start, as "O + (x, y)" with O where the anchor begins.
std::string show_place(const Scenario& start, const Point& p);

}  // namespace nearg::detail
