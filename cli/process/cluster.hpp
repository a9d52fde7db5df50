#pragma once

// This process's place among others, and its share of the machine.

#include "nearg/cli/flags.hpp"

namespace nearg::detail {

/// "I/N", or "auto" for the launcher's rank. Throws InputError.
Shard parse_shard(const std::string& word);
/// The path with the number in place of every "{shard}".
std::string with_shard(std::string path, std::uint64_t index);
/// How many cores this process may keep busy.
int available_cores();

}  // namespace nearg::detail
