#pragma once

// The files that a request reads and writes. They are compared as files, however they are spelt.

#include "nearg/formats/options.hpp"

namespace nearg::detail {

/// Why an output would replace an input or another output, if one would. The request need not be
/// valid.
std::optional<std::string> clash_of_files(const Request& request);

/// Whether the request gives this file as one of its outputs.
bool is_an_output(const Request& request, const Options::Path& path);

/// With the shard's number in it. Empty if nobody can tell which file was meant.
std::optional<Options::Path> path_meant(const Request& request,
                                        const std::optional<Options::Path>& given);

/// The files that `regressions` offers, in order. Sets `error` if the folder cannot be read.
std::vector<std::string> json_files_in(const Options::Path& folder, std::error_code& error);

}  // namespace nearg::detail
