#pragma once

// Readers of the files in which other tools keep positions.

#include <optional>

#include "nearg/exact/model.hpp"
#include "nearg/exact/spelling.hpp"

namespace nearg::detail {

inline constexpr int max_robots = 100'000;
/// Throws InputError for more than that. Readers call it as they go, so a huge file fails early.
inline void require_few_enough(std::size_t robots) {
  if (robots > max_robots) throw InputError("there are more than 100000 robots");
}

enum class DecimalMark : std::uint8_t { detect, point, comma };

/// What the user says about a table, where it could be read in two ways.
struct TableHints {
  DecimalMark mark = DecimalMark::detect;
  std::vector<std::string> columns{};  ///< Those of x and y: titles, or numbers from 1.
  std::optional<bool> header{};        ///< Whether the first row holds titles.
};

struct Positions {
  std::vector<Point> points;
  std::string guesses{};  ///< What was taken and what was skipped, unless nothing was in doubt.

  void note(const std::string& guess) {
    guesses += guesses.empty() || guess.empty() ? guess : "; " + guess;
  }
};

// Each reader throws InputError, with the line and the cause. Those that return an optional leave
// a text of another kind alone. Lines end in "\n".

/// Delimited text, NetLogo's export of a world included.
Positions parse_point_list(std::string_view text, const TableHints& hints = {});
std::optional<Positions> parse_tsplib(std::string_view text);
/// crazyflies.yaml of Crazyswarm 1 or 2. `is_yaml` says that the file's name claims as much.
std::optional<Positions> parse_crazyswarm(std::string_view text, bool is_yaml);
/// Pairs in brackets, as GeoGebra, Mathematica, Python and NetLogo print them.
std::optional<Positions> parse_bracket_list(std::string_view text);

void require_no_table_hints(const TableHints& hints);

/// Whichever of those the text is, with any kind of line end.
Positions parse_positions(std::string text, const TableHints& hints = {}, bool is_yaml = false);

}  // namespace nearg::detail
