// Each operation is one line, after those of its operands, which it names by their numbers from 1.

#include "nearg/properties/solver/path_text.hpp"

#include <fmt/format.h>

#include <bit>
#include <unordered_map>

namespace nearg::detail {

std::string text_of(const Path& path) {
  std::string operations;
  std::unordered_map<const Operation*, std::size_t> numbers{{nullptr, 0}};
  const auto write = [&](const Operation* term) {
    fmt::format_to(
        std::back_inserter(operations), "{} {} {} {} {} {} '{}\n", fmt::underlying(term->kind),
        numbers.at(term->operands[0]), numbers.at(term->operands[1]), numbers.at(term->operands[2]),
        numbers.at(term->operands[3]), std::bit_cast<std::uint64_t>(term->number), term->name);
    numbers.emplace(term, numbers.size());
  };
  const auto number_of = [&](const Operation* term) {
    visit_parts(term, [&](const Operation* part) { return numbers.contains(part); }, write);
    return numbers.at(term);
  };
  std::string comparisons;
  for (const auto& [left, right, holds, is_equality] : path) {
    const std::size_t first = number_of(left);
    comparisons += fmt::format("{} {} {:d} {:d}\n", first, number_of(right), holds, is_equality);
  }
  return fmt::format("{} {}\n", numbers.size(), path.size()) + operations + comparisons;
}

Path read_path(std::istream& words) {
  const auto next = [&] {
    std::uint64_t number = 0;
    words >> number;
    return number;
  };
  std::vector<const Operation*> terms(next());
  Path path(next());
  for (std::size_t i = 1; i < terms.size(); ++i) {
    Operation term{static_cast<Operation::Kind>(next())};
    for (const Operation*& operand : term.operands) operand = terms.at(next());
    term.number = std::bit_cast<double>(next());
    words >> term.name;
    term.name.erase(0, 1);
    terms[i] = &shared(std::move(term));
  }
  for (Comparison& comparison : path)
    comparison = {terms.at(next()), terms.at(next()), next() != 0, next() != 0};
  return path;
}

}  // namespace nearg::detail
