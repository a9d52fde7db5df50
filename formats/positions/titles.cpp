// Which columns of a table hold the positions, by their titles.

#include <fmt/format.h>

#include "nearg/formats/positions/table.hpp"

namespace nearg::detail {
namespace {

/// A title such as "pos_x", taken apart.
struct Coordinate {
  char axis;
  std::vector<std::string> stem;  ///< Its other words.
};

/// In lower case, cut at anything but a letter and where a capital begins. A unit is left out.
std::vector<std::string> words_of(std::string_view title) {
  std::vector<std::string> words;
  char last = ' ';
  for (const char c : title) {
    if (!words.empty() && (c == '(' || c == '[') &&
        title.find_first_of("xyXY") < static_cast<std::size_t>(title.find(c)))
      break;
    const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto is_upper = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    if (is_lower(c) || is_upper(c)) {
      if (!(is_lower(last) || is_upper(last)) || (is_lower(last) && is_upper(c)))
        words.emplace_back();
      words.back() += is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
    }
    last = c;
  }
  return words;
}

bool means_position(const std::string& word) {
  return is_one_of(word, {"p", "pos", "position", "pose", "cor", "coord", "coordinate", "loc",
                          "location", "start", "init", "initial", "m", "cm", "mm", "km"});
}

bool means_something_else(const std::string& word) {
  return is_one_of(
      word, {"v",     "vel",          "velocity", "speed", "twist",       "a",         "acc",
             "accel", "acceleration", "d",        "delta", "dir",         "direction", "heading",
             "f",     "force",        "q",        "quat",  "orientation", "goal",      "target",
             "dest",  "destination",  "err",      "error", "std",         "sigma",     "var"});
}

std::optional<Coordinate> coordinate_in(const std::string& title) {
  std::vector<std::string> words = words_of(title);
  for (std::string& word : words) {
    for (const char axis : {'x', 'y'}) {
      if (!word.starts_with(axis) && !word.ends_with(axis)) continue;
      // Run together, as in "xcor" or "vx", the rest must be a known word: "index" is no x.
      const std::string rest = word.substr(word.starts_with(axis) ? 1 : 0, word.size() - 1);
      if (!rest.empty() && !means_position(rest) && !means_something_else(rest)) continue;
      word = rest;
      std::erase(words, "");
      return Coordinate{axis, std::move(words)};
    }
  }
  return std::nullopt;
}

enum class Fit : std::uint8_t { bare, position, unknown, other_vector };

Fit fit_of(const Coordinate& coordinate) {
  const std::vector<std::string>& stem = coordinate.stem;
  if (stem.empty()) return Fit::bare;
  if (std::any_of(stem.begin(), stem.end(), means_something_else)) return Fit::other_vector;
  return std::any_of(stem.begin(), stem.end(), means_position) ? Fit::position : Fit::unknown;
}

}  // namespace

bool names_other_vector(const std::string& title) {
  const std::optional<Coordinate> coordinate = coordinate_in(title);
  return coordinate && fit_of(*coordinate) == Fit::other_vector;
}

bool names_height(const std::string& title) {
  const std::vector<std::string> words = words_of(title);
  const auto is_height = [](const std::string& word) {
    const bool has_z = word.starts_with('z') || word.ends_with('z');
    return is_one_of(word, {"z", "alt", "altitude", "height", "elevation", "depth"}) ||
           (has_z && means_position(word.substr(word.starts_with('z') ? 1 : 0, word.size() - 1)));
  };
  return std::ranges::any_of(words, is_height) && std::ranges::none_of(words, means_something_else);
}

Role role_of(const std::string& title) {
  std::vector<std::string> words = words_of(title);
  // Takes these words out, and says whether there were any.
  const auto take = [&](std::initializer_list<std::string_view> wanted) {
    return std::erase_if(words, [&](const std::string& word) { return is_one_of(word, wanted); }) >
           0;
  };
  if (take({"kind", "type", "colour", "color", "light", "team", "group", "class", "breed", "role",
            "state", "status", "model", "shape", "category", "species", "swarm", "phase", "mode"}))
    return Role::kind;
  const bool is_a_name = take({"name", "label", "tag"});
  const bool is_an_id = take({"id", "who", "uid", "uuid"});
  take({"no", "nr", "num", "number", "index", "idx", "sim", "simulation", "header", "s", "ms", "us",
        "ns", "utc", "in"});
  const bool is_a_time = take({"t", "time", "timestamp", "stamp", "step", "timestep", "tick",
                               "ticks", "frame", "round", "epoch", "iter", "iteration", "sec",
                               "secs", "seconds", "date", "datetime", "elapsed"});
  const bool is_a_robot =
      take({"robot", "bot", "agent", "drone", "uav", "vehicle", "turtle", "node", "particle",
            "track", "cf", "crazyflie", "robotid", "agentid", "droneid", "rid"});
  if (!words.empty()) return Role::unknown;
  if (is_a_time) return is_a_robot ? Role::unknown : Role::time;
  return is_a_robot || is_an_id ? Role::robot : is_a_name ? Role::name : Role::unknown;
}

std::optional<Columns> titled_columns(const Row& header) {
  std::array<std::vector<std::size_t>, 2> best;
  std::array fits{Fit::unknown, Fit::unknown};
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::optional<Coordinate> coordinate = coordinate_in(header.cells[column]);
    if (!coordinate) continue;
    const std::size_t axis = coordinate->axis == 'x' ? 0 : 1;
    const Fit fit = fit_of(*coordinate);
    if (fit < fits[axis]) best[axis].clear();
    if (fit <= fits[axis]) best[axis].push_back(column);
    fits[axis] = std::min(fits[axis], fit);
  }
  if (best[0].empty() || best[1].empty()) return std::nullopt;
  if (best[0].size() + best[1].size() == 2) return Columns{best[0][0], best[1][0]};
  if (header.comment) return std::nullopt;
  const std::size_t axis = best[0].size() > 1 ? 0 : 1;
  reject(
      header,
      fmt::format(
          fmt::runtime(spelt(
              R"("{}" and "{}" could each be {}. Choose with `columns`, by title or by number from 1)")),
          header.cells[best[axis][0]], header.cells[best[axis][1]], "xy"[axis]));
}

}  // namespace nearg::detail
