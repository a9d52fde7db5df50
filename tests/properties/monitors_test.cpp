// Every monitor is made to fire: by a scripted protocol, or by a doctored model.

#include <boost/algorithm/string/split.hpp>

#include "../property.hpp"
#include "nearg/harness/outside/exec_protocol.hpp"
#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg::detail {
namespace {

Decision by(const Real& x, const Real& y) { return Decision::move_by({x, y}); }
Decision halt() { return Decision::terminate(); }

/// What the monitors say when the robots decide as scripted; "held" if none fires. The names are
/// separated by commas, and none means Near-Gathering's own claims.
std::string judged(const std::string& names, const Scenario& start, std::vector<Decision> script,
                   const std::vector<Event>& events) {
  Names properties;
  if (!names.empty()) boost::split(properties, names, [](char c) { return c == ','; });
  Subject subject = subject_of("near-gathering", properties);
  use_recorded_answers(subject.protocol, std::move(script));
  const std::optional<Counterexample> found = judge({start, events}, subject);
  return found ? found->violation.message : "held";
}

/// Robot 0, at the origin, makes one cycle.
std::string after_move(const std::string& property, std::vector<Point> others, const Real& x,
                       const Real& y) {
  others.insert(others.begin(), Point());
  return judged(property, start_at(others), {by(x, y)}, {looks({0}), moves({{0}})});
}

const Real& hair() {
  static const Real tiny = power_of_two(-500);
  return tiny;
}

TEST(Monitors, MonotoneMoves) {
  const std::string name = "monotone-moves";
  EXPECT_EQ(after_move(name, {{50, 5}}, 10, 0), "held");
  EXPECT_EQ(after_move(name, {{50, 5}}, 0, 5), "held");
  EXPECT_TRUE(mentions(after_move(name, {{50, 5}}, 10 + hair(), 0), "more than rho/4"));
  EXPECT_TRUE(mentions(after_move(name, {{50, 5}}, 0, 5 + hair()), "passed the corner"));
  EXPECT_TRUE(mentions(after_move(name, {{50, 5}}, 1, hair()), "both axes"));
  EXPECT_TRUE(mentions(after_move(name, {{50, 5}}, -hair(), 0), "left or down"));
}

TEST(Monitors, MutualAwarenessIsJudgedAtLooks) {
  const Scenario start = start_at({{0, 0}, {-120, 0}});
  const std::vector script{by(hair(), 0), by(0, 0)};
  EXPECT_EQ(judged("mutual-awareness", start, script, {looks({0}), moves({{0}})}), "held");
  for (const char* name : {"mutual-awareness", "awareness-graph"}) {
    EXPECT_TRUE(
        mentions(judged(name, start, script, {looks({0}), moves({{0}}), looks({1})}), "no longer"));
  }
  EXPECT_TRUE(
      mentions(after_move("mutual-awareness", {{-120, 0}}, 20 + hair(), 0), "more than V - rho/2"));
  EXPECT_EQ(after_move("intermediate-graph", {{-120, 0}}, 20, 0), "held");
  EXPECT_TRUE(
      mentions(after_move("intermediate-graph", {{-120, 0}}, 20 + hair(), 0), "no longer joins"));
}

TEST(Monitors, ALatePairCountsOnceBothHaveLooked) {
  const Scenario start = start_at({{0, 0}, {125, 0}, {60, 0}});
  const std::vector approach{looks({0}), moves({{0}}), looks({0})};
  std::vector one_sided = approach;
  one_sided.insert(one_sided.end(), {moves({{0}}), looks({0})});
  EXPECT_EQ(judged("mutual-awareness", start, {by(10, 0), by(-10, 0), by(0, 0)}, one_sided),
            "held");
  std::vector mutual = approach;
  mutual.insert(mutual.end(), {looks({1}), moves({{0}}), looks({0})});
  EXPECT_TRUE(mentions(
      judged("mutual-awareness", start, {by(10, 0), by(-10, 0), by(0, 0), by(0, 0)}, mutual),
      "no longer has robot 1"));
}

TEST(Monitors, CollisionsAreFoundInsideMoves) {
  EXPECT_TRUE(mentions(after_move("collision-freedom", {{3, 0}}, 10, 0), "collide at (3, 0)"));
  EXPECT_TRUE(mentions(after_move("collision-freedom", {{1, 3}}, 2, 6), "collide at (1, 3)"));
  EXPECT_EQ(after_move("collision-freedom", {{3, hair()}}, 10, 0), "held");
  const auto crossing = [](const Real& length) {
    return judged("collision-freedom", start_at({{0, 0}, {4, -2}}), {by(8, 0), by(0, length)},
                  {looks({0, 1}), moves({{0}, {1}})});
  };
  EXPECT_TRUE(mentions(crossing(4), "collide at (4, 0)"));
  EXPECT_EQ(crossing(4 + hair()), "held");
}

TEST(Filters, CollisionsMatchATestOfEveryPair) {
  int collisions = 0;
  expect_property(150, [&] {
    Random random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    const Real unit = random.pick(std::array{Real(8), number("70/3"), Real(90)});
    Scenario start = start_at({});
    for (int i = 0; i < 64; ++i) start.robots.emplace_back(unit * (i % 8 * 3), unit * (i / 8 * 3));
    const std::vector movers{random.below(32), 32 + random.below(32)};
    std::vector<Point> ends = start.robots;
    std::vector<Decision> script;
    for (const int robot : movers) {
      script.push_back(by(unit * random.between(-4, 4), unit * random.between(-4, 4)));
      ends[robot] = ends[robot] + script.back().move;
    }
    bool expected = false;
    for (int a = 0; a < 64; ++a) {
      for (const int b : movers) {
        const Point before = start.robots[a] - start.robots[b];
        const Point after = ends[a] - ends[b];
        expected = expected || (a != b && cross(before, after) == 0 && dot(before, after) <= 0);
      }
    }
    collisions += expected ? 1 : 0;
    RC_ASSERT(expected == (judged("collision-freedom", start, script,
                                  {looks(movers), moves({{movers[0]}, {movers[1]}})}) != "held"));
  });
  EXPECT_GT(collisions, 10);
}

TEST(Monitors, TerminationNeedsEveryoneApartInADisk) {
  const auto all_stop = [](const std::vector<Point>& robots) {
    return judged("termination", start_at(robots), {halt(), halt(), halt()}, {looks({0, 1, 2})});
  };
  EXPECT_EQ(all_stop({{20, 0}, {-12, 16}, {-12, -16}}), "held");
  EXPECT_TRUE(mentions(all_stop({{20 + hair(), 0}, {-12, 16}, {-12, -16}}), "no disk of radius"));
  EXPECT_TRUE(mentions(all_stop({{0, 0}, {1, 1}, {0, 0}}), "at the same point"));
  EXPECT_EQ(all_stop({{0, 0}, {40, 0}, {1, 0}}), "held");
  EXPECT_TRUE(mentions(all_stop({{0, 0}, {40 + hair(), 0}, {1, 0}}), "holds both"));
}

TEST(Monitors, StoppingBlindOrFarBreaksOnlyThePapersClaims) {
  const Scenario start = start_at({{0, 0}, {100, 0}, {200, 0}});
  const auto first_stops = [&](const std::string& names) {
    return judged(names, start, {halt()}, {looks({0})});
  };
  EXPECT_EQ(first_stops("termination"), "held");
  EXPECT_TRUE(mentions(first_stops("sees-everyone"), "without seeing robot 2"));
  EXPECT_TRUE(mentions(first_stops(""), "without seeing robot 2"));
  EXPECT_TRUE(mentions(first_stops("stops-close"), "more than epsilon' = 20 away"));
  EXPECT_EQ(judged("stops-close", start_at({{0, 0}, {12, 16}}), {halt()}, {looks({0})}), "held");
}

TEST(Monitors, AStallNeedsEveryRobotToHaveSeenIt) {
  const Scenario start = start_at({{0, 0}, {100, 0}});
  for (const char* name : {"termination", "gathering"}) {
    EXPECT_TRUE(mentions(judged(name, start, {by(0, 0), by(0, 0)}, {looks({0, 1})}),
                         "none will ever move"));
    EXPECT_EQ(judged(name, start, {by(0, 0), by(1, 0), by(0, 0)},
                     {looks({0, 1}), moves({{1}}), looks({1})}),
              "held");
  }
  Scenario endless = start;
  endless.stopping = false;
  EXPECT_TRUE(mentions(judged("convergence", endless, {by(0, 0), by(0, 0)}, {looks({0, 1})}),
                       "never converge"));
  EXPECT_TRUE(mentions(judged("convergence", endless, {halt(), halt()}, {looks({0, 1})}),
                       "every robot has terminated"));
}

TEST(Monitors, GatheringIsAtAnyPoint) {
  const Scenario start = start_at({{0, 0}, {100, 0}, {0, 100}});
  EXPECT_EQ(judged("gathering", start,
                   {by(-5, -5), by(-105, -5), by(-5, -105), by(0, 0), halt(), by(0, 0)},
                   {looks({0, 1, 2}), moves({{0}, {1}, {2}}), looks({0, 1, 2})}),
            "held");
  EXPECT_TRUE(
      mentions(judged("gathering", start, {halt(), halt()}, {looks({0, 1})}), "terminated apart"));
}

TEST(Monitors, AStrandedRobotRestsOnClaimsThatStillStand) {
  // Robot 0 stops exactly epsilon' from robot 1, which then carries out a stale move.
  const auto ends_with = [](const std::string& names, const Decision& last, int gap = 20) {
    return judged(names, start_at({{0, 0}, {gap, 0}, {gap + 2, -1}}), {by(1, 0), halt(), last},
                  {looks({1}), looks({0}), moves({{1}}), looks({1})});
  };
  const auto pair_ends_with = [](const std::string& names, const Decision& last) {
    return judged(names, start_at({{0, 0}, {12, 16}, {16, 12}}), {by(2, 0), halt(), last},
                  {looks({1}), looks({0}), moves({{1}}), looks({1})});
  };
  EXPECT_TRUE(mentions(pair_ends_with("", by(0, 0)), "rests on monotone-moves and stops-close"));
  EXPECT_EQ(pair_ends_with("", halt()), "held");
  EXPECT_EQ(pair_ends_with("", by(-1, 0)), "held");
  EXPECT_EQ(pair_ends_with("termination", by(0, 0)), "held");
  EXPECT_EQ(pair_ends_with("termination,monotone-moves", by(0, 0)), "held");
  // A stop from further than epsilon' contradicts that claim, and leaves the final disk to go by.
  EXPECT_EQ(ends_with("", by(0, 0)), "held");
  EXPECT_TRUE(
      mentions(ends_with("termination,monotone-moves", by(0, 0), 40), "more than 2 epsilon"));
}

TEST(Monitors, ALoopMustBeFairAndReturnEveryMove) {
  const Scenario start = start_at({{0, 0}, {100, 0}});
  const auto verdict = [&](const std::vector<Decision>& script, const std::vector<Event>& events) {
    return judged("termination", start, script, events);
  };
  const std::vector round{looks({0, 1}), moves({{0}, {1}})};
  EXPECT_TRUE(mentions(verdict({by(1, 2), by(1, 2)}, round),
                       "events 0 to 1 lead back to the state before event 0, shifted by (1, 2)"));
  EXPECT_EQ(verdict({by(1, 2), by(1, 2 + hair())}, round), "held");
  const std::vector alone{looks({0}), moves({{0}}), looks({0}), moves({{0}})};
  EXPECT_EQ(verdict({by(1, 0), by(-1, 0)}, alone), "held");
  std::vector holding = alone;
  holding.push_back(looks({1}));
  EXPECT_EQ(verdict({by(1, 0), by(-1, 0), by(1, 0)}, holding), "held");
  EXPECT_TRUE(mentions(verdict({by(1, 0), by(-1, 0), by(0, 0)}, holding), "events 0 to 4"));
  Scenario rounded = start;
  rounded.model.arithmetic = Arithmetic::plain;
  EXPECT_EQ(judged("termination", rounded, {by(1, 2), by(1, 2)}, round), "held");
}

TEST(Monitors, SlackFallsAsAViolationNears) {
  const auto slack = [](const std::string& property, const Point& other, const Real& step,
                        const Decision& its) {
    Subject subject = subject_of("near-gathering", {property});
    use_recorded_answers(subject.protocol, {by(step, 0), its});
    subject.protocol.known.promises = {"monotone-moves"};
    const Scenario start = start_at({{0, 0}, other});
    Execution execution(start, subject);
    execution.apply(looks({0, 1}));
    return execution.monitors().back()->slack().value_or(NAN);
  };
  for (const auto& [property, other] :
       std::vector<std::pair<std::string, Point>>{{"monotone-moves", {12, 0}},
                                                  {"collision-freedom", {12, 0}},
                                                  {"mutual-awareness", {-110, 0}},
                                                  {"visibility", {-110, 0}},
                                                  {"termination", {-10, 0}}}) {
    const Decision its = property == "termination" ? halt() : by(0, 0);
    EXPECT_LT(slack(property, other, 9, its), slack(property, other, 1, its)) << property;
  }
}

// The way is 10 and the gain is 10/3, so k is 4.
TEST(Monitors, TheEpochBoundIsExact) {
  const auto after = [](std::size_t epochs) {
    return judged("epoch-bound", start_at({{0, 0}, {10, 0}}), std::vector(2 * epochs, by(0, 0)),
                  std::vector(epochs, looks({0, 1})));
  };
  EXPECT_EQ(after(8), "held");
  EXPECT_TRUE(mentions(after(9), "is live after 9 epochs"));
}

TEST(Monitors, Visibility) {
  const auto leaves = [](const Real& step) {
    return judged("visibility", start_at({{0, 0}, {-100, 0}}), {by(step, 0), by(0, 0)},
                  {looks({0}), moves({{0}}), looks({1})});
  };
  EXPECT_EQ(leaves(60), "held");
  EXPECT_TRUE(mentions(leaves(60 + hair()), "no longer sees"));
}

struct Border {
  const char* property;
  std::vector<Point> others;
  Real allowed;
  Real forbidden;
};

TEST(Monitors, RulesAndObservationsFireJustPastTheirBorders) {
  const Real chord = sqrt(Real(120 * 120 - 70 * 70));
  for (const Border& border : std::vector<Border>{
           {"rule-1", {{50, 0}}, 10, 10 - hair()},
           {"rule-1", {{50, 0}, {-90, 70}, {0, 1}}, (chord - 90) / 2, (chord - 90) / 2 - hair()},
           {"rule-2", {{5, -1}}, 5 - hair(), 5},
           {"rule-3", {{5, 1}}, 5, 5 + hair()},
           {"rule-4", {{-90, 90}}, 0, hair()},
           {"rule-5", {{-90, 70}}, chord - 90, chord - 90 + hair()},
           {"rule-6", {{8, 0}}, 4, 4 + hair()},
           {"robot-ahead", {{5, 1}}, 5 - hair(), 5},
           {"short-moves", {{50, 0}}, 10, 10 + hair()},
           {"destination-keeps-aw", {{-115, 0}}, 5, 5 + hair()}}) {
    std::vector<Point> mirror = border.others;
    for (Point& p : mirror) p = transposed(p);
    EXPECT_EQ(after_move(border.property, border.others, border.allowed, 0), "held")
        << border.property;
    EXPECT_NE(after_move(border.property, border.others, border.forbidden, 0), "held")
        << border.property;
    EXPECT_EQ(after_move(border.property, mirror, 0, border.allowed), "held") << border.property;
    EXPECT_NE(after_move(border.property, mirror, 0, border.forbidden), "held") << border.property;
  }
}

TEST(Monitors, LemmasFireUnderTheirHypotheses) {
  // Either move alone keeps the pair in R; together they leave it.
  const Scenario start = start_at({{0, 0}, {-94, 94}});
  const std::vector script{by(0, 8), by(8, 0), by(0, 0)};
  EXPECT_TRUE(
      mentions(judged("lemma-1", start, script, {looks({1}), looks({0})}), "should follow"));
  EXPECT_TRUE(
      mentions(judged("lemma-2", start, script, {looks({1}), looks({0}), moves({{0}}), looks({0})}),
               "should follow"));
  EXPECT_EQ(judged("lemma-1", start, {by(0, 20), by(8, 0)}, {looks({1}), looks({0})}), "held");
}

// These speak of the model and its geometry, so no protocol can break them.
TEST(Monitors, ClaimsAboutTheModelFireOnADoctoredOne) {
  const Scenario slanted = start_at({{0, 0}, {-100, 60}});
  const Subject subject = subject_of("near-gathering");
  const auto fires = [&](const std::string& name, const Scenario& start, auto provoke) {
    ExecutionState state(start, subject);
    provoke(*subject_of("near-gathering", {name}).properties[0].make(state, name), state.engine);
    return state.violation.has_value();
  };
  const auto look = [](Monitor& monitor, Engine& engine) {
    monitor.on_look({0, engine.snapshot_of(0), by(0, 0)});
  };
  const auto with_outer = [&](int radius) {
    return [=](Monitor& monitor, Engine& engine) {
      Geometry geometry(engine.scenario());
      geometry.outer = radius;
      dynamic_cast<PaperMonitor&>(monitor).judge_by(geometry);
      look(monitor, engine);
    };
  };
  for (const char* name :
       {"annulus-width", "initial-awareness", "symmetric-awareness", "limited-sight"})
    EXPECT_FALSE(fires(name, slanted, look));
  EXPECT_TRUE(fires("annulus-width", slanted, with_outer(121)));
  // With D beyond V, rho is negative and the disk of R is smaller than D.
  EXPECT_TRUE(fires("initial-awareness", {{100, 160, 20}, {{0, 0}, {150, 0}}}, look));
  // Outside the disk's height, the chord no longer describes it.
  EXPECT_TRUE(fires("symmetric-awareness", start_at({{0, 0}, {0, 100}}), with_outer(90)));
  EXPECT_TRUE(fires("limited-sight", slanted, [](Monitor& monitor, Engine&) {
    monitor.on_look({0, LazySnapshot(), by(0, 0)});
  }));
  EXPECT_TRUE(fires("fixed-destination", slanted, [&](Monitor& monitor, Engine& engine) {
    // Behind the monitor's back.
    engine.look(std::vector{1}, *subject.protocol.code.make(slanted), [](auto&&...) {});
    engine.move(std::vector<Advance>{{1}});
    monitor.on_move(engine.strides());
  }));
}

TEST(Monitors, InvariancesFire) {
  const auto fires = [](const std::string& name, const ComputeFactory& protocol) {
    Subject subject = subject_of("near-gathering", {name});
    subject.protocol.code.make = protocol;
    const Scenario start = start_at({{1, 1}, {31, 11}, {11, 51}});
    Execution execution(start, subject);
    execution.apply(looks({0}));
    return execution.violation().has_value();
  };
  const auto pure = [](const auto& function) {
    return from_function([=](const View& view) { return function(view.given, view.others); });
  };
  EXPECT_TRUE(fires("scaling", pure([](auto&&, auto&&) { return by(1, 0); })));
  EXPECT_TRUE(fires("robot-order",
                    pure([](auto&&, Snapshot others) { return Decision::move_by(others[0]); })));
  EXPECT_TRUE(
      fires("axis-symmetry", pure([](auto&&, Snapshot others) { return by(others[0].x(), 0); })));
  EXPECT_TRUE(fires("translation", [&](const Scenario& scenario) {
    return pure([x = scenario.robots[0].x()](auto&&, auto&&) { return by(x, 0); })(scenario);
  }));
}

}  // namespace
}  // namespace nearg::detail
