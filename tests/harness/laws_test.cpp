// The laws of verdicts in docs/properties.md, on generated rule tables for two robots with lights.
// NEARG_TABLES sets how many tables each law is tried on.

#include <thread>

#include <fmt/core.h>
#include "../property.hpp"
#include "../toys.hpp"
#include "nearg/core/classic/rule_table.hpp"
#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::array every_scheduler{Scheduler::async,     Scheduler::ssync,
                                     Scheduler::fsync,     Scheduler::centralized,
                                     Scheduler::lc_atomic, Scheduler::move_atomic};

/// Half are a slip away from a published table, since few random ones ever gather.
std::string draw_rules(Random& random) {
  const Names published{"H0", "O0", "S1 S0 O1 H0", "H1 S2 O0", "H1 O0 S0 S1 S2 O1 O2 S2 S0"};
  for (const std::string& model = random.pick(published);;) {
    std::string rules = model;
    const int colours = RuleTable(model).colours();
    const int count = static_cast<int>(rules.size() + 1) / 3;
    for (int edits = random.one_in(2) ? 4 * count : random.below(2); edits > 0; --edits) {
      const std::size_t rule = std::size_t{3} * random.below(count);
      rules[rule] = "SHO"[random.below(3)];
      rules[rule + 1] = static_cast<char>('0' + random.below(colours));
    }
    if (RuleTable(rules).colours() == colours) return rules;
  }
}

/// A table, and a model in which its graph of states is mostly finite.
struct Trial {
  explicit Trial(std::uint64_t seed) : random(seed) {
    const RuleTable table(rules);
    protocol.decide = [table](const View& view) {
      return table(view.light.value(), view.lights[0], view.others[0]);
    };
    protocol.model = {"--V",      "inf",      "--robots",  "2",
                      "--axes",   "none",     "--units",   "own",
                      "--frames", "changing", "--colours", std::to_string(table.colours())};
    options.scheduler = random.pick(every_scheduler);
    options.rigid = !random.one_in(4);
  }

  Options campaign() const {
    Options chosen = options;
    chosen.seed = campaign_seed;
    chosen.cases = 4;
    chosen.jobs = 1;
    return chosen;
  }

  Options search(std::vector<Point> start = {{0, 0}, {8, 0}}) const {
    Options chosen = options;
    chosen.start = std::move(start);
    chosen.exhaustive = true;
    chosen.max_states = 1500;
    return chosen;
  }

  Verdict verdict(const Options& chosen) const { return check(protocol, chosen).verdict(); }

  Random random;
  std::string rules = draw_rules(random);
  std::uint64_t campaign_seed = random.word();
  Protocol protocol{.name = "table", .claims = {"gathering"}};
  Options options;
};

class Laws : public WithOwnProtocol {
 protected:
  /// `law` returns whether its premise held.
  static void expect_law(const std::function<bool(Trial&)>& law) {
    const char* wish = std::getenv("NEARG_TABLES");
    const int tables = wish != nullptr ? std::stoi(wish) : 16;
    int tested = 0;
    expect_property(tables, [&] {
      Trial trial(
          *rc::gen::noShrink(rc::gen::resize(full_size, rc::gen::arbitrary<std::uint64_t>())));
      RC_LOG() << trial.rules << ", " << word_for(trial.options.scheduler.value())
               << (trial.options.rigid ? ", rigid" : "") << ", seed " << trial.campaign_seed;
      tested += law(trial) ? 1 : 0;
    });
    RecordProperty("premises", tested);
    EXPECT_GE(tested, tables / 8);
  }
};

/// False of one pair of colours.
Property colour_claim(Random& random, const std::function<void()>& on_breach = [] {}) {
  const std::array pair{random.below(2), random.below(3)};
  const auto test = [=](const SwarmState& swarm) {
    const bool holds = !std::ranges::equal(swarm.lights(), pair);
    if (!holds) on_breach();
    return holds;
  };
  return always("other-colours", test, Reads::shape);
}

