#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "nearg/core/model/scenario.hpp"

namespace nearg::detail {

/// Draws from any source of 32-bit words. A smaller word gives a smaller draw.
/// Make one draw to a statement or use braces: compilers order a call's arguments differently.
template <class Source>
class Draws {
 public:
  int below(std::size_t bound) {
    return static_cast<int>(static_cast<Source*>(this)->word() * std::uint64_t{bound} >> 32U);
  }
  int between(int low, int high) { return low + below(high - low + 1); }
  bool one_in(int odds) { return below(odds) == odds - 1; }
  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(std::size(items))];
  }
};

/// SplitMix64, with its own draws: the standard library's differ between versions.
class Random : public Draws<Random> {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  /// The stream of one case of a campaign.
  Random(std::uint64_t seed, std::uint64_t index)
      : state_(Random(Random(seed).next() ^ index).next()) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }
  std::uint32_t word() { return static_cast<std::uint32_t>(next() >> 32U); }

  void shuffle(std::span<int> items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

/// The words from which a start is built. Every list builds a valid start, so a list may be
/// shrunk or mutated freely.
using Genome = std::vector<std::uint32_t>;
inline constexpr std::size_t genome_length = 96;

inline Genome random_genome(Random& random) {
  Genome genome(genome_length);
  for (std::uint32_t& word : genome) word = random.word();
  return genome;
}

/// Reads a genome, and goes on with words derived from it when a large swarm needs more.
class Choices : public Draws<Choices> {
 public:
  explicit Choices(const Genome& genome) : genome_(genome) {}

  std::uint32_t word() {
    if (next_ == genome_.size()) return overflow_.word();
    overflow_ = Random(overflow_.next() + genome_[next_]);
    return genome_[next_++];
  }

 private:
  const Genome& genome_;
  std::size_t next_ = 0;
  Random overflow_{0};
};

}  // namespace nearg::detail
