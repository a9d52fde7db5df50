#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nearg::detail {

struct Row {
  std::size_t line;  ///< From 1.
  std::vector<std::string> cells;
  bool comment = false;
};

/// Delimited text, cut into trimmed cells. Empty rows are dropped.
struct Table {
  char delimiter = ' ';  ///< A space stands for any run of blanks.
  std::vector<Row> rows;
};

Table parse_table(std::string text);

/// Whether the cell is meant as a number, valid or not.
bool looks_numeric(std::string_view cell);

}  // namespace nearg::detail
