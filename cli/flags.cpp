#include "nearg/cli/flags.hpp"

#include <algorithm>

#include "nearg/cli/formats/vocabulary.hpp"
#include "nearg/exact/number/real.hpp"

namespace nearg::detail {

std::string Options::text(std::string_view flag, const std::string& otherwise) const {
  const auto found = flags.find(flag);
  return found == flags.end() ? otherwise : found->second;
}

std::optional<std::uint64_t> Options::whole(std::string_view flag, std::uint64_t least,
                                            std::uint64_t most) const {
  return get(flag, [&](const std::string& word) { return parse_whole(word, least, most); });
}

std::optional<double> Options::positive(std::string_view flag) const {
  return get(flag, [](const std::string& word) {
    const Real value = Real::parse(word);
    if (value <= 0) throw InputError("it must be positive, not " + word);
    return std::clamp(value.to_double(), 1e-300, 1e300);
  });
}

std::vector<std::string> Options::list(std::string_view flag) const {
  if (!has(flag)) return {};
  std::vector<std::string> items(1);
  for (const char c : text(flag))
    c == ',' ? static_cast<void>(items.emplace_back()) : items.back().push_back(c);
  return items;
}

std::string shell_quoted(const std::string& word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_./,:=+").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

}  // namespace nearg::detail
