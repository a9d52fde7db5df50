#include "nearg/formats/positions/table.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <boost/algorithm/string/erase.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/replace.hpp>

namespace nearg::detail {
namespace {

/// Whether the cell is meant as a number, valid or not.
bool looks_numeric(std::string_view cell) {
  const std::size_t digit = cell.find_first_not_of("+-.,");
  return digit < 3 && std::isdigit(static_cast<unsigned char>(cell[digit])) != 0;
}

/// Whether it is meant as a number with roots, valid or not.
bool is_expression(std::string_view cell) {
  if (!mentions_root(cell) && !boost::icontains(cell, "sqrt") && !boost::contains(cell, "√"))
    return false;
  const std::string rest =
      boost::erase_all_copy(boost::ierase_all_copy(std::string(cell), "sqrt"), "√");
  return rest.find_first_not_of("0123456789+-*/^()[]., eE") == std::string::npos &&
         rest.find_first_of("0123456789") != std::string::npos;
}

/// Blanks part the cells here, so "1 + sqrt(2)" would be read as more than one.
void require_whole_expressions(const Row& row) {
  const auto is_piece = [](const std::string& cell) {
    return std::string_view("+-*/^(").find(cell.back()) != std::string::npos ||
           std::string_view("*/^)").find(cell.front()) != std::string::npos ||
           (is_expression(cell) && std::ranges::count(cell, '(') != std::ranges::count(cell, ')'));
  };
  const auto is_torn = [&](const std::string& cell) { return !cell.empty() && is_piece(cell); };
  if (std::ranges::any_of(row.cells, is_expression) && std::ranges::any_of(row.cells, is_torn))
    reject(row, "blanks separate these columns, so write a number with roots without any");
}

/// `is_remark(cells so far, place)` says whether a '#' ends the row.
template <class IsRemark>
std::vector<std::string> split(std::string_view line, char delimiter, const IsRemark& is_remark) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char c = line[at];
    if (c == '"' && (quoted || trimmed(cells.back()).empty() || line[at - 1] == '"')) {
      quoted = !quoted;
    } else if (!quoted && c == '#' && is_remark(cells, at)) {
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

/// A '#' within a row belongs to a cell, unless it plainly opens a remark at the row's end.
bool opens_a_remark(std::span<const std::string> before, std::string_view line, std::size_t at,
                    char delimiter) {
  constexpr std::size_t longest_remark = 1000;  // As far as it is read.
  const auto numbers_in = [](std::span<const std::string> cells) {
    return std::ranges::count_if(cells, [](const std::string& c) { return is_number(trimmed(c)); });
  };
  if (before.size() < 2) return false;
  const std::vector<std::string> rest =
      split(line.substr(at, longest_remark), delimiter, [](auto&&...) { return false; });
  const std::string_view begun = trimmed(before.back());
  const bool hugs_a_word = rest[0].size() > 1 && rest[0][1] != ' ';
  const bool follows_a_point =
      numbers_in(before.first(std::min(before.size(), longest_remark))) >= 2;
  if (begun.empty() && (is_a_numbered_label(rest[0]) || is_missing_value(rest[0]))) return false;
  if (!begun.empty() && !is_number(begun) && (hugs_a_word || line[at - 1] != ' ')) return false;
  if (delimiter == ' ') return numbers_in(rest) < 2 || (follows_a_point && !hugs_a_word);
  return rest.size() == 1 || (follows_a_point && is_number(begun));
}

std::vector<std::string> split(std::string_view line, char delimiter) {
  return split(line, delimiter, [&](std::span<const std::string> before, std::size_t at) {
    return opens_a_remark(before, line, at, delimiter);
  });
}

/// How many lines the row at this one takes: more than one if a quoted cell holds line breaks.
std::size_t lines_in_row(std::span<const std::string_view> lines) {
  constexpr std::size_t most = 100;
  const auto toggles = [](std::string_view line) { return std::ranges::count(line, '"') % 2 == 1; };
  const auto borders_on_a_cell = [](std::string_view outside, bool before) {
    return outside.empty() || std::string_view(",;|\t ").find(
                                  before ? outside.back() : outside.front()) != std::string::npos;
  };
  if (!toggles(lines[0]) || trimmed(lines[0]).starts_with('#')) return 1;
  const std::string opening = boost::replace_all_copy(std::string(lines[0]), "\"\"", "''");
  if (!borders_on_a_cell(std::string_view(opening).substr(0, opening.rfind('"')), true)) return 1;
  for (std::size_t i = 1; i < std::min(most, lines.size()); ++i) {
    const std::string line = boost::replace_all_copy(std::string(lines[i]), "\"\"", "''");
    const std::size_t quote = line.find('"');
    if (quote == std::string::npos) continue;
    if (!borders_on_a_cell(std::string_view(line).substr(quote + 1), false)) return 1;
    if (toggles(line)) return i + 1;
  }
  return 1;
}

/// The delimiter under which the most lines hold two cells that are plain numbers.
char find_delimiter(std::span<const std::string_view> lines) {
  const auto plain = [](const std::string& cell) {
    if (is_expression(cell)) return cell.find_first_of(",;|\t") == std::string::npos;
    return looks_numeric(cell) && cell.back() != ',' &&
           std::count(cell.begin(), cell.end(), ',') < 2 &&
           cell.find_first_of(" \t;|") == std::string::npos;
  };
  char best = ',';
  std::size_t most = 0;
  for (const char delimiter : {';', '\t', '|', ' ', ','}) {
    std::size_t score = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 2000); ++i) {
      if (trimmed(lines[i]).starts_with("# ")) continue;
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

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

bool is_one_of(std::string_view cell, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
    return boost::iequals(cell, word, std::locale::classic());
  });
}

bool is_missing_value(std::string_view cell) {
  // A spreadsheet's errors, in any language: #REF!, #WERT!, #NAME?
  const bool is_an_error = cell.size() > 3 && cell[0] == '#' &&
                           (cell.back() == '!' || cell.back() == '?') &&
                           cell.find(' ') == std::string_view::npos;
  return is_an_error || is_one_of(cell, {"nan", "-nan", "inf", "-inf", "na", "n/a", "null", "none",
                                         "#n/a", "#nv", "#n/d", "#n/b"});
}

bool is_a_numbered_label(std::string_view cell) {
  return cell.size() > 1 && cell[0] == '#' &&
         cell.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
}

bool is_number(std::string_view cell) {
  if (is_expression(cell)) return true;
  return looks_numeric(cell) ? cell.find_first_not_of("0123456789+-.,/eE") == std::string::npos
                             : is_missing_value(cell);
}

bool is_integer(std::string_view cell) {
  return !cell.empty() && cell.size() < 18 &&
         cell.find_first_not_of("0123456789") == std::string::npos;
}

void reject(const Row& row, const std::string& cause) {
  throw InputError(fmt::format("line {}: {}", row.line, cause));
}

std::string words_for_skipped(std::vector<std::size_t> lines) {
  const std::size_t count = lines.size();
  if (count == 0) return "";
  std::ranges::sort(lines);
  lines.resize(std::min<std::size_t>(count, 8));
  return fmt::format("skipped line{} {}{} as {}", count > 1 ? "s" : "", fmt::join(lines, ", "),
                     count > lines.size() ? fmt::format(" and {} more", count - lines.size()) : "",
                     count > 1 ? "titles or comments" : "a title or a comment");
}

Table parse_table(std::span<const std::string_view> text, std::size_t first_line) {
  std::vector<std::string_view> lines(text.begin(), text.end());
  for (std::size_t i = 0; i < lines.size();) {
    // The lines lie end to end, so the first can take in the others, which are left empty.
    const std::size_t end = i + lines_in_row(text.subspan(i));
    lines[i] = {text[i].begin(), text[end - 1].end()};
    while (++i < end) lines[i] = {};
  }
  Table table{find_delimiter(lines), {}};
  std::size_t with_numbers = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trimmed(lines[i]);
    const bool comment = line.starts_with('#');
    Row row{first_line + i, split(comment ? line.substr(1) : lines[i], table.delimiter), comment};
    if (table.delimiter == ' ' && !comment) require_whole_expressions(row);
    row.hugs_the_mark = comment && !line.starts_with("# ");
    // A few titles may hold numbers too.
    if (!comment && row.numbers() >= 2)
      require_few_enough(std::max<std::size_t>(++with_numbers, 100) - 100);
    if (!row.cells.empty()) table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace nearg::detail
