#include <fmt/core.h>

#include <map>
#include <set>

#include "nearg/formats/positions/table.hpp"

namespace nearg::detail {
namespace {

/// The rows "number x y" of a section, up to the next keyword.
Positions read_nodes(std::span<const std::string_view> lines, std::size_t first) {
  std::size_t end = first;
  const auto is_keyword = [](std::string_view line) {
    return line.starts_with("EOF") || line.find("_SECTION") != std::string::npos;
  };
  while (end < lines.size() && !is_keyword(trimmed(lines[end]))) ++end;
  const Table table = parse_table(lines.subspan(first, end - first), first + 1);
  std::vector<Row> nodes;
  std::vector<std::size_t> skipped;
  for (const Row& row : table.rows) {
    if (!row.comment || is_missing_value("#" + row.cells[0])) nodes.push_back(row);
    if (row.comment && row.numbers() >= 2) skipped.push_back(row.line);
  }
  std::set<std::string> numbers;
  for (const Row& row : nodes) {
    if (row.cells.size() < 3 || row.cells.size() > 4 || row.cells.size() != nodes[0].cells.size() ||
        !is_integer(row.cells[0])) {
      reject(row, "a node is its number, x and y");
    }
    if (!numbers.insert(row.cells[0]).second)
      reject(row, fmt::format("node {} appears twice, as in a trajectory", row.cells[0]));
    const auto z = [](const Row& node) {
      return in_context(fmt::format("line {}", node.line),
                        [&] { return Real::parse(node.cells[3]); });
    };
    if (row.cells.size() == 4 && z(row) != z(nodes[0]))
      reject(row, "z is not constant, and nearg's robots live in a plane");
  }
  require_few_enough(nodes.size());
  return {read_points(nodes, {1, 2}, DecimalMark::detect, table.delimiter),
          words_for_skipped(skipped)};
}

}  // namespace

std::optional<Positions> parse_tsplib(std::string_view text) {
  if (text.find("_SECTION") == std::string::npos) return std::nullopt;
  const std::vector<std::string_view> lines = lines_of(text);
  std::map<std::string_view, std::string_view> fields;
  std::map<std::string_view, std::size_t> sections;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::size_t colon = lines[i].find(':');
    const std::string_view key = trimmed(lines[i].substr(0, colon));
    if (key.ends_with("_SECTION")) sections.emplace(key, i + 1);
    if (colon != std::string::npos) fields[key] = trimmed(lines[i].substr(colon + 1));
  }
  const std::string_view section =
      sections.contains("NODE_COORD_SECTION") ? "NODE_COORD_SECTION" : "DISPLAY_DATA_SECTION";
  if (!sections.contains(section)) {
    if (!fields.contains("DIMENSION")) return std::nullopt;
    throw InputError("this TSPLIB file has no NODE_COORD_SECTION, and so no positions");
  }
  Positions positions = read_nodes(lines, sections[section]);
  if (fields.contains("DIMENSION") &&
      fields["DIMENSION"] != std::to_string(positions.points.size())) {
    throw InputError(fmt::format("DIMENSION is {}, but {} holds {} nodes", fields["DIMENSION"],
                                 section, positions.points.size()));
  }
  if (section != "NODE_COORD_SECTION")
    positions.note("took the DISPLAY_DATA_SECTION, for want of a NODE_COORD_SECTION");
  if (fields["EDGE_WEIGHT_TYPE"] == "GEO")
    positions.note("took latitude for x and longitude for y, as plain numbers");
  return positions;
}

}  // namespace nearg::detail
