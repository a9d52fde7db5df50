#include "nearg/cli/formats/table.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

namespace nearg::detail {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Whether a '#' here starts a comment, rather than a label such as "#3" or "robot #3".
bool starts_comment(std::string_view line, std::size_t at, std::size_t cells_before) {
  return line[at] == '#' && cells_before >= 1 &&
         (line[at - 1] == ' ' || line[at - 1] == '\t' ||
          std::isdigit(static_cast<unsigned char>(line[at - 1])) != 0);
}

std::vector<std::string> split(std::string_view line, char delimiter) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char c = line[at];
    if (c == '"' && (quoted || trimmed(cells.back()).empty() || line[at - 1] == '"')) {
      quoted = !quoted;
    } else if (!quoted && starts_comment(line, at, cells.size() - 1)) {
      break;
    } else if (!quoted && (c == delimiter || (delimiter == ' ' && c == '\t'))) {
      if (delimiter != ' ' || !cells.back().empty()) cells.emplace_back();
    } else {
      cells.back() += c;
    }
  }
  for (std::string& cell : cells) cell = std::string(trimmed(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// The delimiter under which the most lines hold two cells that are plain numbers.
char find_delimiter(const std::vector<std::string_view>& lines) {
  const auto plain = [](const std::string& cell) {
    return looks_numeric(cell) && cell.back() != ',' &&
           std::count(cell.begin(), cell.end(), ',') < 2 &&
           cell.find_first_of(" \t;|") == std::string::npos;
  };
  char best = ',';
  std::size_t most = 0;
  for (const char delimiter : {';', '\t', '|', ' ', ','}) {
    std::size_t score = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 2000); ++i) {
      if (trimmed(lines[i]).starts_with('#')) continue;
      const std::vector<std::string> cells = split(lines[i], delimiter);
      const bool stray =
          delimiter == ' ' && std::any_of(cells.begin(), cells.end(), [](const std::string& cell) {
            return cell.starts_with(',') || cell.ends_with(',');
          });
      const auto numbers = stray ? 0 : std::count_if(cells.begin(), cells.end(), plain);
      score += numbers >= 2 ? 1 : 0;
    }
    if (score > most) {
      most = score;
      best = delimiter;
    }
  }
  return best;
}

}  // namespace

bool looks_numeric(std::string_view cell) {
  const std::size_t digit = cell.find_first_not_of("+-.,");
  return digit < 3 && std::isdigit(static_cast<unsigned char>(cell[digit])) != 0;
}

Table parse_table(std::string text) {
  for (const auto& [typeset, plain] : {std::pair("\r\r\n", "\n"),
                                       {"\r\n", "\n"},
                                       {"\r", "\n"},
                                       {"\u2212", "-"},
                                       {"\u00A0", " "},
                                       {"\uFEFF", ""}}) {
    boost::replace_all(text, typeset, plain);
  }
  std::vector<std::string_view> lines;
  for (std::string_view rest = text; !rest.empty();) {
    lines.push_back(rest.substr(0, rest.find('\n')));
    rest.remove_prefix(std::min(rest.size(), lines.back().size() + 1));
  }
  Table table{find_delimiter(lines), {}};
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const bool comment = trimmed(lines[i]).starts_with('#');
    std::vector<std::string> cells =
        split(comment ? trimmed(lines[i]).substr(1) : lines[i], table.delimiter);
    if (!cells.empty()) table.rows.push_back({i + 1, std::move(cells), comment});
  }
  return table;
}

}  // namespace nearg::detail
