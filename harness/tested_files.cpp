#include "nearg/harness/tested_files.hpp"

#include <fmt/core.h>
#include <link.h>

#include <boost/algorithm/string/split.hpp>
#include <boost/crc.hpp>

#include "nearg/formats/files.hpp"

namespace nearg::detail {
namespace {

namespace fs = std::filesystem;

std::string digest_of_file(const fs::path& path) {
  boost::crc_32_type digest;
  std::ifstream file(path, std::ios::binary);
  std::array<char, 1U << 16U> chunk{};
  while (file.read(chunk.data(), chunk.size()) || file.gcount() > 0)
    digest.process_bytes(chunk.data(), file.gcount());
  return fmt::format("{:08x}", digest.checksum());
}

/// What the system supplies may differ from node to node of a cluster, and is no protocol.
bool is_of_the_system(const std::string& path) {
  return path.starts_with("/lib") ||
         (path.starts_with("/usr/") && !path.starts_with("/usr/local/"));
}

std::vector<std::string> own_libraries() {
  std::vector<std::string> paths;
  dl_iterate_phdr(
      [](dl_phdr_info* library, std::size_t, void* found) {
        static_cast<std::vector<std::string>*>(found)->emplace_back(library->dlpi_name);
        return 0;
      },
      &paths);
  return paths;
}

/// The command's words. One that it redirects to begins with '>'.
std::vector<std::string> shell_words_of(const std::string& command) {
  std::vector<std::string> words(1);
  char quote = 0;
  for (const char c : command) {
    if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
      quote = c == quote ? '\0' : c;
    } else if (quote != 0 || std::string_view(" \t\n;&|<>()=").find(c) == std::string::npos) {
      words.back() += c;
    } else if (c == '>') {
      words.emplace_back(">");
    } else if (words.back() != ">") {
      words.emplace_back();
    }
  }
  return words;
}

/// Here or on PATH; empty if there is none.
fs::path file_named(const std::string& name) {
  if (std::error_code ignored; fs::is_regular_file(name, ignored)) return name;
  const char* variable = std::getenv("PATH");
  std::vector<std::string> folders;
  boost::split(folders, std::string(variable == nullptr ? "" : variable),
               [](char c) { return c == ':'; });
  for (const fs::path folder : folders) {
    if (std::error_code ignored; fs::is_regular_file(folder / name, ignored)) return folder / name;
  }
  return {};
}

std::map<std::string, std::string> digests_of_files(const std::vector<std::string>& names) {
  std::map<std::string, std::string> digests;
  for (const std::string& name : names) {
    const fs::path path = file_named(name);
    if (!path.empty() && !is_of_the_system(path))
      digests["the file " + name] = digest_of_file(path);
  }
  return digests;
}

}  // namespace

std::vector<fs::path> files_named_in(const std::string& command) {
  std::vector<fs::path> files;
  for (std::string word : shell_words_of(command)) {
    if (word.starts_with('>')) word.erase(0, 1);
    if (fs::path path = file_named(word); !path.empty()) files.push_back(std::move(path));
  }
  return files;
}

std::map<std::string, std::string> digests_of_this_program() {
  auto digests = digests_of_files(own_libraries());
  digests["this program"] = digest_of_file("/proc/self/exe");
  return digests;
}

std::map<std::string, std::string> digests_of_files_in(const std::string& command) {
  std::vector<std::string> inputs = shell_words_of(command);
  std::erase_if(inputs, [](const std::string& word) {
    return word.starts_with('>') || word.ends_with(".log");
  });
  return digests_of_files(inputs);
}

bool may_name(const std::string& command, const fs::path& file) {
  const std::vector<std::string> words = shell_words_of(command);
  const bool changes_folder = std::ranges::count(words, "cd") > 0;
  return std::ranges::any_of(words, [&](const std::string& word) {
    const bool is_unclear = changes_folder || word.find_first_of("$~`") != std::string::npos;
    return (is_unclear && fs::path(word).filename() == file.filename()) ||
           word.substr(word.rfind('.') + 1) + ".py" == file.filename();
  });
}

}  // namespace nearg::detail
