#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

enum class DecimalMark : std::uint8_t { detect, point, comma };

/// Reads positions from delimited text. Where the text can be read in two ways it throws
/// InputError, with the line and the cause, rather than guess.
std::vector<Point> parse_point_list(std::string text, DecimalMark mark = DecimalMark::detect);

}  // namespace nearg::detail
