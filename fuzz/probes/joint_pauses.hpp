#pragma once

#include "nearg/exact/random.hpp"
#include "nearg/fuzz/campaign/case_player.hpp"

namespace nearg::detail {

/// Has all robots of a start set out, and the solver pause them at once where a Look or a claim
/// takes a branch that it was not seen to take. The player keeps any violation.
void pause_several(CasePlayer& player, Random& random);

}  // namespace nearg::detail
