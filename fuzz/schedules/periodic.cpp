// Schedules that repeat one turn. Livelocks hide from random schedules, which break them by luck.

#include <algorithm>

#include "nearg/fuzz/schedules/adversaries.hpp"

namespace nearg::detail {
namespace {

Turn repeating(ScheduleBuilder& builder, std::vector<Step> steps) {
  return [&builder, steps = std::move(steps)] {
    for (const Step& step : steps) builder.take(step);
  };
}

Turn lockstep(ScheduleBuilder& builder) {
  const std::vector<int> all = builder.live_robots();
  return repeating(builder, {{Step::Kind::look, all}, {Step::Kind::move, all}});
}

using Team = std::vector<int>;

/// In a random order. Robots on one point mostly act as one, since to part them is to help them.
std::vector<Team> actors_of(ScheduleBuilder& builder) {
  const Engine& engine = builder.engine();
  std::vector<int> order = builder.live_robots();
  builder.random().shuffle(order);
  const bool by_towers = engine.model().shared_points && !builder.random().one_in(4);
  std::vector<Team> actors;
  for (const int robot : order) {
    const auto is_below = [&](const Team& tower) {
      return engine.position(tower[0]) == engine.position(robot);
    };
    const auto tower = by_towers ? std::ranges::find_if(actors, is_below) : actors.end();
    (tower != actors.end() ? *tower : actors.emplace_back()).push_back(robot);
  }
  return actors;
}

Turn alternate(ScheduleBuilder& builder) {
  std::vector<Step> steps;
  for (const Team& actor : actors_of(builder))
    steps.insert(steps.end(), {{Step::Kind::look, actor}, {Step::Kind::move, actor}});
  return repeating(builder, std::move(steps));
}

/// Splits the robots into up to three teams, and interleaves one or two cycles of each.
Turn pattern(ScheduleBuilder& builder) {
  Random& random = builder.random();
  const std::vector<Team> actors = actors_of(builder);
  std::vector<Team> teams(std::min<std::size_t>(actors.size(), random.between(2, 3)));
  for (std::size_t i = 0; i < actors.size(); ++i)
    std::ranges::copy(actors[i], std::back_inserter(teams[i % teams.size()]));
  std::vector<int> turns;
  for (int team = 0; team < std::ssize(teams); ++team)
    turns.insert(turns.end(), random.one_in(3) ? 4 : 2, team);
  random.shuffle(turns);
  std::vector<Step> steps;
  std::vector<int> taken(teams.size());
  // A team that begins with a move holds each decision over into the next repeat.
  for (int& phase : taken) phase = random.one_in(3) ? 1 : 0;
  for (const int team : turns) {
    const Step::Kind move = random.one_in(6) ? Step::Kind::move_half_way : Step::Kind::move;
    steps.push_back({taken[team]++ % 2 == 0 ? Step::Kind::look : move, teams[team]});
  }
  return repeating(builder, std::move(steps));
}

}  // namespace

Turn following(ScheduleBuilder& builder, const Trace& lasso) {
  return [&builder, &lasso, first = std::size_t{0}]() mutable {
    const std::size_t from = std::exchange(first, lasso.loop.value());
    for (const Event& event : std::span(lasso.events).subspan(from)) builder.play(event);
  };
}

std::vector<Adversary> periodic_adversaries() {
  return {
      {"lockstep", "all Look together and then move together, for the whole run", lockstep, true},
      {"alternate", "one whole cycle each in a fixed order, for the whole run", alternate, true},
      {"pattern", "a short random pattern of Looks and moves, repeated for the whole run", pattern,
       true}};
}

}  // namespace nearg::detail
