#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "nearg/core/errors.hpp"

namespace nearg::detail {

/// How some coins fell, in the order of their tosses: 1 for heads and 0 for tails.
using Faces = std::vector<int>;

/// The coins of one Look. A protocol can toss only while one of these lives, so a method that knows
/// nothing of coins refuses them.
class Coins {
 public:
  static constexpr std::size_t most_tosses = 4096;

  /// The `given` faces come first. Up to toss 32 the rest are the bits of `luck`. Any later ones
  /// are scrambled, so that a protocol which waits for one face will get it.
  explicit Coins(std::span<const int> given = {}, std::uint64_t luck = 0)
      : given_(given), luck_(luck), outer_(std::exchange(in_hand, this)) {}
  Coins(const Coins&) = delete;
  Coins& operator=(const Coins&) = delete;
  ~Coins() { in_hand = outer_; }

  const Faces& tossed() const { return tossed_; }

  static bool toss() {
    if (in_hand != nullptr) return in_hand->next_face();
    ++refusals;
    throw InputError(
        "coin() is for a protocol's own Look; prove does not cover coins, and a claim, a reference "
        "or a direct call has none");
  }
  /// For answers that were recorded, and used them all.
  static void toss_the_given() {
    while (in_hand != nullptr && in_hand->tossed_.size() < in_hand->given_.size()) toss();
  }
  static bool were_tossed() { return in_hand != nullptr && !in_hand->tossed_.empty(); }
  /// The same faces come again, for a protocol that is asked again.
  static void rewind() {
    if (in_hand != nullptr) in_hand->tossed_.clear();
  }

  static inline thread_local Coins* in_hand = nullptr;
  static inline thread_local std::int64_t refusals = 0;

 private:
  bool next_face() {
    const std::size_t toss = tossed_.size();
    if (toss == most_tosses) throw InputError("the protocol tosses over 4096 coins in one Look");
    std::uint64_t bits = luck_ >> (toss % 32);
    if (toss >= 32) {
      bits = luck_ + toss * 0x9e3779b97f4a7c15U;
      for (int round = 0; round < 2; ++round) bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
      bits >>= 63U;
    }
    return tossed_.emplace_back(toss < given_.size() ? given_[toss]
                                                     : static_cast<int>(bits & 1U)) != 0;
  }

  std::span<const int> given_;
  std::uint64_t luck_;
  Coins* outer_;
  Faces tossed_;
};

inline constexpr std::size_t most_tosses_tried = 10;

/// Calls `ask` for each way in which some coins can fall, while it returns true. It is given their
/// first faces, and must leave there all that it tossed. Returns whether that covered every way.
template <class Ask>
bool try_every_fall(const Ask& ask) {
  bool is_whole = true;
  for (Faces faces; ask(faces); faces.back() = 1) {
    if (faces.size() > most_tosses_tried) {
      faces.resize(most_tosses_tried);
      is_whole = false;
    }
    while (!faces.empty() && faces.back() == 1) faces.pop_back();
    if (faces.empty()) return is_whole;
  }
  return false;
}

}  // namespace nearg::detail
