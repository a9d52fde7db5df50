// Tells a log of moving robots from a swarm. Read as a swarm, a log would hide their collisions.

#include "nearg/formats/positions/trajectory.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "nearg/formats/positions/table.hpp"

namespace nearg::detail {
namespace {

using Cells = std::vector<std::string>;

std::size_t distinct_in(const Cells& cells) { return std::set(cells.begin(), cells.end()).size(); }

/// Each row's cells of both, as one.
Cells paired(Cells first, const Cells& second) {
  for (std::size_t row = 0; row < first.size(); ++row) first[row] += '\n' + second[row];
  return first;
}

/// A cell of `names` that recurs in a row for which `differs(earlier, later)` holds.
template <class Differs>
const std::string* recurring(const Cells& names, const Differs& differs) {
  std::map<std::string_view, std::size_t> latest;
  for (std::size_t row = 0; row < names.size(); ++row) {
    if (names[row].empty() || is_missing_value(names[row])) continue;
    const auto [entry, is_new] = latest.try_emplace(names[row], row);
    if (!is_new && differs(std::exchange(entry->second, row), row)) return &names[row];
  }
  return nullptr;
}

[[noreturn]] void refuse_as_a_trajectory(const std::string& evidence, const char* otherwise) {
  throw InputError(
      fmt::format("this is a trajectory, and not a swarm: {}. Keep the rows of one instant; or, {}",
                  evidence, otherwise));
}

[[noreturn]] void refuse_robot(const std::string& robot, const SideColumn& column) {
  refuse_as_a_trajectory(
      fmt::format("robot \"{:.40}\"{} appears in several rows", robot,
                  column.title.empty() ? "" : fmt::format(" of the column \"{}\"", column.title)),
      "if that column does not name robots, title it \"kind\"");
}

class Instants {
 public:
  explicit Instants(const std::vector<SideColumn>& columns) : rows_(columns[0].cells.size()) {
    for (const SideColumn& column : columns) by_role_[role_of(column.title)].push_back(&column);
    for (const SideColumn* column : by_role_[Role::time]) {
      if (distinct_in(column->cells) == 1) continue;
      clock_ = column;
      times_ = paired(times_, column->cells);
    }
  }

  std::string judge() { return clock_ != nullptr ? judge_by_the_clock() : judge_without_a_clock(); }

 private:
  std::vector<const SideColumn*> all_of(std::initializer_list<Role> roles) {
    std::vector<const SideColumn*> columns;
    for (const Role role : roles)
      columns.insert(columns.end(), by_role_[role].begin(), by_role_[role].end());
    return columns;
  }

  /// Numbers under an unknown title may be any measure.
  static bool may_name_robots(const SideColumn& column) {
    return role_of(column.title) != Role::unknown || !std::ranges::all_of(column.cells, is_number);
  }

  bool tells_rows_apart(const Cells& cells) const { return distinct_in(cells) == rows_; }

  std::string judge_by_the_clock() {
    const auto at_other_times = [&](std::size_t i, std::size_t j) {
      return times_[i] != times_[j];
    };
    for (const SideColumn* column : by_role_[Role::robot]) {
      if (const auto* robot = recurring(column->cells, at_other_times))
        refuse_robot(*robot, *column);
    }
    std::vector labels = all_of({Role::robot, Role::name, Role::unknown});
    std::erase_if(labels, [](const SideColumn* column) { return !may_name_robots(*column); });
    for (const SideColumn* column : labels) {
      if (tells_rows_apart(column->cells)) return "";
    }
    for (const SideColumn* column : labels) {
      const auto* robot = recurring(column->cells, at_other_times);
      if (robot != nullptr && tells_rows_apart(paired(times_, column->cells)))
        refuse_robot(*robot, *column);
    }
    const std::string evidence =
        fmt::format("\"{}\" varies, and no column names each row's robot", clock_->title);
    if (by_role_[Role::kind].empty())
      refuse_as_a_trajectory(evidence, "if each row is another robot, add a column \"id\"");
    return "took each row for another robot, though " + evidence;
  }

  /// The time may be under a title that we do not know, or be left out.
  std::string judge_without_a_clock() {
    Cells whole(rows_);
    for (const SideColumn* column : all_of({Role::robot, Role::name, Role::kind}))
      whole = paired(whole, column->cells);
    for (const SideColumn* column : by_role_[Role::robot]) {
      const auto are_alike = [&](std::size_t i, std::size_t j) { return whole[i] == whole[j]; };
      const auto* robot = recurring(column->cells, are_alike);
      if (robot != nullptr && distinct_in(column->cells) > 1) refuse_robot(*robot, *column);
    }
    constexpr std::size_t most_paired = 16;
    std::vector open = all_of({Role::robot, Role::name, Role::unknown});
    if (std::ranges::any_of(open, [&](const SideColumn* column) {
          return may_name_robots(*column) && tells_rows_apart(column->cells);
        }))
      return "";
    open.resize(std::min(open.size(), most_paired));
    for (const SideColumn* names : open) {
      for (const SideColumn* times : open) {
        const bool could_be = names != times && !may_name_robots(*times) &&
                              (may_name_robots(*names) || names->title.empty());
        if (could_be && is_a_grid(names->cells, times->cells))
          refuse_robot(names->cells[0], *names);
      }
    }
    return "";
  }

  /// Whether each of several names comes once at each of several times.
  bool is_a_grid(const Cells& names, const Cells& times) const {
    const std::size_t robots = distinct_in(names);
    return robots > 1 && robots < rows_ && robots * distinct_in(times) == rows_ &&
           tells_rows_apart(paired(names, times));
  }

  std::size_t rows_;
  std::map<Role, std::vector<const SideColumn*>> by_role_;
  const SideColumn* clock_ = nullptr;  ///< A column of times that differ.
  Cells times_ = Cells(rows_);
};

}  // namespace

std::string require_one_instant(const std::vector<SideColumn>& columns) {
  return columns.empty() || columns[0].cells.size() < 2 ? "" : Instants(columns).judge();
}

std::string remark_on_roles(const std::vector<SideColumn>& columns) {
  std::vector<std::string> titles;
  for (const SideColumn& column : columns) {
    if (column.title == "light" || column.title == "mirrored") titles.push_back(column.title);
  }
  if (titles.empty()) return "";
  return fmt::format(
      R"(ignored each robot's "{}"; a scenario gives such a role as a list beside "robots")",
      fmt::join(titles, R"(" and ")"));
}

}  // namespace nearg::detail
