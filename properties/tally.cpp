#include "nearg/properties/tally.hpp"

namespace nearg::detail {
namespace {

template <class Value>
Value& entry(Tally::ByName<Value>& map, std::string_view name, const Value& initial = {}) {
  const auto found = map.find(name);
  return (found != map.end() ? found : map.emplace(name, initial).first)->second;
}

}  // namespace

void Tally::add(std::string_view group, std::string_view name, std::int64_t amount) {
  entry(entry(counts, group), name) += amount;
}

void Tally::add_each(std::string_view group, std::span<const std::string_view> names,
                     std::span<const std::int64_t> amounts) {
  if (names.empty()) return;
  ByName<std::int64_t>& all = entry(counts, group);
  // Mostly they come in the map's own order, which spares a search.
  auto next = all.begin();
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_next = next != all.end() && next->first == names[i];
    (is_next ? next++->second : entry(all, names[i])) += amounts[i];
  }
}

void Tally::note_least(std::string_view name, const Real& value) {
  Real& known = entry(least, name, value);
  known = smaller(known, value);
}

void Tally::note_most(std::string_view name, const Real& value) {
  Real& known = entry(most, name, value);
  known = larger(known, value);
}

void Tally::exhibit(std::string_view name, const Exhibit& example) {
  Exhibit& known = entry(exhibits, name, example);
  if (example.rank == known.rank
          ? example.index.value_or(UINT64_MAX) < known.index.value_or(UINT64_MAX)
          : example.rank > known.rank)
    known = example;
}

void Tally::join(const Tally& other) {
  ledger.join(other.ledger);
  looks += other.looks;
  probes += other.probes;
  for (const auto& [group, names] : other.counts) {
    for (const auto& [name, amount] : names) add(group, name, amount);
  }
  for (const auto& [name, value] : other.least) note_least(name, value);
  for (const auto& [name, value] : other.most) note_most(name, value);
  for (const auto& [name, example] : other.exhibits) exhibit(name, example);
  rows.insert(other.rows.begin(), other.rows.end());
}

}  // namespace nearg::detail
