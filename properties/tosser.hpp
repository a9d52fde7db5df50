#pragma once

#include "nearg/exact/features/coins.hpp"

namespace nearg::detail {

/// Supplies the coins of one execution, and notes how they fell. Where neither the event, a script
/// nor dice give a face, it is tails.
class Tosser {
 public:
  void use(const feature::Dice& dice) { dice_ = dice; }
  void make_fair() {
    if (dice_) dice_->make_fair();
  }
  void begin_a_streak(bool of_heads, bool strays) {
    if (dice_) dice_->begin_a_streak(of_heads, strays);
  }
  bool was_rigged() const { return dice_ && dice_->was_rigged(); }
  /// The faces of all Looks to come, one after the other, whatever their events say.
  void follow(Faces script) {
    script_ = std::move(script);
    scripted_.clear();
  }
  /// All that were tossed since.
  const Faces& scripted() const { return scripted_; }

  void before_event() { amended_.reset(); }
  /// The Compute of the event's robot at this index.
  Decision ask(Compute& compute, const LazySnapshot& snapshot, const Looks& looks,
               std::size_t index);
  /// Those of that Compute.
  const Faces& last() const { return last_; }
  /// The event with just the coins that it tossed.
  const Event& as_tossed(const Event& event) const { return amended_ ? *amended_ : event; }

 private:
  std::optional<feature::Dice> dice_;
  std::optional<Faces> script_;
  Faces scripted_;
  Faces last_;
  std::optional<Event> amended_;
};

/// Whether the protocol comes to this decision however its coins fall.
bool is_certain(Compute& compute, const LazySnapshot& snapshot, const Decision& decision);

}  // namespace nearg::detail
