#pragma once

#include <optional>
#include <vector>

#include "nearg/core/model/bindings.hpp"

namespace nearg {

/// What a figure (.svg or .tex) shows. Each member is the flag of its name.
struct Figure {
  std::vector<int> panels{};
  bool edges = false;
  bool caption = false;
  std::optional<int> regions{};
};

}  // namespace nearg

NEARG_NO_BINDINGS(nearg::Figure);
