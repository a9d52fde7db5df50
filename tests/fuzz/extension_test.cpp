// A problem, a protocol, a property and an adversary, each added as docs/architecture.md says.

#include "../support.hpp"

namespace nearg::detail {
namespace {

class Levelled : public Goal {
 public:
  using Goal::Goal;

  bool holds() const override {
    const Box box = bounding_box(engine().positions());
    return box.low.y() == box.high.y();
  }
  Shortfall shortfall() const override { return {{0}, "the robots never share one row"}; }
};

PropertySpec levelled() {
  return {.name = "levelled",
          .summary = "all end on one row",
          .make = watch_with<Levelled>(),
          .kind = PropertySpec::Kind::goal,
          .needs_exact_arrivals = true};
}

Turn last_first(ScheduleBuilder& builder) {
  return [&builder] {
    for (int robot = builder.engine().size(); robot-- > 0;) builder.cycle(robot, Pace::whole);
  };
}

ProblemSpec levelling() {
  ProblemSpec problem =
      general_problem("levelling", "form a row", {"levelled"}, detail::problem().calibration);
  problem.unfit_start = [](const Scenario& start) -> std::string_view {
    const Box box = bounding_box(start.robots);
    return within({}, box.high - box.low, yardstick(start)) ? "" : "everyone must see everyone";
  };
  problem.adversaries.push_back({"last-first", "cycles from the last robot down", last_first});
  return problem;
}

ProtocolSpec climber(const std::string& name, int share) {
  const auto climb = [share](const View& view) {
    Real top = 0;
    for (const Point& other : view.others) top = larger(top, other.y());
    return Decision::move_by({0, top * share});
  };
  return {.name = name,
          .summary = "up to the highest robot",
          .code = {from_function(climb)},
          .intent = {.claims = {"levelled"}, .problem = "levelling"}};
}

using Extension = CommandLine;

TEST_F(Extension, EachNewPartNeedsOneLineOfTheCatalogue) {
  Registry known = Registry::built_in();
  known.problems.push_back(levelling());
  known.properties.push_back(levelled());
  known.protocols.push_back(climber("climber", 1));
  known.protocols.push_back(climber("leapfrog", 2));

  const Result good =
      nearg("check --protocol climber --seed 1 --cases 60 --robots 2..5 --json", "", known);
  ASSERT_EQ(good.status, 0) << good.out << good.err;
  EXPECT_GT(good.json()["coverage"]["counts"]["adversaries"]["last-first"], 0);
  EXPECT_FALSE(good.json()["coverage"]["counts"].contains("rules"));
  const Result bad =
      nearg("check --protocol leapfrog --problem levelling --seed 1 --robots 2", "", known);
  EXPECT_EQ(bad.status, 1);
  EXPECT_TRUE(mentions(bad.out, "never share one row"));
  write_file("wide.csv", "0,0\n100,1\n200,2\n");
  EXPECT_TRUE(
      mentions(nearg("run wide.csv --V 160 --D 120 --epsilon 1 --protocol climber", "", known).err,
               "everyone must see everyone"));
  EXPECT_TRUE(mentions(nearg("list", "", known).out, "last-first"));
}

TEST_F(Extension, AProtocolDrawsOnlyItsOwnRegions) {
  nearg("view data/stranded.json -o ours.html");
  nearg("view data/half-cog-collision.json -o other.html");
  for (const char* term : {"Q1", "H1", "awareness", "halt zone"}) {
    EXPECT_TRUE(mentions(read_text("ours.html"), term));
    EXPECT_EQ(read_text("other.html").find(term), std::string::npos) << term;
  }
}

}  // namespace

}  // namespace nearg::detail
