#pragma once

// RapidCheck generators. Campaigns and users' own properties both draw from these.

#include <rapidcheck/Gen.h>

#include "nearg/fuzz/draws.hpp"

namespace nearg::detail {

/// Valid starts, with more robots at greater sizes. They shrink to fewer robots first, then to
/// shorter numbers, and stay valid. The setup's problem must outlive the generator.
rc::Gen<GeneratedStart> starts(const Setup& setup, const Purpose& purpose = {});

/// Strategies that suit any start. They shrink to no adversary, and then to a shorter opening.
rc::Gen<Strategy> strategies(const Setup& setup);

}  // namespace nearg::detail
