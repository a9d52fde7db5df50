#include "nearg/fuzz/name_lookup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "nearg/core/errors.hpp"

namespace nearg::detail {
namespace {

int lower(char letter) { return std::tolower(static_cast<unsigned char>(letter)); }

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string words_for_unknown(std::string_view name, std::string_view kind,
                              const std::vector<std::string>& known) {
  name = name.substr(0, 60);
  const auto distance = [&](const std::string& other) {
    return name.size() > 3 && other.starts_with(name) ? 2 : edit_distance(name, other);
  };
  const auto closest =
      std::min_element(known.begin(), known.end(),
                       [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
  const bool close = closest != known.end() && distance(*closest) <= 2 + name.size() / 8;
  return fmt::format("unknown {} \"{}\"; {}", kind, name,
                     close ? fmt::format("did you mean \"{}\"?", *closest)
                           : fmt::format("choose from {}", fmt::join(known, ", ")));
}

void reject_name(std::string_view name, std::string_view kind,
                 const std::vector<std::string>& known) {
  throw InputError(words_for_unknown(name, kind, known));
}

}  // namespace nearg::detail
