#pragma once

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Watches how many digits the positions of an execution gain, beyond what the start accounts for.
class NumberGrowth {
 public:
  NumberGrowth(const Engine& engine, bool for_a_program);

  void note_stop_of(int robot);

  bool is_too_long() const { return bits_ > most_bits_; }
  bool is_long() const { return bits_ > most_bits_ / 16; }
  /// Oblique moves have them on the way there, so that it is time to bring the run to an end.
  /// Halved gaps make long numbers too, but slowly, and rounds in step would only lengthen those.
  bool is_fast() const { return slopes_grow_; }
  /// More cuts would leave the run too few digits to reach its end.
  bool is_near_the_budget() const { return slopes_grow_ || bits_ > most_bits_ / 2; }

 private:
  void note(const Real& coordinate);

  const Engine& engine_;
  std::size_t most_bits_;
  std::size_t bits_ = 0;
  bool slopes_grow_ = false;
  std::optional<std::size_t> longest_at_start_;
};

}  // namespace nearg::detail
