#pragma once

#include "nearg/core/classic/rule_table.hpp"
#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// The two halves of a proof that a rule table gathers. A half that fails says nothing: the
/// abstraction has runs that the robots have not.
struct TableProof {
  bool cuts_come_to_an_end = false;
  bool gathers_without_cuts = false;
  std::int64_t states = 0;

  explicit operator bool() const { return cuts_come_to_an_end && gathers_without_cuts; }
};

/// For two robots with the colours of these starts, wherever their moves are cut or seen.
TableProof prove_gathering(const RuleTable& table, std::span<const Scenario> starts);

}  // namespace nearg::detail
