#pragma once

#include <string>
#include <vector>

namespace nearg::detail {

/// A column of a table of positions, other than x and y.
struct SideColumn {
  std::string title;  ///< Empty if it has none.
  std::vector<std::string> cells;
};

/// Throws InputError if the rows show one robot at several times. Returns a warning if they may.
std::string require_one_instant(const std::vector<SideColumn>& columns);

/// A warning, if a column has a title that a scenario has for the robots' roles.
std::string remark_on_roles(const std::vector<SideColumn>& columns);

}  // namespace nearg::detail
