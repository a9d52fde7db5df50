#pragma once

#include "nearg/fuzz/registry.hpp"

namespace nearg::detail {

/// Runs the command line on this process's own streams, terminal and signals.
int run_on_terminal(int argc, const char* const* argv,
                    const std::function<Registry()>& make_registry);

}  // namespace nearg::detail
