// Finds the robots in a table: where its data begin, and which columns are x and y. What could be
// read in two ways is refused, or else reported.

#include <fmt/format.h>

#include "nearg/formats/positions/table.hpp"
#include "nearg/formats/positions/trajectory.hpp"
#include "nearg/formats/vocabulary.hpp"
#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

/// What pandas writes above columns that have no names: "0,1", or ",0,1" with an index.
bool counts_columns(const Row& row) {
  const std::size_t first = row.cells[0].empty() ? 1 : 0;
  for (std::size_t i = first; i < row.cells.size(); ++i) {
    if (row.cells[i] != std::to_string(i - first)) return false;
  }
  return row.cells.size() >= first + 2;
}

bool could_be_data(const Row& row) {
  return !row.comment && row.numbers() >= 2 && !(row.cells[0].empty() && counts_columns(row));
}

/// A colour such as #00ff00, a label such as #3 and a spreadsheet's #N/A are cells, not comments.
void restore_cells_with_a_hash(std::vector<Row>& rows) {
  const bool labelled = std::none_of(rows.begin(), rows.end(), [](const Row& row) {
    return could_be_data(row) && row.has_number_in(0);
  });
  for (Row& row : rows) {
    if (!row.hugs_the_mark) continue;
    const std::string& first = row.cells[0];
    const bool is_label =
        is_a_numbered_label("#" + first) && row.numbers() - (row.has_number_in(0) ? 1 : 0) >= 2;
    if (!(labelled && is_label) && !is_missing_value("#" + first)) continue;
    row.cells[0].insert(0, "#");
    row.comment = false;
  }
}

class TableReader {
 public:
  TableReader(Table table, const TableHints& hints) : table_(std::move(table)), hints_(hints) {}

  Positions read() {
    restore_cells_with_a_hash(table_.rows);
    find_data();
    choose_columns();
    check_preamble();
    check_data();
    require_few_enough(data_.size());
    const std::string doubt = require_one_instant(side_columns());
    Positions positions{read_points(data_, columns_, hints_.mark, table_.delimiter), guesses()};
    positions.note(doubt);
    positions.note(remark_on_roles(side_columns()));
    for (const std::string& height : dropped_heights()) positions.note(height);
    return positions;
  }

 private:
  std::size_t width() const { return data_[0].cells.size(); }

  /// R leaves the column of row names without a title.
  std::size_t shift_of(const Row& header) const {
    if (header.cells.size() + 1 != width() || header.comment) return 0;
    const std::string& last = data_[0].cells.back();  // Or a remark such as "#1" made it wider.
    const Role role = role_of(header.cells.back());
    return is_a_numbered_label(last) && (role == Role::unknown || role == Role::time) ? 0 : 1;
  }

  bool spans_the_data(const Row& row) const {
    return row.comment ? row.cells.size() == width() : row.cells.size() + 1 >= width();
  }

  void find_data() {
    std::vector<Row>& rows = table_.rows;
    const auto top =
        std::find_if(rows.begin(), rows.end(), [](const Row& row) { return !row.comment; });
    if (top == rows.end()) throw InputError("the file holds no positions");
    auto first = top;
    if (hints_.header != false) {
      if (hints_.header == true) ++first;
      const auto last = std::find_if(rows.rbegin(), rows.rend(), could_be_data);
      // A title may hold numbers too, but among more words than a row of data has.
      const auto words = [](const Row& row) { return std::ssize(row.cells) - row.numbers(); };
      first = std::find_if(first, rows.end(), [&](const Row& row) {
        return could_be_data(row) && (row.has_number_in(0) || words(row) <= words(*last) + 1);
      });
    }
    if (first == rows.end())
      reject(*top, "neither this line nor a later one holds two numbers, x and y");
    if (hints_.header == true) declared_header_ = top->line;
    for (auto row = rows.begin(); row != rows.end(); ++row) {
      const bool may_be_a_robot =
          row->numbers() >= 2 || (row->hugs_the_mark && row->cells.size() >= 2 &&
                                  (row->numbers() > 0 || (row > first && table_.delimiter != ' ')));
      if (row->comment && may_be_a_robot) skipped_.push_back(row->line);
      if (row < first || !row->comment)
        (row < first ? preamble_ : data_).push_back(std::move(*row));
    }
  }

