#pragma once

// What a feature of the model supplies. docs/architecture.md says how to add one.

#include <algorithm>
#include <string>
#include <vector>

#include "nearg/exact/key.hpp"
#include "nearg/exact/random.hpp"
#include "nearg/exact/readable.hpp"
#include "nearg/exact/spelling.hpp"

namespace nearg::detail::feature {

/// A flag and a keyword. Its name is the feature's key in a trace too.
struct Option {
  const char* name;
  const char* value;  ///< What the help calls it; null for a switch.
  const char* help;
  const char* phrase = "";  ///< For a report, with "{}" for the value.
  int format = 2;           ///< The first trace format that has it.
  int least = 1, most = 0;  ///< For a whole number.
};

/// Each feature has a `name`. Most have an `option`, with the member of the Model that it sets and
/// of the Options that `asked` finds; the others say whether each `is_in` a model.
struct Feature {
  /// Why it makes no sense in this model, which has it; to be `spelt`.
  static std::string misfit(const Model&, Norm) { return ""; }
};

}  // namespace nearg::detail::feature
