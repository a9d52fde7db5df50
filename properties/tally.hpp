#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "nearg/exact/number/real.hpp"
#include "nearg/properties/ledger.hpp"

namespace nearg::detail {

/// The most telling example of something.
struct Exhibit {
  Real rank;          ///< The greatest is kept, and of equals the one from the first case.
  std::string words;  ///< For the reader.
  std::string facts;  ///< A JSON object.
  std::optional<std::uint64_t> index{};  ///< Of its case.

  bool operator==(const Exhibit&) const = default;
};

/// What runs showed and covered. Joining tallies gives the same result in any order and grouping.
struct Tally {
  template <class Value>
  using ByName = std::map<std::string, Value, std::less<>>;

  Ledger ledger;
  std::int64_t looks = 0;
  std::int64_t probes = 0;
  // The rest is for the reader, and bears on no verdict.
  ByName<ByName<std::int64_t>> counts;
  ByName<Real> least;  ///< Rationals.
  ByName<Real> most;
  ByName<Exhibit> exhibits;
  std::set<std::pair<std::uint64_t, std::string>> rows;  ///< Of a CSV file, by case.

  void add(std::string_view group, std::string_view name, std::int64_t amount = 1);
  /// The i-th amount goes to the i-th name.
  void add_each(std::string_view group, std::span<const std::string_view> names,
                std::span<const std::int64_t> amounts);
  void note_least(std::string_view name, const Real& value);
  void note_most(std::string_view name, const Real& value);
  void exhibit(std::string_view name, const Exhibit& example);
  void join(const Tally& other);

  bool operator==(const Tally&) const = default;
};

}  // namespace nearg::detail
