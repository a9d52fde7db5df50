#include "../toys.hpp"
#include "nearg/core/classic/rule_table.hpp"
#include "nearg/fuzz/proofs/theorem.hpp"

namespace nearg::detail {
namespace {

class TableAbstraction : public WithOwnProtocol {
 protected:
  static constexpr const char* viglietta_2 = "S1 S0 O1 H0";
  static constexpr const char* viglietta_3 = "H1 O0 S0 S1 S2 O1 O2 S2 S0";

  /// From any colours. Empty if it is proved.
  static std::string obstacle_to(const std::string& rules, Model model) {
    const RuleTable table(rules);
    model.unlimited_sight = true;
    const int colours = model.colours = table.colours();
    std::vector<Scenario> starts;
    starts.reserve(std::size_t{1} * colours * colours);
    for (int pair = 0; pair < colours * colours; ++pair)
      starts.push_back({.parameters = {},
                        .robots = {{0, 0}, {1, 0}},
                        .model = model,
                        .colours = {pair / colours, pair % colours}});
    const auto decide = [&](const View& view) {
      return table(view.light.value_or(0), view.lights[0], view.others[0]);
    };
    return prove_gathering(decide, starts).obstacle.value_or("");
  }
};

TEST_F(TableAbstraction, ClosesThePublishedCellsWhoseGraphsAreInfinite) {
  write_file("two.csv", "0,0\n8,0\n");
  for (const std::string cell : {"2 --scheduler lc-atomic", "3 --scheduler lc-atomic",
                                 "3 --scheduler move-atomic", "3 --scheduler async"}) {
    const auto found =
        nearg("check two.csv --V inf --exhaustive --depth 2 --protocol viglietta-" + cell);
    EXPECT_EQ(found.status, 0) << cell;
    EXPECT_NE(found.out.find("abstract states prove"), std::string::npos) << found.out;
  }
}

TEST_F(TableAbstraction, ProvesNoTableThatIsPublishedAsFailing) {
  for (const bool rigid : {false, true}) {
    for (const char* rules : {"S0", "H0", "O0", "H1 S2 O0", "H1 S2 O3 S0"})
      EXPECT_TRUE(mentions(obstacle_to(rules, {.scheduler = Scheduler::lc_atomic, .rigid = rigid}),
                           "never gathers"))
          << rules;
    EXPECT_NE(obstacle_to(viglietta_2, {.scheduler = Scheduler::move_atomic, .rigid = rigid}), "");
    EXPECT_EQ(obstacle_to(viglietta_2, {.scheduler = Scheduler::lc_atomic, .rigid = rigid}), "");
  }
}

TEST_F(TableAbstraction, ProvesNothingInAModelThatItDoesNotCover) {
  EXPECT_EQ(obstacle_to(viglietta_2, {.scheduler = Scheduler::ssync}), "");
  for (const Model& model : {Model{.crashes = 1}, Model{.sensor_error = Real(0.125)},
                             Model{.rounding = Real(1)}, Model{.multiplicity = Multiplicity::none}})
    EXPECT_EQ(obstacle_to(viglietta_3, model), "it is not covered");
}

}  // namespace
}  // namespace nearg::detail
