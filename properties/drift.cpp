#include "nearg/properties/drift.hpp"

#include <fmt/core.h>

#include <bit>

#include "nearg/exact/readable.hpp"

namespace nearg::detail {
namespace {

constexpr int halvings_to_vanish = 512;
constexpr int halvings_of_a_trend = 3;

}  // namespace

Drift::Drift(ExecutionState& state, std::string_view name, const Real& finish)
    : Monitor(state, name), vanishing_size_(binary_exponent(finish) - halvings_to_vanish) {}

std::optional<int> Drift::size() const {
  const Box box = bounding_box(loyal_places(engine()));
  if (box.low == box.high) return std::nullopt;
  return binary_exponent(length(Norm{Norm::infinity}, box.high - box.low));
}

void Drift::after_event() {
  if (!state().epochs.just_ended()) return;
  ++epochs_;
  size_ = size();
  largest_ = std::max(largest_, size_);
  look_for_repeat();
}

bool Drift::has_stagnated() {
  if (largest_ && largest_before_) growth_ = *largest_ - *largest_before_;
  largest_before_ = std::exchange(largest_, std::nullopt);
  return growth_ >= -1;
}

int Drift::growth() const {
  return growth_.value_or(size_ && first_size_ ? *size_ - *first_size_ : 0);
}

void Drift::look_for_repeat() {
  SavedSwarm now(engine());
  // A tie between roots can be dear, and no verdict rests on this.
  if (repeat_ || !std::ranges::all_of(now.places, [](const Point& p) { return is_rational(p); }))
    return;
  const auto epochs = static_cast<std::uint64_t>(epochs_);
  if (const auto map =
          anchor_ ? anchor_->similarity_to(now, blind_to_similarities(Axes::none)) : std::nullopt;
      map && map->turn.squared_unit() != 1)
    repeat_ = {static_cast<std::int64_t>(epochs - std::bit_floor(epochs - 1)),
               map->turn.squared_unit()};
  if (std::has_single_bit(epochs)) anchor_ = std::move(now);
}

std::string Drift::likely_cause() const {
  if (growth() <= -halvings_of_a_trend || has_vanished()) {
    return repeat_ ? "the swarm repeats its shape ever smaller, so it converges and never arrives"
                   : "the swarm keeps shrinking, so it may converge and never arrive";
  }
  if (growth() >= halvings_of_a_trend) return "the swarm keeps spreading";
  return "the swarm keeps its size or changes it slowly, so it has split, wanders, loops, or takes "
         "very short steps";
}

std::string Drift::evidence() const {
  if (!repeat_ || (std::abs(growth()) < halvings_of_a_trend && !has_vanished())) return "";
  return fmt::format("its shape came back after {} epoch{}, scaled by {}", repeat_->epochs,
                     repeat_->epochs == 1 ? "" : "s", show(sqrt(repeat_->squared_scale)));
}

}  // namespace nearg::detail