  void choose_columns() {
    std::optional<Columns> titled;
    for (const Row& row : preamble_) {
      if (!spans_the_data(row) || (titled && row.comment)) continue;
      const std::optional<Columns> found =
          hints_.columns.empty() ? titled_columns(row) : requested_in(row);
      if (found || row.line == declared_header_ ||
          (!titled && !row.comment && row.numbers() == 0 && row.cells.size() > 1))
        header_ = &row;
      if (found) titled = {(*found)[0] + shift_of(row), (*found)[1] + shift_of(row)};
    }
    has_titles_ = titled.has_value();
    if (has_titles_ && hints_.columns.empty()) mind_the_headers_width();
    columns_ = titled ? *titled : hints_.columns.empty() ? inferred_columns() : numbered_columns();
  }

  /// With more or fewer titles than cells, the titles may stand over the wrong columns.
  void mind_the_headers_width() {
    const std::size_t titles = header_->cells.size();
    const bool is_shifted = shift_of(*header_) > 0;
    if (!is_shifted && (titles <= width() || table_.delimiter != ' ')) return;
    remark_ = fmt::format("line {} has {} titles for {} columns", header_->line, titles, width());
    const auto is_named = [](const Row& row) {
      return !row.has_number_in(0) || is_integer(row.cells[0]);
    };
    if (is_shifted && !std::ranges::all_of(data_, is_named))
      throw InputError(remark_ + spelt("; title each, or give `columns` by number"));
  }

