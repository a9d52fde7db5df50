#include <fmt/core.h>

#include <boost/algorithm/string/replace.hpp>

#include "nearg/formats/positions/table.hpp"

namespace nearg::detail {
namespace {

constexpr std::string_view openers = "({[";
constexpr std::string_view closers = ")}]";

bool is_word_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'' || c < 0;
}

// What stands for "sqrt", "(" and ")" inside a number, where brackets hold no point.
constexpr std::array<std::pair<const char*, const char*>, 3> masks{
    {{"sqrt", "\x01"}, {"(", "\x02"}, {")", "\x03"}}};

std::string with_roots_masked(std::string_view text) {
  std::string masked(text);
  for (std::size_t at = 0; (at = masked.find("Sqrt[", at)) != std::string::npos; ++at) {
    std::size_t end = at + 4;
    for (int depth = 1; depth > 0 && ++end < masked.size();)
      depth += masked[end] == '[' ? 1 : masked[end] == ']' ? -1 : 0;
    if (end == masked.size()) break;
    masked.replace(at, 5, "sqrt(").at(end) = ')';
  }
  if (!mentions_root(masked)) return masked;
  boost::replace_all(masked, masks[0].first, masks[0].second);
  std::vector<std::size_t> open;  // Round brackets with no separator in them so far.
  for (std::size_t at = 0; at < masked.size(); ++at) {
    const char c = masked[at];
    if (std::string_view(",;|\n").find(c) != std::string::npos) open.clear();
    if (c == '(' && masked[at + 1] != '*') open.push_back(at);
    if (c != ')' || open.empty()) continue;
    masked[open.back()] = *masks[1].second;
    masked[at] = *masks[2].second;
    open.pop_back();
  }
  return masked;
}

/// Mathematica writes 1.5*^-3 for 1.5e-3, and a precision after a backtick.
Real read_coordinate(std::string_view written) {
  std::string text(trimmed(written));
  for (const auto& [plain, mask] : masks) boost::replace_all(text, mask, plain);
  boost::replace_all(text, " / ", "/");
  boost::replace_all(text, "*^", "e");
  if (const std::size_t mark = text.find('`'); mark != std::string::npos)
    text.erase(mark, text.find('e', mark) - mark);
  return Real::parse(text);
}

Point read_pair(std::string inside, char opener) {
  boost::replace_all(inside, "\\\n", "");
  std::replace(inside.begin(), inside.end(), '\n', ' ');
  const std::string_view pair = trimmed(inside);
  std::size_t cut = pair.find_first_of(pair.find('|') == std::string::npos ? ',' : '|');
  if (cut == std::string::npos && opener == '[') cut = pair.find(' ');
  if (cut == std::string::npos || pair.find_first_of(",|", cut + 1) != std::string::npos) {
    throw InputError(fmt::format("\"{}\" in brackets is not a pair of plain numbers, x and y",
                                 pair.substr(0, 40)));
  }
  return {read_coordinate(pair.substr(0, cut)), read_coordinate(pair.substr(cut + 1))};
}

/// The innermost brackets hold the points. Between them only names and punctuation may stand.
class BracketReader {
 public:
  explicit BracketReader(std::string_view text) : text_(text) {}

  Positions read() {
    while (at_ < text_.size()) {
      const char c = text_[at_];
      if (c == '#') {
        skip_comment("\n");
      } else if (text_.substr(at_).starts_with("(*")) {
        skip_comment("*)");
      } else if (openers.find(c) != std::string::npos) {
        open();
      } else if (closers.find(c) != std::string::npos) {
        if (expected_.empty() || expected_.back() != c) fail(fmt::format("{} closes nothing", c));
        expected_.pop_back();
        ++at_;
      } else if (is_word_character(c) && std::isdigit(static_cast<unsigned char>(c)) == 0) {
        skip_name();
      } else if (std::string_view(" \t\n,;=:\"\\").find(c) != std::string::npos) {
        ++at_;
      } else {
        fail(fmt::format("\"{}\" stands outside any pair",
                         trimmed(lines_of(text_.substr(at_, 20))[0])));
      }
    }
    if (!expected_.empty()) fail("the list is cut short: a bracket is still open");
    return {std::move(points_), words_for_skipped(skipped_)};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) {
    throw InputError(fmt::format("line {}: {}", line(), cause));
  }

