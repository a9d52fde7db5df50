#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "nearg/exact/features/feature.hpp"
#include "nearg/exact/model.hpp"
#include "nearg/exact/random.hpp"
#include "nearg/fuzz/schedules/orders.hpp"

namespace nearg::detail {

/// The adversary's choices besides who acts when: the order of snapshots, frames, sensor errors,
/// crashes, and how long a new colour takes to show. It draws a manner for each once, and keeps it
/// for the execution.
class Disturbances {
 public:
  Disturbances(const Engine& engine, std::uint64_t seed, bool varies_order);

  /// Whether the model leaves any such choice.
  static bool is_possible_in(const Model& model) {
    return model.lets_views_vary() || model.crashes > 0 || model.colours > 0;
  }

  /// From now on each choice depends on the state alone, so that a periodic schedule can close a
  /// loop.
  void keep_steady() { steady_ = true; }
  /// From now on each Look gets a frame, errors and an order of its own.
  void try_everything();
  void keep_order_by_number() { varies_order_ = false; }
  bool varies_views() const { return varies_order_ || engine_.model().lets_views_vary(); }

  Sensing sensing_for(int robot);
  /// What robots are made to do now, besides Looks and moves.
  std::vector<Event> acts_on(const feature::Occasion& occasion);

 private:
  enum class Framing : std::uint8_t { facing, facing_alike, any, as_at_the_start };
  enum class Erring : std::uint8_t { all_alike, by_robot, by_pair };

  /// The same stream for the same topic if choices are steady, and else a new one.
  Random stream(bool steady, std::uint64_t topic);
  Frame frame_for(int robot);

  const Engine& engine_;
  Random random_;
  std::uint64_t salt_;
  bool steady_;
  Framing framing_;
  Erring erring_;
  bool varies_order_;
  Random order_random_;
  Ordering ordering_;
};

}  // namespace nearg::detail
