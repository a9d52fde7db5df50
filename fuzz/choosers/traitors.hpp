#pragma once

#include "nearg/exact/random.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Plays the Byzantine robots of one execution. It keeps to one aim, and for most aims it asks the
/// protocol what each place on the menu would make the robots do.
class Traitors {
 public:
  Traitors(const Execution& execution, std::uint64_t seed);

  /// From now on all of them are at work, and each Look gets an aim of its own.
  void try_everything();
  /// What they do just before these robots Look. If it `is_steady`, that depends on the state
  /// alone.
  std::vector<Betrayal> before(std::span<const int> lookers, bool is_steady);

 private:
  enum class Aim : std::uint8_t { part, freeze, stir, flatter, roam, stand };

  std::vector<int> at_work() const;
  std::vector<int> loyal_beside(const std::vector<int>& traitors) const;
  Betrayal best_for(Aim aim, const std::vector<int>& traitors, std::span<const int> lookers) const;
  double worth(Aim aim, const Betrayal& betrayal, std::span<const int> lookers) const;
  Betrayal at_random(int traitor, const std::vector<int>& loyal, int looker, Random& random) const;

  const Execution& execution_;
  const Engine& engine_ = execution_.engine();
  Random random_;
  std::uint64_t salt_ = random_.next();
  Aim aim_ = Aim::part;
  std::vector<int> recruits_;  ///< In the order in which they turn.
  int wanted_ = 0;
  std::int64_t from_look_ = 0;
  bool is_wild_ = false;
};

}  // namespace nearg::detail
