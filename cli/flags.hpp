#pragma once

#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "nearg/core/errors.hpp"

namespace nearg::detail {

/// A command line, split but not yet interpreted.
struct Options {
  std::string command;
  std::vector<std::string> files;
  std::map<std::string, std::string, std::less<>> flags;  ///< "--seed" to "7"; a switch maps to "".

  bool has(std::string_view flag) const { return flags.contains(flag); }

  /// The flag's value through `parse`, if it was given. Errors name the flag.
  template <class Parse>
  auto get(std::string_view flag, const Parse& parse) const {
    using Value = decltype(parse(std::string()));
    const auto found = flags.find(flag);
    if (found == flags.end()) return std::optional<Value>();
    return std::optional<Value>(in_context(flag, [&] { return parse(found->second); }));
  }
  std::string text(std::string_view flag, const std::string& otherwise = "") const;
  std::optional<std::uint64_t> whole(std::string_view flag, std::uint64_t least,
                                     std::uint64_t most) const;
  std::optional<double> positive(std::string_view flag) const;
  /// The value cut at its commas.
  std::vector<std::string> list(std::string_view flag) const;
};

/// Empty if the arguments asked for help or the version, which then goes to `out`.
std::optional<Options> parse_arguments(const std::string& program,
                                       std::vector<std::string> arguments, std::ostream& out);

/// The file and the flags that decide what each case does, ready for a shell.
std::string case_arguments(const Options& options);

std::string shell_quoted(const std::string& word);

}  // namespace nearg::detail
