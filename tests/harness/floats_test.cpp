#include "nearg/floats.hpp"

#include "../support.hpp"
#include "nearg/gtest.hpp"

namespace nearg::detail {
namespace {

using Floats = CommandLine;

struct Vec2 {
  float x, y;
};
using Pair = std::array<double, 2>;

Vec2 half_way_in_c(const Vec2* others, int count) {
  Vec2 sum{0, 0};
  for (const Vec2& p : std::span(others, count)) sum = {sum.x + p.x, sum.y + p.y};
  const auto share = static_cast<float>(2 * (count + 1));
  return {sum.x / share, sum.y / share};
}

Protocol exact_half_way() {
  const auto compute = [](const Parameters&, Snapshot others) {
    Point sum;
    for (const Point& p : others) sum = sum + p;
    return Decision::move_by(sum * (Real(1) / (2 * (others.size() + 1))));
  };
  return {.name = "half-way",
          .compute = compute,
          .claims = {"convergence"},
          .model = {"--V", "inf", "--robots", "2..5"}};
}

/// A build of two robots that answers by this rule, from the other's offset.
Protocol by_rule(const std::function<Pair(double, double)>& rule) {
  Protocol build = in_floats([rule](const FloatParameters<double>&, std::span<const Pair> others) {
    return others.empty() ? Pair{} : rule(others[0][0], others[0][1]);
  });
  build.claims = {"visibility"};
  build.model = {"--robots", "2", "--V", "160", "--D", "120"};
  return build;
}

std::string first_violated(const Report& report) {
  return report.violations().empty() ? report.text() : report.violations().front().property;
}

TEST_F(Floats, AFunctionInCTakesItsClaimsFromTheReferenceAndReportsItsWorstError) {
  const Report report =
      validate(in_floats(half_way_in_c),
               {.reference = exact_half_way(), .tolerance = Real(0.01), .seed = 1, .cases = 12});
  ASSERT_TRUE(report.passed()) << report.text();
  EXPECT_EQ(report.properties(),
            (Names{"finite-answers", "convergence", "close-to-reference", "same-run"}));
  const Json worst = Json::parse(report.json())["worst_error"];
  std::vector<Vec2> others;
  for (const Json& p : worst["snapshot"]) others.push_back({p[0], p[1]});
  const Vec2 got = half_way_in_c(others.data(), static_cast<int>(others.size()));
  EXPECT_EQ(worst["got"], Json({got.x, got.y}));
  EXPECT_GT(worst["error"], 0);
  EXPECT_LT(worst["error"], 0.01);
}

TEST_F(Floats, TheReportIsTheSameForAnyJobsAndAfterAMerge) {
  Options options{.reference = exact_half_way(), .seed = 2, .cases = 6, .jobs = 1};
  const Json whole = Json::parse(validate(in_floats(half_way_in_c), options).json());
  options.jobs = 2;
  EXPECT_EQ(Json::parse(validate(in_floats(half_way_in_c), options).json()), whole);
  options.report = "shard-{shard}.json";
  for (const std::uint64_t shard : {0, 1}) {
    options.shard = {shard, 2};
    validate(in_floats(half_way_in_c), options);
  }
  EXPECT_EQ(Json::parse(merge({"shard-0.json", "shard-1.json"}).json())["worst_error"],
            whole.at("worst_error"));
}

TEST_F(Floats, AToleranceBelowRoundingIsNoExcuse) {
  const Report report = check(in_floats(half_way_in_c),
                              {.reference = exact_half_way(), .tolerance = Real(1e-12), .seed = 1});
  EXPECT_EQ(first_violated(report), "close-to-reference");
}

TEST_F(Floats, AReferenceThatJumpsAccusesNoBuildButAWrongBorderIsFound) {
  const auto exact = [](const Parameters&, Snapshot others) {
    const bool is_far = !others.empty() && 3 * dot(others[0], others[0]) > 10'000;
    return Decision::move_by(is_far ? others[0] * Real(0.125) : Point());
  };
  const auto with_border = [](double square) {
    return by_rule(
        [=](double x, double y) { return x * x + y * y > square ? Pair{x / 8, y / 8} : Pair{}; });
  };
  const Options options{.reference = Protocol{"exact", exact},
                        .tolerance = Real(1e-9),
                        .extent = 1,
                        .seed = 1,
                        .cases = 20};
  const Report right = check(with_border(10'000.0 / 3), options);
  EXPECT_TRUE(right.passed()) << right.text();
  EXPECT_TRUE(mentions(right.text(), "Looks at which the reference jumps"));
  const Report wrong = check(with_border(10'000.0 / 3 + 1e-6), options);
  ASSERT_EQ(first_violated(wrong), "close-to-reference");
  const auto trace = wrong.violations().front().trace;
  EXPECT_EQ(first_violated(
                replay(with_border(10'000.0 / 3 + 1e-6), trace, {.reference = options.reference})),
            "close-to-reference");
  EXPECT_TRUE(mentions(complaint([&] { replay(with_border(1), trace); }),
                       "give it from code, as Options::reference"));
}

TEST_F(Floats, ATieThatOnlyRoundingMakesAccusesNoBuild) {
  const auto exact = [](const Parameters&, Snapshot others) {
    const bool is_tie = !others.empty() && others[0].y() * 10 == others[0].x();
    return Decision::move_by({is_tie ? 1 : 0, 0});
  };
  const Protocol build =
      by_rule([](double x, double y) { return Pair{y * 10 == x ? 1.0 : 0.0, 0}; });
  write_file("near.json",
             R"({"robots": [[0, 0], [1, 0.1]], "epsilon": 1, "schedule": [{"look": [0]}]})");
  const Report report = replay(
      build, "near.json",
      {.reference = Protocol{"exact", exact}, .tolerance = Real(0.5), .V = Real(160), .D = 120});
  EXPECT_TRUE(report.violations().empty()) << report.text();
  EXPECT_TRUE(mentions(report.text(), "the reference jumps 1"));
}

TEST_F(Floats, NoNumberIsACounterexampleThatIsShrunkAndReplays) {
  for (const auto& [answer, format, words] :
       std::vector<std::tuple<double, const char*, const char*>>{
           {NAN, "float64", "(NaN, 0)"},
           {-HUGE_VAL, "float64", "(-inf, 0)"},
           {1e39, "float32", "overflows float32"},
           {32768, "q16.16", "overflows q16.16"}}) {
    const Protocol build =
        by_rule([value = answer](double x, double) { return Pair{x > 100 ? value : 0, 0}; });
    const Report report = validate(build, {.number = format, .seed = 1});
    ASSERT_EQ(first_violated(report), "finite-answers");
    const Report::Violation& found = report.violations().front();
    EXPECT_TRUE(mentions(found.message, words));
    EXPECT_EQ(found.event, 0U);
    EXPECT_EQ(replay(build, found.trace).violations().at(0).message, found.message);
  }
  const Protocol leaps = by_rule([](double, double) { return Pair{20'000, 0}; });
  const Report far = check(leaps, {.problem = "gathering",
                                   .V = unlimited,
                                   .scheduler = Scheduler::fsync,
                                   .number = "q16.16",
                                   .seed = 1});
  EXPECT_TRUE(mentions(far.violations().at(0).message, "leads out of the range of q16.16"));
}

TEST_F(Floats, AllThatABuildIsShownIsOfItsFormatInTheWholeModel) {
  for (const char* format : {"float32", "q16.16", "q12.8", "q32.32"}) {
    const Numerals numerals = numerals_named(format);
    std::set<int> colours;
    int strays = 0;
    const auto step = [&](const FloatParameters<double>& given, std::span<const Pair> others) {
      std::vector<double> numbers{given.V, given.D, given.epsilon, given.least_V};
      for (const Pair& p : others) numbers.insert(numbers.end(), p.begin(), p.end());
      for (const double a : numbers) strays += numerals.round(a) == a ? 0 : 1;
      strays += given.lights.size() == others.size() ? 0 : 1;
      colours.insert(given.light.value_or(-1));
      const Pair move = others.empty() ? Pair{} : Pair{others[0][0] / 7, others[0][1] / 7};
      return BasicDecision<Pair>::move_by(move).with_light(1);
    };
    const auto are_in_format = [&](const SwarmState& swarm) {
      return std::ranges::all_of(swarm.positions(), [&](const Point& p) {
        return p == Point(numerals.nearest(p.x()), numerals.nearest(p.y()));
      });
    };
    Protocol build = in_floats(step);
    build.claims = {};
    build.model = {"--axes",    "none", "--units",        "own",    "--frames",  "changing",
                   "--colours", "2",    "--sensor-error", "1/7",    "--crashes", "1",
                   "--robots",  "2..4", "--radii",        "10/3..5"};
    const Report report = check(build, {.claims = {always("in-format", are_in_format)},
                                        .number = format,
                                        .max_looks = 40,
                                        .seed = 1,
                                        .cases = 4,
                                        .no_fork = true});
    EXPECT_TRUE(report.passed()) << report.text();
    EXPECT_EQ(strays, 0) << format;
    EXPECT_EQ(colours, (std::set{0, 1}));
  }
}

TEST_F(Floats, TheOperatingRangeEndsWhereAnUlpOutgrowsTheMargin) {
  const auto moves_exactly = [](const SwarmState& swarm) {
    const Real gap = magnitude(swarm.pending_move(0).x());
    return gap <= Real(0.9);
  };
  // A step of 3/4 is rounded up to 1 once an ulp is 1/2, which is from 2^22 on.
  Options options{.claims = {always("short", moves_exactly)},
                  .property = {"short"},
                  .number = "float32",
                  .operating_range = true,
                  .max_looks = 4,
                  .seed = 1,
                  .cases = 8};
  const Protocol creeps = by_rule([](double, double) { return Pair{0.75, 0}; });
  const Report report = validate(creeps, options);
  EXPECT_EQ(first_violated(report), "short");
  EXPECT_EQ(Json::parse(report.json())["operating_range"],
            Json({{"passing", 0x1p22}, {"failing", 0x1p23}}));
  options.extent = 1000;
  const Report near = validate(creeps, options);
  EXPECT_TRUE(near.passed());
  EXPECT_EQ(Json::parse(near.json())["operating_range"],
            Json({{"passing", 1000.0}, {"failing", nullptr}}));
}

TEST_F(Floats, TheSecondOpinionFollowsTurnedFrames) {
  for (const std::string frames :
       {"--axes one", "--axes none", "--axes none --units own --frames changing"}) {
    for (int seed = 1; seed <= 4; ++seed)
      expect_violation("check --protocol cog --number float32 --property collision-freedom " +
                           frames + " --seed " + std::to_string(seed),
                       "collision-freedom");
  }
}

TEST_F(Floats, NarrowFormatsHoldOurStarts) {
  for (const std::string flags : {"q8.8", "q4.12", "q12.0 --units own --V inf",
                                  "q8.8 --separation 10", "float32 --V 100 --D 50 --separation 50"})
    expect_pass(
        "check --protocol cog --property finite-answers --max-looks 20 --seed 1 --cases 3 "
        "--number " +
        flags);
  expect_refusal(
      "check --protocol cog --property finite-answers --number float32 --V 160 --extent 1e12 "
      "--seed 1",
      "at this distance from the origin");
}

TEST_F(Floats, APairIsReadByItsNames) {
  struct Swapped {
    double y, x;
  };
  const auto east = [](const Swapped* others, int /*count*/) { return Swapped{0, others->x / 4}; };
  const auto exact = [](const Parameters&, Snapshot others) {
    return Decision::move_by({others[0].x() / 4, 0});
  };
  EXPECT_TRUE(validate(in_floats(east), {.level = {1},
                                         .reference = Protocol{"exact", exact},
                                         .tolerance = Real(1e-9),
                                         .V = unlimited,
                                         .robots = 2,
                                         .extent = 100,
                                         .max_looks = 4,
                                         .seed = 1,
                                         .cases = 2})
                  .passed());
}

TEST_F(Floats, ABuildIsShownANeighbourAtTheRimOfSight) {
  Protocol build =
      by_rule([](double x, double y) { return Pair{std::hypot(x, y) >= 160 ? NAN : 0, 0}; });
  EXPECT_EQ(first_violated(check(build, {.robots = Options::Sizes(2, 4), .seed = 1, .cases = 4})),
            "finite-answers");
}

TEST_F(Floats, WhatMakesNoSenseIsRefused) {
  const Protocol build = in_floats(half_way_in_c);
  const Protocol exact = exact_half_way();
  EXPECT_TRUE(mentions(complaint([&] { check(build, {.number = "float64"}); }), "cannot hold"));
  EXPECT_TRUE(
      mentions(complaint([&] { check(build, {.tolerance = 1}); }), "needs Options::reference"));
  EXPECT_TRUE(mentions(complaint([&] { check(build, {.reference = build}); }), "must be exact"));
  EXPECT_TRUE(
      mentions(complaint([&] { check(exact, {.reference = "cog"}); }), "a build in floats"));
  EXPECT_TRUE(mentions(complaint([&] { validate(exact); }), "in_floats"));
  EXPECT_NE(complaint([&] { prove(build); }), "no complaint");
  expect_refusal("check --number q8.8 --V 160", "160 is too large for q8.8");
  expect_refusal("check --number q16.16 --epsilon 1e-9", "too small for q16.16");
  expect_refusal("check --number float32 --arith float", "are in float64");
  expect_refusal("validate --reference andoo", "ando");
  int calls = 0;
  const Protocol wavers = by_rule([&](double, double) { return Pair{++calls * 1e-3, 0}; });
  EXPECT_TRUE(mentions(complaint([&] { check(wavers, {.no_fork = true}); }), "not deterministic"));
}

TEST_F(Floats, TracesOfFormat4StillReplay) {
  for (const auto& [name, property] : {std::pair("separation", "collision-freedom"),
                                       {"outside-nan", "finite-answers"},
                                       {"outside-tolerance", "close-to-reference"},
                                       {"fixed-point", "collision-freedom"},
                                       {"on-a-line", "gathering"}}) {
    const Json report = nearg(std::string("replay data/format-4/") + name + ".json --json").json();
    EXPECT_EQ(report.at("violations").at(0)["property"], property);
  }
}

}  // namespace
}  // namespace nearg::detail
