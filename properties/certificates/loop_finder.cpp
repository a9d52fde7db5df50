#include "nearg/properties/certificates/loop_finder.hpp"

#include <bit>

namespace nearg::detail {

LoopFinder::Moment::Moment(const Engine& engine, std::size_t next) : next_event(next) {
  robots.reserve(engine.size());
  for (int robot = 0; robot < engine.size(); ++robot) {
    robots.push_back({engine.position(robot), engine.origin(robot), engine.destination(robot),
                      engine.pending(robot), engine.terminated(robot)});
  }
}

void LoopFinder::keep(const Stage& stage) {
  if (kept_.empty() || kept_.back().next_event != stage.events)
    kept_.emplace_back(stage.engine, stage.events);
}

std::optional<Loop> LoopFinder::loop_from(const Moment& then, const Stage& stage) {
  const Engine& engine = stage.engine;
  for (int robot = 0; robot < engine.size(); ++robot) {
    const Moment::Robot& was = then.robots[robot];
    if (was.pending != engine.pending(robot) || was.terminated != engine.terminated(robot))
      return std::nullopt;
    if (!was.terminated && !stage.epochs.looked_since(robot, then.next_event)) return std::nullopt;
  }
  // Rounding depends on the place, so in doubles only the very same state counts.
  const bool exact = engine.model().arithmetic == Arithmetic::exact;
  const Point shift = exact ? engine.position(0) - then.robots[0].position : Point();
  try {
    for (int robot = engine.size(); robot-- > 0;) {
      const Moment::Robot& was = then.robots[robot];
      if (engine.position(robot) - was.position != shift) return std::nullopt;
      if (was.pending && (engine.origin(robot) - was.origin != shift ||
                          engine.destination(robot) - was.destination != shift)) {
        return std::nullopt;
      }
    }
  } catch (const BudgetExceeded&) {
    return std::nullopt;  // An undecided tie proves no loop, and spoils no other verdict.
  }
  return Loop{then.next_event, settle(shift)};
}

std::vector<Loop> LoopFinder::after_event(const Stage& stage) {
  std::vector<Loop> loops;
  for (auto then = kept_.rbegin(); then != kept_.rend(); ++then) {
    if (auto loop = loop_from(*then, stage)) loops.push_back(std::move(*loop));
  }
  if (!stage.epochs.just_ended()) return loops;
  if (auto loop = anchor_ ? loop_from(*anchor_, stage) : std::nullopt)
    loops.push_back(std::move(*loop));
  if (std::has_single_bit(static_cast<std::uint64_t>(stage.epochs.count()))) {
    anchor_.emplace(stage.engine, stage.events + 1);
  }
  return loops;
}

}  // namespace nearg::detail