TEST_F(Laws, WhatFailsUnderASchedulerFailsUnderEachThatContainsIt) {
  expect_law([](Trial& trial) {
    const Scheduler strong = trial.options.scheduler.value();
    if (trial.verdict(trial.campaign()) != Verdict::fail) return false;
    for (const Scheduler weak : every_scheduler) {
      if (weak == strong || stricter(weak, strong) != strong) continue;
      trial.options.scheduler = weak;
      RC_ASSERT(trial.verdict(trial.campaign()) == Verdict::fail);
    }
    return true;
  });
}

TEST_F(Laws, OneMoreClaimHidesNoViolation) {
  expect_law([](Trial& trial) {
    Options options = trial.random.one_in(2) ? trial.search() : trial.campaign();
    options.keep_going = !options.exhaustive;
    const Verdict of_goal = trial.verdict(options);
    options.claims = {colour_claim(trial.random)};
    const Report both = check(trial.protocol, options);
    trial.protocol.claims.clear();
    const Verdict of_claim = trial.verdict(options);
    for (const auto& [alone, name] :
         {std::pair(of_goal, "gathering"), {of_claim, "other-colours"}}) {
      if (alone != Verdict::fail) continue;
      RC_ASSERT(both.verdict() == Verdict::fail);
      RC_ASSERT(options.exhaustive || both.status_of(name) == Report::Status::violated);
    }
    return of_goal == Verdict::fail || of_claim == Verdict::fail;
  });
}

TEST_F(Laws, RenumberingOrASymmetryKeepsAnExhaustiveVerdict) {
  expect_law([](Trial& trial) {
    const int colours = RuleTable(trial.rules).colours();
    const std::array lights{trial.random.below(colours), trial.random.below(colours)};
    const auto verdict_from = [&](const std::string& robots, int first) {
      write_file("start.json", fmt::format(R"({{"format": 2, "robots": {}, "light": [{}, {}]}})",
                                           robots, lights.at(first), lights.at(1 - first)));
      Options options = trial.search();
      options.start = "start.json";
      return trial.verdict(options);
    };
    const Verdict plain = verdict_from("[[0, 0], [8, 0]]", 0);
    RC_ASSERT(verdict_from("[[8, 0], [0, 0]]", 1) == plain);
    RC_ASSERT(verdict_from(R"([[-5, "1/3"], [-2, 7]])", 0) == plain);
    return plain != Verdict::inconclusive;
  });
}

TEST_F(Laws, StoppingNeverTurnsAViolationThatWasSeenIntoAPass) {
  expect_law([](Trial& trial) {
    Options options = trial.campaign();
    options.no_fork = true;
    if (trial.random.one_in(2)) options.time = 0.02;
    bool was_seen = false;
    int looks_to_go = trial.random.below(std::size_t{1} << trial.random.below(8));
    const auto count_down = [&] {
      if (!was_seen || looks_to_go-- != 0) return;
      if (!options.time) interrupted = 1;
      if (options.time) std::this_thread::sleep_for(std::chrono::duration<double>(*options.time));
    };
    options.claims = {colour_claim(trial.random, [&] {
      if (!std::exchange(was_seen, true)) count_down();
    })};
    trial.protocol.decide = [&, decide = trial.protocol.decide](const View& view) {
      count_down();
      return decide(view);
    };
    const Verdict verdict = trial.verdict(options);
    interrupted = 0;
    RC_ASSERT(!was_seen || verdict != Verdict::pass);
    return was_seen;
  });
}

