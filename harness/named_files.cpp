#include "nearg/harness/named_files.hpp"

#include <fmt/core.h>

#include <boost/algorithm/string/predicate.hpp>

#include "nearg/formats/files.hpp"
#include "nearg/formats/input_file.hpp"
#include "nearg/harness/cluster.hpp"
#include "nearg/harness/tested_files.hpp"

namespace nearg::detail {
namespace {

namespace fs = std::filesystem;

/// Where writing to the path would lead, even through links and folders that are not there yet.
fs::path destination_of(fs::path path) {
  std::error_code ignored;
  path = fs::absolute(path, ignored);
  for (int hops = 0; hops < 16; ++hops) {
    fs::path next = fs::weakly_canonical(path, ignored);
    if (fs::is_symlink(next, ignored)) next = next.parent_path() / fs::read_symlink(next, ignored);
    if (next.empty() || next == path) break;
    path = next;
  }
  return path.has_filename() ? path : path.parent_path();
}

struct NamedFile {
  enum class Use : std::uint8_t { read, written, filled };  ///< A folder is filled.

  std::string role;
  fs::path path;
  Use use = Use::read;
  fs::path place = destination_of(path);

  bool is_at(const fs::path& other) const {
    std::error_code ignored;
    return place == other || fs::equivalent(place, other, ignored);
  }
  bool lies_below(const fs::path& other) const {
    return place != other && std::ranges::mismatch(other, place).in1 == other.end();
  }
  /// A terminal, a pipe or /dev/null holds nothing that could be lost.
  bool is_a_device() const {
    std::error_code ignored;
    return fs::is_other(path, ignored);
  }
  std::string words() const { return fmt::format("{} ({})", role, path.string()); }
};
using Use = NamedFile::Use;

std::vector<NamedFile> outputs_of(const Request& request) {
  std::vector<NamedFile> files;
  for (const auto& [name, given, use] : {std::tuple("report", &request.report, Use::written),
                                         {"junit", &request.junit, Use::written},
                                         {"csv", &request.csv, Use::written},
                                         {"save", &request.save, Use::written},
                                         {"output", &request.output, Use::written},
                                         {"checkpoint", &request.checkpoint, Use::written},
                                         {"out", &request.out, Use::filled},
                                         {"emit", &request.emit, Use::filled}}) {
    if (const auto path = path_meant(request, *given))
      files.push_back({spelt_option(name), *path, use});
  }
  return files;
}

std::vector<NamedFile> inputs_in(const Request& request) {
  std::vector<NamedFile> files{{"the running program", "/proc/self/exe"}};
  for (const fs::path& path : request.files) files.push_back({"the input", path});
  for (const fs::path& path : request.sources) files.push_back({"your code", path});
  for (const auto& [name, points] :
       {std::pair("start", &request.start), {"pattern", &request.pattern}}) {
    if (const auto* path = *points ? std::get_if<fs::path>(&**points) : nullptr)
      files.push_back({spelt_option(name), *path});
  }
  for (const fs::path& path : files_named_in(request.exec.value_or("")))
    files.push_back({"a file of " + spelt_option("exec"), path});
  return files;
}

/// A report or a checkpoint may lie among the traces, from an earlier run of the same command.
std::optional<NamedFile> regression_at(const Request& request, const NamedFile& output) {
  const auto folder = path_meant(request, request.regressions);
  std::error_code ignored;
  if (!folder || !fs::is_regular_file(output.place, ignored)) return std::nullopt;
  for (const std::string& saved : json_files_in(*folder, ignored)) {
    try {
      if (!output.is_at(saved) || is_report_or_checkpoint(saved)) continue;
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a damaged trace is kept too.
    }
    return NamedFile{"a trace of " + spelt_option("regressions"), saved};
  }
  return std::nullopt;
}

std::optional<std::string> clash_between(const NamedFile& output, const NamedFile& other) {
  if (output.is_a_device() || (is_stream(output.path) && is_stream(other.path)))
    return std::nullopt;
  const auto because = [&](const char* fault) {
    return fmt::format("{} {} {}; give it another path", output.words(), fault, other.words());
  };
  if (output.use == Use::written && other.lies_below(output.place))
    return because("is a folder on the way to");
  std::error_code ignored;
  const bool shares_a_folder = output.use == Use::filled && other.use != Use::written &&
                               !fs::is_regular_file(other.place, ignored);
  if (other.is_at(output.place) && !shares_a_folder) return because("is the same file as");
  if (output.role == spelt_option("emit") && other.place.extension() == ".smt2" &&
      output.is_at(other.place.parent_path()))
    return because("is to be filled with such files as");
  return std::nullopt;
}

}  // namespace

std::optional<std::string> clash_of_files(const Request& request) {
  const std::vector<NamedFile> outputs = outputs_of(request);
  std::vector<NamedFile> others = inputs_in(request);
  if (request.prints) others.push_back({"standard output", "/dev/stdout", Use::written});
  for (const NamedFile& output : outputs) {
    if (auto saved = regression_at(request, output)) others.push_back(std::move(*saved));
    if (std::error_code ignored; fs::is_regular_file(output.place, ignored) &&
                                 may_name(request.exec.value_or(""), output.place))
      others.push_back({"a file of " + spelt_option("exec"), output.path});
  }
  for (const NamedFile& output : outputs) {
    for (const auto* list : {&std::as_const(others), &outputs}) {
      for (const NamedFile& other : *list) {
        if (auto clash = &other == &output ? std::nullopt : clash_between(output, other))
          return clash;
      }
    }
  }
  return std::nullopt;
}

bool is_an_output(const Request& request, const fs::path& path) {
  const fs::path place = destination_of(path);
  return std::ranges::any_of(outputs_of(request),
                             [&](const NamedFile& output) { return output.is_at(place); });
}

std::optional<fs::path> path_meant(const Request& request, const std::optional<fs::path>& given) {
  if (!given || given->empty()) return std::nullopt;
  if (given->native().find("{shard}") == std::string::npos) return given;
  try {
    return with_shard(*given, shard_of(request).index);
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

std::vector<std::string> json_files_in(const fs::path& folder, std::error_code& error) {
  std::vector<std::string> paths;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (boost::iequals(entry.path().extension().native(), ".json", std::locale::classic()))
      paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace nearg::detail
