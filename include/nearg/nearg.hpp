#pragma once

// The library: options in, a report out. See docs/cpp.md.

#include <iosfwd>

#include "nearg/floats.hpp"
#include "nearg/geometry.hpp"
#include "nearg/options.hpp"
#include "nearg/protocol.hpp"
#include "nearg/report.hpp"

namespace nearg {

/// What a call is about: a Protocol of yours, the name of a built-in one, or {} for the one that
/// the file names and else near-gathering. It refers to your Protocol, and keeps no copy.
class AnyProtocol {
 public:
  AnyProtocol() = default;
  // NOLINTBEGIN(google-explicit-constructor)
  AnyProtocol(const Protocol& own) : own_(&own) {}
  AnyProtocol(const char* name) : name_(name) {}
  AnyProtocol(std::string_view name) : name_(name) {}
  AnyProtocol(std::string name) : name_(std::move(name)) {}
  // NOLINTEND(google-explicit-constructor)

  const Protocol* own() const { return own_; }
  const std::optional<std::string>& name() const { return name_; }

 private:
  const Protocol* own_ = nullptr;
  std::optional<std::string> name_;
};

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
