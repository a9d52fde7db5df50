#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// A protocol may toss coins in every model. How many, only its Look can tell, so they are not
/// drawn beforehand: the execution tosses them on demand, and records them in the Look.
struct Tossing : Feature {
  static constexpr std::string_view name = "coins";
  static bool is_in(const Model&) { return false; }

  static std::size_t ways(const OpenLook&) { return 1; }
  static void choose(const OpenLook&, std::size_t /*way*/, Sensing& sensing) {
    sensing.coins.clear();
  }
  static void draw(const Engine&, int /*robot*/, const Whim&, Sensing&) {}
  static void visit_list(auto& /*sensing*/, const auto& /*visit*/) {}

  static std::string fault_in(const Scenario&, int /*robot*/, const Sensing& sensing) {
    return std::ranges::all_of(sensing.coins, [](int face) { return face == 0 || face == 1; })
               ? ""
               : "cannot toss those coins: each is 0 or 1";
  }

  static void describe(const Sensing& sensing, std::vector<std::string>& words) {
    constexpr std::size_t most_told = 32;
    std::string faces = "coins ";
    for (const int face : sensing.coins) faces += std::to_string(face);
    if (sensing.coins.size() > most_told) faces = std::to_string(sensing.coins.size()) + " coins";
    if (!sensing.coins.empty()) words.push_back(faces);
  }
  static void transcribe(auto& view, auto& sensing) { view.numbers("coins", sensing.coins); }
};

/// The luck of one execution's Looks.
class Dice {
 public:
  /// Unless they are made fair, the adversary mostly rigs them.
  explicit Dice(std::uint64_t seed) : random_(seed, 3) {}

  void make_fair() { manner_ = Manner::fair; }
  /// One that `strays` has some fair Looks, so that robots do not all act alike.
  void begin_a_streak(bool of_heads, bool strays) {
    manner_ = strays ? (of_heads ? Manner::mostly_heads : Manner::mostly_tails)
                     : (of_heads ? Manner::heads : Manner::tails);
  }
  bool was_rigged() const { return was_rigged_; }

  /// For `Coins`.
  std::uint64_t luck() {
    constexpr std::uint64_t rigged = 0xffff'ffffU;
    const std::uint64_t fair = random_.next();
    if (manner_ == Manner::fair) return fair;
    was_rigged_ = true;
    if (manner_ == Manner::alike) return habit_;
    const bool heads = manner_ == Manner::heads || manner_ == Manner::mostly_heads;
    const bool strays = manner_ >= Manner::mostly_tails && random_.one_in(4);
    return strays ? fair : heads ? fair | rigged : fair & ~rigged;
  }

 private:
  enum class Manner : std::uint8_t { fair, alike, tails, heads, mostly_tails, mostly_heads };

  Random random_;
  std::uint64_t habit_ = random_.next();
  Manner manner_ = static_cast<Manner>(std::max(0, random_.below(8) - 2));
  bool was_rigged_ = false;
};

}  // namespace nearg::detail::feature
