#include "nearg/formats/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <optional>

#include "nearg/core/errors.hpp"

namespace nearg::detail {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::size_t max_file_bytes = std::size_t{1} << 31U;

std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  std::string text;
  std::array<char, 1U << 14U> chunk{};
  char* in = bytes.data();
  bool valid = true;
  for (std::size_t left = bytes.size(); left > 0 && valid;) {
    char* out = chunk.data();
    std::size_t room = chunk.size();
    valid = iconv(converter, &in, &left, &out, &room) != SIZE_MAX || errno == E2BIG;
    text.append(chunk.data(), out);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

/// From the byte-order mark or, without one, from the zero half of an opening ASCII character.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  return bytes.starts_with("\xFE\xFF") || bytes[0] == 0 ? "UTF-16BE" : nullptr;
}

}  // namespace

bool is_stream(const fs::path& path) {
  return path.native().starts_with("/dev/std") || path.native().starts_with("/dev/fd/") ||
         path.native().starts_with("/proc/");
}

std::string decode_text(std::string bytes) {
  const char* wide = wide_encoding(bytes);
  std::optional<std::string> text = to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide == nullptr) text = to_utf8(bytes, "ISO-8859-1");
  if (!text)
    throw InputError(fmt::format("the file starts as {} but is cut short or damaged", wide));
  if (text->find('\0') != std::string::npos) {
    throw InputError("the file is not text; save a spreadsheet as CSV");
  }
  for (const std::string_view mark : {"\xEF\xBB\xBF", "\xC3\xAF\xC2\xBB\xC2\xBF"}) {
    while (text->starts_with(mark)) text->erase(0, mark.size());
  }
  if (text->ends_with('\x1A')) text->pop_back();  // The end-of-file mark of DOS.
  return std::move(*text);
}

std::string read_text(const std::string& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw InputError("this is a folder, not a file");
  const auto too_large = [] { return InputError("the file is larger than 2 GiB"); };
  if (fs::is_regular_file(path, ignored) && fs::file_size(path, ignored) > max_file_bytes)
    throw too_large();
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(fmt::format("cannot read it: {}", std::strerror(errno)));
  std::string bytes;
  std::array<char, 1U << 16U> chunk{};
  while (file.read(chunk.data(), chunk.size()) || file.gcount() > 0) {
    bytes.append(chunk.data(), file.gcount());
    if (bytes.size() > max_file_bytes) throw too_large();
  }
  return decode_text(std::move(bytes));
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  std::error_code error;
  if (!is_stream(path_) && (!fs::exists(path_, error) || fs::is_regular_file(path_, error))) {
    // The link stays, even if what it leads to does not exist yet.
    for (int hops = 0; hops < 16 && fs::is_symlink(path_, error); ++hops)
      path_ = path_.parent_path() / fs::read_symlink(path_, error);
    if (path_.has_parent_path()) fs::create_directories(path_.parent_path(), error);
    draft_ = fmt::format("{}.{}.tmp", path_.string(), getpid());
  }
  stream_.open(draft_.empty() ? path_ : draft_,
               std::ios::binary | (draft_.empty() ? std::ios::app : std::ios::trunc));
  if (!stream_) fail(std::strerror(errno));
}

AtomicFile::~AtomicFile() {
  std::error_code ignored;
  if (!draft_.empty()) fs::remove(draft_, ignored);
}

void AtomicFile::commit() {
  stream_.close();
  if (!stream_) fail(std::strerror(errno));
  if (draft_.empty()) return;
  if (const int file = open(draft_.c_str(), O_RDONLY | O_CLOEXEC); file >= 0) {
    fsync(file);
    close(file);
  }
  std::error_code error;
  fs::rename(draft_, path_, error);
  if (error) fail(error.message());
}

void AtomicFile::fail(const std::string& cause) const {
  throw InputError(fmt::format("cannot write {}: {}", path_.string(), cause));
}

void write_file(const fs::path& path, std::string_view text) {
  AtomicFile file(path);
  file.stream() << text;
  file.commit();
}

void discard_file(const fs::path& path) {
  std::error_code error;
  // /dev/stdout may lead to a file that the shell has opened for us.
  if (!fs::is_regular_file(path, error) || is_stream(path)) return;
  if (!fs::remove(fs::canonical(path, error), error)) fs::resize_file(path, 0, error);
}

std::string short_hash(std::string_view text) {
  std::uint32_t hash = 2166136261U;  // FNV-1a
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
  return fmt::format("{:08x}", hash);
}

}  // namespace nearg::detail
