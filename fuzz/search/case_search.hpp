#pragma once

#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {

/// Plays the case with this index, and adds what it covered to the tally. The result depends on
/// the arguments alone. With `record`, the trace of the last execution is left there.
std::optional<Violation> run_case(const Setup& setup, const Subject& subject, std::uint64_t seed,
                                  std::uint64_t index, Tally& tally, Trace* record = nullptr);

}  // namespace nearg::detail
