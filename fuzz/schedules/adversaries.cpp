#include "nearg/fuzz/schedules/adversaries.hpp"

#include <algorithm>
#include <array>

namespace nearg::detail {
namespace {

/// The robot's next event: on along its move, or a Look, which may cut that move.
void act(ScheduleBuilder& builder, int robot) {
  const bool paused = builder.engine().phase(robot) == Phase::paused;
  if (!builder.can_move(robot) || (paused && builder.random().one_in(2)))
    return builder.look(robot);
  builder.move(robot, builder.random().one_in(4) ? Pace::part : Pace::whole);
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
  const std::span<const int> everyone = builder.engine().grid().everyone();
  std::vector<int> owner(everyone.begin(), everyone.end());
  builder.random().shuffle(owner);
  return [&builder, tickets, owner] {
    const int robot = owner[builder.random().pick(tickets)];
    act(builder, builder.engine().is_live(robot) ? robot : builder.live_robot());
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
  const bool in_doubles = !builder.engine().model().is_exact();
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

Turn close_gap(ScheduleBuilder& builder) {
  return [&builder] {
    const int robot = builder.live_robot();
    const int other = partner_of(builder, robot, [](const Rough& gap) {
      return rough_length(gap) + 8 * std::min(std::abs(gap.x()), std::abs(gap.y()));
    });
    duel(builder, robot, other, builder.random().one_in(16) ? 64 : builder.random().between(1, 8));
  };
}

double rough_step(const Engine& engine, int robot) {
  return rough_length(roughly(engine.destination(robot) - engine.origin(robot)));
}

/// One robot holds a move while another runs until it has closed in on whatever stops it.
Turn chase(ScheduleBuilder& builder) {
  return [&builder, turns = 0]() mutable {
    const bool first = turns++ == 0;
    const int runner = first ? 0 : builder.live_robot();
    const int holder = first ? builder.partner() : builder.live_robot();
    hold(builder, holder);
    const double held = builder.can_move(holder) ? rough_step(builder.engine(), holder) : HUGE_VAL;
    double longest = 0;
    for (int cycles = 0; cycles < 64 && !builder.over() && builder.cycle(runner, Pace::whole);
         ++cycles) {
      const double step = rough_step(builder.engine(), runner);
      longest = std::max(longest, step);
      if (step < std::min(held / 4, longest / 16)) break;
    }
    builder.move(holder, Pace::whole);
    builder.look(builder.engine().is_live(runner) ? runner : holder);
  };
}

/// A robot that Looks just before its neighbour gets one more move in than a bound seems to allow.
Turn head_start(ScheduleBuilder& builder) {
  return [&builder, turns = 0]() mutable {
    const int runner = turns++ == 0 ? 0 : builder.live_robot();
    const int holder = partner_of(builder, runner, [&](const Rough& gap) {
      return rough_length(gap) * builder.random().between(1, 2);
    });
    hold(builder, runner);
    hold(builder, holder);
    const int bound = builder.engine().model().bound;
    sprint(builder, runner, 1 + (bound > 0 ? std::min(bound, 16) : builder.random().between(1, 4)));
    builder.move(holder, Pace::whole);
    builder.look(holder);
  };
}

}  // namespace

Adversary head_start_adversary() {
  return {"head-start",
          "a robot Looks just before its neighbour, and runs while that one holds its move",
          head_start};
}

Adversary first_step_adversary() {
  const auto prepare = [](ScheduleBuilder& builder) -> Turn {
    return [&builder, turns = 0]() mutable {
      const int robot = turns++ == 0 ? 0 : builder.live_robot();
      if (builder.cycle(robot, Pace::whole)) builder.look(robot);
    };
  };
  return {"first-step", "one robot makes a move, and Looks at what it has done", prepare};
}

void sprint(ScheduleBuilder& builder, int robot, int cycles) {
  while (cycles-- > 0 && !builder.over() && builder.cycle(robot, Pace::whole)) {
  }
}

void hold(ScheduleBuilder& builder, int robot) {
  if (!builder.can_move(robot)) builder.look(robot);
}

void duel(ScheduleBuilder& builder, int holder, int runner, int cycles) {
  if (builder.random().one_in(2)) std::swap(holder, runner);
  hold(builder, holder);
  sprint(builder, runner, cycles);
  hold(builder, runner);
  builder.move(holder, Pace::whole);
}

std::vector<Adversary> general_adversaries() {
  std::vector<Adversary> all{
      {"uniform", "any robot next, with pauses, cuts and simultaneous events", uniform},
      {"skewed", "speeds that differ by 128 to 1", skewed},
      {"starve", "one robot sleeps while the others run", starve},
      {"stale", "one robot holds its move while the others run", stale},
      {"cut-at-delta", "every move ends as early as it may", cut_at_delta},
      {"close-gap", "runs a robot at its nearest neighbour", close_gap},
      {"chase", "one robot holds its move until another has run as far as it can", chase},
  };
  for (const Adversary& adversary : periodic_adversaries()) all.push_back(adversary);
  return all;
}

}  // namespace nearg::detail
