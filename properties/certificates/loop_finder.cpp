#include "nearg/properties/certificates/loop_finder.hpp"

#include <bit>

namespace nearg::detail {
namespace {

constexpr std::ptrdiff_t longest_lap = 64;  // Events, where coins are tossed.

}  // namespace

bool is_fair_since(std::size_t event, const ExecutionState& state) {
  const Engine& engine = state.engine;
  return std::ranges::all_of(engine.grid().everyone(), [&](int robot) {
    return engine.is_live(robot) ? state.epochs.looked_since(robot, event) : !engine.busy(robot);
  });
}

std::optional<Loop> loop_between(const SavedSwarm& then, const SavedSwarm& now,
                                 const Scenario& start, bool minds_scaled) try {
  if (const auto map = then.similarity_to(now, start)) return Loop{.map = *map};
  if (!minds_scaled) return std::nullopt;
  const Axes axes = start.model.changing_frames ? start.model.axes : Axes::both;
  const auto map = then.similarity_to(now, blind_to_similarities(axes));
  return map ? std::optional(Loop{.map = *map, .is_traced = true}) : std::nullopt;
} catch (const BudgetExceeded&) {
  return std::nullopt;  // An undecided tie proves no loop, and spoils no other verdict.
}

void LoopFinder::keep_event(const ExecutionState& state) {
  if (std::ssize(last_events_) == 2 * longest_lap)
    last_events_.erase(last_events_.begin(), last_events_.begin() + longest_lap);
  last_events_.push_back(*state.event);
}

std::vector<Event> LoopFinder::lap_to_try(const Loop& loop, const ExecutionState& state) {
  const auto events = static_cast<std::ptrdiff_t>(state.events + 1 - loop.first_event);
  if (events > std::min(longest_lap, std::ssize(last_events_))) return {};
  if (loop.first_event != stated_ && laps_left_to_try_-- <= 0) return {};
  return {last_events_.end() - events, last_events_.end()};
}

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

std::optional<Loop> LoopFinder::fair_loop(const Moment& then, const Moment& now,
                                          const ExecutionState& state) const try {
  if (!is_fair_since(then.next_event, state)) return std::nullopt;
  std::optional<Loop> loop =
      loop_between(then.state, now.state, state.engine.scenario(), minds_scaled_);
  // No delta allows ever shorter moves to be cut.
  if (!loop || (now.cuts != then.cuts && loop->map.turn.squared_unit() < 1)) return std::nullopt;
  loop->first_event = then.next_event;
  return loop;
} catch (const BudgetExceeded&) {
  return std::nullopt;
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
    if (auto loop = fair_loop(*then, now, state)) loops.push_back(std::move(*loop));
  }
  if (!state.epochs.just_ended()) return loops;
  if (auto loop = anchor_ ? fair_loop(*anchor_, now, state) : std::nullopt)
    loops.push_back(std::move(*loop));
  if (!becomes_anchor) return loops;
  anchor_ = std::move(now);
  laps_left_to_try_ = std::max(laps_left_to_try_, 3);
  return loops;
}

}  // namespace nearg::detail
