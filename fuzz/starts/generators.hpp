#pragma once

// RapidCheck generators of starts.

#include <rapidcheck/Gen.h>

#include "nearg/fuzz/starts/starts.hpp"

namespace nearg::detail {

rc::Gen<Genome> genomes();

/// Valid starts, which shrink towards fewer robots and rounder numbers and stay valid.
rc::Gen<Scenario> starts(const Setup& setup, const Purpose& purpose = {});

}  // namespace nearg::detail
