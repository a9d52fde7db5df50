#pragma once

#include <algorithm>
#include <array>

#include "nearg/formats/positions/positions.hpp"

namespace nearg::detail {

std::string_view trimmed(std::string_view text);
std::vector<std::string_view> lines_of(std::string_view text);
/// In any case of letters.
bool is_one_of(std::string_view cell, std::initializer_list<std::string_view> words);
bool is_missing_value(std::string_view cell);
/// Such as #3, or the colour #00ff00.
bool is_a_numbered_label(std::string_view cell);
/// By its look alone. What programs write for a missing value counts, so that it is refused.
bool is_number(std::string_view cell);
bool is_integer(std::string_view cell);

struct Row {
  std::size_t line;  ///< From 1.
  std::vector<std::string> cells;
  bool comment = false;
  bool hugs_the_mark = false;  ///< No blank follows its '#', so that may be part of a cell.

  std::ptrdiff_t numbers() const { return std::count_if(cells.begin(), cells.end(), is_number); }
  bool has_number_in(std::size_t column) const {
    return column < cells.size() && is_number(cells[column]);
  }
};
using Rows = std::span<const Row>;
/// Those of x and y, from 0.
using Columns = std::array<std::size_t, 2>;

[[noreturn]] void reject(const Row& row, const std::string& cause);

/// "skipped line 3 as a title or a comment"; empty for no line.
std::string words_for_skipped(std::vector<std::size_t> lines);

/// Delimited text, cut into trimmed cells. Empty rows are dropped.
struct Table {
  char delimiter = ' ';  ///< A space stands for any run of blanks.
  std::vector<Row> rows;
};

Table parse_table(std::span<const std::string_view> lines, std::size_t first_line = 1);

/// The columns that these titles give to x and y. Throws InputError if they fit two pairs alike.
std::optional<Columns> titled_columns(const Row& header);
/// Whether a title such as "vx" or "goal_y" is a coordinate of something other than a position.
bool names_other_vector(const std::string& title);
/// Whether a title such as "z" or "Altitude (m)" is a third coordinate.
bool names_height(const std::string& title);

/// What a title says of a column that holds no position. A name may be a robot's, or a kind's.
enum class Role : std::uint8_t { unknown, time, robot, name, kind };
Role role_of(const std::string& title);

/// The points in those columns, with the decimal mark detected unless it is given.
std::vector<Point> read_points(Rows data, Columns columns, DecimalMark mark, char delimiter);

}  // namespace nearg::detail
