#pragma once

// The library: options in, a report out. See docs/cpp.md.

#include <iosfwd>

#include "nearg/floats.hpp"
#include "nearg/geometry.hpp"
#include "nearg/options.hpp"
#include "nearg/protocol.hpp"
#include "nearg/report.hpp"
#include "nearg/simulation.hpp"

namespace nearg {

// Each is the command of its name. They print nothing, and throw InputError where it exits with 2.

Report check(const AnyProtocol& protocol, const Options& options = {});
/// Needs Options::start.
Report run(const AnyProtocol& protocol, const Options& options);
Report replay(const AnyProtocol& protocol, const std::filesystem::path& trace,
              const Options& options = {});
Report validate(const AnyProtocol& protocol, const Options& options = {});
Report prove(const AnyProtocol& protocol, const Options& options = {});
/// Without Options::start, it searches starts too.
Report worst(const AnyProtocol& protocol, const Options& options = {});
Report merge(const std::vector<std::filesystem::path>& reports, const Options& options = {});

/// Draws a trace as a page (.html) or a figure (.svg or .tex).
void view(const AnyProtocol& protocol, const std::filesystem::path& trace,
          const std::filesystem::path& picture, const Figure& figure = {},
          const Options& options = {});

/// The whole `nearg` command line, with your protocol as the default. Returns the exit status.
int command_line(int argc, const char* const* argv, const Protocol& protocol);

/// The same for arguments such as {"check", "--seed", "1"}; all output goes to `out`.
int run(const Protocol& protocol, const std::vector<std::string>& arguments, std::ostream& out);

namespace detail {
// For `passes`. The filter is the argument that has the program run the present test alone.
Report check_in_a_test(const AnyProtocol& protocol, const Options& options,
                       const std::string& filter);
int run_in_a_test(const Protocol& protocol, const std::vector<std::string>& arguments,
                  std::ostream& out, const std::optional<std::string>& filter);
}  // namespace detail

}  // namespace nearg

/// For a debugger to break on; it does nothing. Once a violation is shrunk or replayed, this is
/// called just before the protocol answers the Look that led to it.
extern "C" void nearg_failing_look(int robot, std::size_t event);
