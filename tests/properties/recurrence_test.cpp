// Loops, stalls and state keys must count all that the robots can notice, and no more.

#include "../support.hpp"
#include "nearg/fuzz/exhaustive/state_graph.hpp"
#include "nearg/fuzz/second_opinion.hpp"

namespace nearg::detail {
namespace {

class Recurrence : public testing::Test {
 protected:
  void play(const std::string& goal, const ViewFunction& decide) {
    subject = subject_of("to-half", {goal});
    subject.protocol.code.make = from_function(decide);
    subject.protocol.code.traceable = is_traced ? decide : nullptr;
  }
  void go(const Real& share, const std::string& goal = "gathering") {
    play(goal, [share](const View& view) { return Decision::move_by(view.others[0] * share); });
  }

  /// The kind of certificate, with which the second opinion must agree; or "none".
  std::string verdict(const std::vector<Event>& events) {
    const auto found = judge({start, events}, subject);
    const Opinion opinion =
        second_opinion(found ? found->trace : Trace{start, events}, subject, 60);
    EXPECT_EQ(opinion.result, Opinion::Result::agrees) << opinion.detail;
    return found ? found->violation.certificate.value().kind : "none";
  }
  std::string key(const std::vector<Event>& events) {
    Execution execution(start, subject);
    execution.leave_to_search();
    execution.replay(events);
    Key key;
    execution.add_state_key(key);
    return std::string(key.bytes());
  }

