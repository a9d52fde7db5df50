#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace nearg::detail {

/// The text as UTF-8, without a byte-order mark. It may be UTF-8, UTF-16 or UTF-32; anything else
/// is read as Latin-1, which is right for the digits and separators of every code page.
std::string decode_text(std::string bytes);

/// The decoded text of a file. Throws InputError.
std::string read_text(const std::string& path);

/// Whether it is such as /dev/stdout. That is added to, and never replaced.
bool is_stream(const std::filesystem::path& path);

/// A file that appears whole under its name, or not at all.
class AtomicFile {
 public:
  /// Creates the folder if need be. Throws InputError.
  explicit AtomicFile(std::filesystem::path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  std::ostream& stream() { return stream_; }
  void commit();

 private:
  [[noreturn]] void fail(const std::string& cause) const;

  std::filesystem::path path_;
  std::filesystem::path draft_;  ///< Empty for a device or a pipe, which is written in place.
  std::ofstream stream_;
};

void write_file(const std::filesystem::path& path, std::string_view text);

/// Removes a regular file, through any link; if it cannot be removed, empties it.
void discard_file(const std::filesystem::path& path);

/// Eight hex digits that tell texts apart.
std::string short_hash(std::string_view text);

}  // namespace nearg::detail
