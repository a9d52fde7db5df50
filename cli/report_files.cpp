#include "nearg/cli/report_files.hpp"

#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/process/cluster.hpp"

namespace nearg::detail {
namespace {

/// The last value of the flag, and whether any other argument is the same file.
std::pair<std::optional<std::string>, bool> value_of(const std::string& flag,
                                                     const Names& arguments) {
  std::optional<std::string> value;
  Names others;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i].starts_with(flag + "=")) {
      value = arguments[i].substr(flag.size() + 1);
    } else if (arguments[i] == flag && i + 1 < arguments.size()) {
      value = arguments[++i];
    } else {
      others.push_back(
          arguments[i].substr(arguments[i].starts_with("--") ? arguments[i].find('=') + 1 : 0));
    }
  }
  std::error_code ignored;
  return {value, value && std::any_of(others.begin(), others.end(), [&](const std::string& other) {
                   return std::filesystem::equivalent(other, *value, ignored);
                 })};
}

std::optional<std::string> report_path(const std::string& flag, const Names& arguments) {
  const auto [path, is_also_input] = value_of(flag, arguments);
  if (!path || path->empty() || path->starts_with("--") || is_also_input) return std::nullopt;
  if (path->find("{shard}") == std::string::npos) return path;
  try {
    return with_shard(*path,
                      parse_shard(value_of("--shard", arguments).first.value_or("0/1")).index);
  } catch (const InputError&) {
    return std::nullopt;  // Nobody can tell which file was meant.
  }
}

}  // namespace

ReportFiles::ReportFiles(const Names& arguments) {
  for (const char* request : {"help", "--help", "-h", "--version"}) {
    if (contains(arguments, request)) return;
  }
  command_ = arguments.empty() ? "" : arguments[0];
  json_ = report_path("--report", arguments);
  junit_ = report_path("--junit", arguments);
  for (const auto& path : {json_, junit_}) {
    if (path) discard_file(*path);
  }
}

void ReportFiles::write_error(const std::string& message) const {
  Report report{command_, "", message};
  report.details["error"] = message;
  for (const auto* path : {&json_, &junit_}) {
    try {
      std::error_code ignored;
      if (!*path || std::filesystem::is_fifo(**path, ignored)) continue;
      write_file(**path, path == &json_ ? to_text(as_json(report), 1) + "\n" : as_junit(report));
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): that may be the very error.
    }
  }
}

}  // namespace nearg::detail
