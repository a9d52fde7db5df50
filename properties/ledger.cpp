#include "nearg/properties/ledger.hpp"

#include <fmt/format.h>
#include <algorithm>

namespace nearg::detail {

namespace {

using Strings = std::vector<std::string>;

/// A property may also count tests of a part of itself, under its name, a blank and some words.
Strings untested_parts(const Ledger& ledger, const Strings& properties) {
  Strings idle;
  for (const auto& [part, tests] : ledger.tests) {
    const auto owns = [&, &name = part](const std::string& property) {
      return name.starts_with(property + ' ') && ledger.tests_of(property) > 0;
    };
    if (tests.times == 0 && std::ranges::count(properties, part) == 0 &&
        std::ranges::any_of(properties, owns))
      idle.push_back(part);
  }
  return idle;
}

}  // namespace

void Ledger::add_tests(std::string_view property, const Tests& more) {
  const auto known = tests.find(property);
  Tests& all = (known != tests.end() ? known : tests.emplace(property, Tests()).first)->second;
  if (more.times > 0)
    all = {all.times + more.times, std::max(all.robots, more.robots),
           std::max(all.events, more.events)};
}

void Ledger::join(const Ledger& other) {
  for (const auto& [end, runs] : other.ends) add(end, runs);
  for (const auto& [property, more] : other.tests) add_tests(property, more);
  if (other.first_suspect && !(first_suspect && first_suspect < other.first_suspect))
    first_suspect = other.first_suspect;
}

std::int64_t Ledger::count(RunEnd::Kind kind) const {
  std::int64_t sum = 0;
  for (const auto& [end, runs] : ends) sum += end.kind == kind ? runs : 0;
  return sum;
}

std::int64_t Ledger::open() const {
  return count(RunEnd::Kind::suspect) + count(RunEnd::Kind::out_of_reach);
}

std::int64_t Ledger::cases() const {
  return count(RunEnd::Kind::held) + count(RunEnd::Kind::violated) + open();
}

std::int64_t Ledger::tests_of(std::string_view property) const {
  const auto known = tests.find(property);
  return known == tests.end() ? 0 : known->second.times;
}

bool Ledger::bears_out_goals() const {
  using enum RunEnd::Kind;
  return count(held) > 0 && count(suspect) == 0 && 100 * count(out_of_reach) < cases();
}

std::optional<std::string> Ledger::loss() const {
  const auto first = ends.lower_bound({RunEnd::Kind::lost});
  return first == ends.end() ? std::nullopt : std::optional(first->first.cause);
}

std::string advice_after(RunEnd::Kind kind) {
  if (kind == RunEnd::Kind::suspect)
    return "Look at the trace of such a run; a larger `max-looks` or more `time` may settle it";
  if (kind == RunEnd::Kind::out_of_reach)
    return "Positions grow more slowly with fewer `robots`, without `rigid`, or under a "
           "synchronous `scheduler`";
  return "Remove that cause and run it again; a campaign's `checkpoint` keeps the cases that are "
         "done";
}

std::optional<Doubt> doubt_about(const Ledger& ledger, const std::vector<std::string>& properties) {
  using enum RunEnd::Kind;
  const auto too_many = [&](RunEnd::Kind kind, const char* word) {
    return Doubt{fmt::format("{} of {} cases were {}", ledger.count(kind), ledger.cases(), word),
                 advice_after(kind)};
  };
  if (const auto cause = ledger.loss()) return Doubt{*cause, advice_after(lost)};
  if (ledger.cases() == 0) return Doubt{"no case was completed", "Allow more `time` or `cases`"};
  if (ledger.count(suspect) > 0) return too_many(suspect, "suspect");
  if (100 * ledger.count(out_of_reach) >= ledger.cases())
    return too_many(out_of_reach, "out of reach");
  Strings idle;
  std::ranges::copy_if(properties, std::back_inserter(idle),
                       [&](const std::string& name) { return ledger.tests_of(name) == 0; });
  const bool lacks_only_parts = idle.empty();
  std::ranges::copy(untested_parts(ledger, properties), std::back_inserter(idle));
  if (idle.empty()) return std::nullopt;
  return Doubt{fmt::format("not exercised: {}", fmt::join(idle, ", ")),
               lacks_only_parts
                   ? "No run got that far; allow a larger `max-looks`, or play more `cases`"
                   : "Play more `cases`, give a start that puts it to the test, or leave it out "
                     "with `property`"};
}

}  // namespace nearg::detail
