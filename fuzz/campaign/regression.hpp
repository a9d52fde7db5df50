#pragma once

#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {

/// Why a saved trace says nothing about the setup's model; empty if it does.
std::string_view regression_misfit(const Trace& saved, const Setup& setup);

/// Follows the saved schedule as far as this protocol and the setup's scheduler allow.
std::optional<Counterexample> replay_regression(const Trace& saved, const Subject& subject,
                                                const Setup& setup);

}  // namespace nearg::detail
