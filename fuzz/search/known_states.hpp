#pragma once

#include <tsl/robin_map.h>

#include <bit>
#include <cstring>
#include <memory_resource>
#include <string_view>

#include "nearg/fuzz/search/state_graph.hpp"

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
    const std::size_t hash = numbers_.hash_function()(key);
    if (const auto known = numbers_.find(key, hash); known != numbers_.end())
      return {known->second, false};
    auto* kept = static_cast<char*>(keys_.allocate(key.size(), 1));
    key.copy(kept, key.size());
    const auto state = static_cast<State>(numbers_.size());
    numbers_.emplace(std::string_view(kept, key.size()), state);
    return {state, true};
  }

  std::optional<State> find(std::string_view key) const {
    const auto known = numbers_.find(key);
    return known != numbers_.end() ? std::optional(known->second) : std::nullopt;
  }

  std::size_t size() const { return numbers_.size(); }

  /// Gives the memory back.
  void forget() {
    numbers_ = Table();
    keys_.release();
  }

 private:
  /// Eight bytes a step, where the standard library's hash takes three times as long.
  struct Hash {
    std::size_t operator()(std::string_view key) const {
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
  using Table = tsl::robin_map<std::string_view, State, Hash, std::equal_to<>,
                               std::allocator<std::pair<std::string_view, State>>, true>;

  std::pmr::monotonic_buffer_resource keys_;
  Table numbers_;
};

}  // namespace nearg::detail
