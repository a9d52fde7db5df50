#include "nearg/fuzz/schedules/adversaries.hpp"

#include <algorithm>
#include <array>

namespace nearg::detail {
namespace {

using Turn = std::function<void()>;

/// The robot's next event: on along its move, or a Look, which may cut that move.
void act(ScheduleBuilder& builder, int robot) {
  const bool paused = builder.engine().phase(robot) == Phase::paused;
  if (!builder.can_move(robot) || (paused && builder.random().one_in(2)))
    return builder.look(robot);
  builder.move(robot, builder.random().one_in(4) ? Pace::part : Pace::whole);
}

/// Up to `cycles` whole cycles, for as long as the robot keeps moving.
void sprint(ScheduleBuilder& builder, int robot, int cycles) {
  while (cycles-- > 0 && !builder.over() && builder.cycle(robot, Pace::whole)) {
  }
}

void hold(ScheduleBuilder& builder, int robot) {
  if (!builder.can_move(robot)) builder.look(robot);
}

Turn uniform(ScheduleBuilder& builder) {
  return [&builder, group = std::vector<int>()]() mutable {
    if (!builder.random().one_in(4)) return act(builder, builder.live_robot());
    group.clear();
    for (int draws = builder.random().between(2, 4); draws > 0; --draws) {
      const int robot = builder.live_robot();
      if (std::find(group.begin(), group.end(), robot) == group.end()) group.push_back(robot);
    }
    if (builder.random().one_in(2)) builder.look(group);
    builder.move(group, builder.random().one_in(3) ? Pace::part : Pace::whole);
  };
}

Turn skewed(ScheduleBuilder& builder) {
  std::vector<int> tickets;
  for (int robot = 0; robot < builder.engine().size(); ++robot) {
    const int extreme = robot == 0 ? 0 : 7;
    tickets.insert(tickets.end(), 1U << (robot < 2 ? extreme : builder.random().below(8)), robot);
  }
  std::vector<int> owner = builder.live_robots();
  builder.random().shuffle(owner);
  return [&builder, tickets, owner] {
    const int robot = owner[builder.random().pick(tickets)];
    act(builder, builder.engine().terminated(robot) ? builder.live_robot() : robot);
  };
}

/// Runs everyone but `victim` for this many rounds, or until nobody moves.
void run_the_others(ScheduleBuilder& builder, int victim, int rounds) {
  for (bool moved = true; moved && rounds > 0 && !builder.over(); --rounds) {
    moved = false;
    for (const int robot : builder.live_robots()) {
      if (robot != victim) moved = builder.cycle(robot, Pace::whole) || moved;
    }
  }
}

Turn starve(ScheduleBuilder& builder) {
  const bool in_doubles = builder.engine().scenario().arithmetic != Arithmetic::exact;
  // More rounds than a double has bits, so that halved gaps fall below an ulp.
  return [&builder, victim = builder.random().one_in(2) ? 0 : builder.live_robot(),
          rounds = builder.random().between(8, in_doubles ? 256 : 96)] {
    run_the_others(builder, victim, rounds);
    builder.look(victim);
    builder.move(victim, Pace::whole);
  };
}

Turn stale(ScheduleBuilder& builder) {
  return [&builder] {
    const int victim = builder.live_robot();
    hold(builder, victim);
    if (builder.random().one_in(3)) builder.move(victim, Pace::part);
    run_the_others(builder, victim, builder.can_move(victim) ? builder.random().between(2, 16) : 1);
    builder.move(victim, Pace::whole);
  };
}

Turn cut_at_delta(ScheduleBuilder& builder) {
  return [&builder] {
    const int robot = builder.live_robot();
    builder.look(robot);
    builder.move(robot, Pace::least);
  };
}

/// The other robot with the lowest score, from the offset to it.
template <class Score>
int partner_of(ScheduleBuilder& builder, int robot, const Score& score) {
  int best = robot;
  double lowest = HUGE_VAL;
  for (int other = 0; other < builder.engine().size(); ++other) {
    const double value = score(builder.engine().grid()[other] - builder.engine().grid()[robot]);
    if (other != robot && value < lowest) {
      best = other;
      lowest = value;
    }
  }
  return best;
}

/// One of the pair holds a stale move while the other sprints; then the move is carried out.
void duel(ScheduleBuilder& builder, int holder, int runner, int cycles) {
  if (builder.random().one_in(2)) std::swap(holder, runner);
  hold(builder, holder);
  sprint(builder, runner, cycles);
  hold(builder, runner);
  builder.move(holder, Pace::whole);
}

Turn close_gap(ScheduleBuilder& builder) {
  return [&builder] {
    const int robot = builder.live_robot();
    const int other = partner_of(builder, robot, [](const Rough& gap) {
      return rough_length(gap) + 8 * std::min(std::abs(gap.x()), std::abs(gap.y()));
    });
    duel(builder, robot, other, builder.random().one_in(16) ? 64 : builder.random().between(1, 8));
  };
}

Turn stretch(ScheduleBuilder& builder) {
  // Generated starts make robots 0 and 1 the pair of most interest.
  return [&builder, turns = 0]() mutable {
    if (turns++ < 2 && builder.engine().size() > 1)
      return duel(builder, 0, 1, builder.random().between(2, 8));
    const int robot = builder.live_robot();
    const int other = partner_of(builder, robot, [&](const Rough& gap) {
      const double depth = builder.geometry().depth_in_r(gap);
      return depth < 0 ? -2 * depth : depth;
    });
    duel(builder, robot, other, builder.random().between(1, 6));
  };
}

void sort_from_the_rear(const ScheduleBuilder& builder, std::vector<int>& robots) {
  const auto progress = [&](int robot) {
    const Rough& p = builder.engine().grid()[robot];
    return builder.geometry().turns ? p.y() : p.x() + p.y();
  };
  std::stable_sort(robots.begin(), robots.end(),
                   [&](int a, int b) { return progress(a) < progress(b); });
}

/// Everyone holds a move while the robot furthest behind creeps up to where it can first stop.
Turn strand(ScheduleBuilder& builder) {
  return [&builder] {
    std::vector<int> live = builder.live_robots();
    for (const int robot : live) hold(builder, robot);
    sort_from_the_rear(builder, live);
    const auto first =
        std::find_if(live.begin(), live.end(), [&](int r) { return builder.can_move(r); });
    const int last =
        first == live.end() || builder.random().one_in(4) ? builder.live_robot() : *first;
    builder.move(last, builder.random().one_in(2) ? Pace::part : Pace::whole);
    builder.look(last);
    if (builder.engine().terminated(last)) builder.move(live, Pace::whole);
  };
}

}  // namespace

std::span<const Adversary> adversaries() {
  static constexpr std::array all{
      Adversary{"uniform", "any robot next, with pauses, cuts and simultaneous events", uniform},
      Adversary{"skewed", "speeds that differ by 128 to 1", skewed},
      Adversary{"starve", "one robot sleeps while the others run", starve},
      Adversary{"stale", "one robot holds its move while the others run", stale},
      Adversary{"cut-at-delta", "every move ends as early as it may", cut_at_delta},
      Adversary{"close-gap", "runs a robot at its nearest neighbour", close_gap},
      Adversary{"stretch", "pulls at the pair that is nearest the border of R", stretch},
      Adversary{"strand", "lets the last robot stop while the others hold moves", strand},
  };
  return all;
}

void play_hostile(ScheduleBuilder& builder, const Adversary& adversary, std::int64_t looks) {
  builder.set_look_budget(looks);
  const Turn turn = adversary.prepare(builder);
  // A turn need not hold a Look, so the turns are bounded too.
  for (std::int64_t turns = 0; turns < 8 * looks && !builder.over(); ++turns) {
    turn();
    if (builder.random().one_in(2)) builder.end_turn();
  }
  builder.end_turn();
}

void play_fair(ScheduleBuilder& builder, std::int64_t looks) {
  builder.set_look_budget(looks);
  const bool together = builder.engine().scenario().scheduler == Scheduler::fsync;
  while (!builder.over()) {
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
