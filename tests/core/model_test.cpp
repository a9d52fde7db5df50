// Each option of the model, event by event.

#include "../support.hpp"

namespace nearg::detail {
namespace {

/// Two robots that head half-way for each other, and take the colour after the one that they see.
class Options : public testing::Test {
 protected:
  Options() {
    subject.protocol.code.make = [this](const Scenario& scenario) {
      return view_compute(
          [this](const View& view) {
            told = view.given;
            seen.assign(view.others.begin(), view.others.end());
            own_light = view.light;
            lights.assign(view.lights.begin(), view.lights.end());
            const Decision move = Decision::move_by(seen.empty() ? Point() : seen[0] * Real(0.5));
            return lights.empty() ? move : move.with_light((lights[0] + 1) % 3);
          },
          scenario);
    };
  }

  const Engine& after(const std::vector<Event>& events) {
    execution.emplace(start, subject).replay(events);
    return execution->engine();
  }
  std::string objection(const std::vector<Event>& events) {
    return complaint([&] { after(events); });
  }
  static Event look_with(int robot, Sensing sensing) {
    return Looks{{robot}, {std::move(sensing)}};
  }

  Scenario start = start_at({{0, 0}, {40, 0}});
  Model& model = start.model;
  Subject subject;
  std::optional<Execution> execution;
  Parameters told;
  std::vector<Point> seen;
  std::optional<int> own_light;
  std::vector<int> lights;
};

TEST_F(Options, ASnapshotAndAMoveAreInTheRobotsOwnFrame) {
  model.axes = Axes::none;
  model.own_units = true;
  start.norths = {{6, 8}, {6, 8}};
  start.mirrored = {false, true};
  EXPECT_EQ(after({looks({0})}).destination(0), Point(20, 0));
  EXPECT_EQ(seen[0], Point(number("3.2"), number("2.4")));
  EXPECT_EQ(Point(told.V, told.epsilon), Point(16, 2));
  EXPECT_EQ(after({looks({1})}).destination(1), Point(20, 0));
  EXPECT_EQ(seen[0], Point(number("3.2"), number("-2.4")));
}

TEST_F(Options, AFrameChangesOnlyWhereAndHowTheModelAllows) {
  model.axes = Axes::chirality;
  const Event turned = look_with(0, {Frame{{1, 0}}});
  EXPECT_TRUE(mentions(objection({turned}), "frames are fixed"));
  model.changing_frames = true;
  after({turned});
  EXPECT_EQ(seen[0], Point(0, 40));
  EXPECT_TRUE(mentions(objection({look_with(0, {Frame{{1, 0}, true}})}), "cannot have that frame"));
  EXPECT_TRUE(mentions(objection({look_with(0, {Frame{{1, 1}}})}), "cannot have that frame"));
}

TEST_F(Options, ALightIsSeenByWhomTheModelSays) {
  model.colours = 3;
  start.colours = {1, 2};
  after({looks({0})});
  EXPECT_EQ(std::pair(own_light, lights), std::pair(std::optional(1), std::vector{2}));
  model.lights = Lights::external;
  after({looks({0})});
  EXPECT_EQ(std::pair(own_light, lights), std::pair(std::optional<int>(), std::vector{2}));
  model.lights = Lights::internal;
  after({looks({0})});
  EXPECT_EQ(std::pair(own_light, lights), std::pair(std::optional(1), std::vector<int>()));
}

TEST_F(Options, AColourShowsBetweenTheLookAndTheMove) {
  model.colours = 3;
  after({looks({0}), looks({1})});
  EXPECT_EQ(lights, std::vector{0});
  after({looks({0}), shows({0}), looks({1})});
  EXPECT_EQ(lights, std::vector{1});
  EXPECT_TRUE(mentions(objection({looks({0}), moves({{0}})}), "has not shown its new colour"));
  EXPECT_TRUE(mentions(objection({shows({0})}), "no new colour"));
  model.scheduler = Scheduler::lc_atomic;
  after({looks({0}), looks({1})});
  EXPECT_EQ(lights, std::vector{1});
  EXPECT_EQ(after({looks({0, 1})}).lamps().shown(), std::vector({1, 1}));
  model.colours = 1;
  EXPECT_TRUE(mentions(objection({looks({0})}), "chose colour 1"));
}

TEST_F(Options, ACentralizedSchedulerRunsOneCycleAtATime) {
  model.scheduler = Scheduler::centralized;
  EXPECT_TRUE(mentions(objection({looks({0, 1})}), "one cycle at a time"));
  EXPECT_TRUE(mentions(objection({looks({0}), looks({1})}), "must end its move"));
}

TEST_F(Options, UnderMoveAtomicALookEndsEveryMoveThatHasBegun) {
  const std::vector<Event> glimpse{looks({0}), moves({part(0, "1/2")}), looks({1}), moves({{0}})};
  EXPECT_EQ(after(glimpse).position(0), Point(20, 0));
  model.scheduler = Scheduler::move_atomic;
  EXPECT_TRUE(mentions(objection(glimpse), "another robot's Look ended its move"));
  EXPECT_EQ(after({looks({0}), looks({1}), moves({{0}})}).position(0), Point(20, 0));
  model.rigid = true;
  EXPECT_TRUE(mentions(objection(glimpse), "must end its move before anyone Looks"));
}

TEST_F(Options, ABoundCountsTheCyclesThatStartDuringAnother) {
  const std::vector<Event> twice{looks({0}), looks({1}), moves({{1}}), looks({1})};
  model.bound = 2;
  EXPECT_TRUE(after(twice).pending(0));
  model.bound = 1;
  EXPECT_TRUE(mentions(objection(twice), "no other start more than 1"));
  EXPECT_TRUE(mentions(objection({looks({0, 1}), moves({{1}}), looks({1})}), "more than 1"));
  EXPECT_TRUE(after({looks({1}), looks({0}), moves({{1}}), looks({1})}).pending(0));
  EXPECT_TRUE(after({looks({0}), moves({{0}}), looks({1}), moves({{1}}), looks({1})}).pending(1));
}

TEST_F(Options, SightMayBeUnequalOrUnlimited) {
  start.robots[1] = {200, 0};
  model.radii = {160, 200};
  start.radii = {200, 199};
  EXPECT_TRUE(after({looks({0, 1})}).pending(0));
  EXPECT_TRUE(seen.empty());
  EXPECT_EQ(told.V, 199);
  start = {.parameters = {},
           .robots = {{0, 0}, {power_of_two(2000), 0}, {0, 0}},
           .model = {.unlimited_sight = true}};
  after({looks({0})});
  EXPECT_EQ(seen, std::vector<Point>({start.robots[1], {0, 0}}));
}

TEST_F(Options, ALargeSwarmSeesAsFarAsItsGreatestRadius) {
  for (int i = 1; i < 1100; ++i) start.robots.emplace_back(0, -100 * i);
  model.radii = {160, 1000};
  start.radii.assign(start.robots.size(), 1000);
  after({looks({0})});
  EXPECT_EQ(seen.size(), 11U);
}

TEST_F(Options, ACrashedRobotStaysInSightAndActsNoMore) {
  EXPECT_TRUE(mentions(objection({crashes({0})}), "allows 0 crashes"));
  model.crashes = 1;
  model.rigid = true;
  EXPECT_FALSE(after({looks({0}), moves({part(0, "1/2")}), crashes({0}), looks({1})}).pending(0));
  EXPECT_EQ(seen[0], Point(-30, 0));
  EXPECT_TRUE(mentions(objection({crashes({0}), looks({0})}), "has crashed"));
  EXPECT_TRUE(mentions(objection({crashes({0}), crashes({1})}), "allows 1 crash"));
}

TEST_F(Options, ASensorErrsByAtMostItsShareOfTheOffset) {
  const auto erring = [](Point share) { return look_with(0, {{}, {{1, std::move(share)}}}); };
  const Point greatest(number("0.06"), number("0.08"));
  EXPECT_TRUE(mentions(objection({erring(greatest)}), "no sensor error"));
  model.sensor_error = number("0.1");
  after({erring(greatest)});
  EXPECT_EQ(seen[0], Point(number("42.4"), number("3.2")));
  EXPECT_TRUE(
      mentions(objection({erring(greatest * (1 + power_of_two(-90)))}), "no longer than 1/10"));
}

TEST_F(Options, RoundingCutsAMoveDownInTheRobotsFrame) {
  model.rounding = 3;
  EXPECT_EQ(after({looks({0, 1})}).destination(0), Point(18, 0));
  EXPECT_EQ(execution->engine().destination(1), Point(22, 0));
}

}  // namespace
}  // namespace nearg::detail
