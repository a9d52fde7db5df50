#pragma once

#include "nearg/exact/menu.hpp"

namespace nearg::detail {

/// When the first act besides a Look or a move is to come, and whose it is.
struct Appointment {
  std::size_t event = SIZE_MAX;
  std::optional<int> robot{};
};

/// Samples the menu's choices besides who Looks and moves when. Each feature keeps to one manner
/// for the whole execution.
class Sampler {
 public:
  Sampler(const Engine& engine, std::uint64_t seed, bool varies_order);

  /// From now on each choice depends on the state alone, so that a periodic schedule can close a
  /// loop.
  void keep_steady() { is_steady_ = true; }
  /// From now on each Look gets choices of its own.
  void try_everything() { std::tie(is_steady_, is_wild_) = std::pair(false, true); }
  void keep_order_by_number() { varies_order_ = false; }

  bool is_steady() const { return is_steady_; }
  bool varies_views() const { return varies_order_ || varies_more_; }
  Sensing sensing_for(int robot);
  bool has_acts() const { return has_acts_; }
  /// By default, for ever.
  void withhold_acts(const Appointment& until = {}) { appointment_ = until; }
  /// What robots are made to do before this event, besides Looks and moves.
  std::vector<Event> acts_on(feature::Occasion occasion, std::size_t event);

 private:
  feature::Whim whim_of(std::string_view name);

  const Engine& engine_;
  Random random_;
  std::uint64_t salt_ = random_.next();
  bool is_steady_ = random_.one_in(2);
  bool is_wild_ = false;
  bool varies_order_;
  bool varies_more_ = lets_views_vary(engine_.model());
  bool has_acts_ = detail::has_acts(engine_.model());
  std::optional<Appointment> appointment_;
};

}  // namespace nearg::detail
