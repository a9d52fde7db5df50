#include "nearg/cli/formats/point_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/predicate.hpp>

#include "nearg/cli/formats/table.hpp"

namespace nearg::detail {
namespace {

using Rows = std::span<const Row>;
using Columns = std::array<std::size_t, 2>;

[[noreturn]] void reject(const Row& row, const std::string& cause) {
  throw InputError(fmt::format("line {}: {}", row.line, cause));
}

bool is_integer(const std::string& cell) {
  return !cell.empty() && cell.size() < 18 &&
         cell.find_first_not_of("0123456789") == std::string::npos;
}

bool is_one_of(const std::string& cell, std::initializer_list<const char*> words) {
  return std::any_of(words.begin(), words.end(), [&](const char* word) {
    return boost::iequals(cell, word, std::locale::classic());
  });
}

/// By its look alone. What programs write for a missing value counts, so that it is refused.
bool is_number(const std::string& cell) {
  if (is_one_of(cell, {"nan", "-nan", "inf", "-inf", "na", "n/a", "#n/a", "null", "none"}))
    return true;
  return looks_numeric(cell) && cell.find_first_not_of("0123456789+-.,/eE") == std::string::npos;
}

/// Whether a title such as "x", "X (m)", "pos_x" or "posX" names this axis.
bool names_axis(std::string title, char axis) {
  const auto letter = [&](std::size_t i) {
    return i < title.size() && std::isalpha(static_cast<unsigned char>(title[i])) != 0;
  };
  title = title.substr(0, title.find_first_of("(["));
  for (std::size_t i = 0; i < title.size(); ++i) {
    const bool starts_word =
        i == 0 || !letter(i - 1) ||
        (title[i] != axis && std::islower(static_cast<unsigned char>(title[i - 1])) != 0);
    if (std::tolower(static_cast<unsigned char>(title[i])) == axis && starts_word && !letter(i + 1))
      return true;
  }
  return false;
}

std::optional<Columns> named_columns(const Row& header, std::size_t width) {
  // R leaves the column of row names without a title.
  const std::size_t shift = header.cells.size() + 1 == width && !header.comment ? 1 : 0;
  if (header.cells.size() + shift < width || (header.comment && header.cells.size() != width))
    return std::nullopt;
  std::array<std::vector<std::size_t>, 2> found;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (std::size_t i = 0; i < header.cells.size() && i + shift < width; ++i) {
      const std::string& title = header.cells[i];
      if (title.size() == 1 && names_axis(title, "xy"[axis])) {
        found[axis] = {i + shift};
        break;
      }
      if (names_axis(title, "xy"[axis])) found[axis].push_back(i + shift);
    }
  }
  if (found[0].size() != 1 || found[1].size() != 1 || found[0] == found[1]) return std::nullopt;
  return Columns{found[0][0], found[1][0]};
}

/// Without titles: the two columns of numbers that are left once a running id is set aside.
Columns inferred_columns(Rows data, bool titled_id) {
  std::vector<std::size_t> numeric;
  for (std::size_t i = 0; i < data[0].cells.size(); ++i) {
    const auto holds_number = [&](const Row& row) {
      return i < row.cells.size() && is_number(row.cells[i]);
    };
    if (std::any_of(data.begin(), data.end(), holds_number)) numeric.push_back(i);
  }
  const auto counts_up = [&](std::size_t column) {
    return std::all_of(data.begin(), data.end(), [&](const Row& row) {
      return column < row.cells.size() && is_integer(row.cells[column]) &&
             std::stoll(row.cells[column]) - std::stoll(data[0].cells[column]) ==
                 &row - data.data();
    });
  };
  if (numeric.size() == 3 && numeric[0] == 0 && (titled_id || counts_up(0)))
    numeric.erase(numeric.begin());
  if (numeric.size() != 2) {
    reject(
        data[0],
        fmt::format("{} columns hold numbers, and it is not clear which are x and y. Add a header "
                    "such as id,x,y; with decimal commas, separate the columns by semicolons",
                    numeric.size()));
  }
  return {numeric[0], numeric[1]};
}

/// Whether the mark could be separating thousands, as in "1,234" or "12.500.000,5".
bool could_be_grouped(std::string_view cell, char mark) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  if (cell.find_first_of("eE/") != std::string_view::npos) return false;
  const std::size_t last = cell.rfind(mark);
  cell = cell.substr(0, cell.find(mark == ',' ? '.' : ','));
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if ((cell[i] == mark) != ((cell.size() - i) % 4 == 0)) return false;
  }
  return last < cell.size() && cell[0] != '0' && cell[0] != mark;
}

DecimalMark detect_mark(Rows data, Columns columns, char delimiter) {
  struct Use {
    const Row* row = nullptr;
    std::string cell;
    bool certain = false;
  };
  std::array<Use, 2> uses;
  for (const Row& row : data) {
    for (std::size_t i = 0; i < 4; ++i) {
      const std::string& cell = row.cells[columns[i / 2]];
      Use& use = uses[i % 2];
      if (!is_number(cell) || cell.find(".,"[i % 2]) == std::string::npos) continue;
      if (could_be_grouped(cell, ",."[i % 2])) {  // Both marks: the later one is the decimal mark.
        return i % 2 == 0 ? DecimalMark::point : DecimalMark::comma;
      }
      if (use.row == nullptr) use = {&row, cell.substr(0, 40)};
      use.certain = use.certain || !could_be_grouped(cell, ".,"[i % 2]);
    }
  }
  const auto& [point, comma] = uses;
  if (point.row != nullptr && comma.row != nullptr) {
    reject(
        *comma.row,
        fmt::format("\"{}\" has a comma, but \"{}\" on line {} has a point. Use one decimal mark "
                    "and no thousands separator",
                    comma.cell, point.cell, point.row->line));
  }
  // Semicolons go with decimal commas, and everything else with decimal points.
  if (const Use& odd = delimiter == ';' ? point : comma; odd.row != nullptr && !odd.certain) {
    reject(*odd.row,
           fmt::format("\"{}\" may be a decimal or have a thousands separator. Say which with "
                       "--decimal point or --decimal comma",
                       odd.cell));
  }
  return comma.row != nullptr ? DecimalMark::comma : DecimalMark::point;
}

