#pragma once

#include "nearg/cli/console.hpp"
#include "nearg/harness/harness.hpp"

namespace nearg::detail {

/// Runs a command line, and returns the exit status.
int dispatch(const std::string& program, const Names& arguments,
             const RegistryFactory& make_registry, const Streams& streams,
             const std::optional<std::string>& test_filter = {});
/// The same on this process's own streams, terminal and signals.
int run_on_terminal(int argc, const char* const* argv, const RegistryFactory& make_registry);

/// Empty if the arguments asked for help or the version, which is then printed. Throws InputError.
std::optional<Request> parse_arguments(const std::string& program, Names arguments,
                                       Console& console);
/// What `list` prints.
std::string listing(const Registry& registry, const Request& request, std::size_t width);

}  // namespace nearg::detail
