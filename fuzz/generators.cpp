#include "nearg/fuzz/generators.hpp"

#include <rapidcheck.h>

#include "nearg/properties/transform.hpp"

namespace nearg::detail {
namespace {

/// Evenly from low to high at any size, which gen::inRange alone is not.
rc::Gen<int> any_between(int low, int high) {
  return rc::gen::resize(full_size, rc::gen::inRange(low, high + 1));
}

rc::Gen<std::uint64_t> seeds() {
  return rc::gen::noShrink(rc::gen::resize(full_size, rc::gen::arbitrary<std::uint64_t>()));
}

template <class Item>
rc::Gen<const Item*> one_of(const std::vector<Item>& items) {
  return rc::gen::map(any_between(0, static_cast<int>(items.size()) - 1),
                      [&items](int i) { return &items[i]; });
}

rc::Gen<int> swarm_sizes(int fewest, int most) {
  return rc::gen::withSize([=](int size) {
    const int spread =
        (std::clamp(size, 0, full_size) * (most - fewest) + full_size - 1) / full_size;
    return any_between(fewest, fewest + spread);
  });
}

std::vector<Scenario> with_fewer_robots(const Scenario& start, int fewest) {
  std::vector<Scenario> smaller_ones;
  const int robots = static_cast<int>(start.robots.size());
  for (int count = robots - fewest; count > 0; count /= 2) {
    for (int first = robots - count; first >= 0; first -= count) {
      smaller_ones.push_back(without_robots({start}, first, count).scenario);
    }
  }
  return smaller_ones;
}

std::vector<Scenario> with_shorter_numbers(const Scenario& start, const Setup& setup) {
  std::vector<Scenario> edited{transformed(start, {.shift = Point() - start.robots[0]})};
  if (!fixes_a_length(setup)) {
    Scenario plain = transformed(start, {.scale = 160 / yardstick(start)});
    edited.push_back(plain);
    plain.parameters = {160, 120, 20, start.parameters.norm};
    edited.push_back(plain);
    for (const Real& epsilon : roundings_of(*start.parameters.epsilon, yardstick(start))) {
      edited.emplace_back(start).parameters.epsilon = epsilon;
    }
  }
  for (std::size_t robot = 0; robot < start.robots.size(); ++robot) {
    const Point& p = start.robots[robot];
    for (const Real& x : roundings_of(p.x(), yardstick(start)))
      edited.emplace_back(start).robots[robot] = {x, p.y()};
    for (const Real& y : roundings_of(p.y(), yardstick(start)))
      edited.emplace_back(start).robots[robot] = {p.x(), y};
  }
  for (Scenario& scenario : edited) round_to_format(scenario);
  std::erase_if(edited,
                [bits = bit_size(start)](const Scenario& s) { return bit_size(s) >= bits; });
  return edited;
}

rc::Seq<GeneratedStart> simpler_starts(const GeneratedStart& start, const Setup& setup) {
  if (keeps_starts(setup)) return {};
  // The numbers are only worked out once no robot can go.
  const auto candidates = rc::seq::mapcat(rc::seq::just(true, false), [=](bool robots_first) {
    return rc::seq::fromContainer(robots_first ? with_fewer_robots(start.scenario, setup.min_robots)
                                               : with_shorter_numbers(start.scenario, setup));
  });
  return rc::seq::mapMaybe(candidates, [=](const Scenario& scenario) -> rc::Maybe<GeneratedStart> {
    if (!setup.problem->admits(scenario)) return rc::Nothing;
    return GeneratedStart{scenario, start.shape};
  });
}

/// No steps half of the time, and else up to a fifth of the size.
rc::Gen<std::vector<Step>> openings() {
  return [](rc::Random source, int size) {
    Random random(source.next());
    std::vector<Step> steps(random.one_in(2) ? 0 : random.between(0, size / 5));
    for (Step& step : steps) {
      step.kind = random.pick(std::array{Step::Kind::look, Step::Kind::look,
                                         Step::Kind::move_half_way, Step::Kind::move});
      step.robots.resize(random.one_in(4) ? random.between(2, 3) : 1);
      for (int& robot : step.robots) robot = random.below(8);
    }
    return rc::shrinkable::just(std::move(steps));
  };
}

rc::Seq<Strategy> simpler_strategies(const Strategy& strategy, const Setup& setup) {
  std::vector<Strategy> simpler;
  const auto edited = [&]() -> Strategy& { return simpler.emplace_back(strategy); };
  if (strategy.adversary != nullptr && setup.adversary == nullptr) edited().adversary = nullptr;
  if (strategy.style != Scheduler::async) edited().style = Scheduler::async;
  rc::seq::forEach(rc::shrink::removeChunks(strategy.opening),
                   [&](std::vector<Step> steps) { edited().opening = std::move(steps); });
  for (std::size_t i = 0; i < strategy.opening.size(); ++i) {
    const Step& step = strategy.opening[i];
    if (step.robots.size() > 1) edited().opening[i].robots.pop_back();
    if (step.kind == Step::Kind::move_half_way) edited().opening[i].kind = Step::Kind::move;
    for (int robot = 0; robot < step.robots[0]; ++robot) edited().opening[i].robots[0] = robot;
  }
  for (std::uint64_t seed = 0; seed < std::min<std::uint64_t>(strategy.seed, 8); ++seed)
    edited().seed = seed;
  return rc::seq::fromContainer(std::move(simpler));
}

}  // namespace

rc::Gen<GeneratedStart> starts(const Setup& setup, const Purpose& purpose) {
  const auto grown = rc::gen::apply(
      [setup, purpose](int robots, const Shape* shape, std::uint64_t seed) {
        Random random(seed);
        Purpose drawn = purpose;
        std::tie(drawn.shape, drawn.robots) = std::tie(shape, robots);
        return build_start(setup, drawn, random_genome(random));
      },
      purpose.robots > 0 ? rc::gen::just(purpose.robots)
                         : swarm_sizes(setup.min_robots, setup.max_robots),
      purpose.shape != nullptr ? rc::gen::just(purpose.shape) : one_of(setup.problem->shapes),
      seeds());
  return rc::gen::shrink(rc::gen::noShrink(grown), [setup](const GeneratedStart& start) {
    return simpler_starts(start, setup);
  });
}

rc::Gen<Strategy> strategies(const Setup& setup) {
  const auto drawn = rc::gen::construct<Strategy>(
      setup.adversary != nullptr ? rc::gen::just(setup.adversary)
                                 : one_of(setup.problem->adversaries),
      seeds(), rc::gen::weightedElement<bool>({{2, true}, {1, false}}),
      // A weaker scheduler allows every execution of the stronger ones, so it plays those too.
      rc::gen::weightedElement<Scheduler>(
          {{6, Scheduler::async}, {1, Scheduler::ssync}, {1, Scheduler::fsync}}),
      setup.adversary != nullptr ? rc::gen::just(std::vector<Step>()) : openings());
  // An opening would spoil the symmetry that a periodic schedule keeps.
  const auto tidied = rc::gen::map(drawn, [](Strategy strategy) {
    if (strategy.adversary->periodic || strategy.style == Scheduler::fsync)
      strategy.opening.clear();
    return strategy;
  });
  return rc::gen::shrink(rc::gen::noShrink(tidied), [setup](const Strategy& strategy) {
    return simpler_strategies(strategy, setup);
  });
}

GeneratedStart draw_start(const Setup& setup, const Purpose& purpose, std::uint64_t seed,
                          int size) {
  return starts(setup, purpose)(rc::Random(seed), size).value();
}

std::vector<Scenario> simpler_scenarios(const Scenario& start, const Setup& setup) {
  std::vector<Scenario> all;
  rc::seq::forEach(simpler_starts({start, {}}, setup),
                   [&](GeneratedStart simpler) { all.push_back(std::move(simpler.scenario)); });
  return all;
}

Strategy draw_strategy(const Setup& setup, std::uint64_t seed, int size) {
  return strategies(setup)(rc::Random(seed), size).value();
}

}  // namespace nearg::detail
