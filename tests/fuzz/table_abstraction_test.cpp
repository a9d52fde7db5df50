// NEARG_TABLES sets how many tables with a proof are attacked.

#include "nearg/fuzz/exhaustive/table_abstraction.hpp"

#include "../toys.hpp"
#include "nearg/exact/random.hpp"

namespace nearg::detail {
namespace {

class TableAbstraction : public WithOwnProtocol {
 protected:
  static constexpr const char* viglietta_2 = "S1 S0 O1 H0";
  static constexpr const char* viglietta_3 = "H1 O0 S0 S1 S2 O1 O2 S2 S0";

  /// From any colours, or from colour 0.
  static TableProof proof_of(const std::string& rules, Model model) {
    const RuleTable table(rules);
    model.unlimited_sight = true;
    const int colours = model.start_colours == StartColours::any ? table.colours() : 1;
    std::vector<Scenario> starts;
    starts.reserve(std::size_t{1} * colours * colours);
    for (int pair = 0; pair < colours * colours; ++pair)
      starts.push_back({.parameters = {},
                        .robots = {{0, 0}, {1, 0}},
                        .model = model,
                        .colours = {pair / colours, pair % colours}});
    return prove_gathering(table, starts);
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
      EXPECT_FALSE(proof_of(rules, {.scheduler = Scheduler::lc_atomic, .rigid = rigid})) << rules;
    EXPECT_FALSE(proof_of(viglietta_2, {.scheduler = Scheduler::move_atomic, .rigid = rigid}));
    EXPECT_TRUE(proof_of(viglietta_2, {.scheduler = Scheduler::lc_atomic, .rigid = rigid}));
  }
}

TEST_F(TableAbstraction, EachHalfRefusesWhatItMust) {
  // Both head for the other. One is cut on its way, Looks again, and they swap places for ever.
  EXPECT_FALSE(proof_of("O0", {}).cuts_come_to_an_end);
  const TableProof only_converges = proof_of("H0", {.scheduler = Scheduler::lc_atomic});
  EXPECT_FALSE(only_converges.gathers_without_cuts);
  const TableProof idle = proof_of("S0", {});
  EXPECT_TRUE(idle.cuts_come_to_an_end && !idle.gathers_without_cuts);
}

TEST_F(TableAbstraction, ProvesNothingInAModelThatItDoesNotCover) {
  EXPECT_TRUE(proof_of(viglietta_3, {}));
  for (const Model& model : {Model{.crashes = 1}, Model{.sensor_error = Real(0.125)},
                             Model{.rounding = Real(1)}, Model{.multiplicity = Multiplicity::none}})
    EXPECT_FALSE(proof_of(viglietta_3, model));
}

TEST_F(TableAbstraction, NoCampaignOrSearchRefutesWhatItProves) {
  const char* wish = std::getenv("NEARG_TABLES");
  Random random(1);
  for (int left = wish != nullptr ? std::stoi(wish) : 8; left > 0;) {
    std::string rules = random.pick(std::array{viglietta_2, viglietta_3, "H1 S2 O3 S0"});
    const int colours = RuleTable(rules).colours();
    for (int edits = random.between(1, 9); edits > 0; --edits) {
      const std::size_t rule = std::size_t{3} * random.below((rules.size() + 1) / 3);
      rules[rule] = "SHO"[random.below(3)];
      rules[rule + 1] = static_cast<char>('0' + random.below(colours));
    }
    const RuleTable table(rules);
    Options options;
    options.scheduler = random.one_in(2) ? Scheduler::async : Scheduler::lc_atomic;
    options.rigid = random.one_in(3);
    options.start_colours = random.one_in(2) ? StartColours::any : StartColours::first;
    if (table.colours() != colours || !proof_of(rules, {.scheduler = *options.scheduler,
                                                        .rigid = options.rigid,
                                                        .start_colours = *options.start_colours}))
      continue;
    --left;
    const Protocol protocol{
        .name = "table",
        .claims = {"gathering"},
        .decide =
            [table](const View& view) {
              return table(view.light.value(), view.lights[0], view.others[0]);
            },
        .model = {"--V", "inf", "--robots", "2", "--axes", "none", "--units", "own", "--frames",
                  "changing", "--colours", std::to_string(colours)}};
    Options search = options;
    options.seed = 1;
    options.cases = 20;
    options.jobs = 1;
    EXPECT_EQ(check(protocol, options).verdict(), Verdict::pass) << rules;
    search.start = std::vector<Point>{{0, 0}, {8, 0}};
    search.exhaustive = true;
    search.max_states = 3000;
    EXPECT_NE(check(protocol, search).verdict(), Verdict::fail) << rules;
  }
}

}  // namespace
}  // namespace nearg::detail