TEST_F(Laws, JobsShardsCheckpointsAndFrontsKeepAReport) {
  expect_law([](Trial& trial) {
    const Report whole = check(trial.protocol, trial.campaign());
    Options options = trial.campaign();
    options.jobs = 3;
    RC_ASSERT(check(trial.protocol, options).json() == whole.json());
    RC_ASSERT(
        report(trial.protocol, fmt::format("check --scheduler {} {} --seed {} --cases 4",
                                           word_for(options.scheduler.value()),
                                           options.rigid ? "--rigid" : "", trial.campaign_seed)) ==
        Json::parse(whole.json()));
    std::filesystem::remove("progress.json");
    options.checkpoint = "progress.json";
    for (const int cases : {2, 4}) {
      options.cases = cases;
      RC_ASSERT(check(trial.protocol, options).json() == whole.json() || cases < 4);
    }
    options.checkpoint.reset();
    options.report = "s{shard}.json";
    for (const std::uint64_t shard : {0, 1}) {
      options.shard = {shard, 2};
      check(trial.protocol, options);
    }
    // Shards that fail have each played on to a violation of their own, so their counts differ.
    const Report merged = merge({"s0.json", "s1.json"});
    RC_ASSERT(Json::parse(merged.json())["violations"] == Json::parse(whole.json())["violations"]);
    RC_ASSERT(!whole.passed() || merged.json() == whole.json());
    return true;
  });
}

TEST_F(Laws, ACampaignAgreesWithAClosedSearch) {
  expect_law([](Trial& trial) {
    const Verdict searched = trial.verdict(trial.search());
    if (searched == Verdict::inconclusive) return false;
    RC_ASSERT(trial.verdict(trial.campaign()) == searched);
    return true;
  });
}

/// For each thing that it can tell of its view, a share of the way to the nearest robot, the first,
/// the westmost or the centre. Some can tell a direction, and some a length.
Protocol draw_protocol(Random& random, int colours) {
  std::array<std::array<int, 3>, 8> rules{};
  const int target = random.below(4);
  for (auto& rule : rules)
    rule = {random.one_in(8) ? random.below(4) : target, random.pick(std::array{0, 1, 1, 1, 2}),
            random.below(colours)};
  const std::array tells{random.one_in(3), random.one_in(3)};
  Protocol protocol{.name = "drawn",
                    .claims = {random.one_in(3) ? "gathering" : "collision-freedom"}};
  protocol.decide = [=](const View& view) {
    if (view.others.empty()) return Decision::move_by({});
    const Point near = std::ranges::min(view.others, {}, [](const Point& p) { return dot(p, p); });
    const auto [aim, quarters, colour] =
        rules.at(4 * view.light.value_or(0) + (tells[0] && near.x() > 0 ? 2 : 0) +
                 (tells[1] && dot(near, near) == 16 ? 1 : 0));
    const std::array aims{near, view.others[0], std::ranges::min(view.others, comes_before),
                          centroid(view.others)};
    return Decision::move_by(aims.at(aim) * (Real(quarters * quarters) / 4)).with_light(colour);
  };
  return protocol;
}

TEST_F(Laws, WideningTheModelNeverTurnsAFailureIntoAPass) {
  const std::vector<void (*)(Options&)> widenings{
      [](Options& o) {
        o.scheduler = o.scheduler == Scheduler::fsync ? Scheduler::ssync : Scheduler::async;
      },
      [](Options& o) { o.rigid = false; },
      [](Options& o) { o.axes = o.axes == Axes::both ? Axes::one : Axes::none; },
      [](Options& o) { o.units = Units::own; },
      [](Options& o) { std::tie(o.units, o.frames) = std::pair(Units::own, Frames::changing); },
      [](Options& o) { o.start_colours = StartColours::any; },
      [](Options& o) { o.crashes = 1; },
      [](Options& o) { o.sensor_error = Real(1) / 8; }};
  expect_law([&](Trial& trial) {
    Random& random = trial.random;
    const int colours = random.between(1, 2);
    const Protocol protocol = draw_protocol(random, colours);
    Options narrow{.V = unlimited,
                   .axes = Axes::both,
                   .scheduler = random.one_in(2) ? Scheduler::fsync : Scheduler::ssync,
                   .rigid = true,
                   .colours = colours,
                   .start_colours = StartColours::first,
                   .jobs = 1};
    for (int steps = random.below(3); steps > 0; --steps) random.pick(widenings)(narrow);
    std::vector<Point> start{{0, 0}, {8, 0}, {16, 0}, {8, 8}};
    start.resize(random.between(2, 4));
    if (random.one_in(3)) {
      std::tie(narrow.robots, narrow.seed, narrow.cases) =
          std::tuple(static_cast<int>(start.size()), trial.campaign_seed, 1);
    } else {
      std::tie(narrow.start, narrow.exhaustive, narrow.max_states) = std::tuple(start, true, 3000);
    }
    if (check(protocol, narrow).verdict() != Verdict::fail) return false;
    for (const auto widen : widenings) {
      Options wide = narrow;
      widen(wide);
      if (wide.cases) wide.cases = 100;
      const Report report = check(protocol, wide);
      if (report.passed()) RC_FAIL(report.text());
    }
    return true;
  });
}