  Scenario start{
      .parameters = {},
      .robots = {{0, 0}, {8, 0}},
      .model = {
          .axes = Axes::none, .own_units = true, .changing_frames = true, .unlimited_sight = true}};
  Model& model = start.model;
  Subject subject;
  bool is_traced = false;
  std::vector<Event> in_turn{looks({0}), moves({{0}}), looks({1}), moves({{1}})};
  std::vector<Event> together{looks({0, 1}), moves({{0}, {1}})};
};

TEST_F(Recurrence, AnUntracedLoopThatShrinksNeedsFramesThatHideTheScale) {
  go(Real(0.5));
  EXPECT_EQ(verdict(in_turn), "loop");
  const Scenario free = start;
  for (bool Model::* option : {&Model::changing_frames, &Model::own_units}) {
    (start = free).model.*option = false;
    EXPECT_EQ(verdict(in_turn), "none");
  }
  (start = free).parameters.epsilon = 1;
  EXPECT_EQ(verdict(in_turn), "none");
  (start = free).parameters = {16, 12, 1};
  model.unlimited_sight = false;
  EXPECT_EQ(verdict(in_turn), "none");
}

TEST_F(Recurrence, ATracedLoopThatShrinksNeedsAProtocolThatCannotTellItsScale) {
  is_traced = true;
  model = {};
  start.parameters = {16, 12, 1};
  go(Real(0.5));
  EXPECT_EQ(verdict(in_turn), "loop");
  const std::vector<bool (*)(const Real&)> arrives_at{
      [](const Real& gap) { return gap < power_of_two(-300); },
      [](const Real& gap) { return gap == power_of_two(-40); },
      [](const Real& gap) { return gap * gap * 3 == 1; },
      [](const Real& gap) { return gap.to_double() < 1e-9; }};
  for (const auto arrives : arrives_at) {
    play("gathering", [arrives](const View& view) {
      return Decision::move_by(view.others[0] *
                               Real(arrives(magnitude(view.others[0].x())) ? 1 : 0.5));
    });
    EXPECT_EQ(verdict(in_turn), "none");
  }
  go(Real(0.5), "convergence");
  start.stopping = false;
  EXPECT_EQ(verdict(in_turn), "none");
}

TEST_F(Recurrence, ATracedLoopThatGrowsNeedsUnlimitedSight) {
  is_traced = true;
  model = {.unlimited_sight = true};
  go(Real(-0.125));
  EXPECT_EQ(verdict(in_turn), "loop");
  model = {};
  start.parameters = {16, 12, 1};
  EXPECT_EQ(verdict(in_turn), "none");
}

TEST_F(Recurrence, AShrinkingLoopMayCutNoMoveButAGrowingOneMay) {
  const std::vector<Event> cut{
      looks({0}), moves({part(0, "1/2")}), looks({0}), moves({{0}}), looks({1}), moves({{1}})};
  go(Real(0.5));
  EXPECT_EQ(verdict(cut), "none");
  go(-1);
  EXPECT_EQ(verdict(cut), "loop");
}

TEST_F(Recurrence, OnlyALoopThatDoesNotShrinkRefutesConvergence) {
  start.stopping = false;
  go(Real(0.5), "convergence");
  EXPECT_EQ(verdict(in_turn), "none");
  go(-1, "convergence");
  EXPECT_EQ(verdict(in_turn), "loop");
}

TEST_F(Recurrence, ATurnedLoopNeedsFramesThatTurn) {
  go(1);
  EXPECT_EQ(verdict(together), "loop");
  model.axes = Axes::both;
  EXPECT_EQ(verdict(together), "none");
  model.axes = Axes::one;  // East and west may swap, but not north and south.
  EXPECT_EQ(verdict(together), "loop");
  start.robots[1] = {0, 8};
  EXPECT_EQ(verdict(together), "none");
}

TEST_F(Recurrence, RobotsThatChangeColourHaveNeitherStalledNorLooped) {
  model.colours = 3;
  play("gathering", [](const View& view) {
    return Decision::move_by({}).with_light(std::min(view.light.value() + 1, 2));
  });
  std::vector<Event> events{looks({0, 1}), shows({0, 1}), looks({0, 1}), shows({0}),
                            looks({0}),    shows({1}),    looks({1})};
  EXPECT_EQ(verdict(events), "none");
  events.push_back(looks({0}));
  EXPECT_EQ(verdict(events), "stall");
  EXPECT_NE(key({}), key({looks({0})}));
  EXPECT_NE(key({looks({0})}), key({looks({0}), shows({0})}));
}

TEST_F(Recurrence, ATerminatedRobotMustStillShowItsColour) {
  model.colours = 2;
  start.colours = {0, 1};
  play("gathering", [](const View& view) {
    return view.light == 0 ? Decision::terminate().with_light(1) : Decision::move_by({});
  });
  EXPECT_EQ(verdict({looks({0}), looks({1}), looks({1})}), "none");
  EXPECT_EQ(verdict({looks({0}), shows({0}), looks({1})}), "stall");
}

TEST_F(Recurrence, CrashedRobotsAreExcusedFromTheGoalAndFromFairness) {
  model.crashes = 1;
  start.robots.emplace_back(8, 0);
  go(0);
  EXPECT_EQ(verdict({crashes({0}), looks({1, 2})}), "none");
  EXPECT_EQ(verdict({crashes({1}), looks({0, 2})}), "stall");
  EXPECT_NE(key({crashes({1})}), key({crashes({2})}));
}

TEST_F(Recurrence, AKeyCountsTheCyclesOfABoundAndForgetsTheScale) {
  go(Real(0.5));
  EXPECT_EQ(key({}), key(in_turn));
  EXPECT_EQ(key({looks({0}), looks({1})}), key({looks({1}), looks({0})}));
  model.bound = 1;
  EXPECT_NE(key({looks({0}), looks({1})}), key({looks({1}), looks({0})}));
  model.delta = 1;
  EXPECT_NE(key({}), key(in_turn));
}

/// One robot, and one state off the goal with a loop for each (whether it Looks and cuts, growth).
std::size_t length_of_cycle(const std::vector<std::pair<bool, Real>>& loops) {
  StateGraph graph;
  graph.add_state({.owing = 1, .finished = false, .lapses = 1}, std::nullopt, {});
  for (const auto& [acts, growth] : loops)
    graph.add_edge({0, 0, {}, static_cast<StateGraph::Robots>(acts), acts}, growth);
  return graph.fair_cycle_off_goal().value_or(StateGraph::Cycle()).choices.size();
}

TEST(StateGraph, ACycleWithACutMustMakeUpForWhatItShrinks) {
  EXPECT_EQ(length_of_cycle({{true, Real(0.125)}}), 0U);
  EXPECT_EQ(length_of_cycle({{true, Real(0.125)}, {false, 1}}), 0U);
  EXPECT_EQ(length_of_cycle({{true, Real(0.125)}, {true, 1}}), 1U);
  EXPECT_EQ(length_of_cycle({{true, Real(0.125)}, {false, 2}}), 4U);
}

}  // namespace
}  // namespace nearg::detail
