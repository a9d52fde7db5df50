#pragma once

#include "nearg/fuzz/registry.hpp"
#include "nearg/nearg.hpp"

namespace nearg::detail {

/// The built-in registry with a user's protocol in front, which must outlive it. Throws InputError.
Registry registry_with(const Protocol& protocol);

}  // namespace nearg::detail
