#pragma once

#include <tsl/robin_set.h>

#include <bit>
#include <cstring>
#include <memory_resource>
#include <string_view>

#include "nearg/fuzz/exhaustive/state_graph.hpp"

namespace nearg::detail {

/// Numbers the states of a search by their keys, in the order of their arrival. Whole keys are
/// compared, so no two states are ever taken for one.
///
/// A search spends its time waiting for memory, so the table is flat and the keys lie end to end.
class KnownStates {
 public:
  using State = StateGraph::State;

  /// Returns the state's number, and whether it is new.
  std::pair<State, bool> add(std::string_view key) {
    if (const std::optional<State> known = find(key)) return {*known, false};
    auto* entry = new (keys_.allocate(sizeof(Entry) + key.size(), alignof(Entry)))
        Entry{static_cast<State>(entries_.size()), static_cast<std::uint32_t>(key.size())};
    key.copy(reinterpret_cast<char*>(entry + 1), key.size());
    entries_.insert(entry);
    return {entry->state, true};
  }

  std::optional<State> find(std::string_view key) const {
    const auto known = entries_.find(key);
    return known != entries_.end() ? std::optional((*known)->state) : std::nullopt;
  }

  std::size_t size() const { return entries_.size(); }

  /// Gives the memory back.
  void forget() {
    entries_ = Table();
    keys_.release();
  }

 private:
  /// Its key follows it in memory.
  struct Entry {
    State state;
    std::uint32_t key_size;
  };
  static std::string_view key_of(std::string_view key) { return key; }
  static std::string_view key_of(const Entry* entry) {
    return {reinterpret_cast<const char*>(entry + 1), entry->key_size};
  }

  struct Equal {
    using is_transparent = void;
    bool operator()(const auto& a, const auto& b) const { return key_of(a) == key_of(b); }
  };

  /// Eight bytes a step, where the standard library's hash takes three times as long.
  struct Hash {
    std::size_t operator()(const auto& keyed) const {
      const std::string_view key = key_of(keyed);
      std::uint64_t hash = key.size();
      const auto mix = [&](const char* bytes, std::size_t size) {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes, size);
        hash = (std::rotl(hash, 29) ^ word) * 0x9e3779b97f4a7c15U;
      };
      for (std::size_t i = 0; i + 8 < key.size(); i += 8) mix(&key[i], 8);
      key.size() < 8 ? mix(key.data(), key.size()) : mix(&key[key.size() - 8], 8);
      hash = (hash ^ hash >> 32U) * 0xbf58476d1ce4e5b9U;
      return hash ^ hash >> 32U;
    }
  };
  using Table = tsl::robin_set<const Entry*, Hash, Equal, std::allocator<const Entry*>, true>;

  std::pmr::monotonic_buffer_resource keys_;
  Table entries_;
};

}  // namespace nearg::detail
