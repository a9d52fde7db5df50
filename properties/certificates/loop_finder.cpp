#include "nearg/properties/certificates/loop_finder.hpp"

#include <bit>

namespace nearg::detail {

void LoopFinder::keep(const ExecutionState& state) {
  if (kept_.empty() || kept_.back().next_event != state.events)
    kept_.emplace_back(state.engine, state.events);
  if (minds_scaled_ && !looks_from_) looks_from_ = state.events;
}

void LoopFinder::keep(const ExecutionState& state, const Sighting& look) {
  constexpr std::size_t most_offsets_kept = 20'000;
  if (looks_.size() * state.engine.size() < most_offsets_kept) {
    looks_.emplace_back(state, Viewer(state.engine.scenario()).view_of(look.snapshot), look);
  } else {
    looks_from_.reset();
    looks_.clear();
  }
}

bool LoopFinder::is_repeatable(const Loop& loop, const Subject& subject) {
  if (!loop.is_traced) return true;
  wants_looks_ = true;
  const auto scales = [&, grows = loop.map.turn.squared_unit() > 1](SavedLook& look) {
    return look.event() < loop.first_event || look.scales(subject.protocol.code.traceable, grows);
  };
  return looks_from_ && *looks_from_ <= loop.first_event && std::ranges::all_of(looks_, scales);
}

std::optional<Loop> LoopFinder::loop_between(const Moment& then, const Moment& now,
                                             const ExecutionState& state) const {
  const Engine& engine = state.engine;
  for (int robot = 0; robot < engine.size(); ++robot) {
    const bool neglected = engine.is_live(robot)
                               ? !state.epochs.looked_since(robot, then.next_event)
                               : engine.busy(robot);
    if (neglected) return std::nullopt;
  }
  try {
    std::optional<Similarity> map = then.state.similarity_to(now.state, engine.scenario());
    const bool is_traced = !map && minds_scaled_;
    if (const Model& model = engine.model(); is_traced) {
      map = then.state.similarity_to(
          now.state, blind_to_similarities(model.changing_frames ? model.axes : Axes::both));
    }
    // No delta allows ever shorter moves to be cut.
    if (!map || (now.cuts != then.cuts && map->turn.squared_unit() < 1)) return std::nullopt;
    return Loop{then.next_event, *map, is_traced};
  } catch (const BudgetExceeded&) {
    return std::nullopt;  // An undecided tie proves no loop, and spoils no other verdict.
  }
}

std::vector<Loop> LoopFinder::after_event(const ExecutionState& state) {
  std::vector<Loop> loops;
  const bool becomes_anchor = state.epochs.just_ended() &&
                              std::has_single_bit(static_cast<std::uint64_t>(state.epochs.count()));
  const bool may_recur = anchor_ && state.epochs.just_ended() &&
                         anchor_->state.may_recur_in(state.engine, minds_scaled_);
  if (kept_.empty() && !becomes_anchor && !may_recur) return loops;
  Moment now(state.engine, state.events + 1);
  for (auto then = kept_.rbegin(); then != kept_.rend(); ++then) {
    if (auto loop = loop_between(*then, now, state)) loops.push_back(std::move(*loop));
  }
  if (!state.epochs.just_ended()) return loops;
  if (auto loop = anchor_ ? loop_between(*anchor_, now, state) : std::nullopt)
    loops.push_back(std::move(*loop));
  if (becomes_anchor) anchor_ = std::move(now);
  return loops;
}

}  // namespace nearg::detail
