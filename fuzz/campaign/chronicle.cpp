#include "nearg/fuzz/campaign/chronicle.hpp"

#include <bit>

namespace nearg::detail {

void Chronicle::note(const Engine& engine, const Event& event) {
  ++events_;
  for (const int robot : robots_of(event)) {
    const auto is_beside = [&](int other) {
      return other != robot && engine.grid()[other] == engine.grid()[robot];
    };
    const Manner manner(engine.model().colours > 0 ? engine.lamps().shown()[robot] : 0,
                        engine.pending(robot),
                        std::ranges::any_of(engine.grid().everyone(), is_beside));
    if (engine.is_live(robot) && seen_.emplace(robot, manner).second)
      firsts_.push_back({events_, robot});
  }
}

Appointment Chronicle::draw(Random& random) const {
  if (!firsts_.empty() && random.one_in(2)) return random.pick(firsts_);
  const std::size_t last =
      random.one_in(2)
          ? events_
          : events_ >> static_cast<unsigned>(random.below(std::bit_width(events_) + 1));
  return {events_ - random.below(last + 1)};
}

}  // namespace nearg::detail
