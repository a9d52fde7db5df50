#include "nearg/fuzz/schedules/strategy.hpp"

namespace nearg::detail {

void play_turns(ScheduleBuilder& builder, const Adversary& adversary, const Turn& turn,
                std::int64_t looks, std::int64_t most_turns) {
  builder.set_look_budget(looks);
  if (adversary.periodic) builder.sampler().keep_steady();
  // A turn need not hold a Look, so the turns are bounded too.
  for (std::int64_t turns = 0; turns < std::min(8 * looks, most_turns) && !builder.over();
       ++turns) {
    if (builder.growth().is_near_the_budget() && !adversary.periodic) break;
    turn();
    if (adversary.periodic || builder.random().one_in(2)) builder.end_turn();
    if (adversary.periodic) builder.show_last_lights();
  }
  builder.end_turn();
}

void exploit_hazards(ScheduleBuilder& builder, const ProblemSpec& problem) {
  std::vector<Reaction> reactions;
  reactions.reserve(problem.hazards.size());
  for (const Hazard hazard : problem.hazards) reactions.push_back(hazard(builder));
  builder.after_each_look([reactions = std::move(reactions)](int robot) {
    return std::any_of(reactions.begin(), reactions.end(),
                       [&](const Reaction& react) { return react(robot); });
  });
}

void play_hostile(ScheduleBuilder& builder, const Adversary& adversary, std::int64_t looks,
                  std::int64_t turns) {
  play_turns(builder, adversary, adversary.prepare(builder), looks, turns);
}

void play_fair(ScheduleBuilder& builder, std::int64_t looks) {
  builder.set_look_budget(looks);
  while (!builder.over()) {
    // Robots that take turns each build on the digits of the last, and those that act together do
    // not.
    const bool together = builder.style() == Scheduler::fsync || builder.growth().is_fast();
    builder.show_last_lights();
    std::vector<int> live = builder.live_robots();
    builder.random().shuffle(live);
    for (std::span<const int> rest = live; !rest.empty() && !builder.over();) {
      const std::size_t size = together ? rest.size() : builder.random().between(1, 2);
      const std::span<const int> group = rest.first(std::min(size, rest.size()));
      builder.move(group, Pace::whole);
      builder.look(group);
      builder.move(group, Pace::whole);
      rest = rest.subspan(group.size());
    }
  }
}

}  // namespace nearg::detail
