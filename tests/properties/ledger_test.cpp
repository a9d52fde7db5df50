#include "nearg/properties/ledger.hpp"

#include "../support.hpp"

namespace nearg::detail {
namespace {

std::string cause_against(const Ledger& ledger) {
  const std::optional<Doubt> doubt = doubt_about(ledger, {"p"});
  if (!doubt) return "none";
  EXPECT_NE(doubt->advice, "") << doubt->cause;
  return doubt->cause;
}

TEST(Ledger, GivesTheReasonAgainstAPass) {
  Ledger ledger;
  EXPECT_EQ(cause_against(ledger), "no case was completed");
  ledger.add({}, 100);
  ledger.add({RunEnd::Kind::out_of_reach, "long"});
  EXPECT_EQ(cause_against(ledger), "not exercised: p");
  ledger.add_tests("p", {1});
  EXPECT_EQ(cause_against(ledger), "none");
  ledger.add({RunEnd::Kind::out_of_reach, "long"});
  EXPECT_EQ(cause_against(ledger), "2 of 102 cases were out of reach");
  ledger.add({RunEnd::Kind::lost, "killed"});
  EXPECT_EQ(cause_against(ledger), "killed");
}

TEST(Ledger, TellsAPartOfAClaimFromAClaimWithABlank) {
  Ledger ledger;
  ledger.add({});
  ledger.add_tests("p", {1});
  ledger.add_tests("p far", {0});
  for (const auto& [claims, advice] :
       {std::pair(Names{"p"}, "No run got that far"), {Names{"p", "p far"}, "Play more `cases`"}}) {
    const Doubt doubt = doubt_about(ledger, claims).value();
    EXPECT_EQ(doubt.cause, "not exercised: p far");
    EXPECT_TRUE(doubt.advice.starts_with(advice)) << doubt.advice;
  }
}

TEST(Ledger, ForgivesNoSuspect) {
  Ledger ledger;
  ledger.add({}, 1'000'000);
  ledger.add_tests("p", {1});
  ledger.add({RunEnd::Kind::suspect, "it wanders"});
  EXPECT_EQ(cause_against(ledger), "1 of 1000001 cases were suspect");
}

}  // namespace
}  // namespace nearg::detail
