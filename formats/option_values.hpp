#pragma once

// Each type of value that an option has: how it is read from a word, written as one, and named in
// Python. Every reader throws InputError.

#include <fmt/format.h>

#include <boost/algorithm/string/split.hpp>

#include "nearg/formats/options.hpp"
#include "nearg/formats/positions/positions.hpp"
#include "nearg/formats/vocabulary.hpp"

namespace nearg::detail::option_values {

using Word = const std::string&;
using Path = Options::Path;
using Sight = std::variant<Real, Unlimited>;

inline bool on(Word /*word*/) { return true; }
inline std::string text(Word word) { return word; }
inline bool yes_or_no(Word word) { return parse_choice(word, {"answer", {"yes", "no"}}) == 0; }
inline Sight radius(Word word) { return word == "inf" ? Sight(unlimited) : Real::parse(word); }

template <std::uint64_t least, std::uint64_t most>
std::uint64_t whole(Word word) {
  return parse_whole(word, least, most);
}

inline Path path(Word word) {
  if (word.empty()) throw InputError("it needs a path");
  return word;
}

inline Real positive(Word word) {
  Real value = Real::parse(word);
  if (value <= 0) throw InputError("it must be positive, not " + word);
  return value;
}

inline double rough_positive(Word word) {
  return std::clamp(positive(word).to_double(), 1e-300, 1e300);
}

inline std::vector<std::string> names(Word word) {
  std::vector<std::string> items;
  return boost::split(items, word, [](char c) { return c == ','; });
}

inline std::vector<std::string> two_columns(Word word) {
  if (names(word).size() != 2) throw InputError("give two, such as px,py or 2,3");
  return names(word);
}

inline std::vector<int> levels(Word word) {
  std::vector<int> all;
  for (Word level : names(word)) all.push_back(static_cast<int>(parse_whole(level, 1, 3)));
  return all;
}

inline std::vector<int> some_events(Word word) {
  constexpr std::size_t most_panels = 48;
  std::vector<int> all;
  for (Word event : names(word)) all.push_back(static_cast<int>(parse_whole(event, 0, INT_MAX)));
  if (all.size() > most_panels) throw InputError("give up to 48 events");
  return all;
}

inline std::vector<Real> fractions(Word word) {
  std::vector<Real> all;
  for (Word fraction : names(word)) {
    all.push_back(Real::parse(fraction));
    if (all.back() <= 0 || all.back() > 1 || all.size() > 8)
      throw InputError("give up to 8 fractions, each above 0 and at most 1");
  }
  return all;
}

inline Options::Sizes sizes(Word word) {
  const std::size_t dots = word.find("..");
  const std::uint64_t fewest = parse_whole(word.substr(0, dots), 1, max_robots);
  const std::uint64_t most =
      dots == std::string::npos ? fewest : parse_whole(word.substr(dots + 2), fewest, max_robots);
  return {static_cast<int>(fewest), static_cast<int>(most)};
}

inline std::pair<Real, Real> radii(Word word) {
  const std::size_t dots = word.find("..");
  if (dots == std::string::npos)
    throw InputError("give the least and the greatest, such as 160..200");
  std::pair range{positive(word.substr(0, dots)), positive(word.substr(dots + 2))};
  if (range.second < range.first) throw InputError("the least radius comes first");
  return range;
}

inline Options::Shard shard(Word word) {
  const std::size_t slash = word.find('/');
  if (word == "auto") return {};
  if (slash == std::string::npos) throw InputError("give I/N, such as 0/4, or auto, or auto/N");
  const std::uint64_t count = parse_whole(word.substr(slash + 1), 1, most_shards);
  if (word.starts_with("auto/")) return {{}, count};
  return {parse_whole(word.substr(0, slash), 0, count - 1), count};
}

template <class Value>
std::string word_of(const Value& value) {
  if constexpr (requires { word_for(value); }) {
    return word_for(value);
  } else {
    return fmt::format("{}", value);
  }
}
inline std::string word_of(bool yes) { return yes ? "yes" : "no"; }
inline std::string word_of(const Real& value) { return exact_text(value); }
inline std::string word_of(const NumberFormat& format) { return numerals_of(format).name(); }
inline std::string word_of(const Path& file) { return file; }
inline std::string word_of(const Options::Points& points) {
  return points.index() == 0 ? word_of(std::get<Path>(points)) : "(points)";
}
inline std::string word_of(const Options::AnyProblem& problem) {
  return problem.index() == 0 ? std::get<std::string>(problem) : std::get<Problem>(problem).name;
}
inline std::string word_of(const Options::AnyReference& reference) {
  return reference.index() == 0 ? std::get<std::string>(reference)
                                : std::get<Protocol>(reference).name;
}
inline std::string word_of(const Options::AnyAdversary& adversary) { return adversary; }
inline std::string word_of(const Sight& V) {
  return V.index() == 0 ? word_of(std::get<Real>(V)) : "inf";
}
inline std::string word_of(const std::pair<Real, Real>& range) {
  return word_of(range.first) + ".." + word_of(range.second);
}
inline std::string word_of(Options::Sizes robots) {
  return word_of(robots.fewest) + (robots.fewest == robots.most ? "" : ".." + word_of(robots.most));
}
inline std::string word_of(const Options::Shard& part) {
  return (part.index ? word_of(*part.index) : "auto") +
         (part.count ? "/" + word_of(*part.count) : "");
}
template <class Item>
std::string word_of(const std::vector<Item>& items) {
  std::string word;
  for (const Item& item : items) word += (&item == items.data() ? "" : ",") + word_of(item);
  return word;
}

/// Besides these, Python may give any value as the flag's word.
template <class Value>
std::string python_type() {
  if constexpr (std::is_enum_v<Value>) {
    return fmt::format("Literal[\"{}\"]", fmt::join(vocabulary_of(Value()).words, "\", \""));
  } else if constexpr (std::is_same_v<Value, Path>) {
    return "File";
  } else if constexpr (std::is_same_v<Value, Options::Points>) {
    return "Start";
  } else if constexpr (std::is_same_v<Value, Options::AnyProblem>) {
    return "Problem | str";
  } else if constexpr (std::is_same_v<Value, Options::AnyReference>) {
    return "Protocol | str";
  } else if constexpr (std::is_same_v<Value, Options::AnyAdversary>) {
    return "Adversary | str";
  } else if constexpr (std::is_same_v<Value, Options::Sizes>) {
    return "int | Sequence[int] | str";
  } else if constexpr (std::is_same_v<Value, std::pair<Real, Real>>) {
    return "Sequence[Number] | str";
  } else if constexpr (std::is_same_v<Value, std::string> || std::is_same_v<Value, bool> ||
                       std::is_same_v<Value, Options::Shard> ||
                       std::is_same_v<Value, NumberFormat>) {
    return "str";
  } else if constexpr (std::ranges::range<Value>) {
    return "Sequence[Number] | Number";
  } else {
    return std::is_integral_v<Value> ? "int | str" : "Number";
  }
}

}  // namespace nearg::detail::option_values