Real read_number(const Row& row, std::size_t column, DecimalMark mark) {
  std::string cell = row.cells[column];
  const char other = mark == DecimalMark::comma ? '.' : ',';
  if (could_be_grouped(cell, other)) std::erase(cell, other);
  if (mark == DecimalMark::comma && is_number(cell)) {
    if (cell.find('.') != std::string::npos)
      reject(row, "a decimal point stands among decimal commas");
    std::replace(cell.begin(), cell.end(), ',', '.');
  }
  return in_context(fmt::format("line {}, column {}", row.line, column + 1),
                    [&] { return Real::parse(cell); });
}

/// The lines before the data must be titles, a header or a count: no robot is dropped in silence.
void check_preamble(Rows preamble, Rows data, Columns columns) {
  for (const Row& row : preamble) {
    if (row.comment) continue;
    if (row.cells.size() == 1 && is_integer(row.cells[0])) {
      if (std::stoull(row.cells[0]) == data.size()) continue;
      reject(row,
             fmt::format("the count is {}, but {} positions follow", row.cells[0], data.size()));
    }
    const auto numeric = [&](std::size_t i) {
      return i < row.cells.size() && is_number(row.cells[i]);
    };
    const bool pandas_header = row.cells == std::vector<std::string>{"", "0", "1"};
    if (!pandas_header && row.cells.size() <= data[0].cells.size() &&
        (numeric(columns[0]) || numeric(columns[1]))) {
      reject(row, "this is not a pair of numbers; if it is a title, start it with #");
    }
  }
}

bool could_be_data(const Row& row) {
  const auto numbers = std::count_if(row.cells.begin(), row.cells.end(), is_number);
  return !row.comment && numbers >= 2 && row.cells != std::vector<std::string>{"", "0", "1"};
}

}  // namespace

std::vector<Point> parse_point_list(std::string text, DecimalMark mark) {
  Table table = parse_table(std::move(text));
  std::vector<Row>& rows = table.rows;
  const auto last = std::find_if(rows.rbegin(), rows.rend(), could_be_data);
  if (last == rows.rend()) {
    const auto first =
        std::find_if(rows.begin(), rows.end(), [](const Row& row) { return !row.comment; });
    if (first == rows.end()) throw InputError("the file holds no positions");
    reject(*first, "neither this line nor a later one holds two numbers, x and y");
  }
  // A title may hold numbers too, but among more words than a row of data has.
  const auto words = [](const Row& row) {
    return std::ssize(row.cells) - std::count_if(row.cells.begin(), row.cells.end(), is_number);
  };
  const auto first = std::find_if(rows.begin(), rows.end(), [&](const Row& row) {
    return could_be_data(row) && (is_number(row.cells[0]) || words(row) <= words(*last) + 1);
  });
  const auto start = first - rows.begin();
  rows.erase(std::remove_if(first, rows.end(), [](const Row& row) { return row.comment; }),
             rows.end());
  const Rows preamble = Rows(rows).first(start);
  const Rows data = Rows(rows).subspan(start);

  const std::size_t width = data[0].cells.size();
  std::optional<Columns> named;
  for (const Row& row : preamble) {
    if (const auto columns = named_columns(row, width); columns && (!named || !row.comment))
      named = columns;
  }
  const bool titled_id = !preamble.empty() && is_one_of(preamble.back().cells[0], {"id"});
  const Columns columns = named ? *named : inferred_columns(data, titled_id);
  if (!named && titled_id && columns[0] == 0 && !preamble.back().comment) {
    reject(preamble.back(),
           "beside the id, only one column holds numbers; both x and y are needed");
  }
  check_preamble(preamble, data, columns);
  const auto numbers_beyond = [](const Row& row, std::size_t end) {
    return end < row.cells.size() &&
           std::any_of(row.cells.begin() + static_cast<std::ptrdiff_t>(end), row.cells.end(),
                       is_number);
  };
  const std::size_t titled_width =
      named ? std::max(preamble.back().cells.size(), std::max(columns[0], columns[1]) + 1) : 0;
  for (const Row& row : data) {
    if (is_one_of(row.cells[0], {"total", "totals", "sum", "mean", "average"})) {
      reject(row, fmt::format("\"{}\" looks like a summary, not a robot; remove or rename it",
                              row.cells[0]));
    }
    if (row.cells.size() <= std::max(columns[0], columns[1]) ||
        numbers_beyond(row, std::max(width, titled_width))) {
      reject(row, fmt::format("found {} columns, where line {} has {}", row.cells.size(),
                              data[0].line, width));
    }
  }
  if (mark == DecimalMark::detect) mark = detect_mark(data, columns, table.delimiter);
  std::vector<Point> points;
  for (const Row& row : data) {
    const Real x = read_number(row, columns[0], mark);
    points.emplace_back(x, read_number(row, columns[1], mark));
  }
  return points;
}

}  // namespace nearg::detail