  std::size_t line() {
    line_ += std::ranges::count(text_.substr(counted_, at_ - counted_), '\n');
    counted_ = at_;
    return line_;
  }

  /// One that holds a bracket and a digit after it may be a robot, such as "#3 (0, 1)".
  void skip_comment(std::string_view end) {
    const std::size_t first = at_;
    const std::size_t its_line = line();
    skip_past(end);
    const std::string_view words = text_.substr(first + 1, at_ - first - 1);
    if (words.find_first_of("0123456789", words.find_first_of(openers)) != std::string::npos)
      skipped_.push_back(its_line);
  }

  void skip_past(std::string_view end) {
    at_ = std::min(text_.find(end, at_), text_.size() - end.size()) + end.size();
  }

  /// A label such as A or P_{12}, or a head such as Point. A name within a list would be a
  /// point that is missing, or a function of the points.
  void skip_name() {
    const std::size_t first = at_;
    while (at_ < text_.size() && is_word_character(text_[at_])) {
      text_.substr(at_).starts_with("_{") ? skip_past("}") : static_cast<void>(++at_);
    }
    const std::string_view name = text_.substr(first, at_ - first);
    const std::size_t next = text_.find_first_not_of(" \t", at_);
    const bool is_label = next != std::string::npos && (text_[next] == '=' || text_[next] == ':');
    if (!expected_.empty() && !is_label && !is_one_of(name, {"point", "list"}))
      fail(fmt::format("\"{}\" is not a pair of plain numbers", name.substr(0, 40)));
  }

  void open() {
    const char closer = closers[openers.find(text_[at_])];
    const std::size_t next = text_.find_first_of("({[)}]", at_ + 1);
    if (next == std::string::npos || text_[next] != closer) {
      expected_.push_back(closer);
      ++at_;
      return;
    }
    std::string inside(text_.substr(at_ + 1, next - at_ - 1));
    try {
      if (!points_.empty() || !is_one_of(inside, {"x,y", "x, y"}))
        points_.push_back(read_pair(std::move(inside), text_[at_]));
    } catch (const InputError& error) {
      fail(error.what());
    }
    require_few_enough(points_.size());
    at_ = next + 1;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t counted_ = 0;  ///< The text up to here ends on `line_`.
  std::size_t line_ = 1;
  std::vector<std::size_t> skipped_;
  std::string expected_;
  std::vector<Point> points_;
};

/// Whether a bracket opens on a number before any number stands by itself, as it would in a table.
bool is_bracket_list(std::string_view text) {
  bool opened = false;
  for (std::string_view line : lines_of(text.substr(0, 1U << 16U))) {
    if (trimmed(line).starts_with('#') || trimmed(line).starts_with("(*")) continue;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const char c = line[i];
      if (std::isdigit(static_cast<unsigned char>(c)) != 0 &&
          (i == 0 || !is_word_character(line[i - 1]))) {
        if (i >= 2 && line.substr(i - 2, 2) == "_{") continue;
        // A title such as "Survey (3 robots)" opens a bracket on a number too, but not on a pair.
        const std::string_view rest = line.substr(i, line.find_first_of(closers, i) - i);
        return opened && rest.find_first_of(",;| ") != std::string::npos &&
               rest.find_first_of("abcdfghijklmnopqrstuvwxyz") == std::string::npos;
      }
      if (openers.find(c) != std::string::npos) opened = true;
      if (closers.find(c) != std::string::npos) opened = false;
    }
  }
  return false;
}

}  // namespace

std::optional<Positions> parse_bracket_list(std::string_view written) {
  const std::string masked = with_roots_masked(written);
  const std::string_view text = masked;
  const std::string_view opening =
      text.substr(std::min(text.size(), text.find_first_not_of(" \t\n")));
  if (!opening.starts_with('{') && !opening.starts_with('[') && !is_bracket_list(text))
    return std::nullopt;
  return BracketReader(text).read();
}

}  // namespace nearg::detail
