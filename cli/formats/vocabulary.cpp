#include "nearg/cli/formats/vocabulary.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "nearg/core/errors.hpp"
#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

struct Word {
  std::string_view name;
};

// In the order of the enumerators.
constexpr std::array<Word, 3> schedulers{{{"async"}, {"ssync"}, {"fsync"}}};
constexpr std::array<Word, 2> axes_words{{{"both"}, {"one"}}};
constexpr std::array<Word, 3> arithmetics{{{"exact"}, {"float"}, {"float-plain"}}};

template <class Enum, class Words>
Enum parse(const Words& words, std::string_view word, std::string_view kind) {
  return static_cast<Enum>(&find_by_name(words, word, kind) - words.data());
}

template <class Words, class Enum>
std::string spell(const Words& words, Enum value) {
  return std::string(words.at(static_cast<std::size_t>(value)).name);
}

}  // namespace

Scheduler parse_scheduler(std::string_view word) {
  return parse<Scheduler>(schedulers, word, "scheduler");
}
Axes parse_axes(std::string_view word) { return parse<Axes>(axes_words, word, "choice of axes"); }
Arithmetic parse_arithmetic(std::string_view word) {
  return parse<Arithmetic>(arithmetics, word, "arithmetic");
}

Norm parse_norm(std::string_view word) {
  if (word == "inf") return {Norm::infinity};
  return in_context("a norm is inf or an integer",
                    [&] { return Norm{static_cast<int>(parse_whole(word, 1, INT32_MAX))}; });
}

std::uint64_t parse_whole(std::string_view word, std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || value < least || value > most) {
    throw InputError(
        fmt::format("\"{}\" is not a whole number from {} to {}", word.substr(0, 40), least, most));
  }
  return value;
}

std::string word_for(Scheduler scheduler) { return spell(schedulers, scheduler); }
std::string word_for(Axes axes) { return spell(axes_words, axes); }
std::string word_for(Arithmetic arithmetic) { return spell(arithmetics, arithmetic); }
std::string word_for(Norm norm) {
  return norm.p == Norm::infinity ? "inf" : std::to_string(norm.p);
}

}  // namespace nearg::detail
