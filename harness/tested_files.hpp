#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace nearg::detail {

/// The files that exist, and that a shell's command names.
std::vector<std::filesystem::path> files_named_in(const std::string& command);

// A digest of each file that holds the code under test, by a name for the reader.

/// With the libraries of its own.
std::map<std::string, std::string> digests_of_this_program();
/// Those that an outside program's command names.
std::map<std::string, std::string> digests_of_files_in(const std::string& command);
/// Whether it names a file like this one in a folder that only its shell knows, or as a module.
bool may_name(const std::string& command, const std::filesystem::path& file);

}  // namespace nearg::detail
