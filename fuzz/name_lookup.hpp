#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nearg::detail {

/// Throws InputError that suggests the closest of the known names, or lists them.
[[noreturn]] void reject_name(std::string_view name, std::string_view kind,
                              const std::vector<std::string>& known);

/// The entry with this name. `kind` says what the entries are, for the error.
template <class Entries>
const auto& find_by_name(const Entries& entries, std::string_view name, std::string_view kind) {
  for (const auto& entry : entries) {
    if (entry.name == name) return entry;
  }
  std::vector<std::string> known;
  known.reserve(std::size(entries));
  for (const auto& entry : entries) known.emplace_back(entry.name);
  reject_name(name, kind, known);
}

}  // namespace nearg::detail
