#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

enum class DecimalMark : std::uint8_t { detect, point, comma };

/// What the user says about a table, where it could be read in two ways.
struct TableHints {
  DecimalMark mark = DecimalMark::detect;
};

/// Reads positions from delimited text. Where the text can be read in two ways it throws
/// InputError, with the line and the cause, rather than guess.
std::vector<Point> parse_point_list(std::string text, DecimalMark mark = DecimalMark::detect);

}  // namespace nearg::detail