  /// The columns of --columns, if it gives a title and this row holds what it gives.
  std::optional<Columns> requested_in(const Row& row) const {
    Columns found{};
    bool by_title = false;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::string& wanted = hints_.columns[axis];
      if (is_integer(wanted)) {
        found[axis] = column_number(wanted) - shift_of(row);
        continue;
      }
      const auto is_wanted = [&](const std::string& title) { return is_one_of(title, {wanted}); };
      const auto title = std::find_if(row.cells.begin(), row.cells.end(), is_wanted);
      if (title == row.cells.end()) return std::nullopt;
      if (std::any_of(title + 1, row.cells.end(), is_wanted))
        reject(row, fmt::format("two columns are titled \"{}\"; give {} by number", wanted,
                                spelt("`columns`")));
      found[axis] = title - row.cells.begin();
      by_title = true;
    }
    return by_title ? std::optional(found) : std::nullopt;
  }

  std::size_t column_number(const std::string& word) const {
    return in_context(spelt("`columns`"), [&] { return parse_whole(word, 1, width()) - 1; });
  }

  Columns numbered_columns() const {
    for (const std::string& wanted : hints_.columns) {
      if (is_integer(wanted)) continue;
      if (header_ == nullptr)
        throw InputError(spelt("`columns`: the table has no titles; give numbers from 1"));
      if (std::none_of(header_->cells.begin(), header_->cells.end(),
                       [&](const std::string& title) { return is_one_of(title, {wanted}); })) {
        in_context(spelt("`columns`"), [&] { reject_name(wanted, "title", header_->cells); });
      }
    }
    return {column_number(hints_.columns[0]), column_number(hints_.columns[1])};
  }

  std::string title_of(std::size_t column) const {
    if (header_ == nullptr) return "";
    const std::size_t cell = column - shift_of(*header_);
    return cell < header_->cells.size() ? header_->cells[cell] : "";
  }

  /// The two columns of numbers that are left once a running id is set aside.
  Columns inferred_columns() {
    std::vector<std::size_t> numeric;
    for (std::size_t i = 0; i < width(); ++i) {
      const bool holds_numbers = std::any_of(data_.begin(), data_.end(),
                                             [&](const Row& row) { return row.has_number_in(i); });
      if (holds_numbers && !names_other_vector(title_of(i))) numeric.push_back(i);
    }
    const bool counts_up = std::all_of(data_.begin(), data_.end(), [&](const Row& row) {
      return is_integer(row.cells[0]) &&
             std::stoll(row.cells[0]) - std::stoll(data_[0].cells[0]) == &row - data_.data();
    });
    const bool titled_id = is_one_of(title_of(0), {"id", "who"});
    if (!numeric.empty() && numeric[0] == 0 && (titled_id || (numeric.size() == 3 && counts_up))) {
      numeric.erase(numeric.begin());
      remark_ = "column 1 is taken for an index";
    }
    if (titled_id && numeric.size() == 1)
      reject(*header_, "beside the id, only one column holds numbers; both x and y are needed");
    if (numeric.size() != 2) {
      reject(data_[0], fmt::format("{} columns hold numbers that could be positions, and it is not "
                                   "clear which are x and y. Choose with "
                                   "{}, or add a header such as id,x,y; with decimal "
                                   "commas, separate the columns by semicolons",
                                   numeric.size(), spelt("`columns`")));
    }
    return {numeric[0], numeric[1]};
  }

  /// The lines before the data must be titles, a header or a count: no robot is dropped in silence.
  void check_preamble() {
    for (const Row& row : preamble_) {
      if (row.comment || &row == header_) continue;
      if (row.cells.size() == 1 && is_integer(row.cells[0])) {
        if (std::stoull(row.cells[0]) == data_.size()) continue;
        reject(row,
               fmt::format("the count is {}, but {} positions follow", row.cells[0], data_.size()));
      }
      const bool half_a_robot = row.cells.size() <= width() && !counts_columns(row) &&
                                row.line != declared_header_ &&
                                (row.has_number_in(columns_[0]) || row.has_number_in(columns_[1]));
      if (half_a_robot) {
        require_both_cells(row);
        reject(row,
               has_titles_ && header_->line < row.line
                   ? "this is not a pair of numbers"
                   : spelt("this is not a pair of numbers; if it is a header, give `header=yes`"));
      }
      skipped_.push_back(row.line);
    }
  }

  void require_both_cells(const Row& row) const {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (columns_[axis] < row.cells.size() && !row.cells[columns_[axis]].empty()) continue;
      const std::string fewer = row.cells.size() < width()
                                    ? fmt::format(": found {} columns, where line {} has {}",
                                                  row.cells.size(), data_[0].line, width())
                                    : "";
      throw InputError(fmt::format("line {}{}: the cell for {}, in column {}, is empty", row.line,
                                   fewer, "xy"[axis], columns_[axis] + 1));
    }
  }

  void check_data() const {
    if (columns_[0] == columns_[1])
      throw InputError(spelt("`columns`: x and y need a column each"));
    const std::size_t known_width = std::max(width(), has_titles_ ? header_->cells.size() : 0);
    for (const Row& row : data_) {
      if (is_one_of(row.cells[0], {"total", "totals", "sum", "mean", "average"})) {
        reject(row, fmt::format("\"{}\" looks like a summary, not a robot; remove or rename it",
                                row.cells[0]));
      }
      require_both_cells(row);
      for (std::size_t i = known_width; i < row.cells.size(); ++i) {
        if (row.has_number_in(i))
          reject(row, fmt::format("found {} columns, where line {} has {}", row.cells.size(),
                                  data_[0].line, width()));
      }
    }
  }

  std::vector<SideColumn> side_columns() const {
    std::vector<SideColumn> others;
    for (std::size_t i = 0; i < width(); ++i) {
      if (i == columns_[0] || i == columns_[1]) continue;
      SideColumn& column = others.emplace_back(SideColumn{title_of(i), {}});
      for (const Row& row : data_) column.cells.push_back(i < row.cells.size() ? row.cells[i] : "");
    }
    return others;
  }

  /// Robots at different heights are further apart than the plane shows.
  std::vector<std::string> dropped_heights() const {
    std::vector<std::string> notes;
    for (std::size_t i = 0; i < width(); ++i) {
      if (i == columns_[0] || i == columns_[1] || !names_height(title_of(i))) continue;
      const auto value = [i](const Row& row) {
        std::string cell = row.has_number_in(i) ? row.cells[i] : "";
        std::ranges::replace(cell, ',', '.');
        try {
          return Real::parse(cell).to_string();
        } catch (const InputError&) {
          return cell;
        }
      };
      const std::string first = value(data_[0]);
      if (std::ranges::all_of(data_, [&](const Row& row) { return value(row) == first; })) continue;
      notes.push_back(fmt::format(
          "dropped column {} ({}), though its values differ: nearg's robots live in a plane", i + 1,
          title_of(i)));
    }
    return notes;
  }

  std::string guesses() {
    const bool chosen = !hints_.columns.empty();
    const bool titles_say_it = remark_.empty() && is_one_of(title_of(columns_[0]), {"x"}) &&
                               is_one_of(title_of(columns_[1]), {"y"});
    const bool obvious = titles_say_it || (data_[0].numbers() == 2 && header_ == nullptr);
    const bool may_be_header = !hints_.header && header_ == nullptr && counts_columns(data_[0]);
    if (header_ != nullptr && !has_titles_ && !header_->comment && !hints_.header)
      skipped_.push_back(header_->line);
    if ((chosen || obvious) && skipped_.empty() && !may_be_header) return "";

    const auto column = [&](std::size_t axis) {
      const std::string title = has_titles_ ? title_of(columns_[axis]) : "";
      return fmt::format("{} from column {}{}", "xy"[axis], columns_[axis] + 1,
                         title.empty() ? "" : " (" + title + ")");
    };
    std::string text = fmt::format("took {} and {}{}", column(0), column(1),
                                   remark_.empty() ? "" : ", as " + remark_);
    if (!chosen && !obvious) text += "; --columns chooses others";
    if (may_be_header)
      text += fmt::format(
          "; took line {} for a robot, though it may be a header: --header yes skips it",
          data_[0].line);
    return skipped_.empty() ? text : text + "; " + words_for_skipped(skipped_);
  }

  Table table_;
  const TableHints& hints_;
  std::vector<Row> preamble_;
  std::vector<Row> data_;
  std::size_t declared_header_ = 0;  ///< Its line, after --header yes.
  const Row* header_ = nullptr;
  bool has_titles_ = false;  ///< The header is what chose the columns.
  Columns columns_{};
  std::string remark_;
  std::vector<std::size_t> skipped_;
};

}  // namespace

Positions parse_point_list(std::string_view text, const TableHints& hints) {
  const std::vector<std::string_view> lines = lines_of(text);
  // NetLogo exports a world as several tables, each under a line with its name.
  const auto names = [](std::string_view table) {
    return [table](std::string_view line) {
      if (line.starts_with('"')) line.remove_prefix(1);
      return line.starts_with(table) &&
             line.find_first_not_of("\",; \t", table.size()) == std::string::npos;
    };
  };
  const auto turtles = std::find_if(lines.begin(), lines.end(), names("TURTLES"));
  if (turtles == lines.end()) return TableReader(parse_table(lines), hints).read();
  const auto end = std::find_if(turtles, lines.end(), names("PATCHES"));
  Positions positions =
      TableReader(parse_table({turtles + 1, end}, turtles - lines.begin() + 2), hints).read();
  positions.guesses = "read the TURTLES of a NetLogo world" +
                      (positions.guesses.empty() ? "" : "; " + positions.guesses);
  return positions;
}

}  // namespace nearg::detail