TEST_F(Laws, ChangingFramesMayStayAsTheyAre) {
  Protocol protocol{.name = "ruler", .claims = {"collision-freedom"}};
  protocol.decide = [](const View& view) {
    return Decision::move_by(view.others[0] *
                             (magnitude(view.others[0].x()) == 6 ? Real(1) : Real(0.125)));
  };
  const Report report = check(protocol, {.start = std::vector<Point>{{0, 0}, {8, 0}},
                                         .V = unlimited,
                                         .scheduler = Scheduler::fsync,
                                         .rigid = true,
                                         .units = Units::own,
                                         .frames = Frames::changing,
                                         .exhaustive = true});
  ASSERT_EQ(report.verdict(), Verdict::fail);
  EXPECT_EQ(replay(protocol, report.violations()[0].trace).verdict(), Verdict::fail);
}

TEST_F(Laws, RobotsWithFramesOfTheirOwnMayAllAgree) {
  const std::vector<Point> start{{0, 0}, {4, 0}, {1, 3}, {7, 5}};
  Protocol protocol{.name = "picky", .claims = {}};
  protocol.decide = [&](const View& view) {
    const auto is_the_start = [&](const Point& eye) {
      return std::ranges::all_of(
          view.others, [&](const Point& p) { return std::ranges::count(start, eye + p) > 0; });
    };
    return std::ranges::any_of(start, is_the_start) ? Decision::move_by({}) : Decision::terminate();
  };
  const auto one_stops = [](const SwarmState& swarm) {
    return std::ranges::any_of(std::views::iota(0, swarm.size()),
                               [&](int robot) { return swarm.has_terminated(robot); });
  };
  for (const std::uint64_t seed : {1, 2, 3}) {
    const Options options{.start = start,
                          .claims = {eventually("one-stops", one_stops)},
                          .V = unlimited,
                          .axes = Axes::none,
                          .units = Units::own,
                          .frames = Frames::changing,
                          .seed = seed};
    EXPECT_EQ(check(protocol, options).verdict(), Verdict::fail);
  }
}

TEST_F(Laws, ASearchThatAWiderModelCutsShortStillFails) {
  Protocol protocol{.name = "late", .claims = {"collision-freedom"}};
  protocol.decide = [](const View& view) {
    const int light = view.light.value();
    return Decision::move_by(view.others[0] * Real(light < 6 ? 0.25 : 1.0))
        .with_light(std::min(light + 1, 6));
  };
  Options options{.start = std::vector<Point>{{0, 0}, {4, 0}},
                  .V = unlimited,
                  .colours = 7,
                  .start_colours = StartColours::first,
                  .exhaustive = true};
  for (const Axes axes : {Axes::both, Axes::none}) {
    options.axes = axes;
    const Report report = check(protocol, options);
    ASSERT_EQ(report.verdict(), Verdict::fail);
    EXPECT_EQ(replay(protocol, report.violations()[0].trace).verdict(), Verdict::fail);
  }
}

}  // namespace
}  // namespace nearg::detail
