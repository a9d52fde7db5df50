#pragma once

// This process's place among others, and its share of the machine.

#include <filesystem>

#include "nearg/cli/flags.hpp"

namespace nearg::detail {

/// "I/N"; "auto" for the launchers' numbers; or "auto/N" for task numbers in an array of N. Throws
/// InputError.
Shard parse_shard(const std::string& word);
/// The path with the number in place of every "{shard}".
std::string with_shard(std::string path, std::uint64_t index);
/// How many cores this process may keep busy.
int available_cores();
/// The cores that the control groups under this root allow, rounded up, if they set a quota.
std::optional<int> cpu_quota(const std::filesystem::path& root);

}  // namespace nearg::detail
