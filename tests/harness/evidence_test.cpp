// A pass names its evidence, and no report contradicts itself.

#include "../toys.hpp"
#include "nearg/formats/report_json.hpp"

namespace nearg::detail {
namespace {

using Evidence = WithOwnProtocol;
using Kind = Report::Evidence;

std::string flat_text_of(const Report& report) {
  std::istringstream words(report.text());
  std::string text;
  for (std::string word; words >> word;) text += word + ' ';
  return text;
}

Protocol meeting(const std::function<bool(const View&)>& flees) {
  Protocol protocol{.name = "meeting", .claims = {"gathering"}};
  protocol.model = {"--V", "inf", "--scheduler", "fsync", "--rigid"};
  protocol.decide = [flees](const View& view) {
    Point lowest;
    for (const Point& p : view.others) lowest = std::min(lowest, p, comes_before);
    return Decision::move_by(flees(view) ? Point() - lowest : lowest);
  };
  return protocol;
}

TEST_F(Evidence, AReportThatConcludesNothingDoesNotPass) {
  EXPECT_EQ(ReportData{"check"}.verdict(), Verdict::inconclusive);
}

TEST_F(Evidence, EachKindOfPassNamesItsOwn) {
  const Options search{.start = "two.json", .property = {"collision-freedom"}, .exhaustive = true};
  const Property any = each_look("any", [](const View&, const Decision&) { return true; });
  for (const auto& [report, kind, key] :
       {std::tuple(check(toy("anchor"), {.start = "two.json", .seed = 1, .cases = 3}),
                   Kind::sampled, "ledger"),
        {run(toy("anchor"), {.start = "two.json", .seed = 1}), Kind::sampled, "events"},
        {check(toy("drift"), search), Kind::bounded, "only_sampled"},
        {check(meeting([](const View&) { return false; }),
               {.start = std::vector<Point>{{0, 0}, {1, 0}}, .exhaustive = true}),
         Kind::closed, "only_sampled"},
        {::nearg::prove(toy("halve"), {.claims = {any}}), Kind::proved, "proof"}}) {
    EXPECT_EQ(report.evidence(), kind) << report.text();
    EXPECT_EQ(Json::parse(report.json())["evidence"], word_for(kind));
    EXPECT_TRUE(Json::parse(report.json()).contains(key)) << key;
  }
  EXPECT_EQ(check(toy("swap"), search).evidence(), std::nullopt);
  EXPECT_EQ(check(toy("drift"), {.start = "two.json", .exhaustive = true, .stops = {Real(0.5)}})
                .evidence(),
            std::nullopt);
}

TEST_F(Evidence, ACampaignThatGoesOnCountsItsViolatedCases) {
  for (const char* line :
       {"validate --arith float-plain", "check --protocol mutant:no-cap --keep-going"}) {
    const Json report = nearg(line + std::string(" --seed 1 --cases 30 --json")).json();
    std::set<int> cases;
    for (const Json& violation : report["violations"]) cases.insert(violation["case"].get<int>());
    EXPECT_FALSE(cases.empty());
    EXPECT_EQ(report["ledger"]["violated"], cases.size()) << line;
    EXPECT_LE(report["cases"], 30);
  }
}

TEST_F(Evidence, AGoalThatOnlyProbesReachedDidNotHold) {
  Protocol protocol = meeting([](const View& view) {
    if (view.others.size() == 1) throw BudgetExceeded("too long");
    return false;
  });
  const Report report = check(protocol, {.robots = {{2, 3}}, .seed = 1, .cases = 6});
  ASSERT_EQ(Json::parse(report.json())["ledger"]["held"], 0);
  ASSERT_GT(Json::parse(report.json())["properties"][0]["exercised"], 0);
  EXPECT_EQ(report.status_of("gathering"), Report::Status::not_judged);
}

TEST_F(Evidence, AClaimWithAnUnconfirmedViolationDidNotHold) {
  ReportData report{.command = "check", .work = CampaignWork(), .properties = {"mine"}};
  report.tally.ledger.add({}, 5);
  report.tally.ledger.add_tests("mine", {5});
  EXPECT_EQ(report.status_of("mine"), Report::Status::held);
  report.suspect = {.property = "mine"};
  EXPECT_EQ(report.status_of("mine"), Report::Status::not_judged);
  EXPECT_EQ(parse_campaign_report(as_json(report)).status_of("mine"), Report::Status::not_judged);
}

TEST_F(Evidence, AProofOfATableClaimsNoClosedSearch) {
  const Report report =
      check("viglietta-3", {.start = std::vector<Point>{{0, 0}, {8, 0}}, .exhaustive = true});
  EXPECT_EQ(report.evidence(), Kind::proved);
  EXPECT_FALSE(mentions(flat_text_of(report), "any schedule"));
}

TEST_F(Evidence, APassClaimsNoLargerSwarmThanReachedItsGoal) {
  const Report report = check(meeting([](const View& view) { return view.others.size() >= 25; }),
                              {.seed = 1, .cases = 40});
  ASSERT_TRUE(report.passed()) << report.text();
  const int robots = Json::parse(report.json())["coverage"]["reach"]["gathering"]["robots"];
  EXPECT_LE(robots, 25);
  EXPECT_TRUE(mentions(flat_text_of(report), "with up to " + std::to_string(robots) + " robots"));
  EXPECT_FALSE(mentions(flat_text_of(report), "300 robots"));
}

}  // namespace
}  // namespace nearg::detail
